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

/** The date in the session's zone when the query starts. */
export const current_date = custom(
  "current_date",
  reading(DATE, (zone) => dayIn(currentInstant(), zone), "current_date"),
);

/** The date in the session's zone when the query starts. */
export const curdate = alias("curdate", current_date);

/** The instant at which the query starts, the same for every row. */
export const current_timestamp = custom("current_timestamp", reading(TIMESTAMP, currentInstant));

/** The instant at which the query starts, the same for every row. */
export const now = alias("now", current_timestamp);

/** What a clock in the session's zone shows when the query starts, as a timestamp with no zone. */
export const localtimestamp = custom(
  "localtimestamp",
  reading(TIMESTAMP_NTZ, (zone) => toWallClock(currentInstant(), zone)),
);

/** The session's time zone. */
export const current_timezone = custom(
  "current_timezone",
  reading(STRING, (zone) => zone.shortId ?? zone.id),
);
