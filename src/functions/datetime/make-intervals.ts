// Intervals from their fields, any of which may be left out from the right.

import { nullOnError } from "../../common/errors/attempt.js";
import {
  CALENDAR_INTERVAL,
  DAY_TO_SECOND,
  decimalOf,
  INT,
  YEAR_TO_MONTH,
} from "../../data/schema/types.js";
import { MICROS_PER_MINUTE } from "../../data/values/calendar.js";
import type { CalendarDatum, Int64, Unscaled } from "../../data/values/datum.js";
import { int64 } from "../../data/values/int64.js";
import { calendarSum, checkedCalendar, checkedInterval } from "../../data/values/interval-math.js";
import { callText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { anyNullable, strict } from "../kit/calls.js";
import { custom, orNull, scalar } from "../kit/declare.js";
import { defaulting, int } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { exactSeconds } from "./parameters.js";

const count = defaulting(int, INT, 0);
const seconds = defaulting(exactSeconds(18), decimalOf(18, 6), 0);

/** PySpark fills in the seconds as a plain 0, which shows in the column's name. */
function textOf({ name, fromDsl }: CallSite): (args: readonly string[]) => string {
  return (args) =>
    callText(name)(fromDsl ? args.map((arg) => (arg === "0.000000" ? "0" : arg)) : args);
}

function microsOf(hours: number, minutes: number, micros: Unscaled): Int64 {
  return int64(BigInt(hours * 60 + minutes) * BigInt(MICROS_PER_MINUTE) + BigInt(micros));
}

/**
 * The interval of some years and months.
 *
 * @example
 * const df = createDataFrame([{ years: 1, months: 6 }]);
 * df.select(make_ym_interval("years", "months").as("lease"));
 * // [{ lease: new Interval({ months: 18 }) }]
 */
export const make_ym_interval = scalar("make_ym_interval", {
  takes: [count, count],
  gives: YEAR_TO_MONTH,
  run(years, months) {
    const ofYears = Number(checkedInterval(years * 12, "year_month"));
    return Number(checkedInterval(ofYears + months, "year_month"));
  },
});

/**
 * The interval of some days, hours, minutes and seconds.
 *
 * @example
 * const df = createDataFrame([{ start: new Date("2025-03-14T09:00Z"), days: 1, hours: 2 }]);
 * df.select(col("start").plus(make_dt_interval("days", "hours")).as("end"));
 * // [{ end: new Date("2025-03-15T11:00Z") }]
 */
export const make_dt_interval = custom("make_dt_interval", {
  takes: [count, count, count, seconds],
  result: orNull(DAY_TO_SECOND),
  resolve: (site) =>
    strict(site, {
      type: DAY_TO_SECOND,
      text: textOf(site),
      run: (days: number, hours: number, minutes: number, micros: Unscaled) =>
        checkedInterval(microsOf(days * 24 + hours, minutes, micros), "day_time"),
    }),
});

function calendarInterval(
  years: number,
  months: number,
  weeks: number,
  days: number,
  hours: number,
  minutes: number,
  micros: Unscaled,
): CalendarDatum {
  const larger = checkedCalendar({ months: years * 12, days: weeks * 7, micros: 0 });
  return checkedCalendar(
    calendarSum(larger, { months, days, micros: microsOf(hours, minutes, micros) }),
  );
}

function resolveCalendar(site: CallSite, raises: boolean): Resolved {
  return strict(site, {
    type: CALENDAR_INTERVAL,
    nullable: !raises || anyNullable(site.args),
    text: textOf(site),
    run: raises ? calendarInterval : nullOnError(calendarInterval),
  });
}

/**
 * The interval of some years, months, weeks, days, hours, minutes and seconds.
 *
 * @example
 * const df = createDataFrame([{ months: 1, weeks: 2 }]);
 * df.select(make_interval(0, "months", "weeks").as("trial"));
 * // [{ trial: new Interval({ months: 1, days: 14 }) }]
 */
export const make_interval = custom("make_interval", {
  takes: [count, count, count, count, count, count, seconds],
  result: orNull(CALENDAR_INTERVAL),
  resolve: (site) => resolveCalendar(site, site.settings.ansi),
});

/**
 * Builds an interval from years, months, weeks, days, hours, minutes and seconds. Unlike
 * `make_interval`, it gives null if the result overflows.
 *
 * @example
 * const df = createDataFrame([{ years: 2 }, { years: 2_000_000_000 }]);
 * df.select(try_make_interval("years").as("lease"));
 * // [{ lease: new Interval({ months: 24 }) }, { lease: null }]
 */
export const try_make_interval = custom("try_make_interval", {
  since: "4.0",
  takes: [int, count, count, count, count, count, seconds],
  result: orNull(CALENDAR_INTERVAL),
  resolve: (site) => resolveCalendar(site, false),
});
