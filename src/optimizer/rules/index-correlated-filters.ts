// Where a subquery's filter equates its rows with the outer row, an index finds them without a scan.
//
//   Filter (a = outer(b))        Filter (a = outer(b))
//   +- Scan                 =>   +- IndexLookUp [a]
//                                   +- Scan

import { match } from "ts-pattern";
import { freeReferences } from "../../plan/free-references.js";
import { passing, type LookUp, type ResolvedFilter } from "../../plan/resolved-plan.js";
import { hasSubqueries, isDeterministic, type Resolved } from "../../plan/resolved.js";
import { attributesIn, conjunctsOf, readsOuterRow } from "../../plan/rewrite.js";
import { transformUp } from "../../plan/transform.js";
import { edit, type Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";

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

function withIndex(filter: ResolvedFilter, speculation: Speculation): ResolvedFilter {
  const pairs = equalitiesWithOuterRow(filter.condition);
  if (pairs.length === 0) return filter;
  const keys = pairs.map(({ key }) => key);
  // The index is built once, so neither its rows nor its keys may change from run to run.
  const index: LookUp = { kind: "lookUp", ...passing(filter.input), keys, sought: [] };
  if (freeReferences(index).size > 0) return filter;
  const sought = pairs.map((pair) => pair.sought);
  const mayRunEarly = (value: Resolved): boolean => speculation.mayRunEarly(value);
  if (!speculation.mayReadAhead() && ![...keys, ...sought].every(mayRunEarly)) return filter;
  return edit(filter, (draft) => {
    draft.input = { ...index, sought };
  });
}

export const indexCorrelatedFilters: Rule = {
  name: "indexCorrelatedFilters",
  appliesTo: (summary) =>
    summary.hasSubqueries || summary.operators.some((plan) => plan.kind === "join" && plan.lateral),
  apply: (root, { speculation }) =>
    transformUp(root, (plan) =>
      match(plan)
        .with({ kind: "filter" }, (filter) => withIndex(filter, speculation))
        .otherwise(() => plan),
    ),
};
