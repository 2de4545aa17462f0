// A filter on an inner join becomes its condition, and a part that reads one side filters that side.
// Spark does this whatever the parts compute, so it decides which errors a query raises.
//
//   Filter (a.k = b.k AND a.x > 1)        Join [a.k = b.k]
//   +- Join                          =>   :- Filter (a.x > 1)
//      :- a                               :  +- a
//      +- b                               +- b

import { match } from "ts-pattern";
import {
  isInnerJoin,
  keepsUnmatched,
  onlySideOf,
  testsPairs,
  type Side,
} from "../../plan/join-sides.js";
import type { ResolvedFilter, ResolvedJoin, ResolvedPlan } from "../../plan/resolved-plan.js";
import { isDeterministic, type Resolved } from "../../plan/resolved.js";
import { conjunctsOf } from "../../plan/rewrite.js";
import { transformUp } from "../../plan/transform.js";
import { comparesWithOuterRow, hasCorrelatedSubqueries } from "../correlation.js";
import { filteredBy } from "../expressions.js";
import { isPure } from "../purity.js";
import { stacked, type Run } from "../row-wise-runs.js";
import { edit, type Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";

/** The inner join under any projections that compute nothing. */
function innerJoinUnder(top: ResolvedPlan): (Run & { source: ResolvedJoin }) | undefined {
  const steps: Run["steps"][number][] = [];
  let source = top;
  for (; source.kind === "project" && source.definitions.length === 0; source = source.input)
    steps.push(source);
  return isInnerJoin(source) ? { steps: steps.reverse(), source } : undefined;
}

function withConditions(plan: ResolvedPlan, conditions: readonly Resolved[]): ResolvedPlan {
  const run = conditions.length > 0 ? innerJoinUnder(plan) : undefined;
  if (!run) return filteredBy(plan, conditions);
  return stacked({ steps: run.steps, source: placed(run.source, conditions) });
}

function placed(join: ResolvedJoin, added: readonly Resolved[]): ResolvedJoin {
  const conditions: Resolved[] = [];
  const filters: Record<Side, Resolved[]> = { left: [], right: [] };
  for (const condition of [...join.conditions, ...added].flatMap(conjunctsOf)) {
    const side = onlySideOf(join, condition);
    (side && !keepsUnmatched(join, side) ? filters[side] : conditions).push(condition);
  }
  if (added.length + filters.left.length + filters.right.length === 0) return join;
  return edit(join, (draft) => {
    draft.left = withConditions(join.left, filters.left);
    draft.right = withConditions(join.right, filters.right);
    draft.conditions = conditions;
  });
}

function merged(filter: ResolvedFilter, speculation: Speculation): ResolvedPlan {
  if (!innerJoinUnder(filter.input) || !isDeterministic(filter.condition)) return filter;
  const conjuncts = conjunctsOf(filter.condition);
  // In a subquery, the join can then run once for all outer rows.
  if (conjuncts.some((conjunct) => comparesWithOuterRow(conjunct, ["="]))) return filter;
  // A correlated subquery costs the most, so it waits for the rows that the joins leave.
  const late = conjuncts.filter(
    (one) => hasCorrelatedSubqueries(one) && isPure(filter.condition) && speculation.mayReadAhead(),
  );
  const early = conjuncts.filter((conjunct) => !late.includes(conjunct));
  return filteredBy(withConditions(filter.input, early), late);
}

export const placeJoinConditions: Rule = {
  name: "placeJoinConditions",
  appliesTo: ({ operators }) =>
    operators.some(
      (plan) => testsPairs(plan) || (plan.kind === "filter" && innerJoinUnder(plan.input)),
    ),
  apply: (root, { speculation }) =>
    transformUp(root, (plan) =>
      match(plan)
        .with({ kind: "filter" }, (filter) => merged(filter, speculation))
        .with({ kind: "join" }, (join) => placed(join, []))
        .otherwise(() => plan),
    ),
};
