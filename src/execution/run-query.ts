// The ways to run an analyzed plan. Each optimizes it first.

import { isLimitExceeded } from "../common/errors/limits.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { Table } from "../data/vectors/vector.js";
import { optimize } from "../optimizer/optimize.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import { withCachedRows } from "./cached-rows.js";
import { withCurrentRows } from "./current-rows.js";
import { Execution } from "./execution.js";
import { runToObjects } from "./row-wise.js";
import { UdfCalls } from "./udf-calls.js";

function isQueryError(error: unknown): boolean {
  return error instanceof SparkError || error instanceof RangeError;
}

/** A plan that speculates may fail where the query as written does not, so its error is not the last word. */
function optimizeAndRun<Result>(
  plan: ResolvedPlan,
  columns: readonly Attribute[],
  run: (optimized: ResolvedPlan, execution: Execution) => Result,
): Result {
  const optimized = optimize(plan, { columns });
  if (!optimized.speculates) return run(optimized.plan, new Execution());
  const udfCalls = new UdfCalls();
  try {
    return run(optimized.plan, new Execution(udfCalls.recording));
  } catch (firstError) {
    if (!isQueryError(firstError)) throw firstError;
    try {
      const cautious = optimize(plan, { columns, maySpeculate: false });
      return run(cautious.plan, new Execution(udfCalls.replaying()));
    } catch (error) {
      // Where the written order is too large to run, the first error says more.
      throw isLimitExceeded(error) ? firstError : error;
    }
  }
}

function computeTable(plan: ResolvedPlan, columns: readonly Attribute[]): Table {
  return optimizeAndRun(withCurrentRows(plan), columns, (optimized, execution) =>
    execution.execute(optimized, columns),
  );
}

export function queryTable(analyzed: ResolvedPlan, columns = analyzed.output): Table {
  return computeTable(withCachedRows(analyzed, computeTable), columns);
}

/** The rows as fresh JS objects. */
export function queryObjects(analyzed: ResolvedPlan): unknown[] {
  const plan = withCurrentRows(withCachedRows(analyzed, computeTable));
  return optimizeAndRun(plan, plan.output, runToObjects);
}
