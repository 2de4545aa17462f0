import { concatTables } from "../../data/vectors/tables.js";
import { take } from "../../data/vectors/take.js";
import type { Table } from "../../data/vectors/vector.js";
import type { Deduplicate, ResolvedPlan, ResolvedSetOperation } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import type { Runner } from "../runner.js";
import { keyValues } from "./aggregate.js";
import { compute, isAmong, pick } from "./inputs.js";
import { firstRows, RowNumbers } from "./row-numbers.js";

export function deduplicate(
  { input, keys }: Deduplicate,
  columns: readonly Attribute[],
  runner: Runner,
): Table {
  const {
    length,
    lists: [keyVectors, vectors],
  } = compute(runner, input, keys, columns);
  const firsts = firstRows(new RowNumbers(keys.map(({ type }) => type)).of(keyVectors, length));
  const isKey = isAmong(keys);
  const kept = columns.map((column, i) =>
    isKey(column) ? keyValues(column.type, vectors[i], firsts) : take(vectors[i], firsts),
  );
  return { length: firsts.length, vectors: kept };
}

function union(
  node: ResolvedSetOperation,
  columns: readonly Attribute[],
  runner: Runner,
  rowLimit: number,
): Table {
  const parts: ResolvedPlan[] = [];
  let rest: ResolvedPlan = node;
  for (; rest.kind === "setOperation" && rest.operator === "union"; rest = rest.left)
    parts.push(rest.right);
  const positions = columns.map(({ id }) => node.output.findIndex((column) => column.id === id));
  const tables: Table[] = [];
  let lacking = rowLimit;
  for (const part of [rest, ...parts.reverse()]) {
    const own = positions.map((position) => part.output[position]);
    const table = runner.execute(part, own, lacking);
    tables.push(table);
    if ((lacking -= table.length) <= 0) break;
  }
  return concatTables(
    columns.map(({ type }) => type),
    tables,
  );
}

export function setOperation(
  node: ResolvedSetOperation,
  columns: readonly Attribute[],
  runner: Runner,
  rowLimit: number,
): Table {
  if (node.operator === "union") return union(node, columns, runner, rowLimit);
  const [left, right] = [node.left, node.right].map((side) => runner.execute(side, side.output));
  const rowNumbers = new RowNumbers(node.output.map(({ type }) => type));
  const [leftNumbers, rightNumbers] = [left, right].map(({ vectors, length }) =>
    rowNumbers.of(vectors, length),
  );
  const onRight = new Int32Array(rowNumbers.count);
  for (const number of rightNumbers) onRight[number]++;
  // With ALL each right row cancels one left row. Without it only a row's first appearance counts.
  const candidates = node.all ? Array.from(leftNumbers.keys()) : firstRows(leftNumbers);
  const kept = candidates.filter(
    (row) => onRight[leftNumbers[row]]-- > 0 === (node.operator === "intersect"),
  );
  const { vectors } = pick(columns, left.length, [node.output, left.vectors]);
  return {
    length: kept.length,
    vectors: vectors.map((vector, i) => keyValues(columns[i].type, vector, kept)),
  };
}
