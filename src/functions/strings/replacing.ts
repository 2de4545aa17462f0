import { evaluateAs } from "../../codegen/emitter.js";
import { quoted } from "../../common/errors/phrases.js";
import { STRING, VOID } from "../../data/schema/types.js";
import { lazyRegex } from "../../data/values/lazy-regex.js";
import { codePointLength } from "../../data/values/text.js";
import { mismatch } from "../kit/call-errors.js";
import { strict } from "../kit/calls.js";
import { custom, scalar } from "../kit/declare.js";
import { bareNull, constant, defaulting, either, string, text, uncast } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";

/**
 * Replaces every occurrence of some text in a string. Without a replacement, it removes them.
 *
 * @example
 * const df = createDataFrame([{ order: "green tea" }]);
 * df.select(replace("order", lit("green"), lit("black")).as("changed"));
 * // [{ changed: "black tea" }]
 */
export const replace = scalar("replace", {
  takes: [string, string, defaulting(string, STRING, "")],
  gives: STRING,
  run: (value, search, replacement) =>
    search === "" ? value : value.replaceAll(search, () => replacement),
});

/** A character that is listed twice keeps its first replacement. */
function translation(from: string, to: string): Map<string, string> {
  const replacements = [...to];
  const pairs = [...from].map((character, i) => [character, replacements[i] ?? ""] as const);
  return new Map(pairs.reverse());
}

/**
 * Replaces single characters in a string. Each character of the second argument becomes the one at
 * the same position in the third, or is removed if the third is too short.
 *
 * @example
 * const df = createDataFrame([{ amount: "1.250,50" }]);
 * df.select(translate("amount", ".,", ",.").as("english")); // [{ english: "1,250.50" }]
 */
export const translate = scalar("translate", {
  takes: [string, text(string), text(string)],
  gives: STRING,
  prepare() {
    let last = { from: "", to: "", table: translation("", "") };
    return (value, from, to) => {
      if (from !== last.from || to !== last.to) last = { from, to, table: translation(from, to) };
      let translated = "";
      for (const character of value) translated += last.table.get(character) ?? character;
      return translated;
    };
  },
});

const smallLetter = lazyRegex("\\p{Ll}", "u");
const capitalLetter = lazyRegex("\\p{Lu}", "u");
const anyDigit = lazyRegex("\\p{Nd}", "u");

const stringOrNull = either(uncast(string), bareNull);
const maskCharacter = constant(stringOrNull);

function maskCharacterAt(site: CallSite, position: number): string | null {
  const character = evaluateAs(site.args[position], "string");
  if (character === null || codePointLength(character) === 1) return character;
  throw mismatch(
    "INPUT_SIZE_NOT_ONE",
    `mask needs one character as argument ${position + 1}, but got ${quoted(character)}.`,
  );
}

/**
 * Masks a string: capitals become X, small letters x and digits n. Further arguments set the mask
 * for capitals, small letters, digits and other characters, in that order. `lit(null)` leaves that
 * kind unmasked.
 *
 * @example
 * const df = createDataFrame([{ plate: "EL-4821x" }]);
 * df.select(mask("plate").as("hidden")); // [{ hidden: "XX-nnnnx" }]
 */
export const mask = custom("mask", {
  takes: [
    stringOrNull,
    defaulting(maskCharacter, STRING, "X"),
    defaulting(maskCharacter, STRING, "x"),
    defaulting(maskCharacter, STRING, "n"),
    defaulting(maskCharacter, VOID, null),
  ],
  argumentNames: ["str", "upperChar", "lowerChar", "digitChar", "otherChar"],
  result: "textOfFirst",
  resolve(site) {
    const [capital, small, digit, other] = [1, 2, 3, 4].map((i) => maskCharacterAt(site, i));
    const maskFor = (character: string): string | null => {
      if (smallLetter().test(character)) return small;
      if (capitalLetter().test(character)) return capital;
      return anyDigit().test(character) ? digit : other;
    };
    return strict(site, {
      args: [site.args[0]],
      shownArgs: site.args,
      detail: JSON.stringify([capital, small, digit, other]),
      type: STRING,
      nullable: true,
      run: (value: string) => Array.from(value, (one) => maskFor(one) ?? one).join(""),
    });
  },
});

/**
 * A string in single quotes, with a backslash before each one inside it.
 *
 * @example
 * const df = createDataFrame([{ name: "O'Hara" }]);
 * df.select(quote("name").as("quoted")); // [{ quoted: "'O\\'Hara'" }]
 */
export const quote = scalar("quote", {
  since: "4.1",
  takes: [string],
  gives: STRING,
  nulls: "declared",
  run: (value) => `'${value.replaceAll("'", "\\'")}'`,
});
