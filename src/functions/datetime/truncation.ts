import { DATE, TIMESTAMP } from "../../data/schema/types.js";
import {
  civilDate,
  epochDay,
  MICROS_PER_MILLI,
  MICROS_PER_UNIT,
  quarterOf,
  weekdayOf,
} from "../../data/values/calendar.js";
import { checkedDays, checkedMicros, fromWallClockNear } from "../../data/values/datetime-math.js";
import { exactDifference, floorMod } from "../../data/values/int64.js";
import { dayIn, startOfDay, toWallClock } from "../../data/values/time-zone.js";
import { scalar } from "../kit/declare.js";
import { date, timestamp } from "../kit/parameters.js";
import { word } from "./parameters.js";

function startOfYear(days: number): number {
  return epochDay({ year: civilDate(days).year, month: 1, day: 1 });
}

function startOfQuarter(days: number): number {
  const civil = civilDate(days);
  return epochDay({ year: civil.year, month: quarterOf(civil) * 3 - 2, day: 1 });
}

function startOfMonth(days: number): number {
  return days - civilDate(days).day + 1;
}

const FIRST_DAYS = new Map(
  Object.entries({
    year: startOfYear,
    yyyy: startOfYear,
    yy: startOfYear,
    quarter: startOfQuarter,
    month: startOfMonth,
    mon: startOfMonth,
    mm: startOfMonth,
    week: (days: number) => days - weekdayOf(days),
  }),
);

const CLOCK_UNITS = new Map(
  Object.entries({
    ...MICROS_PER_UNIT,
    dd: MICROS_PER_UNIT.day,
    millisecond: MICROS_PER_MILLI,
    microsecond: 1,
  }),
);

/**
 * The first day of a date's "year", "quarter", "month" or "week". Null for any other unit.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(trunc("sent", "month").as("monthStart")); // [{ monthStart: new Date("2025-03-01") }]
 */
export const trunc = scalar("trunc", {
  takes: [date, word],
  gives: DATE,
  nulls: "possible",
  run(days, unit) {
    const firstDay = FIRST_DAYS.get(unit.toLowerCase());
    return firstDay ? checkedDays(firstDay(days)) : null;
  },
});

/**
 * Truncates a timestamp to the start of a unit, such as "year", "day" or "hour". The smallest unit
 * is "microsecond". An unknown unit gives null.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("2025-03-14T09:30:45Z") }]);
 * df.select(date_trunc("hour", "at").as("hour")); // [{ hour: new Date("2025-03-14T09:00Z") }]
 */
export const date_trunc = scalar("date_trunc", {
  takes: [word, timestamp],
  gives: TIMESTAMP,
  nulls: "possible",
  prepare:
    ({ settings: { zone } }) =>
    (given, instant) => {
      const unit = given.toLowerCase();
      const firstDay = FIRST_DAYS.get(unit);
      if (firstDay) return checkedMicros(startOfDay(firstDay(dayIn(instant, zone)), zone));
      const size = CLOCK_UNITS.get(unit);
      if (!size) return null;
      const wall = toWallClock(instant, zone);
      return checkedMicros(
        fromWallClockNear(exactDifference(wall, floorMod(wall, size)), instant, zone),
      );
    },
});
