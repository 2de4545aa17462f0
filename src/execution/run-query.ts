// The ways to run an analyzed plan. Each optimizes it first.

import { SparkError } from "../common/errors/spark-error.js";
import type { Table } from "../data/vectors/vector.js";
import { optimize } from "../optimizer/optimize.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import { withCachedRows } from "./cached-rows.js";
import { Execution } from "./execution.js";
import { runToObjects } from "./row-wise.js";

/** A plan that speculates may fail where the query as written does not, so its error is not the last word. */
function optimizeAndRun<Result>(
  plan: ResolvedPlan,
  columns: readonly Attribute[],
  run: (optimized: ResolvedPlan) => Result,
): Result {
  const optimized = optimize(plan, { columns });
  try {
    return run(optimized.plan);
  } catch (error) {
    const isQueryError = error instanceof SparkError || error instanceof RangeError;
    if (!optimized.speculates || !isQueryError) throw error;
    return run(optimize(plan, { columns, maySpeculate: false }).plan);
  }
}

function computeTable(plan: ResolvedPlan, columns: readonly Attribute[]): Table {
  return optimizeAndRun(plan, columns, (optimized) => new Execution().execute(optimized, columns));
}

export function queryTable(analyzed: ResolvedPlan, columns = analyzed.output): Table {
  return computeTable(withCachedRows(analyzed, computeTable), columns);
}

/** The rows as fresh JS objects. */
export function queryObjects(analyzed: ResolvedPlan): unknown[] {
  const plan = withCachedRows(analyzed, computeTable);
  return optimizeAndRun(plan, plan.output, (optimized) => runToObjects(optimized, new Execution()));
}
