import type { Datum } from "../values/datum.js";
import { SelectedVector } from "./selected-vector.js";

/** 1 at each null position, or no buffer at all where nothing is null. */
export type NullMask = Uint8Array | null;

export type FlatValues = Int32Array | Float64Array | readonly Datum[];

/** Scalars, each stored in the form that the engine computes with. */
export interface FlatVector {
  readonly layout: "flat";
  readonly values: FlatValues;
  readonly nulls: NullMask;
}

export interface BooleanVector {
  readonly layout: "boolean";
  readonly values: Uint8Array;
  readonly nulls: NullMask;
}

/** Arrays or maps. Cell `i` holds the children from `offsets[i]` up to `offsets[i + 1]`. */
export interface ListVector {
  readonly layout: "list";
  readonly offsets: Int32Array;
  /** Null for arrays. */
  readonly keys: Vector | null;
  readonly values: Vector;
  readonly nulls: NullMask;
}

/** Where a struct is null so are its fields, which lets code read a field with no check. */
export interface StructVector {
  readonly layout: "struct";
  readonly fields: readonly Vector[];
  readonly nulls: NullMask;
}

/** One column's values. Never changed once built. */
export type Vector = FlatVector | BooleanVector | ListVector | StructVector;

export interface Table {
  readonly length: number;
  readonly vectors: readonly Vector[];
}

/** How many values a vector holds at all its levels. */
export function cellCount(vector: Vector): number {
  if (vector instanceof SelectedVector) return vector.selection.positions.length;
  switch (vector.layout) {
    case "flat":
    case "boolean":
      return vector.values.length;
    case "list":
      return vector.offsets.length + cellCount(vector.values) * (vector.keys ? 2 : 1);
    case "struct":
      return vector.fields.reduce((total, field) => total + cellCount(field), 0);
  }
}
