// `observe`. Its metrics are only checked here. They are computed beside the query, as an `agg`.

import { SparkError } from "../../common/errors/spark-error.js";
import { withoutAlias } from "../../plan/expression.js";
import type { Observe } from "../../plan/plan.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { isDeterministic, type Resolved } from "../../plan/resolved.js";
import { attributesOutsideAggregates, findRole, hasRole, partsOf } from "../../plan/rewrite.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { scopeOf } from "../scope.js";

function checkMetric(metric: Resolved): void {
  const refuse = (subcondition: string, what: string, wayOut: string): never => {
    const reason = `observe cannot compute ${what}. ${wayOut}`;
    throw new SparkError(`INVALID_OBSERVED_METRICS.${subcondition}`, reason);
  };
  if (findRole(metric, "windowed"))
    refuse(
      "WINDOW_EXPRESSIONS_UNSUPPORTED",
      "a window function",
      "Add it as a column first, with withColumn.",
    );
  for (const part of partsOf(metric)) {
    if (!hasRole(part, "aggregate")) continue;
    if (part.role.distinct)
      refuse(
        "AGGREGATE_EXPRESSION_WITH_DISTINCT_UNSUPPORTED",
        "DISTINCT",
        "Use approx_count_distinct.",
      );
    if (part.role.filtered)
      refuse(
        "AGGREGATE_EXPRESSION_WITH_FILTER_UNSUPPORTED",
        "a FILTER",
        "Put when(…) inside the aggregate instead.",
      );
  }
  if (attributesOutsideAggregates(metric).length > 0)
    refuse(
      "NON_AGGREGATE_FUNC_ARG_IS_ATTRIBUTE",
      "a column outside an aggregate",
      "Wrap it in an aggregate.",
    );
  if (!isDeterministic(metric))
    refuse(
      "NON_AGGREGATE_FUNC_ARG_IS_NON_DETERMINISTIC",
      "a random value",
      "Add it as a column first, with withColumn.",
    );
}

export function resolveObserve(
  { metrics }: Observe,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const scope = scopeOf(context, input);
  for (const metric of metrics) checkMetric(resolveExpression(withoutAlias(metric), scope));
  return input;
}
