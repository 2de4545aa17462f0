// Finds the rows that are equal in some columns, for groups, DISTINCT and set operations.

import type { DataType } from "../../data/schema/data-type.js";
import { MAX_INT } from "../../data/values/int64.js";
import { inBatches } from "../../data/vectors/batches.js";
import type { Vector } from "../../data/vectors/vector.js";
import { codesOfNumbering, columnCodes, type Codes } from "./column-codes.js";
import { numberDirectly } from "./direct-table.js";
import type { Numbering } from "./numbering.js";
import { numberPairs } from "./pair-table.js";

/** Up to this many slots for each row, clearing a direct table costs less than hashing. */
const MOST_SLOTS_PER_ROW = 8;

/** Writes each row's two codes as the digits of one number. `target` may be the first's buffer. */
function packRows(first: Codes, second: Codes, target: Int32Array, from: number, to: number): void {
  const { values: highs, lowest: lowestHigh } = first;
  const { values: lows, lowest: lowestLow, size } = second;
  for (let row = from; row < to; row++)
    target[row] = Math.imul(highs[row] - lowestHigh, size) + (lows[row] - lowestLow);
}

function numbered(codes: Codes, length: number): Numbering {
  return codes.size <= MOST_SLOTS_PER_ROW * length ?
      numberDirectly(codes.values, codes, length)
    : numberPairs(codes.values, codes.values, length);
}

/** A column's codes, which are not asked for where the columns before it tell all rows apart. */
export type KeyColumn = () => Codes;

export function keyColumn(type: DataType, vector: Vector, length: number): KeyColumn {
  let codes: Codes | undefined;
  return () => (codes ??= columnCodes(type, vector, length));
}

/** With no columns all rows are one, even where there are none. */
export function numberByKeys(columns: readonly KeyColumn[], length: number): Numbering {
  if (columns.length === 0) return { numbers: new Int32Array(length), count: 1 };
  let codes = columns[0]();
  let packed: Int32Array | undefined;
  for (let i = 1; i < columns.length; i++) {
    const [earlier, next] = [codes, columns[i]()];
    const size = earlier.size * next.size;
    if (size <= MAX_INT) {
      const values = (packed ??= new Int32Array(length));
      inBatches(length, (from, to) => packRows(earlier, next, values, from, to));
      codes = { values, lowest: 0, size };
      continue;
    }
    const numbering = numberPairs(earlier.values, next.values, length);
    if (numbering.count === length || i === columns.length - 1) return numbering;
    codes = codesOfNumbering(numbering);
  }
  return numbered(codes, length);
}

/** Null equals null, NaN equals NaN and -0.0 equals 0.0, as in Spark's groups. */
export function numberRows(
  types: readonly DataType[],
  vectors: readonly Vector[],
  length: number,
): Numbering {
  const columns = types.map((type, i) => keyColumn(type, vectors[i], length));
  return numberByKeys(columns, length);
}
