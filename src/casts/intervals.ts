// As a number, an interval counts its last field: INTERVAL '1 02' DAY TO HOUR is 26.

import { nullOnError } from "../common/errors/attempt.js";
import { isIntegral } from "../data/schema/type-relations.js";
import { decimalOf, LONG } from "../data/schema/types.js";
import { MICROS_PER_UNIT } from "../data/values/calendar.js";
import { untyped, type Int64, type Kernel } from "../data/values/datum.js";
import { rescale } from "../data/values/decimal-math.js";
import {
  exactDifference,
  int64,
  rangeTest,
  remainder,
  truncatedQuotient,
} from "../data/values/int64.js";
import { fitsInterval } from "../data/values/interval-math.js";
import { fieldsParser, parseAmounts } from "../data/values/interval-parsing.js";
import { castFailure, type CastContext } from "./cast-context.js";
import { isCountedInterval, type CountedInterval } from "./cast-rules.js";
import { toDecimal } from "./to-number.js";

function lastFieldSize(type: CountedInterval): number {
  if (type.kind === "day_time") return MICROS_PER_UNIT[type.end];
  return type.end === "year" ? 12 : 1;
}

function toInterval(context: CastContext, to: CountedInterval): Kernel {
  const { from, mode } = context;
  if (from.kind === "string")
    return mode === "try" ? nullOnError(fieldsParser(to)) : fieldsParser(to);
  const size = lastFieldSize(to);
  if (isCountedInterval(from)) {
    // Seconds keep their fraction.
    const step = to.end === "second" ? 1 : size;
    return (count: Int64) => exactDifference(count, remainder(count, step));
  }
  const scale = from.kind === "decimal" ? from.scale : 0;
  return (value: Int64) => {
    const count = int64(rescale(BigInt(value) * BigInt(size), scale, 0));
    return fitsInterval(count, to.kind) ? count : castFailure(context, "CAST_OVERFLOW", value);
  };
}

function toNumber(context: CastContext, from: CountedInterval): Kernel {
  const { to } = context;
  const size = lastFieldSize(from);
  if (to.kind === "decimal") {
    const hasFraction = from.end === "second";
    const round = untyped(
      toDecimal({ ...context, from: hasFraction ? decimalOf(19, 6) : LONG, to }),
    );
    return (count: Int64) => round(hasFraction ? count : truncatedQuotient(count, size));
  }
  const fits = rangeTest(isIntegral(to) ? to.kind : "long");
  return (count: Int64) => {
    const whole = truncatedQuotient(count, size);
    return fits(whole) ? whole : castFailure(context, "CAST_OVERFLOW", count);
  };
}

/** Casts to an interval, and from one to a number. They fail alike with ANSI mode on and off. */
export function intervalCast(given: CastContext): Kernel {
  const context: CastContext = { ...given, mode: given.mode === "try" ? "try" : "ansi" };
  if (isCountedInterval(context.to)) return toInterval(context, context.to);
  if (isCountedInterval(context.from)) return toNumber(context, context.from);
  return nullOnError((text: string) => parseAmounts(text).value);
}
