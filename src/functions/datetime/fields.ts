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

/** The year of a date. */
export const year = scalar(
  "year",
  ofDate((days) => civilDate(days).year),
);

/** The quarter of the year, from 1 to 4. */
export const quarter = scalar(
  "quarter",
  ofDate((days) => quarterOf(civilDate(days))),
);

/** The month, from 1 to 12. */
export const month = scalar(
  "month",
  ofDate((days) => civilDate(days).month),
);

/** The day of the month, from 1 to 31. */
export const dayofmonth = scalar(
  "dayofmonth",
  ofDate((days) => civilDate(days).day),
);

/** The day of the month, from 1 to 31. */
export const day = alias("day", dayofmonth);

/** The day of the year, from 1 to 366. */
export const dayofyear = scalar("dayofyear", ofDate(dayOfYear));

/** The day of the week, from 1 for Sunday to 7 for Saturday. */
export const dayofweek = scalar(
  "dayofweek",
  ofDate((days) => weekdayOf(days + 1) + 1),
);

/** The day of the week, from 0 for Monday to 6 for Sunday. */
export const weekday = scalar("weekday", ofDate(weekdayOf));

/** The ISO week, from 1 to 53. Weeks start on Monday, and the first holds 4 January. */
export const weekofyear = scalar(
  "weekofyear",
  ofDate((days) => isoWeek(days).week),
);

/** The day of the week in three letters, such as "Mon". */
export const dayname = scalar("dayname", {
  takes: [date],
  gives: STRING,
  run: (days) => shortName(WEEKDAY_NAMES[weekdayOf(days)]),
});

/** The month in three letters, such as "Jan". */
export const monthname = scalar("monthname", {
  takes: [date],
  gives: STRING,
  run: (days) => shortName(MONTH_NAMES[civilDate(days).month - 1]),
});

/** The hour in the session's zone, from 0 to 23. */
export const hour = scalar("hour", ofClock("hour"));

/** The minute in the session's zone, from 0 to 59. */
export const minute = scalar("minute", ofClock("minute"));

/** The whole second, from 0 to 59. */
export const second = scalar("second", ofClock("second"));
