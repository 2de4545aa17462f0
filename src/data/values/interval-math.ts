// Arithmetic on intervals. Year-month and day-time ones are a count, of months or microseconds.

import { SparkError } from "../../common/errors/spark-error.js";
import { DAY_TIME_UNITS, YEAR_MONTH_UNITS } from "../schema/data-type.js";
import { MICROS_PER_DAY } from "./calendar.js";
import type { CalendarDatum, Int64 } from "./datum.js";
import { exactProduct, exactSum, fitsInt, fitsInt64, int64, wrapInt64, wrapper } from "./int64.js";

export type CountKind = "year_month" | "day_time";

const wrapInt = wrapper("int");

export const INTERVAL_UNITS = [...YEAR_MONTH_UNITS, ...DAY_TIME_UNITS] as const;

/** The units that an interval type has, from its first to its last. */
export function unitsWithin<Unit>(
  units: readonly Unit[],
  { start, end }: { readonly start: Unit; readonly end: Unit },
): Unit[] {
  return units.slice(units.indexOf(start), units.indexOf(end) + 1);
}

export function fitsInterval(count: Int64, kind: CountKind): boolean {
  return kind === "year_month" ? fitsInt(count) : fitsInt64(count);
}

function intervalOverflow(
  kind: CountKind,
  condition = "INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION",
): SparkError {
  const longest = kind === "year_month" ? "178 million years" : "106 million days";
  return new SparkError(
    condition,
    `The result does not fit an interval, which holds about ${longest}.`,
  );
}

export function checkedInterval(count: Int64, kind: CountKind, condition?: string): Int64 {
  if (fitsInterval(count, kind)) return count;
  throw intervalOverflow(kind, condition);
}

/** The nearest count, with halves away from zero. */
export function roundedCount(count: number, kind: CountKind): Int64 {
  if (!Number.isFinite(count)) throw intervalOverflow(kind);
  return int64(BigInt(Math.sign(count) * Math.round(Math.abs(count))));
}

export interface CalendarParts {
  readonly months: Int64;
  readonly days: Int64;
  readonly micros: Int64;
}

export function checkedCalendar({ months, days, micros }: CalendarParts): CalendarDatum {
  if (fitsInt(months) && fitsInt(days) && fitsInt64(micros)) {
    return { months: Number(months), days: Number(days), micros };
  }
  throw new SparkError(
    "ARITHMETIC_OVERFLOW",
    `An interval cannot hold ${months} months, ${days} days and ${micros} microseconds.`,
  );
}

export function wrappedCalendar({ months, days, micros }: CalendarParts): CalendarDatum {
  return {
    months: Number(wrapInt(months)),
    days: Number(wrapInt(days)),
    micros: wrapInt64(micros),
  };
}

export function calendarSum(a: CalendarParts, b: CalendarParts): CalendarParts {
  return {
    months: exactSum(a.months, b.months),
    days: exactSum(a.days, b.days),
    micros: exactSum(a.micros, b.micros),
  };
}

export function calendarTimes(
  { months, days, micros }: CalendarDatum,
  factor: number,
): CalendarDatum {
  return {
    months: months * factor + 0,
    days: days * factor + 0,
    micros: exactProduct(micros, factor),
  };
}

/** The length of a calendar interval, for some number of days in a month. */
export function calendarMicros(
  { months, days, micros }: CalendarDatum,
  daysPerMonth: number,
): Int64 {
  return exactSum(exactProduct(months * daysPerMonth + days, MICROS_PER_DAY), micros);
}
