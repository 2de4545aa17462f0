import { takeRows } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import type { ResolvedSort } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import type { Runner } from "../runner.js";
import { compute } from "./inputs.js";
import { sortedPositions } from "./radix-sort.js";
import { sortWords } from "./sort-words.js";
import { topPositions } from "./top-rows.js";

/** Where a limit keeps a larger share of the rows, sorting them all is faster than comparing them. */
const FEWEST_ROWS_PER_KEPT_ROW = 16;

export function sort(
  { input, keys }: ResolvedSort,
  columns: readonly Attribute[],
  runner: Runner,
  rowLimit: number,
): Table {
  if (columns.length === 0) return runner.execute(input, columns);
  const {
    length,
    lists: [keyVectors, vectors],
  } = compute(
    runner,
    input,
    keys.map(({ value }) => value),
    columns,
  );
  if (rowLimit * FEWEST_ROWS_PER_KEPT_ROW <= length)
    return takeRows(vectors, topPositions(keys, keyVectors, length, rowLimit));
  const words = keys.flatMap((key, i) => sortWords(key.value.type, keyVectors[i], length, key));
  return takeRows(vectors, sortedPositions(length, words).subarray(0, rowLimit));
}
