import type { SubqueryRunner } from "../codegen/emitter.js";
import type { Datum } from "../data/values/datum.js";
import type { Table } from "../data/vectors/vector.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import type { UdfKernels } from "./udf-calls.js";

/** One run of a query, as its operators see it. Whatever changes during the run is kept here. */
export interface Runner extends SubqueryRunner {
  readonly udfKernel: UdfKernels;
  /**
   * Gives some of a plan's columns. The others are never computed. The plan may stop once it has
   * `rowLimit` rows, or go on.
   */
  execute(plan: ResolvedPlan, columns: readonly Attribute[], rowLimit?: number): Table;
  /** Sets what the outer references to this row read, until it is set again. */
  setOuterRow(id: number, values: readonly Datum[]): void;
  /** Sets the rows that this loop's `UnionLoopRef` gives, until it is set again. */
  setLoopLevel(id: number, level: Table): void;
}
