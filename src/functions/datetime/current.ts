import type { Exactly, StaticOf } from "../../../types/index.js";
import type { DataType } from "../../data/schema/data-type.js";
import { DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { currentInstant } from "../../data/values/query-clock.js";
import { dayIn, toWallClock, type TimeZone } from "../../data/values/time-zone.js";
import { callText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { strict } from "../kit/calls.js";
import { alias, custom, neverNull, type Custom } from "../kit/declare.js";
import type { CallSite } from "../kit/registry.js";

function reading<Type extends DataType>(
  type: Type,
  read: (zone: TimeZone) => Datum,
  name?: string,
): Custom<readonly [], Exactly<StaticOf<Type>>> {
  return {
    takes: [],
    result: neverNull(type),
    resolve: (site: CallSite): Resolved =>
      strict(site, {
        type,
        text: callText(name ?? site.name),
        run: () => read(site.settings.zone),
      }),
  };
}

/**
 * The date in the session's zone when the query starts.
 *
 * @example
 * const df = createDataFrame([{ due: new Date("2001-03-14") }]);
 * df.select(col("due").lt(current_date()).as("overdue")); // [{ overdue: true }]
 */
export const current_date = custom(
  "current_date",
  reading(DATE, (zone) => dayIn(currentInstant(), zone), "current_date"),
);

/**
 * The date in the session's zone when the query starts.
 *
 * @example
 * const df = createDataFrame([{ due: new Date("2001-03-14") }]);
 * df.select(col("due").lt(curdate()).as("overdue")); // [{ overdue: true }]
 */
export const curdate = alias("curdate", current_date);

/**
 * The instant at which the query starts, the same for every row.
 *
 * @example
 * const df = createDataFrame([{ expires: new Date("2001-03-14T09:30Z") }]);
 * df.select(col("expires").lt(current_timestamp()).as("expired")); // [{ expired: true }]
 */
export const current_timestamp = custom("current_timestamp", reading(TIMESTAMP, currentInstant));

/**
 * The instant at which the query starts, the same for every row.
 *
 * @example
 * const df = createDataFrame([{ expires: new Date("2001-03-14T09:30Z") }]);
 * df.select(col("expires").lt(now()).as("expired")); // [{ expired: true }]
 */
export const now = alias("now", current_timestamp);

/**
 * The date and time in the session's time zone when the query starts, as a TIMESTAMP_NTZ.
 *
 * @example
 * const df = createDataFrame([{ opens: "2001-03-14 09:30:00" }], "opens TIMESTAMP_NTZ");
 * df.select(col("opens").lt(localtimestamp()).as("hasOpened")); // [{ hasOpened: true }]
 */
export const localtimestamp = custom(
  "localtimestamp",
  reading(TIMESTAMP_NTZ, (zone) => toWallClock(currentInstant(), zone)),
);

/**
 * The session's time zone.
 *
 * @example
 * const spark = createSession({ config: { "spark.sql.session.timeZone": "Europe/Oslo" } });
 * spark.range(1).select(current_timezone().as("zone")); // [{ zone: "Europe/Oslo" }]
 */
export const current_timezone = custom(
  "current_timezone",
  reading(STRING, (zone) => zone.shortId ?? zone.id),
);
