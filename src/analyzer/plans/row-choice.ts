// The operators that choose or order rows and leave the columns alone.

import { evaluateAs } from "../../codegen/emitter.js";
import { sameName } from "../../common/config.js";
import { counted, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { containsMap } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import type { Expression, SortOrder } from "../../plan/expression.js";
import type {
  Distinct,
  Filter,
  Limit,
  Offset,
  RepartitionByExpression,
  Sort,
} from "../../plan/plan.js";
import { passing, type Deduplicate, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { readableText } from "../../plan/resolved-text.js";
import { isFoldable, type Attribute, type Resolved } from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { sortKey } from "../expressions/sort-keys.js";
import { matchColumn, scopeAbove, scopeOf, unresolvedColumn } from "../scope.js";
import { checkSubqueriesInSort } from "../subquery-checks.js";
import { liftedAbove, resolveAbove } from "./above.js";
import { noteFilter } from "./open-aggregates.js";
import { checkUncorrelated, rowWise } from "./placement.js";

export function checkedCondition(condition: Resolved, { settings }: Context): Resolved {
  if (condition.type.kind === "boolean") return condition;
  const reason = `A filter needs a boolean, but ${readableText(condition, settings.zone)} is ${sqlText(condition.type)}.`;
  throw new SparkError("DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN", reason);
}

const IN_WHERE = {
  aggregate: "INVALID_WHERE_CONDITION",
  windowed: "WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE",
};

export function resolveFilter(filter: Filter, below: ResolvedPlan, context: Context): ResolvedPlan {
  const { input, values, given } = resolveAbove("filter", [filter.condition], below, context);
  const condition = rowWise(checkedCondition(values[0], context), "a filter", IN_WHERE);
  const plan: ResolvedPlan = { kind: "filter", ...passing(input), condition };
  noteFilter(plan, below, given[0]);
  return plan;
}

function rowCount(written: Expression, input: ResolvedPlan, context: Context): number {
  const count = resolveExpression(written, scopeOf(context, input));
  const refuse = (subcondition: string, need: string): SparkError =>
    new SparkError(
      `INVALID_LIMIT_LIKE_EXPRESSION.${subcondition}`,
      `A number of rows must be ${need}, but got ${readableText(count, context.settings.zone)}.`,
    );
  if (!isFoldable(count)) throw refuse("IS_UNFOLDABLE", "a constant");
  if (count.type.kind !== "int") throw refuse("DATA_TYPE", "an INT");
  const value = evaluateAs(count, "int");
  if (value === null) throw refuse("IS_NULL", "a number");
  if (value < 0) throw refuse("IS_NEGATIVE", "0 or more");
  return value;
}

export function resolveSlice(
  { kind, count }: Limit | Offset,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  return { kind, ...passing(input), count: rowCount(count, input, context) };
}

function columnAt(position: number, { output }: ResolvedPlan): Attribute {
  if (position >= 1 && position <= output.length) return output[position - 1];
  const reason =
    `Cannot sort by position ${position}: the result has ` +
    `${counted(output.length, "column")}, counted from 1.`;
  throw new SparkError("ORDER_BY_POS_OUT_OF_RANGE", reason);
}

function meansAll(
  { orders, withinPartitions }: Sort,
  input: ResolvedPlan,
  context: Context,
): boolean {
  if (withinPartitions) return false;
  const [{ child }] = orders;
  const isWord =
    orders.length === 1 && child.kind === "reference" && child.path.join().toLowerCase() === "all";
  return isWord && !matchColumn(scopeAbove(context, input), ["all"]);
}

export function resolveSort(sort: Sort, below: ResolvedPlan, context: Context): ResolvedPlan {
  const orders =
    meansAll(sort, below, context) ?
      below.output.map((_, i): SortOrder => ({
        ...sort.orders[0],
        child: { kind: "ordinal", position: i + 1 },
      }))
    : sort.orders;
  const { input, values } = resolveAbove(
    "sort",
    orders.map(({ child }) => child),
    below,
    context,
  );
  const keys = orders.map((order, i) => {
    const value =
      order.child.kind === "ordinal" ? columnAt(order.child.position, input) : values[i];
    checkUncorrelated(
      value,
      "in a sort",
      "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY",
    );
    checkSubqueriesInSort(value, input, context.settings);
    return sortKey(rowWise(value, "a sort"), order, context.settings);
  });
  return { kind: "sort", ...passing(input), keys };
}

/** One machine has one partition, so the keys are only checked. */
export function resolveRepartitionByExpression(
  step: RepartitionByExpression,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const scope = scopeAbove(context, input);
  const keys = step.keys.map((key) => {
    const value = resolveExpression(key.kind === "sortOrder" ? key.child : key, scope);
    if (key.kind === "sortOrder") sortKey(value, key, context.settings);
    return rowWise(value, "a partitioning key");
  });
  // Refuses a column that an aggregation below has grouped away.
  liftedAbove(keys, input, context);
  return input;
}

export function checkComparableRows(columns: readonly Attribute[]): void {
  const withMap = columns.find(({ type }) => containsMap(type));
  if (!withMap) return;
  throw new SparkError(
    "UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE",
    `Rows cannot be compared by column ${quoted(withMap.name)}, which holds a map. ` +
      "Convert the map to an array with map_entries first.",
  );
}

export function deduplicated(input: ResolvedPlan, keys = input.output): Deduplicate {
  checkComparableRows(keys);
  return { kind: "deduplicate", input, output: input.output, keys };
}

export function resolveDistinct(
  { names, fromSql }: Distinct,
  input: ResolvedPlan,
  { settings }: Context,
): Deduplicate {
  const keys = names?.flatMap((name) => {
    const columns = input.output.filter((column) => sameName(column.name, name, settings));
    if (columns.length === 0) throw unresolvedColumn(name, input.output);
    return columns;
  });
  return { hidesInput: fromSql, ...deduplicated(input, keys) };
}
