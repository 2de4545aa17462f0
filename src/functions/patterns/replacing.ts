import { evaluate } from "../../codegen/emitter.js";
import { INT, STRING } from "../../data/schema/types.js";
import { unitOffset, withoutLoneSurrogates } from "../../data/values/text.js";
import { mismatch } from "../kit/call-errors.js";
import { compiledOnce } from "../kit/compiled-once.js";
import { scalar } from "../kit/declare.js";
import { constant, defaulting, int, string, text } from "../kit/parameters.js";
import { javaRegex, type JavaRegex } from "./regex/java-regex.js";
import { parseReplacement } from "./regex/replacement.js";

/** As in Java, a wrong replacement is noticed only once there is a match. */
function replacerFor(regex: JavaRegex): (value: string, replacement: string) => string {
  const partsOf = compiledOnce((replacement: string) => parseReplacement(replacement, regex));
  return (value, replacement) => {
    let result = "";
    let copied = 0;
    regex.forEach(value, (found) => {
      result += value.slice(copied, found.index);
      for (const part of partsOf(replacement)) {
        result += typeof part === "string" ? part : regex.group(found, part);
      }
      copied = found.index + found[0].length;
    });
    return withoutLoneSurrogates(result + value.slice(copied));
  };
}

/**
 * Replaces every match of a Java regular expression. `$1` in the replacement is the first group.
 *
 * @example
 * const df = createDataFrame([{ phone: "(555) 010-199" }]);
 * df.select(regexp_replace("phone", "[^0-9]", "").as("digits")); // [{ digits: "555010199" }]
 */
export const regexp_replace = scalar("regexp_replace", {
  takes: [string, text(string), text(string), defaulting(constant(text(int)), INT, 1)],
  gives: STRING,
  prepare(site) {
    const given = evaluate(site.args[3]);
    if (typeof given === "number" && given < 1) {
      const reason = `regexp_replace counts its position from 1, but got ${given}.`;
      throw mismatch("VALUE_OUT_OF_RANGE", reason);
    }
    const replacer = compiledOnce((pattern: string) => replacerFor(javaRegex(pattern)));
    return (value, pattern, replacement, position) => {
      const replace = replacer(pattern);
      if (position === 1) return replace(value, replacement);
      const start = unitOffset(value, position - 1);
      if (start === value.length) return value;
      return value.slice(0, start) + replace(value.slice(start), replacement);
    };
  },
});
