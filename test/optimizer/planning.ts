// Runs queries under chosen rules, and shows their plans.

import { expect } from "vitest";
import { createSession, type DataFrame } from "flintframe";
import { resolvedFrame } from "../../src/analyzer/analyze.js";
import { stateOf } from "../../src/api/frame-state.js";
import { Execution } from "../../src/execution/execution.js";
import { runToObjects } from "../../src/execution/row-wise.js";
import { optimize } from "../../src/optimizer/optimize.js";
import { placeJoinConditions } from "../../src/optimizer/rules/place-join-conditions.js";
import type { ResolvedPlan } from "../../src/plan/resolved-plan.js";

export function analyzedPlan(frame: DataFrame): ResolvedPlan {
  return resolvedFrame(stateOf(frame).plan) as ResolvedPlan;
}

export function rowsUnder(frame: DataFrame, options: Parameters<typeof optimize>[1]): unknown[] {
  return runToObjects(optimize(analyzedPlan(frame), options).plan, new Execution());
}

/** The rows with only the one rule that is part of what a query means. */
export function rowsAsWritten(frame: DataFrame): unknown[] {
  const batches = [{ rules: [placeJoinConditions], mostPasses: 1 }];
  return rowsUnder(frame, { batches, maySpeculate: false });
}

/** A session with three small views: a(k, x), b(k, y) and c(k, z). */
export function sessionWithViews() {
  const spark = createSession();
  spark.sql(
    "CREATE TEMP VIEW a AS SELECT * FROM VALUES (1, 10), (2, 0), (3, 30), (NULL, 40) t(k, x)",
  );
  spark.sql("CREATE TEMP VIEW b AS SELECT * FROM VALUES (3, 5), (1, 6), (1, 0), (4, NULL) t(k, y)");
  spark.sql("CREATE TEMP VIEW c AS SELECT * FROM VALUES (1, 'p'), (3, 'q'), (5, 'r') t(k, z)");
  return spark;
}

/** The lines of `explain` from the top down, without projections, the tree's drawing and row counts. */
export function operatorsIn(frame: DataFrame): string[] {
  return frame
    .explainString()
    .split("\n")
    .slice(1, -1)
    .map((line) => line.replace(/^[ :+*-]*/, "").replace(/^LocalTableScan.*/, "Scan"))
    .filter((line) => !line.startsWith("Project"));
}

/** The operators that run a query over those views, once its rows are seen to be those as written. */
export function planOf(query: string): string[] {
  const frame = sessionWithViews().sql(query);
  expect(frame.collectSync()).toEqual(rowsAsWritten(frame));
  return operatorsIn(frame);
}

/** Each row's values, in order. */
export function tuplesOf(frame: DataFrame): unknown[][] {
  const names = frame.columns.map((_, i) => `c${i}`);
  return frame
    .toDF(...names)
    .collectSync()
    .map((row) => Object.values(row));
}
