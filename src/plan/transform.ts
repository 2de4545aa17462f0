// Walks and rewrites resolved plans, so that a rule names only the operators that it changes.
// A plan that several others read is visited once and stays shared. Chains may be of any length.

import { match, P } from "ts-pattern";
import { foldTree } from "./fold-tree.js";
import { inputsOf, type Definition, type ResolvedPlan } from "./resolved-plan.js";
import {
  childrenOf,
  hasSubqueries,
  resolvedCall,
  type Resolved,
  type ResolvedSubquery,
} from "./resolved.js";
import { rewriteUp } from "./rewrite.js";

/** Gives a plan with the same output columns, or the same plan where it has nothing to change. */
export type PlanRewrite = (plan: ResolvedPlan) => ResolvedPlan;

function areSame<Item>(before: readonly Item[], after: readonly Item[]): boolean {
  return before.every((item, i) => item === after[i]);
}

/** The operator on other inputs, in the order of `inputsOf`. Its output stays as it is. */
export function withInputs(plan: ResolvedPlan, inputs: readonly ResolvedPlan[]): ResolvedPlan {
  if (areSame(inputsOf(plan), inputs)) return plan;
  if ("input" in plan) return { ...plan, input: inputs[0] };
  if (plan.kind === "multiJoin") return { ...plan, inputs: inputs.slice(0, plan.inputs.length) };
  return "left" in plan ? { ...plan, left: inputs[0], right: inputs[1] } : plan;
}

export function expressionsIn(definitions: readonly Definition[]): Resolved[] {
  return definitions.map(({ expression }) => expression);
}

/** The expressions that one operator holds, without those of its inputs. */
export function expressionsOf(plan: ResolvedPlan): readonly Resolved[] {
  // Every walk asks this of every operator, and a switch is much faster than `match`.
  switch (plan.kind) {
    case "project":
    case "window":
      return expressionsIn(plan.definitions);
    case "filter":
      return [plan.condition];
    case "sort":
      return plan.keys.map(({ value }) => value);
    case "deduplicate":
      return plan.keys;
    case "lookUp":
      return [...plan.keys, ...plan.sought];
    case "aggregate":
      return expressionsIn([...plan.keys, ...plan.aggregates]);
    case "generate":
      return [plan.generator];
    case "join":
      return plan.lateral ? [...plan.conditions, ...plan.lateral.columns] : plan.conditions;
    case "multiJoin":
      return plan.conditions;
    case "pivot":
      return [...plan.keys, plan.column];
    case "shared":
    case "scan":
    case "fileScan":
    case "range":
    case "limit":
    case "offset":
    case "setOperation":
    case "unionLoop":
    case "unionLoopRef":
      return [];
  }
}

/**
 * Passes each of one operator's expressions through `change`. Where the operator needs a column or
 * a call, such as an aggregate, it must get one back.
 */
export function mapExpressions(
  plan: ResolvedPlan,
  change: (expression: Resolved) => Resolved,
): ResolvedPlan {
  const sameKind = <Node extends Resolved>(node: Node): Node => {
    const changed = change(node);
    if (changed.kind !== node.kind)
      throw new Error(`A ${plan.kind} needs a ${node.kind}, not a ${changed.kind}.`);
    return changed as Node;
  };
  const redefine = <Node extends Resolved>(
    definitions: readonly Definition<Node>[],
    by: (node: Node) => Node,
  ): Definition<Node>[] =>
    definitions.map(({ attribute, expression }) => ({ attribute, expression: by(expression) }));
  const each = (list: readonly Resolved[]): Resolved[] => list.map((node) => change(node));
  const changed = match(plan)
    .returnType<ResolvedPlan>()
    .with({ kind: "project" }, (node) => ({
      ...node,
      definitions: redefine(node.definitions, change),
    }))
    .with({ kind: "window" }, (node) => ({
      ...node,
      definitions: redefine(node.definitions, sameKind),
    }))
    .with({ kind: "filter" }, (node) => ({ ...node, condition: change(node.condition) }))
    .with({ kind: "sort" }, (node) => ({
      ...node,
      keys: node.keys.map((key) => ({ ...key, value: change(key.value) })),
    }))
    .with({ kind: "deduplicate" }, (node) => ({ ...node, keys: node.keys.map(sameKind) }))
    .with({ kind: "lookUp" }, (node) => ({
      ...node,
      keys: each(node.keys),
      sought: each(node.sought),
    }))
    .with({ kind: "aggregate" }, (node) => ({
      ...node,
      keys: redefine(node.keys, change),
      aggregates: redefine(node.aggregates, sameKind),
    }))
    .with({ kind: "generate" }, (node) => ({ ...node, generator: sameKind(node.generator) }))
    .with({ kind: "join" }, (node) => ({
      ...node,
      conditions: each(node.conditions),
      lateral: node.lateral && { ...node.lateral, columns: node.lateral.columns.map(sameKind) },
    }))
    .with({ kind: "multiJoin" }, (node) => ({ ...node, conditions: each(node.conditions) }))
    .with({ kind: "pivot" }, (node) => ({
      ...node,
      keys: node.keys.map(sameKind),
      column: sameKind(node.column),
    }))
    .with({ kind: P.union("scan", "fileScan", "range", "limit", "offset", "shared") }, () => plan)
    .with({ kind: P.union("setOperation", "unionLoop", "unionLoopRef") }, () => plan)
    .exhaustive();
  return areSame(expressionsOf(plan), expressionsOf(changed)) ? plan : changed;
}

export function subqueriesIn(expressions: readonly Resolved[]): ResolvedSubquery[] {
  const subqueries: ResolvedSubquery[] = [];
  const pending = expressions.filter(hasSubqueries).reverse();
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === "call" && part.subquery) subqueries.push(part.subquery);
    for (const child of childrenOf(part).toReversed())
      if (hasSubqueries(child)) pending.push(child);
  }
  return subqueries;
}

/** An operator's inputs, and then the plans of the subqueries in its expressions. */
export function childPlansOf(plan: ResolvedPlan): readonly ResolvedPlan[] {
  const expressions = expressionsOf(plan);
  if (!expressions.some(hasSubqueries)) return inputsOf(plan);
  return [...inputsOf(plan), ...subqueriesIn(expressions).map((subquery) => subquery.plan)];
}

/** The operator with other children, in the order of `childPlansOf`. */
export function withChildPlans(
  plan: ResolvedPlan,
  children: readonly ResolvedPlan[],
): ResolvedPlan {
  const { length } = inputsOf(plan);
  const onInputs = withInputs(plan, children);
  if (children.length === length) return onInputs;
  const changed = new Map(
    subqueriesIn(expressionsOf(plan)).map((subquery, i) => [subquery, children[length + i]]),
  );
  const withPlan = (part: Resolved): Resolved => {
    if (part.kind !== "call" || !part.subquery) return part;
    const child = changed.get(part.subquery);
    if (!child || child === part.subquery.plan) return part;
    return resolvedCall({ ...part, subquery: { ...part.subquery, plan: child } });
  };
  return mapExpressions(onInputs, (expression) =>
    hasSubqueries(expression) ? rewriteUp(expression, withPlan) : expression,
  );
}

/** Every operator of a plan and of its subqueries, once each. */
export function operatorsOf(root: ResolvedPlan): ResolvedPlan[] {
  const found = new Set([root]);
  for (const plan of found) for (const child of childPlansOf(plan)) found.add(child);
  return [...found];
}

/** As `operatorsOf`, with each operator before all those that it reads. */
export function readersFirst(root: ResolvedPlan): ResolvedPlan[] {
  const finished = new Map<ResolvedPlan, true>();
  foldPlan<true>(root, () => true, finished);
  return [...finished.keys()].reverse();
}

/** Combines a plan and its subqueries from the leaves up. `known` keeps results between calls. */
export function foldPlan<Result extends NonNullable<unknown>>(
  root: ResolvedPlan,
  combine: (plan: ResolvedPlan, children: readonly Result[]) => Result,
  known: WeakMap<ResolvedPlan, Result> = new Map(),
): Result {
  return foldTree<ResolvedPlan, Result>(
    root,
    (plan) => (known.has(plan) ? [] : childPlansOf(plan)),
    (plan, children) => {
      const result = known.get(plan) ?? combine(plan, children);
      known.set(plan, result);
      return result;
    },
  );
}

/** Rewrites each operator after its children. */
export function transformUp(root: ResolvedPlan, rewrite: PlanRewrite): ResolvedPlan {
  return foldPlan<ResolvedPlan>(root, (plan, children) => rewrite(withChildPlans(plan, children)));
}

/** Rewrites each operator, and then the children of what it became. */
export function transformDown(root: ResolvedPlan, rewrite: PlanRewrite): ResolvedPlan {
  const rewritten = new Map<ResolvedPlan, ResolvedPlan>();
  const finished = new Map<ResolvedPlan, ResolvedPlan>();
  return foldTree<ResolvedPlan, ResolvedPlan>(
    root,
    (plan) => {
      if (finished.has(plan)) return [];
      const next = rewrite(plan);
      rewritten.set(plan, next);
      return childPlansOf(next);
    },
    (plan, children) => {
      const result = finished.get(plan) ?? withChildPlans(rewritten.get(plan) ?? plan, children);
      finished.set(plan, result);
      return result;
    },
  );
}
