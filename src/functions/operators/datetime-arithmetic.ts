// `+` and `-` with a date or a timestamp on the left.

import { implicitCast } from "../../casts/cast.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isDatetime } from "../../data/schema/type-relations.js";
import {
  DATE,
  DAY_TO_SECOND,
  dayTimeOf,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from "../../data/schema/types.js";
import { microsAt } from "../../data/values/calendar.js";
import {
  addCalendar,
  addMonths,
  calendarOf,
  checkedDays,
  checkedMicros,
  clockZone,
  wallClockDistance,
} from "../../data/values/datetime-math.js";
import type { CalendarDatum, Int64 } from "../../data/values/datum.js";
import { calendarTimes, checkedInterval } from "../../data/values/interval-math.js";
import { calendarText } from "../../data/values/interval-text.js";
import { dayIn, startOfDay } from "../../data/values/time-zone.js";
import { infixText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { wrongType } from "../kit/call-errors.js";
import { operated, symbolOf, type Operation, type Sign } from "./temporal-operation.js";

/** An operand as a date or timestamp. It may be another of those, a string or NULL. */
function asTime(operation: Operation, position: number, type: DataType): Resolved {
  const arg = operation.args[position];
  if (!isDatetime(arg.type) && arg.type.kind !== "string" && arg.type.kind !== "void") {
    throw wrongType(operation, position, "a date or a timestamp");
  }
  if (arg.type.kind === type.kind) return arg;
  const mode = arg.type.kind === "string" ? operation.mode : undefined;
  return implicitCast(arg, type, operation.settings, mode);
}

export function shiftedByDays(operation: Operation, sign: Sign): Resolved {
  if (!["byte", "short", "int"].includes(operation.args[1].type.kind)) {
    throw wrongType(operation, 1, "an interval or an INT number of days");
  }
  return operated(operation, {
    type: DATE,
    text: ([date, days]) => `${sign > 0 ? "date_add" : "date_sub"}(${date}, ${days})`,
    run: (date: number, days: number) => (date + sign * days) | 0,
  });
}

function dateShifter({ mode, settings }: Operation): (date: number, by: CalendarDatum) => number {
  const { zone } = settings;
  return (date, by) => {
    if (by.micros === 0) return checkedDays(addMonths(date, by.months) + by.days);
    if (mode === "legacy")
      return dayIn(checkedMicros(addCalendar(startOfDay(date, zone), by, zone)), zone);
    throw new SparkError(
      "INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION",
      `A date can only be moved by whole days, not by ${calendarText(by)}. ` +
        "Cast the date to a timestamp first.",
    );
  };
}

/** Gives the left operand's type, except that a date moved by hours or less is a timestamp. */
export function shiftedByInterval(operation: Operation, sign: Sign): Resolved {
  const { settings } = operation;
  const [{ type: left }, interval] = operation.args;
  const asCalendar = calendarOf(interval.type);
  const step = (value: never): CalendarDatum => calendarTimes(asCalendar(value), sign);
  const text = ([time, by]: readonly string[]): string => `${time} ${symbolOf(sign)} ${by}`;
  const lastField = interval.type.kind === "day_time" ? interval.type.end : undefined;
  if (left.kind === "date" && (lastField === undefined || lastField === "day")) {
    const shift = dateShifter(operation);
    const textInDays = ([date, by]: readonly string[]): string => {
      const days = `extractansiintervaldays(${by})`;
      return `date_add(${date}, ${sign > 0 ? days : `(- ${days})`})`;
    };
    return operated(operation, {
      type: DATE,
      text: lastField ? textInDays : text,
      run: (date: number, by: never) =>
        shift(date, lastField ? { ...step(by), micros: 0 } : step(by)),
    });
  }
  const type = left.kind === "timestamp_ntz" ? TIMESTAMP_NTZ : TIMESTAMP;
  const zone = clockZone(type, settings.zone);
  const moved = operated(operation, {
    args: [asTime(operation, 0, type), interval],
    type,
    text,
    run: (time: Int64, by: never) => checkedMicros(addCalendar(time, step(by), zone)),
  });
  return left.kind === "string" ? implicitCast(moved, STRING, settings) : moved;
}

export function dateDifference(operation: Operation): Resolved {
  return operated(operation, {
    args: [asTime(operation, 0, DATE), asTime(operation, 1, DATE)],
    type: dayTimeOf("day", "day"),
    text: infixText("-"),
    run: (end: number, start: number) => checkedInterval(microsAt(end - start), "day_time"),
  });
}

/** The distance on a wall clock, so a day with a change to summer time counts as 24 hours. */
export function timestampDifference(operation: Operation): Resolved {
  const { args, settings } = operation;
  const kinds = args.map(({ type }) => type.kind);
  if (!settings.ansi && kinds.includes("string")) {
    throw wrongType(operation, kinds.indexOf("string"), "a timestamp");
  }
  const type = kinds.includes("timestamp_ntz") ? TIMESTAMP_NTZ : TIMESTAMP;
  const zone = clockZone(type, settings.zone);
  return operated(operation, {
    args: [asTime(operation, 0, type), asTime(operation, 1, type)],
    type: DAY_TO_SECOND,
    text: infixText("-"),
    run: (end: Int64, start: Int64) =>
      checkedInterval(wallClockDistance(start, end, zone), "day_time"),
  });
}
