// Spark maps case with ICU and no locale, as JS does.

import { STRING } from "../../data/schema/types.js";
import { lazyRegex } from "../../data/values/lazy-regex.js";
import { alias, scalar } from "../kit/declare.js";
import { string } from "../kit/parameters.js";

/**
 * A string in upper case.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada" }]);
 * df.select(upper("name").as("loud")); // [{ loud: "ADA" }]
 */
export const upper = scalar("upper", {
  takes: [string],
  gives: STRING,
  run: (text) => text.toUpperCase(),
});

/**
 * A string in upper case.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada" }]);
 * df.select(ucase("name").as("loud")); // [{ loud: "ADA" }]
 */
export const ucase = alias("ucase", upper);

/**
 * A string in lower case.
 *
 * @example
 * const df = createDataFrame([{ email: "Ada@Example.com" }]);
 * df.select(lower("email").as("key")); // [{ key: "ada@example.com" }]
 */
export const lower = scalar("lower", {
  takes: [string],
  gives: STRING,
  run: (text) => text.toLowerCase(),
});

/**
 * A string in lower case.
 *
 * @example
 * const df = createDataFrame([{ email: "Ada@Example.com" }]);
 * df.select(lcase("email").as("key")); // [{ key: "ada@example.com" }]
 */
export const lcase = alias("lcase", lower);

const TITLE_DIGRAPHS = ["ǅ", "ǈ", "ǋ", "ǲ"];
const IOTA_BELOW = "\u0345";
const changesInTitles = lazyRegex("\\p{Changes_When_Titlecased}", "u");
const afterCapital = lazyRegex("(?<=\\p{Lu}).+", "u");

/** Unicode's title case of one character, for which JS has no method. */
function titleCase(character: string): string {
  const capital = character.toUpperCase();
  if (character < "\x80") return capital;
  if (!changesInTitles().test(character)) return character;
  const digraph = TITLE_DIGRAPHS.find((one) => one.toUpperCase() === capital);
  if (digraph) return digraph;
  if (capital.length > 1 && character.normalize("NFD").endsWith(IOTA_BELOW)) {
    // Upper case writes this iota as a letter of its own, and title case keeps it below.
    const marked = capital.slice(0, -1) + IOTA_BELOW;
    return marked.normalize().length === 1 ? marked.normalize() : marked;
  }
  return capital.replace(afterCapital(), (others) => others.toLowerCase());
}

function capitalized(word: string): string {
  const [first] = word;
  // The whole word is lowered, since the form of a sigma depends on the letters before it.
  return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
}

/**
 * A string in lower case, with a capital at its start and after each space.
 *
 * @example
 * const df = createDataFrame([{ name: "ada BERG" }]);
 * df.select(initcap("name").as("tidy")); // [{ tidy: "Ada Berg" }]
 */
export const initcap = scalar("initcap", {
  takes: [string],
  gives: STRING,
  run: (text) => text.replace(/[^ ]+/g, capitalized),
});
