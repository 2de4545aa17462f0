import { INT } from "../../data/schema/types.js";
import { utf8Bytes } from "../../data/values/text.js";
import { alias, scalar } from "../kit/declare.js";
import { stringOrBinary, unitsOf } from "./text-or-bytes.js";

/**
 * The number of characters in a string, or of bytes in a binary value.
 *
 * @example
 * const df = createDataFrame([{ word: "café" }]);
 * df.select(length("word").as("letters")); // [{ letters: 4 }]
 */
export const length = scalar("length", {
  takes: [stringOrBinary],
  gives: INT,
  prepare: ({ args }) => unitsOf(args[0]).count,
});

/**
 * The number of characters in a string, or of bytes in a binary value.
 *
 * @example
 * const df = createDataFrame([{ word: "café" }]);
 * df.select(char_length("word").as("letters")); // [{ letters: 4 }]
 */
export const char_length = alias("char_length", length);

/**
 * The number of characters in a string, or of bytes in a binary value.
 *
 * @example
 * const df = createDataFrame([{ word: "café" }]);
 * df.select(character_length("word").as("letters")); // [{ letters: 4 }]
 */
export const character_length = alias("character_length", length);

alias("len", length);

function byteCount(value: string | Uint8Array): number {
  return (typeof value === "string" ? utf8Bytes(value) : value).length;
}

/**
 * The number of bytes in a binary value, or in a string as UTF-8.
 *
 * @example
 * const df = createDataFrame([{ word: "café" }]);
 * df.select(octet_length("word").as("bytes")); // [{ bytes: 5 }]
 */
export const octet_length = scalar("octet_length", {
  takes: [stringOrBinary],
  gives: INT,
  run: byteCount,
});

/**
 * The number of bits in a binary value, or in a string as UTF-8.
 *
 * @example
 * const df = createDataFrame([{ word: "café" }]);
 * df.select(bit_length("word").as("bits")); // [{ bits: 40 }]
 */
export const bit_length = scalar("bit_length", {
  takes: [stringOrBinary],
  gives: INT,
  run: (value) => (byteCount(value) * 8) | 0,
});
