// EXISTS and IN, as a whole condition of a filter, become semi joins. Their negations become anti joins.
//
//   Filter exists(Filter (b.k = outer(a.k)) b)        Join semi [b.k = a.k]
//   +- a                                         =>   :- a
//                                                     +- b

import { match } from "ts-pattern";
import { BOOLEAN } from "../../data/schema/types.js";
import type { ResolvedFilter, ResolvedJoin, ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasSubqueries, hasUdfs, resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { attributesIn, conjunctsOf } from "../../plan/rewrite.js";
import { transformDown } from "../../plan/transform.js";
import {
  comparesWithOuterRow,
  decorrelated,
  forExistence,
  hasCorrelatedSubqueries,
  isSubquery,
  mayBecomeJoin,
  outerValuesOf,
  takesJoinBelow,
  withOuterValues,
  type SubqueryCall,
} from "../correlation.js";
import { called, filteredBy, freshColumn } from "../expressions.js";
import type { Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";

type Search = Pick<ResolvedJoin, "type" | "right" | "conditions">;

/** The comparisons that spare a join the testing of all pairs. */
const SEARCHABLE = ["=", "<=>", "<", "<=", ">", ">="];

function testIn(conjunct: Resolved): { call: SubqueryCall; type: "semi" | "anti" } | undefined {
  const isNegated = conjunct.kind === "call" && conjunct.name === "not";
  const call = isNegated ? conjunct.args[0] : conjunct;
  if (!isSubquery(call)) return undefined;
  const { form, nullIsFalse } = call.subquery;
  if (form === "scalar" || (isNegated && form !== "exists" && nullIsFalse)) return undefined;
  return { call, type: isNegated === (form === "notIn") ? "semi" : "anti" };
}

/** NOT IN is not true where a value may be equal, for all that a null tells. */
function mayBeEqual(tested: Resolved, listed: Resolved): Resolved {
  return called("coalesce", called("=", tested, listed), resolvedLiteral(BOOLEAN, true));
}

function searchFor(conjunct: Resolved): Search | undefined {
  const test = testIn(conjunct);
  if (!test || !mayBecomeJoin(test.call)) return undefined;
  const { call, type } = test;
  const { form, plan, testedCount } = call.subquery;
  const rows = decorrelated(form === "exists" ? forExistence(plan) : plan);
  if (!rows) return undefined;
  const tested = call.args.slice(0, testedCount);
  const hasKey = type === "semi" && tested.some((value) => attributesIn(value).length > 0);
  if (!hasKey && !rows.conditions.some((one) => comparesWithOuterRow(one, SEARCHABLE)))
    return undefined;
  const definitions = plan.output
    .slice(0, testedCount)
    .map((column) => freshColumn(column.name, column));
  const listed = definitions.map(({ attribute }) => attribute);
  const matches = tested.map((value, i) =>
    type === "semi" ? called("=", value, listed[i]) : mayBeEqual(value, listed[i]),
  );
  const correlation = rows.conditions.map((one) => withOuterValues(one, outerValuesOf(call)));
  return {
    type,
    right: { kind: "project", input: rows.plan, output: [...listed, ...rows.columns], definitions },
    conditions: [...correlation, ...matches],
  };
}

function asJoins(filter: ResolvedFilter, speculation: Speculation): ResolvedPlan {
  const { condition, input, output, hidden } = filter;
  if (!hasSubqueries(condition) || hasUdfs(condition) || !takesJoinBelow(filter)) return filter;
  const conjuncts = conjunctsOf(condition);
  const searches = new Map(conjuncts.map((conjunct) => [conjunct, searchFor(conjunct)]));
  if (![...searches.values()].some(Boolean) || !speculation.mayReadAhead()) return filter;
  const isPlain = (conjunct: Resolved): boolean =>
    !searches.get(conjunct) && !hasCorrelatedSubqueries(conjunct);
  const plain = conjuncts.filter((one) => isPlain(one) && speculation.mayRunEarly(one));
  return conjuncts
    .filter((conjunct) => !plain.includes(conjunct))
    .reduce<ResolvedPlan>(
      (left, conjunct) => {
        const search = searches.get(conjunct);
        if (!search) return filteredBy(left, [conjunct]);
        return { kind: "join", left, output, hidden, ...search };
      },
      filteredBy(input, plain),
    );
}

export const subqueriesToSemiJoins: Rule = {
  name: "subqueriesToSemiJoins",
  appliesTo: (summary) => summary.hasSubqueries,
  apply: (root, { speculation }) =>
    transformDown(root, (plan) =>
      match(plan)
        .with({ kind: "filter" }, (filter) => asJoins(filter, speculation))
        .otherwise(() => plan),
    ),
};
