// Adding to dates and timestamps, and the distance between them.

import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../schema/data-type.js";
import {
  civilDate,
  dayOfMicros,
  daysInMonth,
  epochDay,
  microsAt,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  wholeSeconds,
} from "./calendar.js";
import type { CalendarDatum, Int64, Kernel } from "./datum.js";
import {
  exactDifference,
  exactSum,
  fitsInt,
  fitsInt64,
  floorMod,
  remainder,
  truncatedQuotient,
} from "./int64.js";
import { fromWallClock, toWallClock, UTC, type TimeZone } from "./time-zone.js";

function outOfRange(what: string): SparkError {
  return new SparkError("ARITHMETIC_OVERFLOW", `The result lies outside the range of ${what}.`);
}

export function checkedMicros(micros: Int64): Int64 {
  if (fitsInt64(micros)) return micros;
  throw outOfRange("a timestamp, about 292,000 years either side of 1970");
}

export function checkedDays(days: Int64): number {
  if (fitsInt(days)) return Number(days);
  throw outOfRange("a date, about 5.8 million years either side of 1970");
}

/** The same day of another month, or the last day of that month if it is shorter. */
export function addMonths(days: number, months: number): number {
  if (months === 0) return days;
  const start = civilDate(days);
  const total = start.year * 12 + start.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return epochDay({ year, month, day: Math.min(start.day, daysInMonth(year, month)) });
}

/** The instant of a wall-clock time, which in an overlap keeps the offset of another instant. */
export function fromWallClockNear(wall: Int64, origin: Int64, zone: TimeZone): Int64 {
  const offset = zone.offsetAt(wholeSeconds(origin));
  const kept = exactDifference(wall, offset * MICROS_PER_SECOND);
  return zone.offsetAt(wholeSeconds(kept)) === offset ? kept : fromWallClock(wall, zone);
}

function movedByDays(instant: Int64, zone: TimeZone, move: (days: number) => number): Int64 {
  const wall = toWallClock(instant, zone);
  const moved = microsAt(move(dayOfMicros(wall)), floorMod(wall, MICROS_PER_DAY));
  return zone === UTC ? moved : fromWallClockNear(moved, instant, zone);
}

/** Months and days move the wall clock, and microseconds then move the instant. Not range-checked. */
export function addCalendar(
  instant: Int64,
  { months, days, micros }: CalendarDatum,
  zone: TimeZone,
): Int64 {
  let moved = instant;
  if (months !== 0) moved = movedByDays(moved, zone, (day) => addMonths(day, months));
  if (days !== 0) moved = movedByDays(moved, zone, (day) => day + days);
  return exactSum(moved, micros);
}

/** A day-time interval, whose whole days are days of the calendar. */
function calendarOfMicros(micros: Int64): CalendarDatum {
  const days = Number(truncatedQuotient(micros, MICROS_PER_DAY));
  return { months: 0, days, micros: remainder(micros, MICROS_PER_DAY) };
}

/** Turns the values of any interval type into months, days and microseconds. */
export function calendarOf({ kind }: DataType): Kernel<CalendarDatum> {
  if (kind === "year_month") return (months: number) => ({ months, days: 0, micros: 0 });
  return kind === "day_time" ? calendarOfMicros : (value: CalendarDatum) => value;
}

/** The zone in which the values of a type are read off a clock. */
export function clockZone({ kind }: DataType, sessionZone: TimeZone): TimeZone {
  return kind === "timestamp_ntz" ? UTC : sessionZone;
}

/** How far a clock in the zone moves between two instants. */
export function wallClockDistance(start: Int64, end: Int64, zone: TimeZone): Int64 {
  return exactDifference(toWallClock(end, zone), toWallClock(start, zone));
}
