import type { DataType } from "../schema/data-type.js";
import type { Datum } from "../values/datum.js";
import { concatRuns } from "./concat.js";
import { reader } from "./read.js";
import { taking } from "./take.js";
import type { Table, Vector } from "./vector.js";

export function takeRows(vectors: readonly Vector[], wanted: ArrayLike<number>): Table {
  return { length: wanted.length, vectors: vectors.map(taking(wanted)) };
}

/** `from`, `from + 1`, … up to but not including `to`. */
export function positionsFrom(from: number, to: number): Int32Array {
  const positions = new Int32Array(Math.max(to - from, 0));
  for (let i = 0; i < positions.length; i++) positions[i] = from + i;
  return positions;
}

export function readAll(vector: Vector, length: number): ArrayLike<Datum> {
  if (vector.layout === "flat" && !vector.nulls) return vector.values;
  const read = reader(vector);
  const values = new Array<Datum>(length);
  for (let i = 0; i < length; i++) values[i] = read(i);
  return values;
}

/** Tables with the same column types, one after the other. */
export function concatTables(types: readonly DataType[], tables: readonly Table[]): Table {
  if (tables.length === 1) return tables[0];
  const length = tables.reduce((rows, table) => rows + table.length, 0);
  const vectors = types.map((type, column) =>
    concatRuns(
      type,
      tables.map((table) => ({ vector: table.vectors[column], start: 0, end: table.length })),
    ),
  );
  return { length, vectors };
}
