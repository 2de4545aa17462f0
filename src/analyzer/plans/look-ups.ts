import { passing, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { isDeterministic, type Resolved } from "../../plan/resolved.js";
import { attributesIn, conjunctsOf, holdsSubquery, readsOuterRow } from "../../plan/rewrite.js";

/** As opposed to the outer row. */
function readsOwnRows(expression: Resolved): boolean {
  return attributesIn(expression).length > 0 || holdsSubquery(expression);
}

/** Where a subquery's filter equates its rows with the outer row, finds them by an index and not by a scan. */
export function indexedFor(condition: Resolved, input: ResolvedPlan): ResolvedPlan {
  const pairs = conjunctsOf(condition).flatMap((conjunct) => {
    if (conjunct.kind !== "call" || conjunct.name !== "=" || !isDeterministic(conjunct)) return [];
    const key = conjunct.args.find((arg) => readsOwnRows(arg) && !readsOuterRow(arg));
    const sought = conjunct.args.find((arg) => readsOuterRow(arg) && !readsOwnRows(arg));
    return key && sought ? [{ key, sought }] : [];
  });
  if (pairs.length === 0) return input;
  return {
    kind: "lookUp",
    ...passing(input),
    keys: pairs.map(({ key }) => key),
    sought: pairs.map(({ sought }) => sought),
  };
}
