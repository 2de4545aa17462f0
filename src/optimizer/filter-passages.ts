// For each operator, which conditions on its rows can be tested on its inputs instead.

import { match, P } from "ts-pattern";
import { containsType, isFloating, isNested } from "../data/schema/type-relations.js";
import { isPadded, onlySideOf, SIDES } from "../plan/join-sides.js";
import type {
  ResolvedAggregate,
  ResolvedJoin,
  ResolvedPlan,
  ResolvedSetOperation,
  ResolvedWindow,
} from "../plan/resolved-plan.js";
import { isDeterministic, type Attribute, type Resolved } from "../plan/resolved.js";
import { attributesIn, hasRole, substituted } from "../plan/rewrite.js";
import { expressionsOf } from "../plan/transform.js";

/** One way for a condition to get below an operator. */
export interface Passage {
  admits(condition: Resolved): boolean;
  /** What each input is filtered by, in the order of `inputsOf`. */
  below(condition: Resolved): readonly (Resolved | undefined)[];
}

/** Whether equal values are the same in every way. -0.0 equals 0.0, but a condition can tell them apart. */
export function equalMeansSame({ type }: Resolved): boolean {
  return !containsType(type, (part) => isFloating(part) || part.kind === "map");
}

function readsOnly(columns: readonly Attribute[]): Passage["admits"] {
  const ids = new Set(columns.map(({ id }) => id));
  return (condition) => {
    const read = attributesIn(condition);
    return read.length > 0 && read.every(({ id }) => ids.has(id));
  };
}

function asItIs(admits: Passage["admits"]): Passage {
  return { admits, below: (condition) => [condition] };
}

function throughGroupKeys({ keys, grouping }: ResolvedAggregate): Passage {
  const kept = keys.filter(
    ({ attribute }, i) =>
      equalMeansSame(attribute) && (grouping?.sets.every((set) => set.includes(i)) ?? true),
  );
  const values = new Map(kept.map(({ attribute, expression }) => [attribute.id, expression]));
  return {
    admits: readsOnly(kept.map(({ attribute }) => attribute)),
    below: (condition) => [substituted(condition, values)],
  };
}

function throughPartitionKeys({ definitions: [{ expression }] }: ResolvedWindow): Passage {
  if (!hasRole(expression, "windowed")) return asItIs(() => false);
  const { innerArity, partitionArity } = expression.role;
  const keys = expression.args.slice(innerArity, innerArity + partitionArity);
  return asItIs(readsOnly(keys.filter((key) => key.kind === "attribute").filter(equalMeansSame)));
}

function intoBothSides({ operator, left, right, output }: ResolvedSetOperation): Passage {
  // The sides may name a struct's fields differently.
  const isAlike = (column: Attribute, i: number): boolean =>
    !isNested(column.type) || [left, right].every((side) => side.output[i].type === column.type);
  const kept = output.filter(
    (column, i) => isAlike(column, i) && (operator === "union" || equalMeansSame(column)),
  );
  const renames = [left, right].map(
    (side) => new Map(output.map(({ id }, i) => [id, side.output[i]])),
  );
  return {
    admits: readsOnly(kept),
    below: (condition) => renames.map((columns) => substituted(condition, columns)),
  };
}

function intoWholeSides(join: ResolvedJoin): Passage[] {
  return SIDES.filter((side) => !isPadded(join, side)).map((side) => ({
    admits: (condition) => onlySideOf(join, condition) === side,
    below: (condition) => SIDES.map((other) => (other === side ? condition : undefined)),
  }));
}

export function passagesThrough(plan: ResolvedPlan): readonly Passage[] {
  if (!expressionsOf(plan).every(isDeterministic)) return [];
  return match(plan)
    .returnType<readonly Passage[]>()
    .with({ kind: "join" }, intoWholeSides)
    .with({ kind: "aggregate" }, (aggregate) => [throughGroupKeys(aggregate)])
    .with({ kind: "setOperation" }, (operation) => [intoBothSides(operation)])
    .with({ kind: "window" }, (window) => [throughPartitionKeys(window)])
    .with({ kind: "deduplicate" }, ({ keys }) => [asItIs(readsOnly(keys.filter(equalMeansSame)))])
    .with({ kind: "generate" }, ({ input }) => [asItIs(readsOnly(input.output))])
    .with({ kind: "sort" }, () => [asItIs(() => true)])
    .with(
      { kind: P.union("scan", "fileScan", "range", "project", "filter", "limit", "offset") },
      () => [],
    )
    .with({ kind: P.union("lookUp", "shared", "pivot", "multiJoin") }, () => [])
    .with({ kind: P.union("unionLoop", "unionLoopRef") }, () => [])
    .exhaustive();
}
