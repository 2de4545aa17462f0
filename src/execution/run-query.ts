// The ways to run an analyzed plan. Each optimizes it first.

import type { Table } from "../data/vectors/vector.js";
import { optimize } from "../optimizer/optimize.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import { Execution } from "./execution.js";
import { runToObjects } from "./row-wise.js";

export function queryTable(analyzed: ResolvedPlan, columns = analyzed.output): Table {
  return new Execution().execute(optimize(analyzed), columns);
}

/** The rows as fresh JS objects. */
export function queryObjects(analyzed: ResolvedPlan): unknown[] {
  return runToObjects(optimize(analyzed), new Execution());
}
