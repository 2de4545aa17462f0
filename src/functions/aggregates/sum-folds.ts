// How values of each type are summed and averaged.

import { isCountedInterval, type CastMode } from "../../casts/cast-rules.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType, DecimalOf } from "../../data/schema/data-type.js";
import { isFloating, isIntegral } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import {
  DAY_TO_SECOND,
  decimalOf,
  DOUBLE,
  INT64,
  LONG,
  MAX_PRECISION,
  YEAR_TO_MONTH,
} from "../../data/schema/types.js";
import type { Unscaled } from "../../data/values/datum.js";
import {
  fitsPrecision,
  plainText,
  powerOfTen,
  roundedQuotient,
  shiftedQuotient,
  unscaledOfNumber,
} from "../../data/values/decimal-math.js";
import { int64, wrapInt64 } from "../../data/values/int64.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { checkedTotal, decimalTotal, doubleTotal, wholeTotal } from "./totals.js";

interface Fold {
  readonly type: DataType;
  readonly aggregateFunction: AggregateFunction;
}

function widened({ precision, scale }: DecimalOf, digits: number, places: number): DecimalOf {
  return decimalOf(
    Math.min(precision + digits, MAX_PRECISION),
    Math.min(scale + places, MAX_PRECISION),
  );
}

function fitted(
  name: string,
  unscaled: Unscaled,
  type: DecimalOf,
  mode: CastMode,
): Unscaled | null {
  if (fitsPrecision(unscaled, type.precision)) return unscaled;
  if (mode !== "ansi") return null;
  throw new SparkError(
    "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
    `${name} gives ${plainText(unscaled, type.scale)}, which has too many digits for ` +
      `${sqlText(type)}. Use try_sum or try_avg to get null instead.`,
  );
}

export function sumFold(name: string, input: DataType, mode: CastMode): Fold {
  if (input.kind === "decimal") {
    const type = widened(input, 10, 0);
    return { type, aggregateFunction: decimalTotal(({ sum }) => fitted(name, sum, type, mode)) };
  }
  if (isFloating(input)) {
    return { type: DOUBLE, aggregateFunction: doubleTotal(({ sum }) => sum) };
  }
  const type = isIntegral(input) && input !== INT64 ? LONG : input;
  if (type.kind === "long" && mode === "legacy") {
    return { type, aggregateFunction: wholeTotal(({ sum }) => wrapInt64(sum)) };
  }
  return { type, aggregateFunction: checkedTotal(name, type, mode, ({ sum }) => sum) };
}

const DIGITS_OF_A_DOUBLE = 15;

function decimalAverage(name: string, input: DecimalOf, mode: CastMode): Fold {
  const type = widened(input, 4, 4);
  const exactly = (sum: Unscaled, count: number): Unscaled =>
    shiftedQuotient(sum, type.scale - input.scale, count);
  // Spark averages short decimals as doubles, which can round a half the other way.
  const unit = Number(powerOfTen(input.scale));
  const throughDouble = (sum: Unscaled, count: number): Unscaled =>
    unscaledOfNumber(Number(sum) / count / unit, type.scale);
  const divide = type.precision <= DIGITS_OF_A_DOUBLE ? throughDouble : exactly;
  const aggregateFunction = decimalTotal(({ sum, count }) =>
    fitted(name, divide(sum, count), type, mode),
  );
  return { type, aggregateFunction };
}

export function averageFold(name: string, input: DataType, mode: CastMode): Fold {
  if (input.kind === "decimal") return decimalAverage(name, input, mode);
  if (!isCountedInterval(input)) {
    return { type: DOUBLE, aggregateFunction: doubleTotal(({ sum, count }) => sum / count) };
  }
  const type = input.kind === "year_month" ? YEAR_TO_MONTH : DAY_TO_SECOND;
  const aggregateFunction = checkedTotal(name, type, mode, ({ sum, count }) =>
    int64(roundedQuotient(BigInt(sum), BigInt(count))),
  );
  return { type, aggregateFunction };
}
