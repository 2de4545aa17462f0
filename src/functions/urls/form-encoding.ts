// The encoding of HTML forms, as Java's URLEncoder and URLDecoder have it.

import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { STRING } from "../../data/schema/types.js";
import { lazyRegex } from "../../data/values/lazy-regex.js";
import { hexText, repairedUtf8Text, utf8Bytes } from "../../data/values/text.js";
import { scalar } from "../kit/declare.js";
import { string } from "../kit/parameters.js";

/**
 * A string made safe for a URL's query, with + for a space and %XX for other special characters.
 *
 * @example
 * const df = createDataFrame([{ search: "tea & jam" }]);
 * df.select(url_encode("search").as("query")); // [{ query: "tea+%26+jam" }]
 */
export const url_encode = scalar("url_encode", {
  takes: [string],
  gives: STRING,
  nulls: "declared",
  run: (text) =>
    text
      .replace(/[^\w.* -]+/g, (special) => `%${hexText(utf8Bytes(special), "%")}`)
      .replaceAll(" ", "+"),
});

// Java reads the two characters after % as a number, so one of them may be a sign.
const BAD_ESCAPE = /%(?![\da-f+][\da-f]|-0)/i;
const escapeInAnyDigits = lazyRegex("^%[\\p{Nd}a-fａ-ｆ+-][\\p{Nd}a-fａ-ｆ]", "iu");
const SPACE_OR_ESCAPES = /\+|(?:%..)+/g;

/** Java gives one U+FFFD for the bytes of a surrogate, where JS gives one for each byte. */
const ESCAPED_SURROGATE = /%ed%[ab].(?:%[89ab].)?/gi;

function unescaped(escapes: string): string {
  const pairs = escapes.replace(ESCAPED_SURROGATE, "%EF%BF%BD").split("%").slice(1);
  return repairedUtf8Text(Uint8Array.from(pairs, (pair) => parseInt(pair, 16)));
}

function decoded(text: string): string | null {
  const fault = text.search(BAD_ESCAPE);
  if (fault < 0)
    return text.replace(SPACE_OR_ESCAPES, (one) => (one === "+" ? " " : unescaped(one)));
  const escape = text.slice(fault, fault + 3);
  if (!/[^\0-\x7f]/.test(escape) || !escapeInAnyDigits().test(escape)) return null;
  throw unsupported(`The escape ${quoted(escape)}, whose digits are not ASCII,`);
}

/**
 * The text that a URL-encoded string stands for, with a space for each +.
 *
 * @example
 * const df = createDataFrame([{ query: "tea+%26+jam" }]);
 * df.select(url_decode("query").as("search")); // [{ search: "tea & jam" }]
 */
export const url_decode = scalar("url_decode", {
  takes: [string],
  gives: STRING,
  nulls: "declared",
  run(text) {
    const plain = decoded(text);
    if (plain !== null) return plain;
    throw new SparkError(
      "CANNOT_DECODE_URL",
      `${quoted(text)} has a % without two hex digits after it. Use try_url_decode to get null instead.`,
    );
  },
});

/**
 * Decodes a URL-encoded string. Unlike `url_decode`, it gives null if a % is not followed by two
 * hex digits.
 *
 * @example
 * const df = createDataFrame([{ query: "green+tea" }, { query: "100%" }]);
 * df.select(try_url_decode("query").as("search")); // [{ search: "green tea" }, { search: null }]
 */
export const try_url_decode = scalar("try_url_decode", {
  since: "4.0",
  takes: [string],
  gives: STRING,
  nulls: "possible",
  run: decoded,
});
