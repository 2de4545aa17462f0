// Strings, and other values that no typed array holds, are hashed once and then stand as integers.

import type { DataType } from "../../data/schema/data-type.js";
import type { Datum } from "../../data/values/datum.js";
import { hashKeyOf, type HashKey } from "../../data/values/hash-key.js";
import { inBatches } from "../../data/vectors/batches.js";
import { gatherIntegers } from "../../data/vectors/gather.js";
import { SelectedVector } from "../../data/vectors/selected-vector.js";
import { readAll } from "../../data/vectors/tables.js";
import type { Vector } from "../../data/vectors/vector.js";

/** For each row, the position of its value among `keys`. Some keys may belong to no row. */
export interface Dictionary {
  /** The first is always null. */
  readonly keys: readonly HashKey[];
  readonly codes: Int32Array;
}

const NULL_CODE = 0;

/** A column is hashed once, however often it is a key. That keeps 4 bytes a row and 8 a value. */
const dictionaries = new WeakMap<Vector, Dictionary>();

/** Fewer rows are hashed again sooner than their dictionary is kept. */
const FEWEST_KEPT_ROWS = 64;

/** Up to this many source rows for each selected one, it is the source that is hashed. */
const MOST_SOURCE_ROWS = 2;

function encodeRows(
  values: ArrayLike<Datum>,
  hashKey: (value: Datum) => HashKey,
  known: Map<HashKey, number>,
  codes: Int32Array,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    const value = values[row];
    const key = typeof value === "string" || typeof value === "number" ? value : hashKey(value);
    let code = known.get(key);
    if (code === undefined) known.set(key, (code = known.size));
    codes[row] = code;
  }
}

function encode(type: DataType, vector: Vector, length: number): Dictionary {
  const values = readAll(vector, length);
  const hashKey = hashKeyOf(type);
  const known = new Map<HashKey, number>().set(null, NULL_CODE);
  const codes = new Int32Array(length);
  inBatches(length, (from, to) => encodeRows(values, hashKey, known, codes, from, to));
  return { keys: [...known.keys()], codes };
}

/** A join repeats the rows of a small table many times. Their codes are then taken, not found again. */
function throughSource(
  type: DataType,
  { source, selection: { positions } }: SelectedVector,
): Dictionary | undefined {
  const { length } = source.values;
  if (length > MOST_SOURCE_ROWS * positions.length && !dictionaries.has(source)) return undefined;
  const { keys, codes } = dictionaryOf(type, source, length);
  return { keys, codes: gatherIntegers(codes, positions, NULL_CODE) };
}

export function dictionaryOf(type: DataType, vector: Vector, length: number): Dictionary {
  const known = dictionaries.get(vector);
  if (known?.codes.length === length) return known;
  const dictionary =
    (vector instanceof SelectedVector && throughSource(type, vector)) ||
    encode(type, vector, length);
  if (length >= FEWEST_KEPT_ROWS) dictionaries.set(vector, dictionary);
  return dictionary;
}
