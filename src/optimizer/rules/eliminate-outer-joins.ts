// A filter that no padded row passes makes an outer join an inner one, and a full join a one-sided one.
//
//   Filter (b.y > 1)        Filter (b.y > 1)
//   +- Join left       =>   +- Join inner

import { match } from "ts-pattern";
import { hasColumn, isInnerJoin, isPadded, SIDES, type Side } from "../../plan/join-sides.js";
import type { JoinType } from "../../plan/plan.js";
import { inputsOf, type ResolvedJoin, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { attributesIn, conjunctsOf, substituted } from "../../plan/rewrite.js";
import { constantOf } from "../purity.js";
import { sourceConditionsOf, transformRuns, type Run } from "../row-wise-runs.js";
import { edit, type Rule } from "../rule.js";
import { filteredOperator } from "../plan-summary.js";

const NULL_FOR_A_NULL = new Set(["=", "<", "<=", ">", ">=", "not", "cast", "+", "-", "*"]);

/** Whether a condition fails to be true wherever all the columns of one side are null. */
function rejectsPadding(join: ResolvedJoin, side: Side, condition: Resolved): boolean {
  const columns = attributesIn(condition).filter((column) => hasColumn(join[side], column));
  if (columns.length === 0) return false;
  const nulls = new Map(columns.map(({ id, type }) => [id, resolvedLiteral(type, null)]));
  const padded = substituted(condition, nulls);
  const pending = [padded];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const value = constantOf(node);
    if (value === null || (node === padded && value === false)) return true;
    if (node.kind === "call" && NULL_FOR_A_NULL.has(node.name)) pending.push(...node.args);
  }
  return false;
}

function isOuterJoin(plan: ResolvedPlan | undefined): boolean {
  return plan?.kind === "join" && SIDES.some((side) => isPadded(plan, side));
}

function narrowed(plan: ResolvedPlan, conditions: () => readonly Resolved[]): ResolvedPlan {
  if (plan.kind !== "join" || !isOuterJoin(plan)) return plan;
  const tests = conditions();
  const [padsLeft, padsRight] = SIDES.map(
    (side) => isPadded(plan, side) && !tests.some((test) => rejectsPadding(plan, side, test)),
  );
  return edit(plan, (join) => {
    join.type = match({ padsLeft, padsRight })
      .returnType<JoinType>()
      .with({ padsLeft: true, padsRight: true }, () => "full")
      .with({ padsLeft: true, padsRight: false }, () => "right")
      .with({ padsLeft: false, padsRight: true }, () => "left")
      .with({ padsLeft: false, padsRight: false }, () => "inner")
      .exhaustive();
  });
}

/** The condition of an inner join is a filter on both of its sides. */
function withSidesNarrowed(plan: ResolvedPlan): ResolvedPlan {
  if (!isInnerJoin(plan)) return plan;
  const conditions = (): Resolved[] => plan.conditions.flatMap(conjunctsOf);
  return edit(plan, (join) => {
    for (const side of SIDES) join[side] = narrowed(plan[side], conditions);
  });
}

export const eliminateOuterJoins: Rule = {
  name: "eliminateOuterJoins",
  appliesTo: ({ operators }) =>
    operators.some((plan) =>
      isInnerJoin(plan) ? inputsOf(plan).some(isOuterJoin) : isOuterJoin(filteredOperator(plan)),
    ),
  apply: (root) =>
    transformRuns(root, (run): Run | undefined => {
      const conditions = (): Resolved[] =>
        sourceConditionsOf(run).map(({ condition }) => condition);
      const source = withSidesNarrowed(narrowed(run.source, conditions));
      return source === run.source ? undefined : { steps: run.steps, source };
    }),
};
