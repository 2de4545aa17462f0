// `select` and `groupBy(…).agg(…)`. The twin of types/rows.ts.

import { canCast } from "../../casts/cast-rules.js";
import { castModeOf, implicitCast } from "../../casts/cast.js";
import { BOOLEAN } from "../../data/schema/types.js";
import type { Expression } from "../../plan/expression.js";
import type { Aggregate, Select } from "../../plan/plan.js";
import type { ResolvedAggregate, ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Attribute, Resolved } from "../../plan/resolved.js";
import { attributesIn, findRole } from "../../plan/rewrite.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { scopeOf, type Scope } from "../scope.js";
import { checkSubqueriesInKeys } from "../subquery-checks.js";
import { groupedBy } from "./aggregate-extractor.js";
import { attributeOf, valueOf, type OutputColumn } from "./columns.js";
import { TimeWindows } from "./generators.js";
import { resolveGroupKeys } from "./group-keys.js";
import { checkedCondition } from "./row-choice.js";
import { columnsIn, SelectList } from "./select-list.js";
import { planSelection } from "./selection.js";

export function selectScope(context: Context, input: ResolvedPlan, times: TimeWindows): Scope {
  return {
    timeWindow: times.columnFor,
    fallbacks: () => [{ columns: times.columns }],
    ...scopeOf(context, input),
  };
}

/** Grouping sets make their keys nullable, and add the column `grouping__id`. */
function underGroupingSets(scope: Scope, { keys, grouping }: ResolvedAggregate): Scope {
  if (!grouping) return scope;
  const ids = new Set(
    keys
      .filter(({ attribute }) => attribute.nullable)
      .flatMap(({ expression }) => attributesIn(expression).map(({ id }) => id)),
  );
  const columns = scope.columns.map((column) =>
    ids.has(column.id) ? { ...column, nullable: true } : column,
  );
  return {
    ...scope,
    columns,
    fallbacks: () => [...(scope.fallbacks?.() ?? []), { columns: [grouping.id] }],
  };
}

/** HAVING looks for a name among the keys, then in the select list, and then in the input. */
function havingScope(
  scope: Scope,
  grouped: ResolvedAggregate | undefined,
  selected: readonly Attribute[],
): Scope {
  const keys = (grouped?.keys ?? []).flatMap(({ expression }) =>
    expression.kind === "attribute" ? [expression] : [],
  );
  const fallbacks = [
    { columns: selected },
    { columns: scope.columns },
    ...(scope.fallbacks?.() ?? []),
  ];
  return {
    ...scope,
    isCondition: true,
    clause: "having",
    columns: keys,
    fallbacks: () => fallbacks,
    beforeGrouping: () => ({ selected, ...scope }),
  };
}

export function resolveSelect(
  select: Select,
  source: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const { groupBy, windows } = select;
  const { settings } = context;
  const times = new TimeWindows();
  const subqueryNumbers = groupBy && new Map<string, number>();
  const ungrouped: Scope = { windows, subqueryNumbers, ...selectScope(context, source, times) };
  let scope = ungrouped;
  const resolveList = (): [SelectList, OutputColumn[]] => {
    const list = new SelectList(scope);
    return [list, select.columns.flatMap((column) => list.columnsOf(column))];
  };
  // The select list may name the column that a time window in GROUP BY makes.
  for (const key of groupBy && groupBy.keys !== "all" ? groupBy.keys : []) {
    if (key.kind === "call" && key.name === "window") resolveExpression(key, scope);
  }
  // The keys may point into the select list, whose nullability depends on them in turn. So under
  // grouping sets the list is resolved twice, the first time with only `grouping__id` added.
  const provisional = groupBy?.sets && groupedBy(source, [], [], settings);
  if (provisional) scope = underGroupingSets(scope, provisional);
  let [list, columns] = resolveList();
  const keys = groupBy && resolveGroupKeys(select, columns, scope);
  if (keys) checkSubqueriesInKeys(keys, columns.map(valueOf), settings);
  const input = times.over(source, context);
  const grouped = keys && groupedBy(input, keys, groupBy.sets, settings);
  if (grouped?.grouping) {
    scope = underGroupingSets(ungrouped, grouped);
    [list, columns] = resolveList();
  }
  const selected = columns.map(attributeOf);
  // HAVING comes before windows.
  const beforeWindows = selected.filter((_, i) => !findRole(valueOf(columns[i]), "windowed"));
  const having =
    select.having &&
    implicitBoolean(
      resolveExpression(select.having, havingScope(scope, grouped, beforeWindows)),
      context,
    );
  const qualifyScope: Scope = { ...scope, fallbacks: () => [{ columns: selected }] };
  const qualify =
    select.qualify && checkedCondition(resolveExpression(select.qualify, qualifyScope), context);
  return planSelection(
    { input, columns, generators: list.generators, grouped, having, qualify },
    context,
  );
}

function implicitBoolean(condition: Resolved, context: Context): Resolved {
  const converts = canCast(condition.type, BOOLEAN, castModeOf(context.settings));
  return checkedCondition(
    converts ? implicitCast(condition, BOOLEAN, context.settings) : condition,
    context,
  );
}

const GENERATED_KEY = { generator: "MISSING_AGGREGATION" };

/** The keys of `groupBy`, as the first columns of the result. */
export function resolveKeys(
  written: readonly Expression[],
  sets: Aggregate["sets"],
  source: ResolvedPlan,
  context: Context,
): { grouped: ResolvedAggregate; keyColumns: OutputColumn[]; scope: Scope } {
  const times = new TimeWindows();
  const scope = selectScope(context, source, times);
  const keyColumns = written.flatMap((key) =>
    columnsIn("a grouping key", key, scope, GENERATED_KEY),
  );
  const grouped = groupedBy(
    times.over(source, context),
    keyColumns.map(valueOf),
    sets,
    context.settings,
  );
  const nullable = (column: OutputColumn): OutputColumn =>
    "attribute" in column ?
      { ...column, attribute: { ...column.attribute, nullable: true } }
    : column;
  return {
    grouped,
    keyColumns: sets ? keyColumns.map(nullable) : keyColumns,
    scope: underGroupingSets(scope, grouped),
  };
}

export function resolveAggregate(
  { keys, sets, aggregates }: Aggregate,
  source: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const { grouped, keyColumns, scope } = resolveKeys(keys, sets, source, context);
  const list = new SelectList(scope);
  const columns = [...keyColumns, ...aggregates.flatMap((aggregate) => list.columnsOf(aggregate))];
  return planSelection(
    { input: grouped.input, columns, generators: list.generators, grouped },
    context,
  );
}
