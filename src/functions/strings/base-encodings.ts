import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { BINARY, STRING } from "../../data/schema/types.js";
import { scalar } from "../kit/declare.js";
import { binary, string } from "../kit/parameters.js";
import { BASE_32, BASE_64, fromDigits, toDigits } from "./radix.js";

const FULL_LINE = /.{76}(?=.)/g;
const NOT_BASE_64 = /[^A-Za-z\d+/]/g;

/**
 * Bytes as Base64 text, in lines of 76 characters.
 *
 * @example
 * const df = createDataFrame([{ text: "tea" }]);
 * df.select(base64("text").as("encoded")); // [{ encoded: "dGVh" }]
 */
export const base64 = scalar("base64", {
  takes: [binary],
  gives: STRING,
  run: (bytes) => toDigits(bytes, BASE_64).replace(FULL_LINE, "$&\r\n"),
});

function splitAtPadding(text: string): [body: string, padding: string] {
  const at = text.indexOf("=");
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at)];
}

/** Padding may be left out. Where it is there, it must complete a block, and no digit may follow. */
function endsWell(digitCount: number, padding: string): boolean {
  const inLastBlock = digitCount % BASE_64.block;
  if (padding === "") return inLastBlock !== 1;
  if (inLastBlock < 2 || padding.replace(NOT_BASE_64, "") !== "") return false;
  return inLastBlock === 3 || padding.startsWith("==");
}

/**
 * The bytes that Base64 text stands for. Characters outside its alphabet are skipped.
 *
 * @example
 * const df = createDataFrame([{ encoded: "dGVh" }]);
 * df.select(unbase64("encoded").cast("string").as("text")); // [{ text: "tea" }]
 */
export const unbase64 = scalar("unbase64", {
  takes: [string],
  gives: BINARY,
  run(text) {
    const [body, padding] = splitAtPadding(text);
    const digits = body.replace(NOT_BASE_64, "");
    if (endsWell(digits.length, padding)) return fromDigits(digits, BASE_64);
    throw new SparkError(
      "CONVERSION_INVALID_INPUT",
      `${quoted(text)} is not valid Base64: its length or its = padding is wrong. ` +
        'Use try_to_binary with "base64" to get null instead.',
    );
  },
});

/**
 * Bytes as Base32 text.
 *
 * @example
 * const df = createDataFrame([{ text: "tea" }]);
 * df.select(to_base32("text").as("encoded")); // [{ encoded: "ORSWC===" }]
 */
export const to_base32 = scalar("to_base32", {
  since: "4.3",
  takes: [binary],
  gives: STRING,
  run: (bytes) => toDigits(bytes, BASE_32),
});

/**
 * The bytes that Base32 text stands for. Characters outside its alphabet are skipped.
 *
 * @example
 * const df = createDataFrame([{ encoded: "ORSWC===" }]);
 * df.select(from_base32("encoded").cast("string").as("text")); // [{ text: "tea" }]
 */
export const from_base32 = scalar("from_base32", {
  since: "4.3",
  takes: [string],
  gives: BINARY,
  run(text) {
    const [body] = splitAtPadding(text);
    const digits = body.replace(/[^A-Z2-7]/gi, "").toUpperCase();
    if (digits.length % BASE_32.block !== 1) return fromDigits(digits, BASE_32);
    throw unsupported(`Base32 whose last block has one digit, here ${quoted(text)},`);
  },
});
