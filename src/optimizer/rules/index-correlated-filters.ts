// Where a subquery's filter equates its rows with the outer row, an index finds them without a scan.
//
//   Filter (a = outer(b))        Filter (a = outer(b))
//   +- Scan                 =>   +- IndexLookUp [a]
//                                   +- Scan

import { freeReferences } from "../../plan/free-references.js";
import { passing, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasSubqueries, isDeterministic, type Resolved } from "../../plan/resolved.js";
import { attributesIn, conjunctsOf, readsOuterRow } from "../../plan/rewrite.js";
import { transformUp } from "../../plan/transform.js";
import type { Rule, RuleContext } from "../rule.js";

/** As opposed to the outer row. */
function readsOwnRows(expression: Resolved): boolean {
  return attributesIn(expression).length > 0 || hasSubqueries(expression);
}

function equalitiesWithOuterRow(condition: Resolved): { key: Resolved; sought: Resolved }[] {
  return conjunctsOf(condition).flatMap((conjunct) => {
    if (conjunct.kind !== "call" || conjunct.name !== "=" || !isDeterministic(conjunct)) return [];
    const sought = conjunct.args.find((arg) => readsOuterRow(arg) && !readsOwnRows(arg));
    const key = sought && conjunct.args.find((arg) => readsOwnRows(arg) && !readsOuterRow(arg));
    return key && sought ? [{ key, sought }] : [];
  });
}

function withIndexes(root: ResolvedPlan, { speculation }: RuleContext): ResolvedPlan {
  return transformUp(root, (plan) => {
    if (plan.kind !== "filter") return plan;
    const pairs = equalitiesWithOuterRow(plan.condition);
    if (pairs.length === 0) return plan;
    const keys = pairs.map(({ key }) => key);
    // The index is built once, so neither its rows nor its keys may change from run to run.
    const index: ResolvedPlan = { kind: "lookUp", ...passing(plan.input), keys, sought: [] };
    if (freeReferences(index).size > 0) return plan;
    const sought = pairs.map((pair) => pair.sought);
    const mayRunEarly = (value: Resolved): boolean => speculation.mayRunEarly(value);
    if (!speculation.mayReadAhead() && ![...keys, ...sought].every(mayRunEarly)) return plan;
    return { ...plan, input: { ...index, sought } };
  });
}

export const indexCorrelatedFilters: Rule = {
  name: "indexCorrelatedFilters",
  appliesTo: (survey) =>
    survey.hasSubqueries || survey.operators.some((plan) => plan.kind === "join" && plan.lateral),
  apply: withIndexes,
};
