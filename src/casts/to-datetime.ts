import { isDatetime } from "../data/schema/type-relations.js";
import { dayOfMicros, MICROS_PER_SECOND, microsAt } from "../data/values/calendar.js";
import { checkedMicros } from "../data/values/datetime-math.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../data/values/datetime-text.js";
import { untyped, type Datum, type Int64, type Kernel } from "../data/values/datum.js";
import { rescale } from "../data/values/decimal-math.js";
import {
  exactProduct,
  fitsInt64,
  int64,
  MAX_INT64,
  MIN_INT64,
  wrapInt64,
} from "../data/values/int64.js";
import { currentInstant } from "../data/values/query-clock.js";
import {
  dayIn,
  findTimeZone,
  fromWallClock,
  startOfDay,
  toWallClock,
} from "../data/values/time-zone.js";
import { castFailure, type CastContext } from "./cast-context.js";
import { saturated } from "./to-number.js";

const DAYS_FROM_TODAY = new Map(Object.entries({ yesterday: -1, today: 0, tomorrow: 1 }));

/** The value of "epoch", "now", "today", "yesterday" or "tomorrow". A zone after it changes nothing. */
function specialValue(text: string, { to, zone }: CastContext): Datum {
  const [, word = "", zoneId] = /^([a-z]+) ?(.*)$/i.exec(text.trim()) ?? [];
  const name = word.toLowerCase();
  if (zoneId && (name === "now" || !findTimeZone(zoneId))) return null;
  if (name === "epoch") return 0;
  const now = currentInstant();
  if (name === "now" && to.kind !== "date")
    return to.kind === "timestamp" ? now : toWallClock(now, zone);
  const distance = DAYS_FROM_TODAY.get(name === "now" ? "today" : name);
  if (distance === undefined) return null;
  const days = dayIn(now, zone) + distance;
  if (to.kind === "date") return days;
  return to.kind === "timestamp" ? startOfDay(days, zone) : microsAt(days);
}

function fromString(context: CastContext): Kernel {
  const { to, zone, isOfConstant } = context;
  const parse = (text: string): Datum => {
    const special = isOfConstant ? specialValue(text, context) : null;
    if (special !== null) return special;
    if (to.kind === "date") return parseDate(text);
    return to.kind === "timestamp" ? parseTimestamp(text, zone) : parseTimestampNtz(text);
  };
  return (text: string) => parse(text) ?? castFailure(context, "CAST_INVALID_INPUT", text);
}

function secondsToTimestamp(context: CastContext): Kernel {
  const { from, mode } = context;
  switch (from.kind) {
    case "boolean":
      return Number;
    case "decimal":
      return (value: bigint) => wrapInt64(int64(rescale(value, from.scale, 6, "down")));
    case "float":
    case "double":
      return (seconds: number) => {
        if (!Number.isFinite(seconds)) return castFailure(context, "CAST_INVALID_INPUT", seconds);
        const micros = seconds * MICROS_PER_SECOND;
        const fits = mode === "legacy" || Math.abs(micros) <= 2 ** 63;
        return fits ? saturated(micros, "long") : castFailure(context, "CAST_OVERFLOW", seconds);
      };
    default:
      return (seconds: Int64) => {
        const micros = exactProduct(seconds, MICROS_PER_SECOND);
        if (fitsInt64(micros)) return micros;
        return micros > 0 ? MAX_INT64 : MIN_INT64;
      };
  }
}

function wallClockReader({ from, zone }: CastContext): Kernel<Int64> {
  if (from.kind === "date") return (days: number) => microsAt(days);
  return from.kind === "timestamp" ? (at: Int64) => toWallClock(at, zone) : (wall: Int64) => wall;
}

export function toDatetime(context: CastContext): Kernel {
  const { from, to, zone } = context;
  if (from.kind === "string") return fromString(context);
  if (!isDatetime(from)) return secondsToTimestamp(context);
  const wallClock = untyped(wallClockReader(context));
  if (to.kind === "date") return (value: Datum) => dayOfMicros(wallClock(value));
  return (value: Datum) => {
    const micros =
      to.kind === "timestamp" ? fromWallClock(wallClock(value), zone) : wallClock(value);
    if (fitsInt64(micros)) return micros;
    // Spark raises here with ANSI mode off too.
    return context.mode === "try" ? null : checkedMicros(micros);
  };
}
