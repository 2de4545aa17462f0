// One field of a date or a timestamp.

import { INT, STRING } from "../../data/schema/types.js";
import {
  civilDate,
  clockTime,
  dayOfYear,
  isoWeek,
  quarterOf,
  weekdayOf,
  type ClockTime,
} from "../../data/values/calendar.js";
import { clockZone } from "../../data/values/datetime-math.js";
import {
  MONTH_NAMES,
  shortName,
  WEEKDAY_NAMES,
} from "../../data/values/datetime-patterns/names.js";
import type { Int64 } from "../../data/values/datum.js";
import { toWallClock } from "../../data/values/time-zone.js";
import { alias, scalar, type Scalar } from "../kit/declare.js";
import { date } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { anyTimestamp } from "./parameters.js";

function ofDate(run: (days: number) => number): Scalar<[typeof date], typeof INT, "never"> {
  return { takes: [date], gives: INT, run };
}

function ofClock(field: keyof ClockTime): Scalar<[typeof anyTimestamp], typeof INT, "never"> {
  const prepare = ({ args, settings }: CallSite) => {
    const zone = clockZone(args[0].type, settings.zone);
    return (time: Int64) => clockTime(toWallClock(time, zone))[field];
  };
  return { takes: [anyTimestamp], gives: INT, prepare };
}

/**
 * The year of a date.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(year("sent").as("year")); // [{ year: 2025 }]
 */
export const year = scalar(
  "year",
  ofDate((days) => civilDate(days).year),
);

/**
 * The quarter of the year, from 1 to 4.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(quarter("sent").as("quarter")); // [{ quarter: 1 }]
 */
export const quarter = scalar(
  "quarter",
  ofDate((days) => quarterOf(civilDate(days))),
);

/**
 * The month, from 1 to 12.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(month("sent").as("month")); // [{ month: 3 }]
 */
export const month = scalar(
  "month",
  ofDate((days) => civilDate(days).month),
);

/**
 * The day of the month, from 1 to 31.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(dayofmonth("sent").as("day")); // [{ day: 14 }]
 */
export const dayofmonth = scalar(
  "dayofmonth",
  ofDate((days) => civilDate(days).day),
);

/**
 * The day of the month, from 1 to 31.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(day("sent").as("day")); // [{ day: 14 }]
 */
export const day = alias("day", dayofmonth);

/**
 * The day of the year, from 1 to 366.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(dayofyear("sent").as("day")); // [{ day: 73 }]
 */
export const dayofyear = scalar("dayofyear", ofDate(dayOfYear));

/**
 * The day of the week, from 1 for Sunday to 7 for Saturday.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(dayofweek("sent").as("friday")); // [{ friday: 6 }]
 */
export const dayofweek = scalar(
  "dayofweek",
  ofDate((days) => weekdayOf(days + 1) + 1),
);

/**
 * The day of the week, from 0 for Monday to 6 for Sunday.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(weekday("sent").as("friday")); // [{ friday: 4 }]
 */
export const weekday = scalar("weekday", ofDate(weekdayOf));

/**
 * The ISO week number, from 1 to 53. Weeks start on Monday, and week 1 is the one that contains 4
 * January.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(weekofyear("sent").as("week")); // [{ week: 11 }]
 */
export const weekofyear = scalar(
  "weekofyear",
  ofDate((days) => isoWeek(days).week),
);

/**
 * The day of the week in three letters, such as "Mon".
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(dayname("sent").as("day")); // [{ day: "Fri" }]
 */
export const dayname = scalar("dayname", {
  since: "4.0",
  takes: [date],
  gives: STRING,
  run: (days) => shortName(WEEKDAY_NAMES[weekdayOf(days)]),
});

/**
 * The month in three letters, such as "Jan".
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(monthname("sent").as("month")); // [{ month: "Mar" }]
 */
export const monthname = scalar("monthname", {
  since: "4.0",
  takes: [date],
  gives: STRING,
  run: (days) => shortName(MONTH_NAMES[civilDate(days).month - 1]),
});

/**
 * The hour in the session's zone, from 0 to 23.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("2025-03-14T09:30:45Z") }]);
 * df.select(hour("at").as("hour")); // [{ hour: 9 }]
 */
export const hour = scalar("hour", ofClock("hour"));

/**
 * The minute in the session's zone, from 0 to 59.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("2025-03-14T09:30:45Z") }]);
 * df.select(minute("at").as("minute")); // [{ minute: 30 }]
 */
export const minute = scalar("minute", ofClock("minute"));

/**
 * The whole second, from 0 to 59.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("2025-03-14T09:30:45Z") }]);
 * df.select(second("at").as("second")); // [{ second: 45 }]
 */
export const second = scalar("second", ofClock("second"));
