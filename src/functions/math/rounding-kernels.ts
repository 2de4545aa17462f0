// Rounding to a number of decimal places, for each numeric type.

import { SparkError } from "../../common/errors/spark-error.js";
import type { DecimalOf } from "../../data/schema/data-type.js";
import type { IntegralType } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { decimalOf, MAX_PRECISION } from "../../data/schema/types.js";
import type { Int64, Kernel, Unscaled } from "../../data/values/datum.js";
import {
  fitsPrecision,
  isClearOfTies,
  numberOfScaled,
  plainText,
  rescale,
  rescaled,
  scaledOfNumber,
  type Rounding,
  type Scaled,
} from "../../data/values/decimal-math.js";
import { floatOfScaled } from "../../data/values/floats.js";
import { int64, rangeTest, wrapper } from "../../data/values/int64.js";
import { overflowError } from "../operators/number-kernels.js";

interface Places {
  /** Negative for tens, hundreds and so on. */
  readonly places: number;
  readonly rounding: Rounding;
}

/** Beyond the digits of any double, so that more places either way change nothing. */
export const MOST_PLACES = 400;

function rounded(number: Scaled, { places, rounding }: Places): Scaled {
  if (places >= number.scale) return number;
  return { unscaled: rescale(number.unscaled, number.scale, places, rounding), scale: places };
}

/** Keeps a digit for the carry, and never gains decimal places. */
export function roundedDecimalType({ precision, scale }: DecimalOf, places: number): DecimalOf {
  const kept = Math.max(Math.min(scale, places), 0);
  const whole = Math.max(precision - scale, -places) + 1;
  return decimalOf(Math.min(whole + kept, MAX_PRECISION), kept);
}

export function decimalRounding(from: DecimalOf, to: DecimalOf, how: Places): Kernel {
  const places = Math.min(how.places, from.scale);
  return (value: Unscaled) => {
    const result = rescaled(rescaled(value, from.scale, places, how.rounding), places, to.scale);
    if (fitsPrecision(result, to.precision)) return result;
    throw new SparkError(
      "NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION",
      `${plainText(value, from.scale)} has too many digits for ${sqlText(to)} once it is rounded ` +
        `to ${how.places} places. Cast it to a double first.`,
    );
  };
}

export function integralRounding(type: IntegralType, how: Places, ansi: boolean): Kernel {
  if (how.places >= 0) return (value: Int64) => value;
  const fits = rangeTest(type.kind);
  const wrap = wrapper(type.kind);
  return (value: Int64) => {
    const { unscaled, scale } = rounded({ unscaled: BigInt(value), scale: 0 }, how);
    const result = int64(rescale(unscaled, scale, 0));
    if (fits(result) || !ansi) return wrap(result);
    throw overflowError(`${value} rounded to ${result}`, type, "Cast to a wider type first.");
  };
}

/** Spark rounds the digits that a double prints with, so 2.675 is a tie though it is held as less. */
export function doubleRounding(how: Places): Kernel {
  const hasExactFactor = how.places >= 0 && how.places <= 22;
  const factor = hasExactFactor ? Number(`1e${how.places}`) : NaN;
  return (value: number) => {
    if (!Number.isFinite(value)) return value;
    const shifted = value * factor;
    if (isClearOfTies(shifted)) return Math.round(shifted) / factor + 0;
    const { unscaled, scale } = rounded(scaledOfNumber(value), how);
    return numberOfScaled(unscaled, scale);
  };
}

export function floatRounding(how: Places): Kernel {
  return (value: number) =>
    Number.isFinite(value) ? floatOfScaled(rounded(scaledOfNumber(value), how)) : value;
}
