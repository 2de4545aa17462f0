// Dates and timestamps as counts since 1970-01-01 UTC.

import { implicitCast } from "../../casts/cast.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isFloating, isNumeric } from "../../data/schema/type-relations.js";
import { DATE, INT, LONG, TIMESTAMP } from "../../data/schema/types.js";
import { MICROS_PER_MILLI, MICROS_PER_SECOND } from "../../data/values/calendar.js";
import type { Int64, Unscaled } from "../../data/values/datum.js";
import { plainText, powerOfTen } from "../../data/values/decimal-math.js";
import { exactProduct, fitsInt64, floorDiv, int64 } from "../../data/values/int64.js";
import { requireType } from "../kit/call-errors.js";
import { rewritten, strict } from "../kit/calls.js";
import { custom, orNull, scalar, type Scalar } from "../kit/declare.js";
import { int, integral, parameter } from "../kit/parameters.js";
import { onlyDate } from "./parameters.js";

const onlyTimestamp = parameter<Int64, "date">("a TIMESTAMP", ({ kind }) =>
  ["timestamp", "timestamp_ntz", "void"].includes(kind),
);

const onlyNumber = parameter<Int64, "number">(
  "a number",
  (type) => isNumeric(type) || type.kind === "void",
);

/**
 * The days from 1970-01-01 to a date.
 *
 * @example
 * const df = createDataFrame([{ day: "1970-02-01" }], "day DATE");
 * df.select(unix_date("day").as("days")); // [{ days: 31 }]
 */
export const unix_date = scalar("unix_date", {
  takes: [onlyDate],
  gives: INT,
  run: (days) => days,
});

/**
 * The date some days after 1970-01-01.
 *
 * @example
 * const df = createDataFrame([{ days: 31 }]);
 * df.select(date_from_unix_date("days").as("day")); // [{ day: new Date("1970-02-01") }]
 */
export const date_from_unix_date = scalar("date_from_unix_date", {
  takes: [int],
  gives: DATE,
  run: (days) => days,
});

function countIn(size: number): Scalar<[typeof onlyTimestamp], typeof LONG, "never"> {
  return {
    takes: [onlyTimestamp],
    gives: LONG,
    prepare(site) {
      if (site.args[0].type.kind === "timestamp_ntz") requireType(site, 0, "4.3");
      return (micros: Int64) => floorDiv(micros, size);
    },
  };
}

/**
 * The seconds from 1970-01-01 UTC to a timestamp, rounded down.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("1970-01-01T00:01:30Z") }]);
 * df.select(unix_seconds("at").as("seconds")); // [{ seconds: 90 }]
 */
export const unix_seconds = scalar("unix_seconds", countIn(MICROS_PER_SECOND));

/**
 * The milliseconds from 1970-01-01 UTC to a timestamp, rounded down.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("1970-01-01T00:01:30Z") }]);
 * df.select(unix_millis("at").as("millis")); // [{ millis: 90_000 }]
 */
export const unix_millis = scalar("unix_millis", countIn(MICROS_PER_MILLI));

/**
 * The microseconds from 1970-01-01 UTC to a timestamp.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("1970-01-01T00:01:30Z") }]);
 * df.select(unix_micros("at").as("micros")); // [{ micros: 90_000_000 }]
 */
export const unix_micros = scalar("unix_micros", countIn(1));

function instantAt(micros: Int64): Int64 {
  if (fitsInt64(micros)) return micros;
  throw new SparkError(
    "DATETIME_OVERFLOW",
    `${micros} microseconds from 1970 is outside the range of a timestamp. Check the unit of the number.`,
  );
}

function instantIn(size: number): Scalar<[typeof integral], typeof TIMESTAMP, "never"> {
  return {
    takes: [integral],
    gives: TIMESTAMP,
    run: (count: Int64) => instantAt(exactProduct(count, size)),
  };
}

function decimalSeconds(unscaled: Unscaled, scale: number): Int64 {
  const scaled = BigInt(unscaled) * BigInt(MICROS_PER_SECOND);
  if (scaled % powerOfTen(scale) === 0n) return instantAt(int64(scaled / powerOfTen(scale)));
  const reason = `${plainText(unscaled, scale)} seconds is finer than a microsecond. Round it to 6 decimals.`;
  throw new SparkError("ARITHMETIC_OVERFLOW", reason);
}

/**
 * The timestamp some seconds after 1970-01-01 UTC. Null for NaN or an infinity.
 *
 * @example
 * const df = createDataFrame([{ seconds: 90 }]);
 * df.select(timestamp_seconds("seconds").as("at")); // [{ at: new Date("1970-01-01T00:01:30Z") }]
 */
export const timestamp_seconds = custom("timestamp_seconds", {
  takes: [onlyNumber],
  result: orNull(TIMESTAMP),
  resolve(site) {
    const [seconds] = site.args;
    const { type } = seconds;
    if (isFloating(type))
      return rewritten(site, implicitCast(seconds, TIMESTAMP, site.settings, "legacy"));
    const run =
      type.kind === "decimal" ?
        (unscaled: Unscaled) => decimalSeconds(unscaled, type.scale)
      : (whole: Int64) => instantAt(exactProduct(whole, MICROS_PER_SECOND));
    return strict(site, { type: TIMESTAMP, run });
  },
});

/**
 * The timestamp some milliseconds after 1970-01-01 UTC.
 *
 * @example
 * const df = createDataFrame([{ millis: 90_000 }]);
 * df.select(timestamp_millis("millis").as("at")); // [{ at: new Date("1970-01-01T00:01:30Z") }]
 */
export const timestamp_millis = scalar("timestamp_millis", instantIn(MICROS_PER_MILLI));

/**
 * The timestamp some microseconds after 1970-01-01 UTC.
 *
 * @example
 * const df = createDataFrame([{ micros: 90_000_000 }]);
 * df.select(timestamp_micros("micros").as("at")); // [{ at: new Date("1970-01-01T00:01:30Z") }]
 */
export const timestamp_micros = scalar("timestamp_micros", instantIn(1));
