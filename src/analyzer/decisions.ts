import type { DataType } from "../data/schema/data-type.js";
import type { Call, Expression, Reference } from "../plan/expression.js";
import type { NamedTable } from "../plan/plan.js";
import type { View } from "./context.js";

/** What the analysis of one frame's own step decided, and Spark would have to be told. */
export interface Decisions {
  /** The type to which the start of a DSL `aggregate` was widened. */
  readonly starts: Map<Call, DataType>;
  /** The view that a name meant, which may since have been replaced or dropped. */
  readonly views: Map<NamedTable, View>;
  /** The name of each selected column that was given none. */
  readonly names: Map<Expression, string>;
  /** For each `df.col`, whether its name alone would find the same column. */
  readonly foundByName: Map<Reference, boolean>;
  /** Set once `input_file_name` has been met. It spares all other steps the search for it. */
  readsFileName?: boolean;
}

export function noDecisions(): Decisions {
  return { starts: new Map(), views: new Map(), names: new Map(), foundByName: new Map() };
}
