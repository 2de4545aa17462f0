import { checkCollectionLength } from "../../common/errors/limits.js";
import { counted, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { arrayOf, BOOLEAN, INT, STRING } from "../../data/schema/types.js";
import { codePointLength, withoutLoneSurrogates } from "../../data/values/text.js";
import { callText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { strict } from "../kit/calls.js";
import { alias, custom, propagating, scalar } from "../kit/declare.js";
import { defaulting, int, string, text } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { javaRegex, type JavaRegex } from "./regex/java-regex.js";

/**
 * Whether a Java regular expression matches anywhere in a string.
 *
 * @example
 * const df = createDataFrame([{ zip: "0150" }, { zip: "Oslo" }]);
 * df.select(rlike("zip", lit("^[0-9]{4}$")).as("valid")); // [{ valid: true }, { valid: false }]
 */
export const rlike = custom("rlike", {
  takes: [string, string],
  result: propagating(BOOLEAN),
  resolve: (site: CallSite): Resolved =>
    strict(site, {
      type: BOOLEAN,
      text: callText(site.name.toUpperCase()),
      run: (value: string, pattern: string) => javaRegex(pattern).first(value) !== null,
    }),
});

/**
 * Whether a Java regular expression matches anywhere in a string.
 *
 * @example
 * const df = createDataFrame([{ zip: "0150" }, { zip: "Oslo" }]);
 * df.select(regexp("zip", lit("^[0-9]{4}$")).as("valid")); // [{ valid: true }, { valid: false }]
 */
export const regexp = alias("regexp", rlike);

/**
 * Whether a Java regular expression matches anywhere in a string.
 *
 * @example
 * const df = createDataFrame([{ zip: "0150" }, { zip: "Oslo" }]);
 * df.select(regexp_like("zip", lit("^[0-9]{4}$")).as("valid"));
 * // [{ valid: true }, { valid: false }]
 */
export const regexp_like = alias("regexp_like", rlike);

/**
 * How many times a Java regular expression matches in a string.
 *
 * @example
 * const df = createDataFrame([{ note: "buy 12 eggs and 3 buns" }]);
 * df.select(regexp_count("note", lit("[0-9]+")).as("numbers")); // [{ numbers: 2 }]
 */
export const regexp_count = scalar("regexp_count", {
  takes: [string, string],
  gives: INT,
  run(value, pattern) {
    let count = 0;
    javaRegex(pattern).forEach(value, () => {
      count++;
    });
    return count;
  },
});

/**
 * Where the first match of a Java regular expression starts, counted from 1, or 0 for none.
 *
 * @example
 * const df = createDataFrame([{ note: "buy 12 eggs and 3 buns" }]);
 * df.select(regexp_instr("note", lit("[0-9]+")).as("at")); // [{ at: 5 }]
 */
export const regexp_instr = scalar("regexp_instr", {
  // Spark takes a group's number here, and makes no use of it.
  takes: [string, string, defaulting(text(int), INT, 0)],
  gives: INT,
  run(value, pattern) {
    const found = javaRegex(pattern).first(value);
    return found ? codePointLength(value.slice(0, found.index)) + 1 : 0;
  },
});

/**
 * The first match of a Java regular expression, or null where it is empty or there is none.
 *
 * @example
 * const df = createDataFrame([{ note: "buy 12 eggs and 3 buns" }]);
 * df.select(regexp_substr("note", lit("[0-9]+")).as("number")); // [{ number: "12" }]
 */
export const regexp_substr = scalar("regexp_substr", {
  takes: [string, string],
  gives: STRING,
  nulls: "possible",
  run: (value, pattern) =>
    withoutLoneSurrogates(javaRegex(pattern).first(value)?.[0] ?? "") || null,
});

/** As in Spark, a wrong number is noticed only once there is a match. */
function extracted(regex: JavaRegex, found: RegExpExecArray, group: number): string {
  if (group >= 0 && group <= regex.groupCount)
    return withoutLoneSurrogates(regex.group(found, group));
  throw new SparkError(
    "INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX",
    `${quoted(regex.pattern)} has ${counted(regex.groupCount, "group")}, so there is no group ` +
      `${group} to extract. Ask for group 0 to get the whole match.`,
  );
}

const groupNumber = defaulting(text(int), INT, 1);

/**
 * Extracts a group from the first match of a Java regular expression. Group 0 is the whole match.
 * If nothing matches, the result is an empty string.
 *
 * @example
 * const df = createDataFrame([{ note: "buy 12 eggs and 3 buns" }]);
 * df.select(regexp_extract("note", "([0-9]+) buns", 1).as("buns")); // [{ buns: "3" }]
 */
export const regexp_extract = scalar("regexp_extract", {
  takes: [string, text(string), groupNumber],
  gives: STRING,
  run(value, pattern, group) {
    const regex = javaRegex(pattern);
    const found = regex.first(value);
    return found ? extracted(regex, found, group) : "";
  },
});

/**
 * An array with one group from every match of a Java regular expression. The default is group 1,
 * and group 0 is the whole match.
 *
 * @example
 * const df = createDataFrame([{ note: "buy 12 eggs and 3 buns" }]);
 * df.select(regexp_extract_all("note", lit("([0-9]+)")).as("numbers"));
 * // [{ numbers: ["12", "3"] }]
 */
export const regexp_extract_all = custom("regexp_extract_all", {
  takes: [string, string, groupNumber],
  result: "pieces",
  resolve: (site) =>
    strict(site, {
      type: arrayOf(STRING),
      run(value: string, pattern: string, group: number) {
        const regex = javaRegex(pattern);
        const texts: string[] = [];
        regex.forEach(value, (found) => {
          checkCollectionLength(texts.push(extracted(regex, found, group)), site.name);
        });
        return texts;
      },
    }),
});
