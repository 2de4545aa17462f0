// The twin of src/functions/patterns.

import type { Decimal } from "../../src/data/values/decimal.js";
import type { AnyArray, KindOf, NullIn, Present } from "../values.js";

/** A double is cast to a decimal first, which gives null for NaN. */
type NullIfFloating<T> =
  [Present<T>] extends [Decimal | bigint] ? never
  : "number" extends KindOf<T> ? null
  : never;

export interface PatternRules<Args extends AnyArray> {
  /** No element is ever null, though the schema of `regexp_extract_all` allows it. */
  pieces: string[] | NullIn<Args[number]>;
  stringMap: Map<string, string | null> | NullIn<Args[number]>;
  /** A null value prints as "null", so only the format counts. */
  filledFormat: string | NullIn<Args[0]>;
  printed: string | NullIn<Args[number]> | NullIfFloating<Args[0]>;
}
