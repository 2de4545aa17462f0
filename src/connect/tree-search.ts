import type { Expression } from "../plan/expression.js";
import { expressionsWithin, partsOfPlan } from "../plan/map-parts.js";
import type { NamedTable, Plan } from "../plan/plan.js";
import { sourceOf } from "../sql/parser/sources.js";

/** The expressions of one node, at every depth. */
export function expressionsOf(plan: Plan): Expression[] {
  return [...expressionsWithin(partsOfPlan(plan).expressions)];
}

export function subqueriesOf(plan: Plan): Plan[] {
  return expressionsOf(plan).flatMap((part) => (part.kind === "subquery" ? part.plan : []));
}

/** The frames that a step is built on: its inputs, and those given to `isin`. SQL text has none. */
export function framesUnder(plan: Plan): Plan[] {
  if (sourceOf(plan)) return [];
  return [...partsOfPlan(plan).plans, ...framesSoughtIn(plan)];
}

function framesSoughtIn(plan: Plan): Plan[] {
  return expressionsOf(plan).flatMap((part) =>
    part.kind === "subquery" && part.text === undefined ? part.plan : [],
  );
}

/** A plan and all those that it reads, each once. */
export function plansWithin(root: Plan): Plan[] {
  const found = new Set([root]);
  for (const plan of found) {
    for (const part of [...partsOfPlan(plan).plans, ...subqueriesOf(plan)]) found.add(part);
  }
  return [...found];
}

/** The names of tables and views in a plan, but for those that a WITH in it defines. */
export function tablesWithin(root: Plan): NamedTable[] {
  const plans = plansWithin(root);
  const defined = plans.flatMap((plan) =>
    plan.kind === "with" ? plan.tables.map(([name]) => name.toLowerCase()) : [],
  );
  return plans
    .filter((plan) => plan.kind === "namedTable")
    .filter(
      ({ name, namespace }) => namespace !== undefined || !defined.includes(name.toLowerCase()),
    );
}
