// For the functions that work on the characters of a string and on the bytes of a binary value alike.

import { implicitCast } from "../../casts/cast.js";
import { CELLS } from "../../codegen/meter.js";
import { limitExceeded, LIMITS } from "../../common/errors/limits.js";
import { STRING } from "../../data/schema/types.js";
import { codePointLength, joinBytes, sliceCodePoints } from "../../data/values/text.js";
import type { Resolved } from "../../plan/resolved.js";
import { binary, either, string } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";

export const stringOrBinary = either(string, binary);

export interface Units<Value> {
  count(value: Value): number;
  /** Positions count from 0, and may lie outside the value. */
  slice(value: Value, start: number, end: number): Value;
  join(parts: readonly Value[]): Value;
}

export const CHARACTERS: Units<string> = {
  count: codePointLength,
  slice: sliceCodePoints,
  join: (parts) => parts.join(""),
};

const BYTES: Units<Uint8Array> = {
  count: (bytes) => bytes.length,
  slice: (bytes, start, end) => bytes.slice(Math.max(start, 0), Math.max(end, 0)),
  join: joinBytes,
};

export function isBinary(arg: Resolved): boolean {
  return arg.type.kind === "binary";
}

export function unitsOf(arg: Resolved): Units<string | Uint8Array> {
  return isBinary(arg) ? BYTES : CHARACTERS;
}

/** Binary values stay so only where all of them are binary. */
export function sameForm(site: CallSite, args: readonly Resolved[]): readonly Resolved[] {
  return args.every(isBinary) ? args : args.map((arg) => implicitCast(arg, STRING, site.settings));
}

const LONGEST_TEXT = LIMITS.builtCells / CELLS.character;

/** Call before building a string or binary value of a length that the data decides. */
export function checkTextLength(length: number, builder: string): void {
  if (length <= LONGEST_TEXT) return;
  throw limitExceeded(
    `${builder} would build a value of length ${length}. The local limit is ${LONGEST_TEXT}.`,
  );
}
