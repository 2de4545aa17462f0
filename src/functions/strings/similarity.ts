import { unsupported } from "../../common/errors/spark-error.js";
import { DOUBLE, INT, STRING } from "../../data/schema/types.js";
import { isFoldable } from "../../plan/resolved.js";
import { nullAware } from "../kit/calls.js";
import { custom, propagating, scalar } from "../kit/declare.js";
import { int, optional, strictString, string } from "../kit/parameters.js";

/** The edit distance, or -1 where it passes a limit. Only cells within that limit are computed. */
function editDistance(a: readonly string[], b: readonly string[], limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return -1;
  const row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const first = Math.max(1, i - limit);
    const last = Math.min(b.length, i + limit);
    let diagonal = row[first - 1];
    row[first - 1] = i;
    for (let j = first; j <= last; j++) {
      const swapped = diagonal + (a[i - 1] === b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = Math.min(swapped, row[j] + 1, row[j - 1] + 1);
    }
  }
  return row[b.length] > limit ? -1 : row[b.length];
}

/**
 * The number of one-character edits that turn one string into another. With a limit as third
 * argument, it gives -1 if more edits than that are needed.
 *
 * @example
 * const df = createDataFrame([{ typed: "recieve", meant: "receive" }]);
 * df.select(levenshtein("typed", "meant").as("edits")); // [{ edits: 2 }]
 */
export const levenshtein = custom("levenshtein", {
  takes: [string, string, optional(int)],
  result: propagating(INT),
  resolve(site) {
    const isConstant = site.args.every(isFoldable);
    return nullAware(site, {
      type: INT,
      run(a: string | null, b: string | null, limit: number | null = Infinity) {
        if (a === null || b === null) return null;
        if (limit !== null) return editDistance([...a], [...b], limit);
        if (isConstant) return null;
        throw unsupported(
          "A null as the limit of levenshtein",
          "Spark either gives null or treats the limit as 0, depending on the plan. " +
            "Use coalesce to give the limit a value.",
        );
      },
    });
  },
});

/** Spark compares UTF-16 units here, not code points. */
function jaro(a: string, b: string): number {
  const reach = Math.max(Math.floor(Math.max(a.length, b.length) / 2) - 1, 0);
  const taken = new Uint8Array(b.length);
  const matches: string[] = [];
  for (let i = 0; i < a.length; i++) {
    const last = Math.min(i + reach, b.length - 1);
    let j = Math.max(i - reach, 0);
    while (j <= last && (taken[j] || a[i] !== b[j])) j++;
    if (j > last) continue;
    taken[j] = 1;
    matches.push(a[i]);
  }
  const { length } = matches;
  if (length === 0) return 0;
  const matchesInB = b.split("").filter((_, j) => taken[j]);
  const misplaced = matches.filter((unit, i) => unit !== matchesInB[i]).length;
  return (length / a.length + length / b.length + (length - misplaced / 2) / length) / 3;
}

const LONGEST_PREFIX = 4;
const PREFIX_WEIGHT = 0.1;

/**
 * How alike two strings are, from 0 to 1, with extra weight on a shared start.
 *
 * @example
 * const df = createDataFrame([{ typed: "Oslu", meant: "Oslo" }]);
 * df.select(jaro_winkler_similarity("typed", "meant").as("likeness")); // [{ likeness: 0.883… }]
 */
export const jaro_winkler_similarity = scalar("jaro_winkler_similarity", {
  since: "4.3",
  takes: [string, string],
  gives: DOUBLE,
  nulls: "declared",
  run(a, b) {
    if (a === b) return 1;
    let prefix = 0;
    while (prefix < LONGEST_PREFIX && a[prefix] === b[prefix]) prefix++;
    const similarity = jaro(a, b);
    return similarity + prefix * PREFIX_WEIGHT * (1 - similarity);
  },
});

const SOUND_GROUPS = ["BFPV", "CGJKQSXZ", "DT", "L", "MN", "R"];
const SOUNDEX_LENGTH = 4;

/** 0 for a vowel, and for anything that is not a letter. */
function soundOf(letter: string): number {
  return SOUND_GROUPS.findIndex((group) => group.includes(letter)) + 1;
}

/**
 * The Soundex code of an English name. A string that does not start with A to Z stays as it is.
 *
 * @example
 * const df = createDataFrame([{ name: "Meyer" }, { name: "Maier" }]);
 * df.select(soundex("name").as("sound")); // [{ sound: "M600" }, { sound: "M600" }]
 */
export const soundex = scalar("soundex", {
  takes: [strictString],
  gives: STRING,
  run(name) {
    if (!/^[a-z]/i.test(name)) return name;
    const letters = name.replace(/[^a-z]/gi, " ").toUpperCase();
    let code = letters[0];
    let previous = soundOf(code);
    for (const letter of letters.slice(1).replace(/[HW]/g, "")) {
      const sound = soundOf(letter);
      if (sound !== 0 && sound !== previous) code += sound;
      previous = sound;
    }
    return code.slice(0, SOUNDEX_LENGTH).padEnd(SOUNDEX_LENGTH, "0");
  },
});
