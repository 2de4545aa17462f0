// `describe` and `summary`: a row for each statistic, with a string for each numeric or string column.

import { explicitCast } from "../../casts/cast.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isNumeric } from "../../data/schema/type-relations.js";
import { DOUBLE, STRING } from "../../data/schema/types.js";
import { invoke } from "../../functions/kit/arguments.js";
import type { Summary } from "../../plan/plan.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import {
  newAttribute,
  resolvedLiteral,
  type Attribute,
  type Resolved,
} from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { withClauses } from "../expressions/clauses.js";
import { groupedBy } from "./aggregate-extractor.js";
import { asGenerator } from "./generators.js";
import { planSelection } from "./selection.js";

function percentage(statistic: string): number {
  const percent = /^\d+(\.\d+)?%$/.test(statistic) ? parseFloat(statistic) : NaN;
  if (percent <= 100) return percent / 100;
  throw new SparkError(
    "UNRECOGNIZED_STATISTIC",
    `${quoted(statistic)} is not a statistic that summary knows. ` +
      'Use count, count_distinct, approx_count_distinct, mean, stddev, min, max or "25%".',
  );
}

function statisticOf(column: Attribute, statistic: string, context: Context): Resolved {
  const name = statistic.toLowerCase();
  const number =
    column.type.kind === "string" ? explicitCast(column, DOUBLE, true, context.settings) : column;
  if (["count", "approx_count_distinct", "min", "max"].includes(name))
    return invoke(context, name, column);
  if (name === "count_distinct")
    return withClauses(invoke(context, "count", column), true, undefined);
  if (name === "mean" || name === "stddev") return invoke(context, name, number);
  return invoke(
    context,
    "percentile_approx",
    number,
    resolvedLiteral(DOUBLE, percentage(statistic)),
  );
}

export function resolveSummary(
  { statistics }: Summary,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const described = input.output.filter(({ type }) => isNumeric(type) || type.kind === "string");
  const rows = statistics.map((statistic) => {
    const cells = described.map((column) =>
      explicitCast(statisticOf(column, statistic, context), STRING, false, context.settings),
    );
    return invoke(context, "struct", resolvedLiteral(STRING, statistic), ...cells);
  });
  const call = asGenerator(invoke(context, "inline", invoke(context, "array", ...rows)));
  const generated = ["summary", ...described.map(({ name }) => name)].map((name) =>
    newAttribute(name, { type: STRING, nullable: true }),
  );
  const grouped = groupedBy(input, [], undefined, context.settings);
  return planSelection(
    { input, columns: generated, generators: [{ call, generated }], grouped },
    context,
  );
}
