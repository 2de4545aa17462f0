// Stacks the operators that a select list needs: aggregation, HAVING, generators, windows, QUALIFY.

import { quoted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import {
  passing,
  type Definition,
  type ResolvedAggregate,
  type ResolvedPlan,
} from "../../plan/resolved-plan.js";
import { hasRoles, type Resolved } from "../../plan/resolved.js";
import { attributesIn, findRole } from "../../plan/rewrite.js";
import type { Context } from "../context.js";
import { groupedBy, AggregateExtractor } from "./aggregate-extractor.js";
import { attributeOf, projectOf, valueOf, type OutputColumn } from "./columns.js";
import { asGenerator, generateOf, NESTED_GENERATOR } from "./generators.js";
import { noteAggregation } from "./open-aggregates.js";
import { lateralAliasError, rowWise } from "./placement.js";
import type { GeneratorUse } from "./select-list.js";
import { WindowLifter } from "./windows.js";

interface Selection {
  readonly input: ResolvedPlan;
  readonly columns: readonly OutputColumn[];
  readonly generators: readonly GeneratorUse[];
  readonly grouped?: ResolvedAggregate;
  readonly having?: Resolved;
  readonly qualify?: Resolved;
}

function mapExpressions(
  selection: Selection,
  change: (expression: Resolved) => Resolved,
): Selection {
  const changeColumn = (column: OutputColumn): OutputColumn => {
    const expression = change(valueOf(column));
    if (expression === valueOf(column)) return column;
    if (!("attribute" in column) && expression.kind === "attribute") return expression;
    const attribute = attributeOf(column);
    return {
      attribute: { ...attribute, nullable: attribute.nullable || expression.nullable },
      expression,
    };
  };
  return {
    ...selection,
    columns: selection.columns.map(changeColumn),
    generators: selection.generators.map((use) => ({
      ...use,
      call: asGenerator(change(use.call)),
    })),
    qualify: selection.qualify && change(selection.qualify),
  };
}

function aggregatesSomething({ columns, generators, having, qualify }: Selection): boolean {
  const expressions = [
    ...columns.map(valueOf),
    ...generators.map(({ call }) => call),
    ...(qualify ? [qualify] : []),
  ];
  return (
    having !== undefined || expressions.some((expression) => findRole(expression, "aggregate"))
  );
}

function withGrouping(selection: Selection, { settings }: Context): Selection {
  if (!selection.grouped && !aggregatesSomething(selection)) return selection;
  const extractor = new AggregateExtractor(
    selection.grouped ?? groupedBy(selection.input, [], undefined, settings),
    settings,
  );
  const lifted = mapExpressions(selection, (expression) => extractor.liftSelected(expression));
  const having =
    selection.having && extractor.liftAbove(selection.having, selection.columns.map(attributeOf));
  return { ...lifted, having, input: extractor.plan() };
}

/** Computes the select's columns that a condition reads, and filters by it. The rest are computed later. */
function filteredBy(selection: Selection, condition: Resolved, clause: string): Selection {
  const wanted = new Set(attributesIn(condition).map(({ id }) => id));
  const early: Definition[] = [];
  for (const column of selection.columns.toReversed()) {
    if (!wanted.has(attributeOf(column).id)) continue;
    const isGenerated = selection.generators.some(({ generated }) =>
      generated.includes(attributeOf(column)),
    );
    if (isGenerated)
      throw unsupported(
        `Reading the generated column ${quoted(attributeOf(column).name)} in ${clause}`,
      );
    if (!("attribute" in column)) continue;
    rowWise(column.expression, clause);
    early.unshift(column);
    for (const { id } of attributesIn(column.expression)) wanted.add(id);
  }
  const computed = projectOf(selection.input, [...selection.input.output, ...early]);
  const windowed = "WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE";
  const input: ResolvedPlan = {
    kind: "filter",
    ...passing(computed),
    condition: rowWise(condition, clause, { windowed }),
  };
  const columns = selection.columns.map((column) =>
    early.includes(column as Definition) ? attributeOf(column) : column,
  );
  return { ...selection, input, columns };
}

function definedIds({ columns }: Selection): Set<number> {
  return new Set(columns.flatMap((column) => ("attribute" in column ? [column.attribute.id] : [])));
}

function withWindows(selection: Selection): Selection {
  const lifter = new WindowLifter(definedIds(selection));
  const lifted = mapExpressions(selection, (expression) => lifter.lift(expression));
  return { ...lifted, input: lifter.over(selection.input) };
}

/** Generators come before windows, which see the generated rows. */
function withGenerators(selection: Selection): Selection {
  const aliases = definedIds(selection);
  const input = selection.generators.reduce((below, { call, generated }) => {
    const lateral = attributesIn(call).find(({ id }) => aliases.has(id));
    if (lateral) throw lateralAliasError("GENERATOR", call.name, lateral);
    return generateOf(below, call, generated);
  }, selection.input);
  return { ...selection, input, generators: [] };
}

export function planSelection(given: Selection, context: Context): ResolvedPlan {
  const isPlain =
    !given.grouped && !given.having && !given.qualify && given.generators.length === 0;
  if (isPlain && !given.columns.some((column) => hasRoles(valueOf(column))))
    return projectOf(given.input, given.columns);
  let selection = withGrouping(given, context);
  const aggregates = selection !== given;
  if (selection.having) selection = filteredBy(selection, selection.having, "HAVING");
  const { input: groups } = selection;
  selection = withWindows(withGenerators(selection));
  if (selection.qualify) selection = filteredBy(selection, selection.qualify, "QUALIFY");
  for (const column of selection.columns)
    rowWise(valueOf(column), "this expression", NESTED_GENERATOR);
  const plan = projectOf(selection.input, selection.columns);
  if (aggregates && plan.input === groups)
    noteAggregation(plan, given.columns.map(valueOf), given.having);
  return plan;
}
