// Spark turns a subquery into a join, and refuses those that it cannot turn. The engine can run them all.

import type { Settings } from "../common/config.js";
import { SparkError } from "../common/errors/spark-error.js";
import { isBefore, lacking, requireRelease } from "../common/versions.js";
import { containsMap } from "../data/schema/type-relations.js";
import type { Subquery } from "../plan/expression.js";
import { inputsOf, type ResolvedJoin, type ResolvedPlan } from "../plan/resolved-plan.js";
import {
  hasSubqueries,
  isDeterministic,
  type Resolved,
  type ResolvedCall,
} from "../plan/resolved.js";
import { attributesIn, conjunctsOf, partsOf, readsOuterRow } from "../plan/rewrite.js";
import { expressionsOf, operatorsOf } from "../plan/transform.js";

type Form = Subquery["form"] | "lateral";

export function subqueryError(subcondition: string, reason: string): SparkError {
  return new SparkError(`UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.${subcondition}`, reason);
}

/** An operator and all those under it, but not those of its subqueries. */
function operatorsUnder(top: ResolvedPlan): Set<ResolvedPlan> {
  const found = new Set([top]);
  for (const plan of found) for (const input of inputsOf(plan)) found.add(input);
  return found;
}

function readsOuter(plan: ResolvedPlan): boolean {
  return expressionsOf(plan).some(readsOuterRow);
}

function hasOuterUnder(plans: readonly ResolvedPlan[]): boolean {
  return plans.some((plan) => [...operatorsUnder(plan)].some(readsOuter));
}

function hasOneRowAtMost(top: ResolvedPlan): boolean {
  let plan = top;
  while (["project", "filter", "sort", "deduplicate"].includes(plan.kind)) [plan] = inputsOf(plan);
  if (plan.kind === "scan") return plan.table.length <= 1 && !plan.onCluster;
  if (plan.kind === "range") return plan.length <= 1;
  if (plan.kind === "limit") return plan.count <= 1 || hasOneRowAtMost(plan.input);
  return plan.kind === "aggregate" && plan.keys.length === 0;
}

const CLOSED_TO_OUTER: Partial<Record<ResolvedPlan["kind"], string>> = {
  aggregate: "GROUP BY",
  sort: "ORDER BY",
  window: "a window function",
  generate: "a generator beside other columns",
};

/** The inputs under which no outer reference may stand. Of a join, they are those that are only looked up. */
function closedInputs(plan: ResolvedPlan): readonly ResolvedPlan[] {
  if (plan.kind === "unionLoop" || (plan.kind === "aggregate" && plan.grouping))
    return inputsOf(plan);
  if (plan.kind !== "join" || plan.type === "inner" || plan.type === "cross") return [];
  if (plan.type === "full") return [plan.left, plan.right];
  return [plan.type === "right" ? plan.left : plan.right];
}

function faultIn(plan: ResolvedPlan): SparkError | undefined {
  const standsAlone = plan.kind === "generate" && plan.input.output.length === 0;
  const place = CLOSED_TO_OUTER[plan.kind];
  if (place && !standsAlone && readsOuter(plan)) {
    const reason = `A subquery cannot read a column of its outer query in ${place}.`;
    return subqueryError("CORRELATED_REFERENCE", reason);
  }
  if (!hasOuterUnder(closedInputs(plan))) return undefined;
  return subqueryError(
    "ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED",
    "A subquery cannot read a column of its outer query under grouping sets, in a recursive " +
      "table, on the nullable side of an outer join, or on the right of a semi or anti join.",
  );
}

/** `inner = outer`, with a bare column for `inner`, or a test that reads only one of the two queries. */
function passesAggregation(test: Resolved): boolean {
  if (!readsOuterRow(test) || attributesIn(test).length === 0) return true;
  if (test.kind !== "call" || !["=", "==", "<=>"].includes(test.name)) return false;
  const inner = test.args.filter((arg) => attributesIn(arg).length > 0);
  return inner.length === 1 && !readsOuterRow(inner[0]) && attributesIn(inner[0]).length === 1;
}

function conditionsUnder(top: ResolvedPlan): Resolved[] {
  return [...operatorsUnder(top)].flatMap((plan) =>
    plan.kind === "filter" ? conjunctsOf(plan.condition) : [],
  );
}

function readsOuterMap(expression: Resolved): boolean {
  return [...partsOf(expression)].some(
    (part) => part.kind === "call" && part.outerReference && containsMap(part.type),
  );
}

/** Spark groups by the outer columns that it cannot turn into a join's condition, and a map is no key. */
function groupsByOuterMap(plan: ResolvedPlan): boolean {
  const selectsMap = (one: ResolvedPlan): boolean =>
    one.kind === "project" && expressionsOf(one).some(readsOuterMap);
  if (plan.kind === "project") return selectsMap(plan) && !hasOneRowAtMost(plan.input);
  if (plan.kind !== "aggregate") return false;
  return (
    [...operatorsUnder(plan)].some(selectsMap) ||
    conditionsUnder(plan).some((test) => !passesAggregation(test) && readsOuterMap(test))
  );
}

/** A use of the outer row that came with Spark 4.0: its subcondition, and where it is. */
function newerUseIn(plan: ResolvedPlan, form: Form): readonly [string, string] | undefined {
  const isPredicate = form !== "scalar" && form !== "lateral";
  const under = "ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED";
  if (!isPredicate && groupsByOuterMap(plan))
    return ["UNSUPPORTED_CORRELATED_REFERENCE_DATA_TYPE", "for a column that holds a map"];
  switch (plan.kind) {
    case "join":
      return readsOuter(plan) ? ["CORRELATED_REFERENCE", "in a join's condition"] : undefined;
    case "project":
      return isPredicate && readsOuter(plan) ?
          ["CORRELATED_REFERENCE", "in the select list of IN or EXISTS"]
        : undefined;
    case "limit":
    case "offset":
    case "window":
      return hasOuterUnder([plan.input]) ? [under, "under LIMIT, OFFSET or a window"] : undefined;
    case "setOperation":
      return isPredicate && hasOuterUnder([plan]) ?
          [under, "under a set operation in IN or EXISTS"]
        : undefined;
    case "aggregate":
      return isPredicate && !conditionsUnder(plan).every(passesAggregation) ?
          [
            "CORRELATED_COLUMN_IS_NOT_ALLOWED_IN_PREDICATE",
            "in a test other than = under an aggregate",
          ]
        : undefined;
    default:
      return undefined;
  }
}

/** Spark 3.5 must see from its form that a scalar subquery gives one row. */
function unprovenScalar(top: ResolvedPlan): readonly [string, string] | undefined {
  let plan = top;
  while (plan.kind === "project" || plan.kind === "filter") plan = plan.input;
  if (plan.kind !== "aggregate") {
    if (hasOneRowAtMost(top)) return undefined;
    return ["MUST_AGGREGATE_CORRELATED_SCALAR_SUBQUERY", "in a scalar subquery with no aggregate"];
  }
  const tied = conditionsUnder(plan).filter(readsOuterRow).flatMap(attributesIn);
  const keys = plan.keys.flatMap(({ expression }) => attributesIn(expression));
  if (keys.every((key) => tied.some(({ id }) => id === key.id))) return undefined;
  return [
    "NON_CORRELATED_COLUMNS_IN_GROUP_BY",
    "in a scalar subquery that groups by other columns",
  ];
}

/** For a subquery that reads its outer row. */
export function checkCorrelated(subquery: ResolvedPlan, form: Form, settings: Settings): void {
  const operators = [...operatorsUnder(subquery)];
  const fault = operators.map(faultIn).find(Boolean);
  if (fault) settings.refuse(fault);
  if (!isBefore("4.0", settings)) return;
  const newerUse =
    operators.map((plan) => newerUseIn(plan, form)).find(Boolean) ??
    (form === "scalar" ? unprovenScalar(subquery) : undefined);
  if (!newerUse) return;
  const [subcondition, place] = newerUse;
  throw subqueryError(
    subcondition,
    lacking(`support for reading the outer query ${place}`, "4.0", settings),
  );
}

export function checkLateral(left: ResolvedPlan, right: ResolvedPlan, settings: Settings): void {
  const isRandom = operatorsOf(right).some((plan) => !expressionsOf(plan).every(isDeterministic));
  if (!isRandom || hasOneRowAtMost(left)) return;
  const reason =
    "A LATERAL subquery cannot contain a random value, unless the left side of the " +
    "join has at most one row.";
  settings.refuse(subqueryError("NON_DETERMINISTIC_LATERAL_SUBQUERIES", reason));
}

function subqueryCallsIn(expression: Resolved): ResolvedCall[] {
  if (!hasSubqueries(expression)) return [];
  return [...partsOf(expression)].flatMap((part) =>
    part.kind === "call" && part.subquery ? [part] : [],
  );
}

export function checkSubqueriesInSort(
  key: Resolved,
  input: ResolvedPlan,
  settings: Settings,
): void {
  if (subqueryCallsIn(key).every(({ subquery }) => subquery?.form === "scalar")) return;
  // It may be a key of GROUP BY, which the aggregation computes.
  const groupsBySubquery = (plan: ResolvedPlan): boolean =>
    plan.kind === "aggregate" && plan.keys.some(({ expression }) => hasSubqueries(expression));
  if ([...operatorsUnder(input)].some(groupsBySubquery)) return;
  const reason =
    "IN or EXISTS with a subquery cannot be used in a sort. Select it as a column first, and sort by that.";
  settings.refuse(subqueryError("UNSUPPORTED_IN_EXISTS_SUBQUERY", reason));
}

export function checkSubqueriesInKeys(
  keys: readonly Resolved[],
  selected: readonly Resolved[],
  settings: Settings,
): void {
  const unselected = keys
    .flatMap(subqueryCallsIn)
    .some(
      ({ subquery, args, detail }) =>
        subquery?.form === "scalar" &&
        args.length > 0 &&
        !selected.flatMap(subqueryCallsIn).some((other) => other.detail === detail),
    );
  if (!unselected) return;
  const reason = "A correlated subquery in GROUP BY must also be in the select list.";
  settings.refuse(subqueryError("MUST_AGGREGATE_CORRELATED_SCALAR_SUBQUERY", reason));
}

export function checkSubqueriesInJoin(join: ResolvedJoin, settings: Settings): void {
  for (const call of join.conditions.flatMap(subqueryCallsIn)) {
    if (call.args.length === 0) continue;
    const read = new Set(attributesIn(call).map(({ id }) => id));
    const [readsLeft, readsRight] = [join.left, join.right].map(({ output }) =>
      output.some(({ id }) => read.has(id)),
    );
    const isCorrelated = call.args.length !== call.subquery?.testedCount;
    if (call.subquery?.form === "scalar") {
      const reason =
        "A correlated scalar subquery cannot be used in a join's condition. Move it to WHERE.";
      settings.refuse(subqueryError("UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY", reason));
    } else if (readsLeft && readsRight && (isCorrelated || !isBefore("4.0", settings))) {
      const reason = "A subquery in a join's condition cannot read both sides of the join.";
      settings.refuse(subqueryError("UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION", reason));
    } else if (isCorrelated) {
      requireRelease(
        "4.0",
        settings,
        "a correlated subquery in a join's condition",
        "INTERNAL_ERROR",
      );
    }
  }
}
