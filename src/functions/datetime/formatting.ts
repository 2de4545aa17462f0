import { STRING } from "../../data/schema/types.js";
import { MICROS_PER_SECOND } from "../../data/values/calendar.js";
import { timestampFormatter } from "../../data/values/datetime-patterns/index.js";
import type { Int64 } from "../../data/values/datum.js";
import { exactProduct, wrapInt64 } from "../../data/values/int64.js";
import { compiledOnce } from "../kit/compiled-once.js";
import { scalar } from "../kit/declare.js";
import { long, timestamp } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { patternOrDefault, word } from "./parameters.js";

function formatting({ settings }: CallSite): (instant: Int64, pattern: string) => string {
  const formatterFor = compiledOnce((pattern: string) =>
    timestampFormatter(pattern, settings.zone),
  );
  return (instant, pattern) => formatterFor(pattern)(instant);
}

/**
 * A date or timestamp as text in a pattern such as "dd MMM yyyy", in the session's zone.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(date_format("sent", "d MMM yyyy").as("label")); // [{ label: "14 Mar 2025" }]
 */
export const date_format = scalar("date_format", {
  takes: [timestamp, word],
  gives: STRING,
  prepare: formatting,
});

/**
 * Formats a number of seconds since 1970-01-01 UTC as text, in the session's time zone. The default
 * pattern is "yyyy-MM-dd HH:mm:ss".
 *
 * @example
 * const df = createDataFrame([{ seconds: 90 }]);
 * df.select(from_unixtime("seconds").as("at")); // [{ at: "1970-01-01 00:01:30" }]
 */
export const from_unixtime = scalar("from_unixtime", {
  takes: [long, patternOrDefault],
  gives: STRING,
  nulls: "declared",
  prepare(site) {
    const format = formatting(site);
    return (seconds, pattern) =>
      format(wrapInt64(exactProduct(seconds, MICROS_PER_SECOND)), pattern);
  },
});
