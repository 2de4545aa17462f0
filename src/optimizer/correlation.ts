// Takes the conditions on the outer row out of a subquery, so that the rest can run once.

import { match } from "ts-pattern";
import { freeReferences } from "../plan/free-references.js";
import { isInnerJoin, isPadded } from "../plan/join-sides.js";
import type {
  Deduplicate,
  Definition,
  ResolvedAggregate,
  ResolvedJoin,
  ResolvedPlan,
} from "../plan/resolved-plan.js";
import {
  childrenOf,
  hasSubqueries,
  hasUdfs,
  isDeterministic,
  ownNameOf,
  type Attribute,
  type Resolved,
  type ResolvedCall,
  type ResolvedSubquery,
} from "../plan/resolved.js";
import {
  attributesIn,
  conjunctsOf,
  partsOf,
  readsOuterRow,
  rewriteDown,
  substituted,
} from "../plan/rewrite.js";
import { expressionsOf, operatorsOf, subqueriesIn } from "../plan/transform.js";
import { filteredBy, freshColumn } from "./expressions.js";
import { isPure } from "./purity.js";
import { runOf } from "./row-wise-runs.js";

export type SubqueryCall = ResolvedCall & { readonly subquery: ResolvedSubquery };

export function isSubquery(node: Resolved): node is SubqueryCall {
  return node.kind === "call" && node.subquery !== undefined;
}

export function outerValuesOf({ args, subquery }: SubqueryCall): readonly Resolved[] {
  return args.slice(subquery.testedCount);
}

export function correlatedSubqueriesIn(expression: Resolved): SubqueryCall[] {
  if (!hasSubqueries(expression)) return [];
  return [...partsOf(expression)]
    .filter(isSubquery)
    .filter((call) => outerValuesOf(call).length > 0);
}

export function hasCorrelatedSubqueries(expression: Resolved): boolean {
  return correlatedSubqueriesIn(expression).length > 0;
}

/** Whether a subquery holds another that reads its outer row, which a table of a WITH can bring about. */
function nestsCorrelation({ plan, outerRowId }: ResolvedSubquery): boolean {
  const nested = subqueriesIn(operatorsOf(plan).flatMap(expressionsOf));
  return nested.some((inner) => freeReferences(inner.plan).has(outerRowId));
}

/** Whether a subquery may be computed once for all outer rows. */
export function mayBecomeJoin(call: SubqueryCall): boolean {
  return isPure(call) && !nestsCorrelation(call.subquery);
}

/** An expression of a subquery, with these values in place of its references to the outer row. */
export function withOuterValues(expression: Resolved, values: readonly Resolved[]): Resolved {
  return rewriteDown(expression, (node) =>
    node.kind === "call" && node.outerReference ? values[node.outerReference.position] : undefined,
  );
}

/**
 * Whether a join may be put under an operator. It must run only once, and the loop below it must
 * call no udf, which would no longer stop where the operator does.
 */
export function takesJoinBelow(plan: ResolvedPlan): boolean {
  if (!("input" in plan) || !expressionsOf(plan).every(isDeterministic)) return false;
  const callsUdf = runOf(plan.input).steps.some((step) => expressionsOf(step).some(hasUdfs));
  return !callsUdf && freeReferences(plan).size === 0;
}

export interface Decorrelated {
  /** The subquery's rows for all outer rows. */
  readonly plan: ResolvedPlan;
  /** What chooses those of one outer row. */
  readonly conditions: readonly Resolved[];
  /** The columns that the conditions read. They are added to the output, under ids of their own. */
  readonly columns: readonly Attribute[];
}

function passedOn(
  plan: ResolvedPlan,
  { conditions, columns }: Omit<Decorrelated, "plan">,
): Decorrelated {
  return { plan: { ...plan, output: [...plan.output, ...columns] }, conditions, columns };
}

function withColumns(input: ResolvedPlan, definitions: readonly Definition[]): ResolvedPlan {
  const output = [...input.output, ...definitions.map(({ attribute }) => attribute)];
  return { kind: "project", input, output, hidden: input.hidden, definitions };
}

function withConditions(below: Decorrelated, conditions: readonly Resolved[]): Decorrelated {
  if (conditions.length === 0) return below;
  const copies = new Map<number, Definition>();
  for (const column of conditions.flatMap(attributesIn))
    copies.set(column.id, freshColumn(column.name, column));
  const definitions = [...copies.values()];
  const columns = definitions.map(({ attribute }) => attribute);
  const renames = new Map([...copies].map(([id, { attribute }]) => [id, attribute]));
  return {
    plan: withColumns(below.plan, definitions),
    conditions: [...below.conditions, ...conditions.map((one) => substituted(one, renames))],
    columns: [...below.columns, ...columns],
  };
}

function byCorrelation(conditions: readonly Resolved[]): [own: Resolved[], outer: Resolved[]] {
  const conjuncts = conditions.flatMap(conjunctsOf);
  return [conjuncts.filter((one) => !readsOuterRow(one)), conjuncts.filter(readsOuterRow)];
}

function untouched(plan: ResolvedPlan): Decorrelated {
  return { plan, conditions: [], columns: [] };
}

function pulledUpThroughJoin(join: ResolvedJoin): Decorrelated {
  const isInner = isInnerJoin(join);
  const left = isPadded(join, "left") ? untouched(join.left) : pulledUp(join.left);
  const right = isInner ? pulledUp(join.right) : untouched(join.right);
  const [own, outer] = isInner ? byCorrelation(join.conditions) : [join.conditions, []];
  const joined = passedOn(
    { ...join, left: left.plan, right: right.plan, conditions: own },
    {
      conditions: [...left.conditions, ...right.conditions],
      columns: [...left.columns, ...right.columns],
    },
  );
  return withConditions(joined, outer);
}

/** Rows whose conditions are all equalities with the outer row, and the inner value of each. */
interface Keyed extends Decorrelated {
  readonly keys: readonly Definition[];
}

/** Rows that are grouped by these keys too fall into the groups that each outer row would have had. */
function keyedByOuterRow({ plan, conditions }: Decorrelated): Keyed | undefined {
  if (!conditions.every((one) => comparesWithOuterRow(one, ["=", "<=>"]))) return undefined;
  const operands = conditions.map(
    (one) => childrenOf(one).find((arg) => !readsOuterRow(arg)) as Resolved,
  );
  const keys = operands.map((operand) => freshColumn(ownNameOf(operand) ?? "key", operand));
  const columns = keys.map(({ attribute }) => attribute);
  const onKeys = conditions.map((one, i) =>
    rewriteDown(one, (node) => (node === operands[i] ? columns[i] : undefined)),
  );
  return { plan, conditions: onKeys, columns, keys };
}

/** An aggregate with no keys has a row even for an outer row that matches nothing, so it stays. */
function pulledUpThroughGroups(aggregate: ResolvedAggregate): Decorrelated {
  const hasPlainKeys = aggregate.keys.length > 0 && !aggregate.grouping;
  const below = hasPlainKeys ? keyedByOuterRow(pulledUp(aggregate.input)) : undefined;
  if (!below) return untouched(aggregate);
  return passedOn(
    { ...aggregate, input: below.plan, keys: [...aggregate.keys, ...below.keys] },
    below,
  );
}

function pulledUpThroughDistinct(distinct: Deduplicate): Decorrelated {
  const below = keyedByOuterRow(pulledUp(distinct.input));
  if (!below) return untouched(distinct);
  const input = withColumns(below.plan, below.keys);
  return passedOn({ ...distinct, input, keys: [...distinct.keys, ...below.columns] }, below);
}

function pulledUp(plan: ResolvedPlan): Decorrelated {
  if (freeReferences(plan).size === 0) return untouched(plan);
  return match(plan)
    .with({ kind: "filter" }, ({ input, condition }) => {
      const below = pulledUp(input);
      const [own, outer] = byCorrelation([condition]);
      return withConditions({ ...below, plan: filteredBy(below.plan, own) }, outer);
    })
    .with({ kind: "project" }, { kind: "sort" }, (step) => {
      const below = pulledUp(step.input);
      return passedOn({ ...step, input: below.plan }, below);
    })
    .with({ kind: "join" }, (join) => (join.lateral ? untouched(join) : pulledUpThroughJoin(join)))
    .with({ kind: "aggregate" }, pulledUpThroughGroups)
    .with({ kind: "deduplicate" }, pulledUpThroughDistinct)
    .otherwise(untouched);
}

/** Gives nothing where the plan reads the outer row in some other way, as it does under a limit. */
export function decorrelated(plan: ResolvedPlan): Decorrelated | undefined {
  const result = pulledUp(plan);
  return freeReferences(result.plan).size === 0 ? result : undefined;
}

/** A plan that has a row exactly where this one has. */
export function forExistence(top: ResolvedPlan): ResolvedPlan {
  let plan = top;
  while (
    plan.kind === "project" ||
    plan.kind === "sort" ||
    plan.kind === "deduplicate" ||
    (plan.kind === "limit" && plan.count > 0)
  )
    plan = plan.input;
  return plan;
}

/** Whether a condition compares a value of the outer row with one of the subquery's, in one of these ways. */
export function comparesWithOuterRow(condition: Resolved, operators: readonly string[]): boolean {
  if (condition.kind !== "call" || !operators.includes(condition.name)) return false;
  const isOuter = (arg: Resolved): boolean => readsOuterRow(arg) && attributesIn(arg).length === 0;
  return condition.args.some(isOuter) && !condition.args.every(readsOuterRow);
}
