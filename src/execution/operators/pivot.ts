import { hashKeyOf } from "../../data/values/hash-key.js";
import { concatTables, readAll } from "../../data/vectors/tables.js";
import { pack } from "../../data/vectors/pack.js";
import { take } from "../../data/vectors/take.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import type { PivotCell, ResolvedPivot } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import { numberRows } from "../hashing/number-rows.js";
import { firstRows } from "../hashing/numbering.js";
import type { Runner } from "../runner.js";
import { compute, isAmong, pick } from "./inputs.js";

/** `rows` has -1 for each group that lacks the cell's value. */
function cellVector(
  { source: { type }, whenAbsent }: PivotCell,
  source: Vector,
  length: number,
  rows: Int32Array,
): Vector {
  if (whenAbsent === null) return take(source, rows);
  const absent = { length: 1, vectors: [pack(type, [whenAbsent])] };
  const [extended] = concatTables([type], [{ length, vectors: [source] }, absent]).vectors;
  return take(
    extended,
    rows.map((row) => (row < 0 ? length : row)),
  );
}

export function pivot(node: ResolvedPivot, columns: readonly Attribute[], runner: Runner): Table {
  const { input, keys, column } = node;
  const isWanted = isAmong(columns);
  const cells = node.cells.filter(({ attribute }) => isWanted(attribute));
  const {
    length,
    lists: [keyVectors, [pivotVector], sources],
  } = compute(
    runner,
    input,
    keys,
    [column],
    cells.map(({ source }) => source),
  );
  const groups = numberRows(
    keys.map(({ type }) => type),
    keyVectors,
    length,
  );
  const hashKey = hashKeyOf(column.type);
  const rowsByValue = new Map(
    cells.map(({ value }) => [hashKey(value), new Int32Array(groups.count).fill(-1)]),
  );
  const values = readAll(pivotVector, length);
  for (let row = 0; row < length; row++) {
    const rows = rowsByValue.get(hashKey(values[row]));
    if (rows) rows[groups.numbers[row]] = row;
  }
  const firsts = firstRows(groups);
  const filled = cells.map((cell, i) =>
    cellVector(cell, sources[i], length, rowsByValue.get(hashKey(cell.value)) as Int32Array),
  );
  return pick(
    columns,
    groups.count,
    [keys, keyVectors.map((vector) => take(vector, firsts))],
    [cells.map(({ attribute }) => attribute), filled],
  );
}
