// Where every reader of a shared plan filters it, the plan drops the rows that none of them wants.
//
//   :- Filter (y = 1)             :- Filter (y = 1)
//   :  +- Shared 1                :  +- Shared 1
//   :     +- t               =>   :     +- Filter (y = 1 OR y = 2)
//   +- Filter (y = 2)             :        +- t
//      +- Shared 1                +- Filter (y = 2)
//                                    +- Shared 1

import { match } from "ts-pattern";
import { isRowWise, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasSubqueries, type Resolved } from "../../plan/resolved.js";
import { childPlansOf, foldPlan, operatorsOf, withChildPlans } from "../../plan/transform.js";
import { allOf, anyOf, filteredBy } from "../expressions.js";
import { runOf, sourceConditionsOf } from "../row-wise-runs.js";
import type { Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";
import { filteredOperator } from "../plan-summary.js";

/** Beyond this, testing the OR costs more than it is likely to save. */
const MOST_READERS = 16;

/** For each shared plan, the conditions of each loop that reads it. */
function demandsIn(root: ResolvedPlan): Map<ResolvedPlan, Resolved[][]> {
  const tops = operatorsOf(root).flatMap((plan) =>
    childPlansOf(plan).slice(isRowWise(plan) ? 1 : 0),
  );
  const demands = new Map<ResolvedPlan, Resolved[][]>();
  for (const run of [root, ...tops].map(runOf)) {
    if (run.source.kind !== "shared") continue;
    const conditions = sourceConditionsOf(run).map(({ condition }) => condition);
    demands.set(run.source, [...(demands.get(run.source) ?? []), conditions]);
  }
  return demands;
}

function wantedRows(demands: readonly Resolved[][], speculation: Speculation): Resolved[] {
  if (demands.length > MOST_READERS || demands.some(({ length }) => length === 0)) return [];
  const movable = demands.map((conditions) =>
    conditions.filter((one) => !hasSubqueries(one) && speculation.mayRunEarly(one)),
  );
  return movable.every(({ length }) => length > 0) ? [anyOf(movable.map(allOf))] : [];
}

/** Splitting a frame and putting it together again drops no row, and would pass the OR on to each earlier split. */
function readsSharedRows(plan: ResolvedPlan): boolean {
  const { source } = runOf(plan);
  const parts = source.kind === "setOperation" ? [source.left, source.right] : [source];
  return parts.some((part) => runOf(part).source.kind === "shared");
}

export const pushFiltersIntoShared: Rule = {
  name: "pushFiltersIntoShared",
  appliesTo: ({ operators }) => operators.some((plan) => filteredOperator(plan)?.kind === "shared"),
  apply(root, { speculation }) {
    const demands = demandsIn(root);
    return foldPlan<ResolvedPlan>(root, (plan, children) =>
      match(plan)
        .with(
          { kind: "shared" },
          ({ input }) => !readsSharedRows(input),
          () => {
            const conditions = wantedRows(demands.get(plan) ?? [[]], speculation);
            return withChildPlans(plan, [filteredBy(children[0], conditions)]);
          },
        )
        .otherwise(() => withChildPlans(plan, children)),
    );
  },
};
