// Turns a sort key into unsigned integers whose order is the key's, so that rows sort with no comparing.

import type { DataType } from "../../data/schema/data-type.js";
import { storageType } from "../../data/schema/type-relations.js";
import { comparator, nullsFirst, type SortDirection } from "../../data/values/ordering.js";
import { readAll } from "../../data/vectors/tables.js";
import { take } from "../../data/vectors/take.js";
import type { Vector } from "../../data/vectors/vector.js";
import { numbersIn } from "../hashing/column-codes.js";
import { numberRows } from "../hashing/number-rows.js";
import { firstRows } from "../hashing/numbering.js";

/** One number for each row. Rows compare by their first word, then by their second, and so on. */
export type Word = Uint32Array;

const SIGN_BIT = 0x8000_0000;
const INFINITY_HIGH = 0x7ff0_0000;

function integerWord(values: Int32Array): Word {
  const word = new Uint32Array(values.length);
  for (let row = 0; row < word.length; row++) word[row] = values[row] ^ SIGN_BIT;
  return word;
}

/** A double's bits order as the double does, once the negative ones are flipped. */
function doubleWords(values: Float64Array): Word[] {
  const high = new Uint32Array(values.length);
  const low = new Uint32Array(values.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) {
      high[row] = (INFINITY_HIGH + 1) ^ SIGN_BIT;
      continue;
    }
    // Adding 0 turns -0.0 into 0.0.
    bits.setFloat64(0, values[row] + 0);
    const flip = bits.getInt32(0) >> 31;
    high[row] = bits.getInt32(0) ^ (flip | SIGN_BIT);
    low[row] = bits.getInt32(4) ^ flip;
  }
  return [high, low];
}

/** Each value's place among the different values, of which there are often few. */
function rankWord(type: DataType, vector: Vector, length: number): Word {
  const numbering = numberRows([type], [vector], length);
  const { numbers, count } = numbering;
  const different = readAll(take(vector, firstRows(numbering)), count);
  const compare = nullsFirst(comparator(storageType(type)));
  const ranks = new Uint32Array(count);
  Array.from(ranks.keys())
    .sort((a, b) => compare(different[a], different[b]))
    .forEach((number, rank) => (ranks[number] = rank));
  const word = new Uint32Array(length);
  for (let row = 0; row < length; row++) word[row] = ranks[numbers[row]];
  return word;
}

function risingWords(type: DataType, vector: Vector, length: number): Word[] {
  const numbers = numbersIn(vector);
  if (!numbers) return [rankWord(type, vector, length)];
  return numbers instanceof Int32Array ? [integerWord(numbers)] : doubleWords(numbers);
}

export function sortWords(
  type: DataType,
  vector: Vector,
  length: number,
  direction: SortDirection,
): Word[] {
  const words = risingWords(type, vector, length);
  if (direction.descending)
    for (const word of words) for (let row = 0; row < length; row++) word[row] = ~word[row];
  const { nulls } = vector;
  if (!nulls) return words;
  const nullWord = new Uint32Array(length);
  for (let row = 0; row < length; row++) {
    nullWord[row] = direction.nullsFirst ? 1 - nulls[row] : nulls[row];
    if (nulls[row] === 1) for (const word of words) word[row] = 0;
  }
  return [nullWord, ...words];
}
