import { match } from "ts-pattern";
import type { DataType } from "../data/schema/data-type.js";
import { isDatetime, type DatetimeType } from "../data/schema/type-relations.js";
import { dayOfMicros, MICROS_PER_SECOND, microsAt } from "../data/values/calendar.js";
import { checkedMicros } from "../data/values/datetime-math.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../data/values/datetime-text.js";
import {
  untyped,
  type Datum,
  type Int64,
  type Kernel,
  type Unscaled,
} from "../data/values/datum.js";
import { rescaled } from "../data/values/decimal-math.js";
import { exactProduct, fitsInt64, MAX_INT64, MIN_INT64, wrapInt64 } from "../data/values/int64.js";
import { currentInstant } from "../data/values/query-clock.js";
import {
  dayIn,
  findTimeZone,
  fromWallClock,
  startOfDay,
  toWallClock,
  type TimeZone,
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

function fromString(context: CastContext<DataType, DatetimeType>): Kernel {
  const { to, zone, isOfConstant } = context;
  const parseUsual = match(to.kind)
    .returnType<(text: string) => Datum>()
    .with("date", () => parseDate)
    .with("timestamp", () => (text) => parseTimestamp(text, zone))
    .with("timestamp_ntz", () => parseTimestampNtz)
    .exhaustive();
  const parse = (text: string): Datum =>
    (isOfConstant ? specialValue(text, context) : null) ?? parseUsual(text);
  return (text: string) => parse(text) ?? castFailure(context, "CAST_INVALID_INPUT", text);
}

function secondsToTimestamp(context: CastContext): Kernel {
  const { from, mode } = context;
  switch (from.kind) {
    case "boolean":
      return Number;
    case "decimal":
      return (value: Unscaled) => wrapInt64(rescaled(value, from.scale, 6, "down"));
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

function wallClockReader(from: DatetimeType, zone: TimeZone): Kernel<Int64> {
  return match(from.kind)
    .returnType<Kernel<Int64>>()
    .with("date", () => (days: number) => microsAt(days))
    .with("timestamp", () => (at: Int64) => toWallClock(at, zone))
    .with("timestamp_ntz", () => (wall: Int64) => wall)
    .exhaustive();
}

export function toDatetime(context: CastContext<DataType, DatetimeType>): Kernel {
  const { from, to, zone } = context;
  if (from.kind === "string") return fromString(context);
  if (!isDatetime(from)) return secondsToTimestamp(context);
  const wallClock = untyped(wallClockReader(from, zone));
  if (to.kind === "date") return (value: Datum) => dayOfMicros(wallClock(value));
  return (value: Datum) => {
    const micros =
      to.kind === "timestamp" ? fromWallClock(wallClock(value), zone) : wallClock(value);
    if (fitsInt64(micros)) return micros;
    // Spark raises here with ANSI mode off too.
    return context.mode === "try" ? null : checkedMicros(micros);
  };
}
