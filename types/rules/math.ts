// The twin of src/functions/math.

import type { Decimal } from "../../src/data/values/decimal.js";
import type { AnyArray, NullIn, Widened } from "../values.js";

/** Anything but a long is shifted as an int. */
type ShiftedBits<T> = T extends Decimal ? number : Widened<T>;

export interface MathRules<Args extends AnyArray> {
  /** A value of the first argument's type, which never overflows to null. */
  sameNumber: Widened<Args[0]> | NullIn<Args[number]>;
  shiftedBits: ShiftedBits<Args[0]> | NullIn<Args[number]>;
  /** With places the number is cast to a decimal, which a double may not fit. */
  directedRounding: Args extends readonly [unknown] ? Widened<Args[0]>
  : Decimal | NullIn<Args[number]> | (number extends Args[0] ? null : never);
}
