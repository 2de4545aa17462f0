import { concatTables, positionsFrom } from "../../data/vectors/tables.js";
import { taking } from "../../data/vectors/take.js";
import type { Table } from "../../data/vectors/vector.js";
import type { Deduplicate, ResolvedPlan, ResolvedSetOperation } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import { numberRows } from "../hashing/number-rows.js";
import { firstRows } from "../hashing/numbering.js";
import type { Runner } from "../runner.js";
import { asKeys } from "./aggregate.js";
import { compute, isAmong, pick } from "./inputs.js";

export function deduplicate(
  { input, keys }: Deduplicate,
  columns: readonly Attribute[],
  runner: Runner,
): Table {
  const {
    length,
    lists: [keyVectors, vectors],
  } = compute(runner, input, keys, columns);
  const keyTypes = keys.map(({ type }) => type);
  const firsts = firstRows(numberRows(keyTypes, keyVectors, length)).subarray(0, length);
  const isKey = isAmong(keys);
  const kept = vectors
    .map(taking(firsts))
    .map((vector, i) =>
      isKey(columns[i]) ? asKeys(columns[i].type, vector, firsts.length) : vector,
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
  const types = node.output.map(({ type }) => type);
  const both = concatTables(types, [left, right]);
  const numbering = numberRows(types, both.vectors, both.length);
  const { numbers } = numbering;
  const onRight = new Int32Array(numbering.count);
  for (let row = left.length; row < both.length; row++) onRight[numbers[row]]++;
  // With ALL each right row cancels one left row. Without it only a row's first appearance counts.
  const candidates = node.all ? positionsFrom(0, left.length) : firstRows(numbering);
  const keepsMatched = node.operator === "intersect";
  const kept = candidates.filter(
    (row) => row < left.length && onRight[numbers[row]]-- > 0 === keepsMatched,
  );
  const { vectors } = pick(columns, left.length, [node.output, left.vectors]);
  return {
    length: kept.length,
    vectors: vectors
      .map(taking(kept))
      .map((vector, i) => asKeys(columns[i].type, vector, kept.length)),
  };
}
