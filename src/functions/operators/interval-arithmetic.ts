// Operators that take intervals. Those of year-month and day-time intervals raise their errors
// with ANSI mode off too.

import { isCountedInterval } from "../../casts/cast-rules.js";
import { implicitCast } from "../../casts/cast.js";
import { commonType } from "../../casts/common-type.js";
import { saturated } from "../../casts/to-number.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isFloating, isNumeric } from "../../data/schema/type-relations.js";
import { DAY_TO_SECOND, DOUBLE, LONG, YEAR_TO_MONTH } from "../../data/schema/types.js";
import { MICROS_PER_DAY } from "../../data/values/calendar.js";
import type { CalendarDatum, Int64, Kernel } from "../../data/values/datum.js";
import { powerOfTen, roundedQuotient } from "../../data/values/decimal-math.js";
import {
  exactDifference,
  exactSum,
  int64,
  truncatedQuotient,
  wrapper,
} from "../../data/values/int64.js";
import {
  calendarSum,
  calendarTimes,
  checkedCalendar,
  checkedInterval,
  roundedCount,
  wrappedCalendar,
  type CalendarParts,
  type CountKind,
} from "../../data/values/interval-math.js";
import { callText, infixText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { wrongType } from "../kit/call-errors.js";
import { operandMismatch } from "./numeric-operands.js";
import {
  negationText,
  operated,
  symbolOf,
  type Operation,
  type Sign,
} from "./temporal-operation.js";

const WITH_SUGGESTION = "INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION";

type Scaling = "*" | "/";

function countKind(type: DataType): CountKind | undefined {
  return isCountedInterval(type) ? type.kind : undefined;
}

function sharedType({ args, settings }: Operation): DataType {
  return commonType(args[0].type, args[1].type, "lossless", settings) as DataType;
}

function calendarFitter({ mode }: Operation): (parts: CalendarParts) => CalendarDatum {
  return mode === "legacy" ? wrappedCalendar : checkedCalendar;
}

export function intervalSum(operation: Operation, sign: Sign): Resolved {
  const type = sharedType(operation);
  const kind = countKind(type);
  const combine = sign > 0 ? exactSum : exactDifference;
  const fit = calendarFitter(operation);
  return operated(operation, {
    type,
    text: infixText(symbolOf(sign)),
    run:
      kind ?
        (a: Int64, b: Int64) => checkedInterval(combine(a, b), kind, WITH_SUGGESTION)
      : (a: CalendarDatum, b: CalendarDatum) => fit(calendarSum(a, calendarTimes(b, sign))),
  });
}

export function signChanged(operation: Operation, operator: "negative" | "abs"): Resolved {
  const [{ type }] = operation.args;
  const kind = countKind(type);
  if (operator === "abs") {
    if (!kind) throw wrongType(operation, 0, "a number, or a year-month or day-time interval");
    const run = (count: Int64): Int64 =>
      count < 0 ? checkedInterval(exactDifference(0, count), kind, "ARITHMETIC_OVERFLOW") : count;
    return operated(operation, { type, run });
  }
  const fit = calendarFitter(operation);
  return operated(operation, {
    name: "negative",
    type,
    text: negationText(operation),
    run:
      kind ?
        (count: Int64) => checkedInterval(exactDifference(0, count), kind)
      : (value: CalendarDatum) => fit(calendarTimes(value, -1)),
  });
}

function dividedByZero(condition: string): SparkError {
  return new SparkError(
    condition,
    "An interval is divided by zero. Use try_divide to get null instead.",
  );
}

/** `div`: how many whole times one interval fits in another. */
export function intervalQuotient(operation: Operation): Resolved {
  const kind = countKind(sharedType(operation));
  if (!kind) throw operandMismatch(operation, "year-month or day-time intervals");
  const wrap = wrapper(kind === "year_month" ? "int" : "long");
  return operated(operation, {
    type: LONG,
    nullable: true,
    text: infixText("div"),
    run(a: Int64, b: Int64) {
      if (b !== 0) return wrap(truncatedQuotient(a, b));
      if (operation.mode === "legacy") return null;
      throw dividedByZero("DIVIDE_BY_ZERO");
    },
  });
}

function countScaler(kind: CountKind, scaling: Scaling, by: DataType): Kernel {
  const one = powerOfTen(by.kind === "decimal" ? by.scale : 0);
  const inDoubles = (count: Int64, number: Int64): Int64 =>
    roundedCount(
      scaling === "*" ? Number(count) * Number(number) : Number(count) / Number(number),
      kind,
    );
  const exactly = (count: Int64, number: Int64): Int64 =>
    int64(
      scaling === "*" ?
        roundedQuotient(BigInt(count) * BigInt(number), one)
      : roundedQuotient(BigInt(count) * one, BigInt(number)),
    );
  const scale = isFloating(by) ? inDoubles : exactly;
  return (count: Int64, number: Int64) => {
    if (scaling === "/" && Number(number) === 0) throw dividedByZero("INTERVAL_DIVIDED_BY_ZERO");
    return checkedInterval(scale(count, number), kind, WITH_SUGGESTION);
  };
}

/** A fraction of a month is dropped, and a fraction of a day becomes microseconds. */
function calendarScaler({ mode }: Operation, scaling: Scaling): Kernel {
  const wholeKind = mode === "legacy" ? "int" : "long";
  return (value: CalendarDatum, number: number) => {
    if (scaling === "/" && number === 0) {
      if (mode === "legacy") return null;
      throw dividedByZero("INTERVAL_DIVIDED_BY_ZERO");
    }
    const scale = (part: Int64): number =>
      scaling === "*" ? Number(part) * number : Number(part) / number;
    const days = saturated(scale(value.days), wholeKind);
    const micros = scale(value.micros) + MICROS_PER_DAY * (scale(value.days) - Number(days));
    const months = saturated(scale(value.months), wholeKind);
    return checkedCalendar({ months, days, micros: saturated(Math.round(micros), "long") });
  };
}

/** An interval times, or divided by, a number. */
export function scaledInterval(operation: Operation, scaling: Scaling): Resolved {
  const { settings, mode } = operation;
  const [interval, given] = operation.args;
  if (!isNumeric(given.type) && given.type.kind !== "string" && given.type.kind !== "void") {
    throw wrongType(operation, 1, "a number to go with the interval");
  }
  const kind = countKind(interval.type);
  const number =
    kind && isNumeric(given.type) ? given : implicitCast(given, DOUBLE, settings, mode);
  const args = [interval, number];
  if (!kind) {
    const text = callText(scaling === "*" ? "multiply_interval" : "divide_interval");
    const run = calendarScaler(operation, scaling);
    return operated(operation, { args, type: interval.type, nullable: true, text, run });
  }
  return operated(operation, {
    args,
    type: kind === "year_month" ? YEAR_TO_MONTH : DAY_TO_SECOND,
    text: infixText(scaling),
    run: countScaler(kind, scaling, number.type),
  });
}
