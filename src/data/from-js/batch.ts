import type { DataType } from "../schema/data-type.js";
import type { Vector } from "../vectors/vector.js";
import type { Place } from "./place.js";

/** JS values that are to become one vector. */
export interface Batch {
  readonly values: readonly unknown[];
  readonly place: Place;
  readonly depth: number;
}

export interface Loaded<Type extends DataType = DataType, Layout extends Vector = Vector> {
  readonly type: Type;
  readonly vector: Layout;
}
