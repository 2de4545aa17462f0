// Where aggregates, windows, generators, aliases and subqueries may not stand.

import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { hasRoles, type Attribute, type Resolved } from "../../plan/resolved.js";
import { partsOf } from "../../plan/rewrite.js";
import type { Role } from "../../plan/roles.js";

const CONDITIONS: Record<Role["kind"], string> = {
  aggregate: "UNSUPPORTED_EXPR_FOR_OPERATOR",
  windowed: "UNSUPPORTED_EXPR_FOR_OPERATOR",
  ranking: "WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE",
  generator: "UNSUPPORTED_GENERATOR.OUTSIDE_SELECT",
  timeWindow: "UNSUPPORTED_EXPR_FOR_OPERATOR",
  grouping: "UNSUPPORTED_GROUPING_EXPRESSION",
};

const ADVICE: Record<Role["kind"], string> = {
  aggregate: "Compute it with agg or select first.",
  windowed: "Add it as a column first, and then refer to that column.",
  ranking: "It needs a window: add over(…).",
  generator: "Select it as a column by itself first.",
  timeWindow: "Use it in groupBy or select.",
  grouping: "It needs a rollup, a cube or grouping sets.",
};

/** Passes an expression that is computed row by row. `conditions` are Spark's for this place, where they differ. */
export function rowWise(
  expression: Resolved,
  place: string,
  conditions: Partial<typeof CONDITIONS> = {},
): Resolved {
  if (!hasRoles(expression)) return expression;
  for (const part of partsOf(expression)) {
    if (part.kind !== "call" || !part.role) continue;
    const { kind } = part.role;
    const what = kind === "windowed" ? "A window function" : part.name;
    throw new SparkError(
      conditions[kind] ?? CONDITIONS[kind],
      `${what} cannot be used in ${place}. ${ADVICE[kind]}`,
    );
  }
  return expression;
}

/** For a place that cannot read an alias of its own select. */
export function lateralAliasError(
  place: "GROUP_BY" | "AGGREGATE_FUNC" | "WINDOW" | "GENERATOR",
  reader: string,
  { name }: Attribute,
): SparkError {
  return new SparkError(
    `UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${place}`,
    `${reader} cannot read ${quoted(name)}, because that alias is defined in the same ` +
      "select. Define it in an earlier step.",
  );
}

/** Spark runs a subquery that reads the outer row only in a filter, a join or a plain select. */
export function checkUncorrelated(expression: Resolved, place: string, condition: string): void {
  for (const part of partsOf(expression)) {
    if (part.kind !== "call" || part.name !== "scalarsubquery" || part.args.length === 0) continue;
    throw new SparkError(
      condition,
      `A correlated subquery cannot be used ${place}. Select it as a column in an earlier step.`,
    );
  }
}
