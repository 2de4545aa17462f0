import type { Argument, Built, Called, Inner, Operand, Propagating } from "../../../types/index.js";
import { columnOrLiteral, columnOrName } from "../../column/operands.js";
import { TIMESTAMP, TIMESTAMP_NTZ } from "../../data/schema/types.js";
import { checkedMicros } from "../../data/values/datetime-math.js";
import type { Int64 } from "../../data/values/datum.js";
import { fromWallClock, timeZone, toWallClock } from "../../data/values/time-zone.js";
import { fitArgument, invoke } from "../kit/arguments.js";
import { strict } from "../kit/calls.js";
import { dslCall, scalar } from "../kit/declare.js";
import { anything, optional, string, timestamp, timestampNtz } from "../kit/parameters.js";
import { define } from "../kit/registry.js";
import { word } from "./parameters.js";

/**
 * Converts a timestamp from UTC to the local time of the given time zone.
 *
 * @example
 * const df = createDataFrame([{ utc: new Date("2025-03-14T09:00Z") }]);
 * df.select(from_utc_timestamp("utc", "Asia/Tokyo").as("tokyo"));
 * // [{ tokyo: new Date("2025-03-14T18:00Z") }]
 */
export const from_utc_timestamp = scalar("from_utc_timestamp", {
  takes: [timestamp, word],
  gives: TIMESTAMP,
  run: (instant, zone) => checkedMicros(toWallClock(instant, timeZone(zone))),
});

/**
 * Converts a timestamp from the local time of the given time zone to UTC.
 *
 * @example
 * const df = createDataFrame([{ tokyo: new Date("2025-03-14T18:00Z") }]);
 * df.select(to_utc_timestamp("tokyo", "Asia/Tokyo").as("utc"));
 * // [{ utc: new Date("2025-03-14T09:00Z") }]
 */
export const to_utc_timestamp = scalar("to_utc_timestamp", {
  takes: [timestamp, word],
  gives: TIMESTAMP,
  run: (wall, zone) => checkedMicros(fromWallClock(wall, timeZone(zone))),
});

// In SQL the source zone can be left out, so arguments are fitted once their number is known.
define("convert_timezone", {
  takes: [anything, anything, optional(anything)],
  resolve(site) {
    const zones = site.args.slice(0, -1).map((_, i) => fitArgument(site, i, string));
    const wall = fitArgument(site, site.args.length - 1, timestampNtz);
    return strict(site, {
      args: [...(zones.length === 1 ? [invoke(site, "current_timezone")] : []), ...zones, wall],
      type: TIMESTAMP_NTZ,
      run: (source: string, target: string, time: Int64) =>
        checkedMicros(toWallClock(fromWallClock(time, timeZone(source)), timeZone(target))),
    });
  },
});

type Conversion<Source, Target, Time, In> = Called<
  "convert_timezone",
  [typeof word, typeof word, typeof timestampNtz],
  Propagating<Date>,
  [[Source] extends [null] ? string : Source, Target, Time],
  In
>;

/**
 * Converts a TIMESTAMP_NTZ from a source time zone to a target time zone. Pass null as the source
 * to use the session's zone.
 *
 * @example
 * const df = createDataFrame([{ oslo: "2025-03-14 09:00:00" }], "oslo TIMESTAMP_NTZ");
 * df.select(convert_timezone(lit("Europe/Oslo"), lit("Asia/Tokyo"), "oslo").as("tokyo"));
 * // [{ tokyo: new Date("2025-03-14T17:00Z") }]
 */
export function convert_timezone<
  const Source extends Operand,
  const Target extends Operand,
  const Time extends Operand,
  In = unknown,
>(
  sourceTz: Source | Inner<In>,
  targetTz: Target | Inner<In>,
  sourceTs: Argument<Time, In>,
): Built<Conversion<Source, Target, Time, In>, In> {
  const zones = sourceTz === null ? [targetTz] : [sourceTz, targetTz];
  return dslCall("convert_timezone", [...zones.map(columnOrLiteral), columnOrName(sourceTs)]);
}
