import { canCast } from "../../casts/cast-rules.js";
import { castModeOf, implicitCast } from "../../casts/cast.js";
import { evaluate } from "../../codegen/emitter.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isNumeric, isOrderable } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { INT } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { castStyle, printer } from "../../data/values/value-text.js";
import { reader } from "../../data/vectors/read.js";
import { invoke } from "../../functions/kit/arguments.js";
import { withoutAlias, type Expression } from "../../plan/expression.js";
import type { Pivot } from "../../plan/plan.js";
import { passing, type Definition, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { isFoldable, resolvedCall, resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import {
  attributesOutsideAggregates,
  hasRole,
  rewriteDown,
  unreadColumns,
  type WithRole,
} from "../../plan/rewrite.js";
import { writtenWithFilter } from "../../plan/written.js";
import type { Context } from "../context.js";
import { withFilter } from "../expressions/clauses.js";
import { resolveExpression } from "../expressions/resolve.js";
import { scopeOf, type Scope } from "../scope.js";
import { groupedBy } from "./aggregate-extractor.js";
import { attributeOf, defined, projectOf, valueOf, type OutputColumn } from "./columns.js";
import { deduplicated } from "./row-choice.js";
import { SelectList } from "./select-list.js";
import { resolveKeys } from "./select.js";
import { planSelection } from "./selection.js";

const MOST_FOUND_VALUES = 10_000;

interface PivotValue {
  readonly name: string;
  readonly value: Datum;
}

function valueName(value: Resolved, { settings }: Context): string {
  return printer(value.type, castStyle(settings.zone, settings.ansi))(evaluate(value));
}

function foundValues(column: Resolved, input: ResolvedPlan, context: Context): PivotValue[] {
  const distinct = deduplicated(projectOf(input, [defined("value", column)]));
  const keys = [{ value: distinct.output[0], descending: false, nullsFirst: true }];
  const { length, vectors } = context.catalog.execute({ kind: "sort", ...passing(distinct), keys });
  if (length > MOST_FOUND_VALUES) {
    const reason =
      `The pivot column has ${length} distinct values, but pivot finds at most ` +
      `${MOST_FOUND_VALUES} by itself. Pass the values that you want as its second argument.`;
    throw new SparkError("PIVOT_VALUES_EXCEED_LIMIT", reason);
  }
  const read = reader(vectors[0]);
  const values = Array.from({ length }, (_, row) => read(row));
  return values.map((value) => ({
    name: valueName(resolvedLiteral(column.type, value), context),
    value,
  }));
}

function listedValue(written: Expression, { type }: Resolved, scope: Scope): PivotValue {
  const { settings } = scope.context;
  const given = resolveExpression(withoutAlias(written), scope);
  if (!isFoldable(given))
    throw new SparkError("NON_LITERAL_PIVOT_VALUES", "A pivot's values must be constants.");
  if (!canCast(given.type, type, castModeOf(settings))) {
    const reason = `A pivot value is ${sqlText(given.type)}, but its column is ${sqlText(type)}.`;
    throw new SparkError("PIVOT_VALUE_DATA_TYPE_MISMATCH", reason);
  }
  const name = written.kind === "alias" ? written.name : valueName(given, scope.context);
  return { name, value: evaluate(implicitCast(given, type, settings)) };
}

function checkAggregated(expression: Resolved): void {
  if (attributesOutsideAggregates(expression).length === 0) return;
  throw new SparkError(
    "AGGREGATE_EXPRESSION_REQUIRED_FOR_PIVOT",
    "A pivot can only compute aggregates. Wrap each column in one, such as sum or first.",
  );
}

function onlyWhere(aggregate: WithRole<"aggregate">, test: Resolved, context: Context): Resolved {
  if (!aggregate.role.filtered) return withFilter(aggregate, test);
  const { args } = aggregate;
  return resolvedCall({
    ...aggregate,
    args: args.with(-1, invoke(context, "and", test, args[args.length - 1])),
    written: writtenWithFilter(aggregate, test),
  });
}

function pivoted(
  aggregates: readonly OutputColumn[],
  column: Resolved,
  { name, value }: PivotValue,
  context: Context,
): Definition[] {
  const test = invoke(context, "<=>", column, resolvedLiteral(column.type, value));
  // For these types Spark groups in two steps, which leaves null, even for a count, where no row has the value.
  const leavesGaps = aggregates
    .map(attributeOf)
    .every(({ type }) => isNumeric(type) || type.kind === "boolean");
  return aggregates.map((aggregate) => {
    let result = rewriteDown(valueOf(aggregate), (node) =>
      hasRole(node, "aggregate") ? onlyWhere(node, test, context) : undefined,
    );
    if (leavesGaps) {
      const rows = invoke(context, "count_if", test);
      const hasRows = invoke(context, ">", rows, resolvedLiteral(INT, 0));
      result = invoke(context, "when", hasRows, result);
    }
    return defined(
      aggregates.length === 1 ? name : `${name}_${attributeOf(aggregate).name}`,
      result,
    );
  });
}

export function resolvePivot(pivot: Pivot, source: ResolvedPlan, context: Context): ResolvedPlan {
  const scope = scopeOf(context, source);
  const column = resolveExpression(pivot.column, scope);
  if (!isOrderable(column.type)) {
    throw new SparkError(
      "INCOMPARABLE_PIVOT_COLUMN",
      `A pivot cannot compare values of ${sqlText(column.type)}.`,
    );
  }
  const aggregates = pivot.aggregates.flatMap((aggregate) =>
    new SelectList(scope).columnsOf(aggregate),
  );
  for (const aggregate of aggregates) checkAggregated(valueOf(aggregate));
  const values =
    pivot.values?.map((value) => listedValue(value, column, scope)) ??
    foundValues(column, source, context);
  const unused = unreadColumns(source.output, [column, ...aggregates.map(valueOf)]);
  const { grouped, keyColumns } =
    pivot.keys ?
      resolveKeys(pivot.keys, undefined, source, context)
    : { grouped: groupedBy(source, unused, undefined, context.settings), keyColumns: unused };
  const columns = [
    ...keyColumns,
    ...values.flatMap((value) => pivoted(aggregates, column, value, context)),
  ];
  return planSelection({ input: grouped.input, columns, generators: [], grouped }, context);
}
