import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { BINARY, STRING } from "../../data/schema/types.js";
import type { Int64 } from "../../data/values/datum.js";
import { MAX_INT64 } from "../../data/values/int64.js";
import { bytesOfHex, hexText, trimWhere, utf8Bytes } from "../../data/values/text.js";
import { scalar } from "../kit/declare.js";
import { binary, either, int, long, parameter, string } from "../kit/parameters.js";

const MAX_UNSIGNED = 2n ** 64n - 1n;

function unsignedText(value: Int64, base: number): string {
  return (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(base).toUpperCase();
}

/**
 * A whole number as a string of binary digits. A negative number is written in two's complement,
 * with 64 digits.
 *
 * @example
 * const df = createDataFrame([{ flags: 6 }]);
 * df.select(bin("flags").as("digits")); // [{ digits: "110" }]
 */
export const bin = scalar("bin", {
  takes: [long],
  gives: STRING,
  run: (value) => unsignedText(value, 2),
});

/**
 * A whole number, or the bytes of a string or binary value, in hexadecimal digits.
 *
 * @example
 * const df = createDataFrame([{ red: 255 }]);
 * df.select(hex("red").as("digits")); // [{ digits: "FF" }]
 */
export const hex = scalar("hex", {
  takes: [either(long, binary, string)],
  gives: STRING,
  run(value) {
    if (typeof value === "string") return hexText(utf8Bytes(value));
    return typeof value === "object" ? hexText(value) : unsignedText(value, 16);
  },
});

/**
 * The bytes that hexadecimal digits stand for, or null for other text.
 *
 * @example
 * const df = createDataFrame([{ digits: "4869" }]);
 * df.select(unhex("digits").as("bytes")); // [{ bytes: Uint8Array.of(0x48, 0x69) }]
 */
export const unhex = scalar("unhex", {
  takes: [string],
  gives: BINARY,
  nulls: "possible",
  run: bytesOfHex,
});

/** Reads up to the first character that is no digit of the base. Null where 64 bits are too few. */
function leadingNumber(digits: string, base: number): bigint | null {
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value > MAX_UNSIGNED) return null;
  }
  return value;
}

const isBase = (base: number): boolean => base >= 2 && base <= 36;

function converted(given: string, from: number, to: number, ansi: boolean): string | null {
  const text = trimWhere(given, (code) => code === 0x20);
  if (!isBase(from) || !isBase(Math.abs(to)) || text === "") return null;
  const hasMinus = text.startsWith("-");
  const read = leadingNumber(hasMinus ? text.slice(1) : text, from);
  if (read === null && ansi) {
    throw new SparkError(
      "ARITHMETIC_OVERFLOW",
      `conv works on 64 bits, and ${quoted(text)} in base ${from} needs more. Convert it in parts.`,
    );
  }
  const bits = read ?? MAX_UNSIGNED;
  const hasSignBit = bits > MAX_INT64;
  if (to > 0) {
    if (!hasMinus) return unsignedText(bits, to);
    return unsignedText(hasSignBit ? MAX_UNSIGNED : -bits, to);
  }
  return (hasMinus || hasSignBit ? "-" : "") + unsignedText(hasSignBit ? -bits : bits, -to);
}

/** Digits in decimal are often held as a number. */
const digits = parameter<string, "string" | "number">("STRING", string.accepts, string.castFor);

/**
 * Converts a number's digits from one base to another. The result is unsigned unless the new base
 * is negative.
 *
 * @example
 * const df = createDataFrame([{ digits: "ff" }]);
 * df.select(conv("digits", 16, 10).as("decimal")); // [{ decimal: "255" }]
 */
export const conv = scalar("conv", {
  takes: [digits, int, int],
  gives: STRING,
  nulls: "possible",
  prepare:
    ({ settings }) =>
    (text, from, to) =>
      converted(text, from, to, settings.ansi),
});
