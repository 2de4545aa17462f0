import { takeRows } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import type { ResolvedSort } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import type { Runner } from "../runner.js";
import { compute } from "./inputs.js";
import { sortedPositions } from "./radix-sort.js";
import { sortWords } from "./sort-words.js";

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
  const words = keys.flatMap((key, i) => sortWords(key.value.type, keyVectors[i], length, key));
  return takeRows(vectors, sortedPositions(length, words).subarray(0, rowLimit));
}
