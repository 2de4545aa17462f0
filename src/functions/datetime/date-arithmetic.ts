// Moving dates by days and months, and the distance between two.

import type { Propagating } from "../../../types/index.js";
import { implicitCast } from "../../casts/cast.js";
import { evaluate, evaluateAs } from "../../codegen/emitter.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { BOOLEAN, DATE, DOUBLE, INT } from "../../data/schema/types.js";
import {
  civilDate,
  daysInMonth,
  SECONDS_PER_DAY,
  weekdayOf,
  wholeSeconds,
} from "../../data/values/calendar.js";
import { addMonths, checkedDays } from "../../data/values/datetime-math.js";
import { WEEKDAY_NAMES } from "../../data/values/datetime-patterns/names.js";
import type { Int64 } from "../../data/values/datum.js";
import { exactDifference, floorMod } from "../../data/values/int64.js";
import { dayIn, startOfDay, type TimeZone } from "../../data/values/time-zone.js";
import { callText } from "../../plan/resolved-text.js";
import { isFoldable, resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { wrongType } from "../kit/call-errors.js";
import { strict } from "../kit/calls.js";
import { alias, custom, propagating, scalar, type Custom } from "../kit/declare.js";
import { boolean, date, defaulting, int, parameter, timestamp } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { word } from "./parameters.js";

const dayCount = parameter<number, "number">(
  'an INT of days (a long needs cast("int"))',
  ({ kind }) => ["byte", "short", "int", "void", "string"].includes(kind),
);

/** With ANSI mode off, only a constant string is read as a number. */
function daysArgument(site: CallSite): Resolved {
  const { settings } = site;
  const given = site.args[1];
  if (given.type.kind !== "string" || settings.ansi) return implicitCast(given, INT, settings);
  if (!isFoldable(given)) throw wrongType(site, 1, dayCount.expected);
  const days = evaluate(implicitCast(given, INT, settings, "try"));
  const text = evaluateAs(given, "string");
  if (days !== null || text === null) return resolvedLiteral(INT, days);
  const reason = `${site.name} needs a whole number of days, not ${quoted(text)}.`;
  throw new SparkError("SECOND_FUNCTION_ARGUMENT_NOT_INTEGER", reason);
}

function movingByDays(
  name: string,
  sign: number,
): Custom<readonly [typeof date, typeof dayCount], Propagating<Date>> {
  const resolve = (site: CallSite): Resolved =>
    strict(site, {
      name,
      args: [site.args[0], daysArgument(site)],
      type: DATE,
      text: callText(name),
      run: (start: number, days: number) => (start + sign * days) | 0,
    });
  return { takes: [date, dayCount], result: propagating(DATE), resolve };
}

/**
 * The date some days later.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(date_add("sent", 30).as("due")); // [{ due: new Date("2025-04-13") }]
 */
export const date_add = custom("date_add", movingByDays("date_add", 1));

/**
 * The date some days later.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(dateadd("sent", 30).as("due")); // [{ due: new Date("2025-04-13") }]
 */
export const dateadd = alias("dateadd", date_add);

/**
 * The date some days earlier.
 *
 * @example
 * const df = createDataFrame([{ due: "2025-03-14" }], "due DATE");
 * df.select(date_sub("due", 7).as("remind")); // [{ remind: new Date("2025-03-07") }]
 */
export const date_sub = custom("date_sub", movingByDays("date_sub", -1));

/**
 * The number of days from the second date to the first. It is positive if the first date is later.
 *
 * @example
 * const df = createDataFrame([{ arrive: "2025-03-14", leave: "2025-03-17" }]);
 * df.select(datediff("leave", "arrive").as("nights")); // [{ nights: 3 }]
 */
export const datediff = scalar("datediff", {
  takes: [date, date],
  gives: INT,
  run: (end, start) => (end - start) | 0,
});

/**
 * The number of days from the second date to the first. It is positive if the first date is later.
 *
 * @example
 * const df = createDataFrame([{ arrive: "2025-03-14", leave: "2025-03-17" }]);
 * df.select(date_diff("leave", "arrive").as("nights")); // [{ nights: 3 }]
 */
export const date_diff = alias("date_diff", datediff);

/**
 * Adds a number of months to a date. If the resulting month is too short for the day, the result is
 * its last day.
 *
 * @example
 * const df = createDataFrame([{ billed: "2025-01-31" }], "billed DATE");
 * df.select(add_months("billed", 1).as("next")); // [{ next: new Date("2025-02-28") }]
 */
export const add_months = scalar("add_months", {
  takes: [date, int],
  gives: DATE,
  run: (start, months) => checkedDays(addMonths(start, months)),
});

function lastDay(days: number): number {
  const { year, month, day } = civilDate(days);
  return days - day + daysInMonth(year, month);
}

/**
 * The last day of a date's month.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(last_day("sent").as("monthEnd")); // [{ monthEnd: new Date("2025-03-31") }]
 */
export const last_day = scalar("last_day", {
  takes: [date],
  gives: DATE,
  run: (days) => lastDay(days) | 0,
});

const WEEKDAYS = new Map(
  WEEKDAY_NAMES.flatMap((name, i) =>
    [2, 3, name.length].map((length) => [name.slice(0, length).toUpperCase(), i]),
  ),
);

/**
 * The first date after the given one that falls on a day of the week, such as "Mon" or "Monday".
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(next_day("sent", "Mon").as("arrives")); // [{ arrives: new Date("2025-03-17") }]
 */
export const next_day = scalar("next_day", {
  takes: [date, word],
  gives: DATE,
  nulls: "possible",
  prepare:
    ({ settings }) =>
    (start, name) => {
      const weekday = WEEKDAYS.get(name.toUpperCase());
      if (weekday !== undefined)
        return (start + 1 + floorMod(weekday - weekdayOf(start + 1), 7)) | 0;
      if (!settings.ansi) return null;
      const reason = `${quoted(name)} is not a day of the week, such as "Mo", "Mon" or "Monday".`;
      throw new SparkError("ILLEGAL_DAY_OF_WEEK", reason);
    },
});

interface PlaceInMonth {
  readonly months: number;
  readonly day: number;
  readonly second: number;
  readonly isLastDay: boolean;
}

function placeInMonth(instant: Int64, zone: TimeZone): PlaceInMonth {
  const days = dayIn(instant, zone);
  const { year, month, day } = civilDate(days);
  const second =
    day * SECONDS_PER_DAY + wholeSeconds(exactDifference(instant, startOfDay(days, zone)));
  return { months: year * 12 + month, day, second, isLastDay: days === lastDay(days) };
}

/**
 * The number of months from the second date or timestamp to the first. It is positive if the first
 * is later. Each remaining day counts as 1/31 of a month.
 *
 * @example
 * const df = createDataFrame([{ joined: "2025-01-14", left: "2025-07-14" }]);
 * df.select(months_between("left", "joined").as("months")); // [{ months: 6 }]
 */
export const months_between = scalar("months_between", {
  takes: [timestamp, timestamp, defaulting(boolean, BOOLEAN, true)],
  gives: DOUBLE,
  prepare:
    ({ settings }) =>
    (later, earlier, rounds) => {
      const end = placeInMonth(later, settings.zone);
      const start = placeInMonth(earlier, settings.zone);
      const whole = end.months - start.months;
      if (end.day === start.day || (end.isLastDay && start.isLastDay)) return whole;
      const months = whole + (end.second - start.second) / (31 * SECONDS_PER_DAY);
      return rounds ? Math.round(months * 1e8) / 1e8 + 0 : months;
    },
});
