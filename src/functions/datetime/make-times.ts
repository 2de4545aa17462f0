// Dates and timestamps from their fields.

import type { Exactly } from "../../../types/index.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { DATE, TIMESTAMP, TIMESTAMP_NTZ } from "../../data/schema/types.js";
import {
  epochDay,
  isRealDate,
  LARGEST_YEAR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsAt,
  microsOfDay,
  type CivilDate,
} from "../../data/values/calendar.js";
import { checkedDays, checkedMicros, clockZone } from "../../data/values/datetime-math.js";
import type { Int64, Unscaled } from "../../data/values/datum.js";
import { plainText } from "../../data/values/decimal-math.js";
import { fromWallClock, startOfDay, timeZone } from "../../data/values/time-zone.js";
import type { Resolved } from "../../plan/resolved.js";
import { fitArgument } from "../kit/arguments.js";
import { requireCount, wrongCount } from "../kit/call-errors.js";
import { anyNullable, strict } from "../kit/calls.js";
import { custom, orNull, scalar, type Custom } from "../kit/declare.js";
import { bareNull, int, optional, parameter, string, type Parameter } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { exactSeconds, onlyDate } from "./parameters.js";

function outOfBounds(reason: string): SparkError {
  return new SparkError("DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION", reason);
}

function dateFault(date: CivilDate): SparkError | undefined {
  if (Math.abs(date.year) <= LARGEST_YEAR && isRealDate(date)) return undefined;
  return outOfBounds(
    `There is no day ${date.day} in month ${date.month} of the year ${date.year}.`,
  );
}

/** A second of exactly 60 is the start of the next minute. */
function timeFault(hour: number, minute: number, micros: Unscaled): SparkError | undefined {
  const isOnClock = hour >= 0 && hour < 24 && minute >= 0 && minute < 60;
  if (isOnClock && micros >= 0 && micros <= MICROS_PER_MINUTE) return undefined;
  const seconds = plainText(micros, 6);
  if (micros > MICROS_PER_MINUTE && micros < MICROS_PER_MINUTE + MICROS_PER_SECOND) {
    return new SparkError(
      "INVALID_FRACTION_OF_SECOND",
      `The seconds must be from 0 to exactly 60, not ${seconds}.`,
    );
  }
  return outOfBounds(
    `Hour ${hour}, minute ${minute} and second ${seconds} is not a valid time of day.`,
  );
}

function failed(fault: SparkError, raises: boolean): null {
  if (raises) throw fault;
  return null;
}

/**
 * The date of a year, a month and a day.
 *
 * @example
 * const df = createDataFrame([{ y: 2025, m: 3, d: 14 }]);
 * df.select(make_date("y", "m", "d").as("day")); // [{ day: new Date("2025-03-14") }]
 */
export const make_date = scalar("make_date", {
  takes: [int, int, int],
  gives: DATE,
  nulls: "withoutAnsi",
  prepare:
    ({ settings }) =>
    (year, month, day) => {
      const date = { year, month, day };
      const fault = dateFault(date);
      return fault ? failed(fault, settings.ansi) : checkedDays(epochDay(date));
    },
});

const FIELDS = [int, int, int, int, int, exactSeconds(16)] as const;
const FIELDS_AND_ZONE = [...FIELDS, optional(string)] as const;

function fromFields(site: CallSite, type: DataType, raises: boolean): Resolved {
  const ownZone = clockZone(type, site.settings.zone);
  const run = (
    year: number,
    month: number,
    day: number,
    hour: number,
    minute: number,
    micros: Unscaled,
    zoneId?: string,
  ): Int64 | null => {
    const zone = zoneId === undefined ? ownZone : timeZone(zoneId);
    const date = { year, month, day };
    const fault = timeFault(hour, minute, micros) ?? dateFault(date);
    if (fault) return failed(fault, raises);
    const ofDay = microsOfDay({ hour, minute, second: 0, micro: Number(micros) });
    return checkedMicros(fromWallClock(microsAt(epochDay(date), ofDay), zone));
  };
  // Spark leaves the zone out of this one function's name for the column.
  const shownArgs =
    site.name === "try_make_timestamp" ? site.args.slice(0, FIELDS.length) : undefined;
  return strict(site, { type, shownArgs, nullable: !raises || anyNullable(site.args), run });
}

function fitted(site: CallSite, takes: readonly Parameter[]): CallSite {
  return { ...site, args: site.args.map((_, i) => fitArgument(site, i, takes[i])) };
}

/** A date, then a TIME and a zone. Here, where there is no such type, the TIME can only be NULL. */
function fromDate(site: CallSite): Resolved {
  requireCount(site, "4.3");
  return strict(fitted(site, [onlyDate, { ...bareNull, expected: "a TIME" }, string]), {
    type: TIMESTAMP,
    run: (days: number) => checkedMicros(startOfDay(days, site.settings.zone)),
  });
}

type Failure = "raising" | "null";
type Making<Takes> = Custom<Takes, Exactly<Date | null>>;

function raisesIn({ settings }: CallSite, failure: Failure): boolean {
  return failure === "raising" && settings.ansi;
}

function ofFields<Takes>(
  type: typeof TIMESTAMP | typeof TIMESTAMP_NTZ,
  takes: Takes,
  failure: Failure,
): Making<Takes> {
  const resolve = (site: CallSite): Resolved => fromFields(site, type, raisesIn(site, failure));
  return { takes, result: orNull(type), resolve };
}

// Which form is meant depends on the number of arguments, so they are fitted later.
const yearOrDate = parameter<never, "number" | "date">("a year or a date", () => true);
const field = optional(parameter<never, "number">("a number", () => true));

const EITHER_FORM = [yearOrDate, field, field, field, field, field, optional(string)] as const;

function ofFieldsOrDate(failure: Failure): Making<typeof EITHER_FORM> {
  const resolve = (site: CallSite): Resolved => {
    if (site.args.length <= 3) return fromDate(site);
    if (site.args.length < FIELDS.length)
      throw wrongCount(site, "a date, or six fields and an optional time zone");
    return fromFields(fitted(site, FIELDS_AND_ZONE), TIMESTAMP, raisesIn(site, failure));
  };
  return { takes: EITHER_FORM, result: orNull(TIMESTAMP), resolve };
}

/**
 * Builds a timestamp from a year, month, day, hour, minute and seconds. They are read in the given
 * time zone, or in the session's if none is given.
 *
 * @example
 * const df = createDataFrame([{ y: 2025, m: 3, d: 14 }]);
 * df.select(make_timestamp("y", "m", "d", 9, 30, 0, lit("Europe/Oslo")).as("at"));
 * // [{ at: new Date("2025-03-14T08:30Z") }]
 */
export const make_timestamp = custom("make_timestamp", ofFieldsOrDate("raising"));

/**
 * Builds a timestamp from its fields, as `make_timestamp` does, but gives null if a field is out of
 * range.
 *
 * @example
 * const df = createDataFrame([{ month: 3 }, { month: 13 }]);
 * df.select(try_make_timestamp(2025, "month", 14, 9, 30, 0).as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }, { at: null }]
 */
export const try_make_timestamp = custom("try_make_timestamp", {
  ...ofFieldsOrDate("null"),
  since: "4.0",
});

/**
 * Builds a timestamp from a year, month, day, hour, minute and seconds. They are read in the given
 * time zone, or in the session's if none is given.
 *
 * @example
 * const df = createDataFrame([{ y: 2025, m: 3, d: 14 }]);
 * df.select(make_timestamp_ltz("y", "m", "d", 9, 30, 0, lit("Europe/Oslo")).as("at"));
 * // [{ at: new Date("2025-03-14T08:30Z") }]
 */
export const make_timestamp_ltz = custom(
  "make_timestamp_ltz",
  ofFields(TIMESTAMP, FIELDS_AND_ZONE, "raising"),
);

/**
 * Builds a timestamp from its fields, as `make_timestamp_ltz` does, but gives null if a field is
 * out of range.
 *
 * @example
 * const df = createDataFrame([{ month: 3 }, { month: 13 }]);
 * df.select(try_make_timestamp_ltz(2025, "month", 14, 9, 30, 0).as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }, { at: null }]
 */
export const try_make_timestamp_ltz = custom("try_make_timestamp_ltz", {
  ...ofFields(TIMESTAMP, FIELDS_AND_ZONE, "null"),
  since: "4.0",
});

/**
 * Builds a TIMESTAMP_NTZ, which has no time zone, from a year, month, day, hour, minute and
 * seconds.
 *
 * @example
 * const df = createDataFrame([{ y: 2025, m: 3, d: 14 }]);
 * df.select(make_timestamp_ntz("y", "m", "d", 9, 30, 0).as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }]
 */
export const make_timestamp_ntz = custom(
  "make_timestamp_ntz",
  ofFields(TIMESTAMP_NTZ, FIELDS, "raising"),
);

/**
 * Builds a TIMESTAMP_NTZ from its fields, as `make_timestamp_ntz` does, but gives null if a field
 * is out of range.
 *
 * @example
 * const df = createDataFrame([{ month: 3 }, { month: 13 }]);
 * df.select(try_make_timestamp_ntz(2025, "month", 14, 9, 30, 0).as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }, { at: null }]
 */
export const try_make_timestamp_ntz = custom("try_make_timestamp_ntz", {
  ...ofFields(TIMESTAMP_NTZ, FIELDS, "null"),
  since: "4.0",
});
