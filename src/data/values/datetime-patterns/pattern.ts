// Reads a pattern such as `yyyy-MM-dd['T'HH:mm]` into its parts, and refuses what Spark refuses.

import { checkNesting } from "../../../common/errors/limits.js";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";

/** A run of one letter, such as `MMM`. */
export interface FieldPart {
  readonly kind: "field";
  readonly letter: string;
  readonly count: number;
}

export type Part =
  | FieldPart
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "optional"; readonly parts: readonly Part[] };

interface Pattern {
  readonly parts: readonly Part[];
  /** With an era in the pattern, years count from 1 in both directions. */
  readonly hasEra: boolean;
}

type Purpose = "formatting" | "parsing";

/** The longest run of each letter. */
// prettier-ignore
const LONGEST_RUNS: Readonly<Record<string, number | undefined>> = {
  G: 4, y: 6, Q: 4, q: 4, M: 4, L: 4, D: 3, d: 2, E: 4, F: 1,
  a: 1, H: 2, h: 2, K: 2, k: 2, m: 2, s: 2, S: 9,
  V: 2, z: 4, O: 4, X: 5, x: 5, Z: 5,
};

const TOKEN = /'(?:[^']|'')*'|([A-Za-z])\1*|[^]/g;

/** Spark names the error otherwise where the pattern was valid before version 3. */
function wasValidInSpark2(pattern: string): boolean {
  const unquoted = pattern.replace(/'[^']*'/g, " ");
  return (
    !/'|XXXX/.test(unquoted) && !/[A-Za-z]/.test(unquoted.replace(/[GyYMLwWDdFEuaHkKhmsSzZX]/g, ""))
  );
}

function invalid(pattern: string, condition: string, reason: string): SparkError {
  return new SparkError(
    wasValidInSpark2(pattern) ?
      "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION"
    : condition,
    `${quoted(pattern)} is not a datetime pattern: ${reason}. A valid one is "yyyy-MM-dd'T'HH:mm:ss".`,
  );
}

function malformed(pattern: string, reason: string): SparkError {
  return invalid(pattern, "INVALID_DATETIME_PATTERN.WITH_SUGGESTION", reason);
}

function checkLetters(pattern: string, purpose: Purpose): void {
  for (const unquoted of pattern.split("'").filter((_, i) => i % 2 === 0)) {
    const weekBased = /[YWwuec]/.exec(unquoted);
    if (weekBased) {
      const reason =
        `the letter ${weekBased[0]} is week-based, which Spark does not allow (use y for the ` +
        "year, or weekofyear for the week)";
      throw invalid(
        pattern,
        "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN",
        reason,
      );
    }
    const barred = (purpose === "parsing" ? /[ABnNpEFqQ]/ : /[ABnNp]/).exec(unquoted);
    if (barred) {
      const reason = `the letter ${barred[0]} cannot be used for ${purpose}`;
      throw invalid(pattern, "INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER", reason);
    }
    const tooLong = /([GMLEQq])\1{4}|y{7}/.exec(unquoted);
    if (tooLong) {
      throw invalid(pattern, "INVALID_DATETIME_PATTERN.LENGTH", `${tooLong[0]} is too long`);
    }
  }
}

function fieldPart(pattern: string, run: string): FieldPart {
  const [letter] = run;
  if (letter === "g" || letter === "v")
    throw unsupported(`The letter ${letter} in a datetime pattern`);
  if (run.length > (LONGEST_RUNS[letter] ?? 0) || ["V", "OO", "OOO"].includes(run)) {
    throw malformed(pattern, `${quoted(run)} is not a known date or time field`);
  }
  return { kind: "field", letter, count: run.length };
}

function textPart(pattern: string, token: string): Part {
  if (["'", "{", "}", "#", "]"].includes(token)) {
    throw malformed(
      pattern,
      `its ${token} is unmatched or reserved (put plain text in single quotes)`,
    );
  }
  if (!token.startsWith("'")) return { kind: "text", text: token };
  return { kind: "text", text: token.slice(1, -1).replaceAll("''", "'") || "'" };
}

export function readPattern(pattern: string, purpose: Purpose): Pattern {
  checkLetters(pattern, purpose);
  const open: Part[][] = [[]];
  let hasEra = false;
  for (const [token, letter] of pattern.matchAll(TOKEN)) {
    const current = open[open.length - 1];
    if (token === "[") {
      const parts: Part[] = [];
      current.push({ kind: "optional", parts });
      checkNesting(open.push(parts), "A datetime pattern");
    } else if (token === "]" && open.length > 1) {
      open.pop();
    } else {
      current.push(letter ? fieldPart(pattern, token) : textPart(pattern, token));
      hasEra ||= letter === "G";
    }
  }
  return { parts: open[0], hasEra };
}
