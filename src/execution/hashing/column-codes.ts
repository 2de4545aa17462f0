// Turns a key column of any type into 32-bit integers that are equal exactly where its values are.

import type { DataType } from "../../data/schema/data-type.js";
import { MAX_INT } from "../../data/values/int64.js";
import { storedValues } from "../../data/vectors/selected-vector.js";
import type { NullMask, Vector } from "../../data/vectors/vector.js";
import { dictionaryOf } from "./dictionary.js";
import { rangeOf, type IntegerRange } from "./direct-table.js";
import type { Numbering } from "./numbering.js";
import { numberPairs } from "./pair-table.js";

/** One integer of the range for each row. Null is a value like any other. Never changed once built. */
export interface Codes extends IntegerRange {
  readonly values: Int32Array;
}

export function codesOfNumbering({ numbers, count }: Numbering): Codes {
  return { values: numbers, lowest: 0, size: count };
}

/** Doubles as 32-bit integers, where they all are such. -0.0 counts as 0. */
function narrowed(values: Float64Array): Int32Array | Float64Array {
  for (let i = 0; i < values.length; i++) if ((values[i] | 0) !== values[i]) return values;
  return new Int32Array(values);
}

/** The vector's values in the narrowest typed array, where they are stored in any. */
export function numbersIn(vector: Vector): Int32Array | Float64Array | undefined {
  if (vector.layout === "boolean") return new Int32Array(vector.values);
  if (vector.layout !== "flat" || !ArrayBuffer.isView(storedValues(vector))) return undefined;
  const values = vector.values as Int32Array | Float64Array;
  return values instanceof Float64Array ? narrowed(values) : values;
}

/** Both halves of a double with these bits make a NaN, so no other double has them. */
const NAN_BITS = -1;
const NULL_BITS = -2;

function doubleCodes(values: Int32Array | Float64Array, nulls: NullMask, length: number): Codes {
  const double = new Float64Array(1);
  const halves = new Int32Array(double.buffer);
  const firsts = new Int32Array(length);
  const seconds = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    if (nulls !== null && nulls[row] === 1) {
      firsts[row] = seconds[row] = NULL_BITS;
    } else if (Number.isNaN(values[row])) {
      firsts[row] = seconds[row] = NAN_BITS;
    } else {
      // Adding 0 turns -0.0 into 0.0.
      double[0] = values[row] + 0;
      firsts[row] = halves[0];
      seconds[row] = halves[1];
    }
  }
  return codesOfNumbering(numberPairs(firsts, seconds, length));
}

function withNullsAs(
  code: number,
  values: Int32Array,
  nulls: Uint8Array,
  length: number,
): Int32Array {
  const codes = values.slice(0, length);
  for (let row = 0; row < length; row++) if (nulls[row] === 1) codes[row] = code;
  return codes;
}

export function numberCodes(
  values: Int32Array | Float64Array,
  nulls: NullMask,
  length: number,
): Codes {
  if (values instanceof Float64Array) return doubleCodes(values, nulls, length);
  const { lowest, size } = rangeOf(values, nulls, length);
  if (!nulls) return { values, lowest, size };
  const nullCode = lowest + size;
  if (nullCode > MAX_INT) return doubleCodes(values, nulls, length);
  return { values: withNullsAs(nullCode, values, nulls, length), lowest, size: size + 1 };
}

export function columnCodes(type: DataType, vector: Vector, length: number): Codes {
  const numbers = numbersIn(vector);
  if (numbers) return numberCodes(numbers, vector.nulls, length);
  const { keys, codes } = dictionaryOf(type, vector, length);
  return { values: codes, lowest: 0, size: keys.length };
}
