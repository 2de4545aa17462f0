import { INT } from "../../data/schema/types.js";
import { utf8Bytes } from "../../data/values/text.js";
import { alias, scalar } from "../kit/declare.js";
import { stringOrBinary, unitsOf } from "./text-or-bytes.js";

/** How many characters a string has, or how many bytes a binary value. */
export const length = scalar("length", {
  takes: [stringOrBinary],
  gives: INT,
  prepare: ({ args }) => unitsOf(args[0]).count,
});

/** How many characters a string has, or how many bytes a binary value. */
export const char_length = alias("char_length", length);

/** How many characters a string has, or how many bytes a binary value. */
export const character_length = alias("character_length", length);

alias("len", length);

function byteCount(value: string | Uint8Array): number {
  return (typeof value === "string" ? utf8Bytes(value) : value).length;
}

/** How many bytes a binary value has, or a string as UTF-8. */
export const octet_length = scalar("octet_length", {
  takes: [stringOrBinary],
  gives: INT,
  run: byteCount,
});

/** How many bits a binary value has, or a string as UTF-8. */
export const bit_length = scalar("bit_length", {
  takes: [stringOrBinary],
  gives: INT,
  run: (value) => (byteCount(value) * 8) | 0,
});
