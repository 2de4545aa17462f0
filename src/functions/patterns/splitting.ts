import { checkCollectionLength } from "../../common/errors/limits.js";
import { isBefore } from "../../common/versions.js";
import { arrayOf, INT, mapOf, STRING } from "../../data/schema/types.js";
import { mapBuilder } from "../../data/values/map-builder.js";
import { withoutLoneSurrogates } from "../../data/values/text.js";
import { strict } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import { defaulting, int, strictString, string, text } from "../kit/parameters.js";
import { javaRegex } from "./regex/java-regex.js";

function characters(value: string, most: number): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const char of value) {
    if (pieces.length + 1 === most || start + char.length === value.length) break;
    checkCollectionLength(pieces.push(char), "split");
    start += char.length;
  }
  pieces.push(value.slice(start));
  return pieces;
}

/** At most `limit` pieces, of which the last holds the rest. A limit below 1 is none. */
function pieces(value: string, pattern: string, limit: number): string[] {
  if (pattern === "") return characters(value, limit);
  const found: string[] = [];
  let start = 0;
  javaRegex(pattern).forEach(value, (separator) => {
    if (found.length + 1 === limit) return false;
    const { index } = separator;
    const end = index + separator[0].length;
    // An empty match at the start makes no empty first piece.
    if (end > 0) checkCollectionLength(found.push(value.slice(start, index)), "split");
    start = end;
    return true;
  });
  found.push(value.slice(start));
  return found.map(withoutLoneSurrogates);
}

/** With an empty pattern, what lies beyond the limit is lost. */
function piecesBefore43(value: string, pattern: string, limit: number): string[] {
  if (pattern !== "" || limit < 1) return pieces(value, pattern, limit);
  return characters(value, limit + 1).slice(0, limit);
}

/**
 * Splits a string into an array at each match of a Java regular expression. A positive `limit` is
 * the largest number of pieces.
 *
 * @example
 * const df = createDataFrame([{ list: "tea, jam,oats" }]);
 * df.select(split("list", ", *").as("items")); // [{ items: ["tea", "jam", "oats"] }]
 */
export const split = custom("split", {
  takes: [string, text(string), defaulting(int, INT, -1)],
  result: "pieces",
  resolve(site) {
    const run = isBefore("4.3", site.settings) ? piecesBefore43 : pieces;
    return strict(site, { type: arrayOf(STRING, false), run });
  },
});

/**
 * A map from text such as "a:1,b:2". Both delimiters are Java regular expressions.
 *
 * @example
 * const df = createDataFrame([{ text: "size=M;fit=slim" }]);
 * df.select(str_to_map("text", lit(";"), lit("=")).as("choices"));
 * // [{ choices: new Map([["size", "M"], ["fit", "slim"]]) }]
 */
export const str_to_map = custom("str_to_map", {
  takes: [
    strictString,
    defaulting(strictString, STRING, ","),
    defaulting(strictString, STRING, ":"),
  ],
  result: "stringMap",
  resolve(site) {
    const build = mapBuilder(STRING, site.settings.mapKeyDedupPolicy);
    return strict(site, {
      type: mapOf(STRING, STRING),
      run(value: string, betweenPairs: string, withinPair: string) {
        const pairs = pieces(value, betweenPairs, -1).map((pair) => pieces(pair, withinPair, 2));
        return build(
          pairs.map(([key]) => key),
          pairs.map((pair) => pair.at(1) ?? null),
        );
      },
    });
  },
});
