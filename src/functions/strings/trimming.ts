import type { Propagating, SparkFunction } from "../../../types/index.js";
import { columnOrName } from "../../column/operands.js";
import { STRING } from "../../data/schema/types.js";
import { unitsAt } from "../../data/values/text.js";
import { callText } from "../../plan/resolved-text.js";
import { strict } from "../kit/calls.js";
import { dslCall, scalar } from "../kit/declare.js";
import { optional, string } from "../kit/parameters.js";
import { define } from "../kit/registry.js";

function trimStart(text: string, characters = " "): string {
  let start = 0;
  for (const character of text) {
    if (!characters.includes(character)) break;
    start += character.length;
  }
  return text.slice(start);
}

function trimEnd(text: string, characters = " "): string {
  let end = text.length;
  while (end > 0) {
    const width = unitsAt(text, end - 2);
    if (!characters.includes(text.slice(end - width, end))) break;
    end -= width;
  }
  return text.slice(0, end);
}

function trimBoth(text: string, characters?: string): string {
  return trimEnd(trimStart(text, characters), characters);
}

const takes = [string, optional(string)] as const;

/** SQL has the characters to drop before the text, and the DSL has them after it. */
function trimmer<Name extends string>(
  name: Name,
  side: string,
  run: (text: string, characters?: string) => string,
): SparkFunction<Name, typeof takes, Propagating<string>> {
  define(name, {
    takes,
    resolve: (site) =>
      strict(site, {
        args: site.args.toReversed(),
        type: STRING,
        text: (args) =>
          args.length === 1 ? callText(name)(args) : `TRIM(${side} ${args[1]} FROM ${args[0]})`,
        run,
      }),
  });
  return (...[text, characters]) => {
    const isLeftOut = characters === undefined || characters === null;
    return dslCall(name, (isLeftOut ? [text] : [characters, text]).map(columnOrName));
  };
}

/**
 * A string without the spaces at both ends, or without any of the given characters there.
 *
 * @example
 * const df = createDataFrame([{ name: "  Ada  " }]);
 * df.select(trim("name").as("tidy")); // [{ tidy: "Ada" }]
 */
export const trim = trimmer("trim", "BOTH", trimBoth);

/**
 * A string without the spaces at its start, or without any of the given characters there.
 *
 * @example
 * const df = createDataFrame([{ name: "  Ada  " }]);
 * df.select(ltrim("name").as("tidy")); // [{ tidy: "Ada  " }]
 */
export const ltrim = trimmer("ltrim", "LEADING", trimStart);

/**
 * A string without the spaces at its end, or without any of the given characters there.
 *
 * @example
 * const df = createDataFrame([{ name: "  Ada  " }]);
 * df.select(rtrim("name").as("tidy")); // [{ tidy: "  Ada" }]
 */
export const rtrim = trimmer("rtrim", "TRAILING", trimEnd);

/**
 * A string without the spaces at both ends, or without any of the given characters there.
 *
 * @example
 * const df = createDataFrame([{ path: "/shop/tea/" }]);
 * df.select(btrim("path", lit("/")).as("tidy")); // [{ tidy: "shop/tea" }]
 */
export const btrim = scalar("btrim", { takes, gives: STRING, run: trimBoth });
