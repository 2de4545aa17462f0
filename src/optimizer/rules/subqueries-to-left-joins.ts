// A correlated subquery that stands for a value is computed for all the different outer values at
// once, and joined to the outer rows. Groups that no outer row asks for are never aggregated.
//
//   Project [(SELECT max(v) FROM b WHERE b.k = outer(a.k))]        Project [max(v)]
//   +- a                                                      =>   +- Join left [a.k <=> k]
//                                                                     :- Shared a
//                                                                     +- Aggregate [k], [max(v)]
//                                                                        +- Join [b.k = k]
//                                                                           :- Aggregate [a.k AS k]
//                                                                           :  +- Shared a
//                                                                           +- b

import { match, P } from "ts-pattern";
import { BOOLEAN, INT } from "../../data/schema/types.js";
import { nullAware } from "../../functions/kit/calls.js";
import {
  passing,
  type Definition,
  type Project,
  type ResolvedAggregate,
  type ResolvedFilter,
  type ResolvedPlan,
  type RowWise,
} from "../../plan/resolved-plan.js";
import {
  hasUdfs,
  resolvedLiteral,
  type Attribute,
  type Resolved,
  type ResolvedCall,
} from "../../plan/resolved.js";
import {
  attributesIn,
  conjunctsOf,
  hasRole,
  rewriteDown,
  substituted,
} from "../../plan/rewrite.js";
import { tooManyRows } from "../../plan/scalar-subquery.js";
import { expressionsOf, mapExpressions, transformDown, withInputs } from "../../plan/transform.js";
import {
  comparesWithOuterRow,
  correlatedSubqueriesIn,
  decorrelated,
  forExistence,
  hasCorrelatedSubqueries,
  mayBecomeJoin,
  outerValuesOf,
  takesJoinBelow,
  withOuterValues,
  type SubqueryCall,
} from "../correlation.js";
import { allOf, called, filteredBy, freshColumn } from "../expressions.js";
import { equalMeansSame } from "../filter-passages.js";
import { runOf, stacked } from "../row-wise-runs.js";
import { edit, type Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";

/** A subquery as aggregates of some rows, and its value in terms of those. */
interface Summary {
  readonly rows: ResolvedPlan;
  readonly aggregates: readonly Definition<ResolvedCall>[];
  readonly value: Resolved;
}

function aggregateColumn(name: string, argument: Resolved): Definition<ResolvedCall> {
  return freshColumn(name, called(name, argument) as ResolvedCall);
}

function rowCountColumn(): Definition<ResolvedCall> {
  return aggregateColumn("count", resolvedLiteral(INT, 1));
}

/** The column as a left join gives it. */
function padded({ attribute }: Definition): Attribute {
  return { ...attribute, nullable: true };
}

function existenceSummary(plan: ResolvedPlan): Summary {
  const count = rowCountColumn();
  return {
    rows: forExistence(plan),
    aggregates: [count],
    value: called("isnotnull", padded(count)),
  };
}

function onlyRowSummary(plan: ResolvedPlan): Summary {
  const [count, first] = [rowCountColumn(), aggregateColumn("first", plan.output[0])];
  const run = (rows: number | null): boolean => {
    if (rows !== null && rows > 1) throw tooManyRows();
    return true;
  };
  const site = { name: "at_most_one", args: [padded(count)] };
  const check = nullAware(site, { type: BOOLEAN, nullable: false, run });
  return { rows: plan, aggregates: [count, first], value: called("when", check, padded(first)) };
}

/** A join keeps the order of each outer row's matches, so `LIMIT 1` is the first of them. */
function firstRowSummary(plan: ResolvedPlan, limit: RowWise): Summary {
  const { steps, source } = runOf(plan);
  const first = aggregateColumn("first", plan.output[0]);
  const rows = stacked({ steps: steps.filter((step) => step !== limit), source });
  return { rows, aggregates: [first], value: padded(first) };
}

/** An outer row that matches nothing gets each aggregate's value for no rows, such as a count's 0. */
function aggregateSummary(plan: ResolvedPlan, { input, aggregates }: ResolvedAggregate): Summary {
  const count = rowCountColumn();
  const own = aggregates.map(({ attribute, expression }) =>
    freshColumn(attribute.name, expression),
  );
  const values = new Map<number, Resolved>();
  own.forEach((column, i) => {
    const { expression } = column;
    const fold = hasRole(expression, "aggregate") ? expression.role.aggregateFunction : undefined;
    const forNoRows = resolvedLiteral(expression.type, fold?.result(fold.start()) ?? null);
    const value =
      forNoRows.value === null ?
        padded(column)
      : called("if", called("isnull", padded(count)), forNoRows, padded(column));
    values.set(aggregates[i].attribute.id, value);
  });
  for (const step of runOf(plan).steps) {
    for (const { attribute, expression } of step.kind === "project" ? step.definitions : [])
      values.set(attribute.id, substituted(expression, values));
  }
  return { rows: input, aggregates: [...own, count], value: substituted(plan.output[0], values) };
}

/** Each projection above the aggregates may double the size of the value. */
const MOST_PROJECTIONS = 4;

function summaryOf({ subquery: { form, plan } }: SubqueryCall): Summary | undefined {
  if (form === "exists") return existenceSummary(plan);
  if (form !== "scalar") return undefined;
  const { steps, source } = runOf(plan);
  const isOneGroup = source.kind === "aggregate" && source.keys.length === 0 && !source.grouping;
  if (!isOneGroup) {
    const last = steps.findLast(({ kind }) => kind !== "project");
    return last?.kind === "limit" && last.count === 1 ?
        firstRowSummary(plan, last)
      : onlyRowSummary(plan);
  }
  const isPlain = steps.length <= MOST_PROJECTIONS && steps.every(({ kind }) => kind === "project");
  return isPlain ? aggregateSummary(plan, source) : undefined;
}

function aggregateOf(
  input: ResolvedPlan,
  keys: readonly Definition[],
  aggregates: readonly Definition<ResolvedCall>[],
): ResolvedAggregate {
  const output = [...keys, ...aggregates].map(({ attribute }) => attribute);
  return { kind: "aggregate", input, output, keys, aggregates };
}

/** A table with a row for each outer value that has any, how it is joined, and the subquery's value. */
interface Answers {
  readonly table: ResolvedPlan;
  readonly conditions: readonly Resolved[];
  readonly value: Resolved;
}

function answersFor(call: SubqueryCall, outerRows: ResolvedPlan): Answers | undefined {
  const outerValues = outerValuesOf(call);
  const summary =
    mayBecomeJoin(call) && outerValues.every(equalMeansSame) ? summaryOf(call) : undefined;
  const rows = summary && decorrelated(summary.rows);
  if (!summary || !rows?.conditions.some((one) => comparesWithOuterRow(one, ["=", "<=>"])))
    return undefined;
  const different = [...new Set(outerValues)];
  const keys = different.map((value) =>
    freshColumn(value.kind === "attribute" ? value.name : "key", value),
  );
  const keyValues = outerValues.map((value) => keys[different.indexOf(value)].attribute);
  const domain = aggregateOf(outerRows, keys, []);
  const isExistence = call.subquery.form === "exists";
  const matched: ResolvedPlan = {
    kind: "join",
    type: isExistence ? "semi" : "inner",
    left: domain,
    right: rows.plan,
    conditions: rows.conditions.map((one) => withOuterValues(one, keyValues)),
    output: isExistence ? domain.output : [...domain.output, ...rows.plan.output],
    hidden: isExistence ? undefined : rows.plan.hidden,
  };
  const groupKeys = domain.output.map((attribute) => ({ attribute, expression: attribute }));
  return {
    table: aggregateOf(matched, groupKeys, summary.aggregates),
    conditions: keys.map(({ attribute, expression }) => called("<=>", expression, attribute)),
    value: withOuterValues(summary.value, outerValues),
  };
}

/** A subquery in a projection may read a column that the same projection defines. */
function readsOnlyInput(call: SubqueryCall, plan: ResolvedPlan): boolean {
  if (plan.kind !== "project") return true;
  const ids = new Set(attributesIn(call).map(({ id }) => id));
  return !plan.definitions.some(({ attribute }) => ids.has(attribute.id));
}

/** Puts a filter's other conditions below it, so that fewer outer values are asked for. */
function withPlainConditionsFirst(plan: ResolvedFilter, speculation: Speculation): ResolvedFilter {
  const conjuncts = conjunctsOf(plan.condition);
  const plain = conjuncts.filter(
    (one) => !hasCorrelatedSubqueries(one) && speculation.mayRunEarly(one),
  );
  return edit(plan, (filter) => {
    filter.input = filteredBy(plan.input, plain);
    filter.condition = allOf(conjuncts.filter((conjunct) => !plain.includes(conjunct)));
  });
}

function asJoins(
  given: ResolvedFilter | Project | ResolvedAggregate,
  speculation: Speculation,
): ResolvedPlan {
  const expressions = expressionsOf(given);
  const calls = new Set(expressions.flatMap(correlatedSubqueriesIn));
  if (calls.size === 0 || (given.kind === "filter" && hasUdfs(given.condition))) return given;
  if (!takesJoinBelow(given) || !speculation.mayReadAhead()) return given;
  const plan = given.kind === "filter" ? withPlainConditionsFirst(given, speculation) : given;
  const outerRows: ResolvedPlan = { kind: "shared", ...passing(plan.input), columns: [] };
  const values = new Map<Resolved, Resolved>();
  let joined: ResolvedPlan = outerRows;
  for (const call of calls) {
    const answers = readsOnlyInput(call, plan) ? answersFor(call, outerRows) : undefined;
    if (!answers) continue;
    const { table, conditions, value } = answers;
    const output: Attribute[] = [...joined.output, ...table.output];
    const { hidden } = outerRows;
    joined = { kind: "join", type: "left", left: joined, right: table, conditions, output, hidden };
    values.set(call, value);
  }
  if (values.size === 0) return given;
  return mapExpressions(withInputs(plan, [joined]), (expression) =>
    rewriteDown(expression, (node) => values.get(node)),
  );
}

export const subqueriesToLeftJoins: Rule = {
  name: "subqueriesToLeftJoins",
  appliesTo: ({ hasSubqueries }) => hasSubqueries,
  apply: (root, { speculation }) =>
    transformDown(root, (plan) =>
      match(plan)
        .with({ kind: P.union("filter", "project", "aggregate") }, (step) =>
          asJoins(step, speculation),
        )
        .otherwise(() => plan),
    ),
};
