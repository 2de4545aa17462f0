import type { Table, Vector } from "../../data/vectors/vector.js";
import type { ResolvedPlan, Scan } from "../../plan/resolved-plan.js";
import { newAttribute, type Attribute, type Resolved } from "../../plan/resolved.js";
import type { Runner } from "../runner.js";

/** Vectors for several lists of expressions, computed in one pass over a plan's rows. */
export interface Computed {
  readonly length: number;
  readonly lists: readonly (readonly Vector[])[];
}

/** A plan whose columns are these expressions. */
export function projecting(input: ResolvedPlan, all: readonly Resolved[]): ResolvedPlan {
  const output = all.map((value) => (value.kind === "attribute" ? value : newAttribute("", value)));
  const definitions = output
    .map((attribute, i) => ({ attribute, expression: all[i] }))
    .filter(({ attribute, expression }) => attribute !== expression);
  return { kind: "project", input, output, definitions };
}

/** A plan of rows that are already computed. */
export function scanOf(output: readonly Attribute[], table: Table): Scan {
  return { kind: "scan", output, table };
}

/** A table's vectors, in lists as long as these. */
export function inLists(
  { length, vectors }: Table,
  lists: readonly (readonly Resolved[])[],
): Computed {
  let next = 0;
  return { length, lists: lists.map((list) => vectors.slice(next, (next += list.length))) };
}

export function compute(
  runner: Runner,
  input: ResolvedPlan,
  ...lists: (readonly Resolved[])[]
): Computed {
  const all = ([] as Resolved[]).concat(...lists);
  if (all.every((value) => value.kind === "attribute"))
    return inLists(runner.execute(input, all), lists);
  const plan = projecting(input, all);
  return inLists(runner.execute(plan, plan.output), lists);
}

/** A table of the wanted columns, out of vectors that are known by their attributes. */
export function pick(
  wanted: readonly Attribute[],
  length: number,
  ...known: (readonly [columns: readonly Attribute[], vectors: readonly Vector[]])[]
): Table {
  const byId = new Map<number, Vector>();
  for (const [columns, vectors] of known) columns.forEach(({ id }, i) => byId.set(id, vectors[i]));
  return { length, vectors: wanted.map(({ id }) => byId.get(id) as Vector) };
}

export function withoutRepeats(columns: readonly Attribute[]): Attribute[] {
  return [...new Map(columns.map((column) => [column.id, column])).values()];
}

export function isAmong(columns: readonly Attribute[]): (column: Attribute) => boolean {
  const ids = new Set(columns.map(({ id }) => id));
  return ({ id }) => ids.has(id);
}

export function notAmong(columns: readonly Attribute[]): (column: Attribute) => boolean {
  const isOne = isAmong(columns);
  return (column) => !isOne(column);
}
