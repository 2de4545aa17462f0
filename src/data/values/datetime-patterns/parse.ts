// The second half of parsing: turns the fields that were read into a time. What a pattern leaves
// out is taken from 1970-01-01 00:00:00, and fields that disagree give null.

import {
  civilDate,
  epochDay,
  isRealDate,
  LARGEST_YEAR,
  microsAt,
  microsOfDay,
} from "../calendar.js";
import { checkedMicros } from "../datetime-math.js";
import type { WallClockText } from "../datetime-text.js";
import type { Int64 } from "../datum.js";
import { fitsInt } from "../int64.js";
import { fromWallClock, offsetZone, type TimeZone } from "../time-zone.js";
import { readPattern } from "./pattern.js";
import { scanner, type Fields } from "./scan.js";

function within(value: number | undefined, least: number, most: number): boolean {
  return value === undefined || (value >= least && value <= most);
}

function agrees(read: number | undefined, derived: number): boolean {
  return read === undefined || read === derived;
}

function yearOf({ y, G }: Fields, hasEra: boolean): number | null {
  if (!within(y, hasEra ? 1 : -LARGEST_YEAR, LARGEST_YEAR)) return null;
  if (y === undefined || (hasEra && G === undefined)) return 1970;
  return G === 0 ? 1 - y : y;
}

function dayOf(fields: Fields, hasEra: boolean): number | null {
  const year = yearOf(fields, hasEra);
  if (year === null) return null;
  const { M, d, D } = fields;
  if (D === undefined) {
    const date = { year, month: M ?? 1, day: d ?? 1 };
    return isRealDate(date) ? epochDay(date) : null;
  }
  if (!within(D, 1, 366)) return null;
  const days = epochDay({ year, month: 1, day: D });
  const date = civilDate(days);
  return date.year === year && agrees(M, date.month) && agrees(d, date.day) ? days : null;
}

function hourOf({ H, k, K, h, a }: Fields): number | null {
  if (!within(H, 0, 23) || !within(k, 1, 24) || !within(K, 0, 11) || !within(h, 1, 12)) return null;
  const ofHalfDay = h === undefined ? K : h % 12;
  const hour = k === undefined ? (H ?? (a ?? 0) * 12 + (ofHalfDay ?? 0)) : k % 24;
  const isConsistent =
    agrees(H, hour) &&
    agrees(K, hour % 12) &&
    agrees(ofHalfDay, hour % 12) &&
    agrees(a, hour < 12 ? 0 : 1);
  return isConsistent ? hour : null;
}

function timeOf(fields: Fields): number | null {
  const hour = hourOf(fields);
  const { m: minute = 0, s: second = 0, S: nanos = 0 } = fields;
  if (hour === null || !within(minute, 0, 59) || !within(second, 0, 59)) return null;
  return microsOfDay({ hour, minute, second, micro: Math.floor(nanos / 1000) });
}

function parser(pattern: string): (text: string) => (WallClockText & { days: number }) | null {
  const { parts, hasEra } = readPattern(pattern, "parsing");
  const scan = scanner(parts);
  return (text) => {
    const found = scan(text);
    if (!found) return null;
    const { fields } = found;
    const days = dayOf(fields, hasEra);
    const ofDay = timeOf(fields);
    const zone = found.zone ?? (fields.X === undefined ? undefined : offsetZone(fields.X));
    if (days === null || ofDay === null || zone === null) return null;
    return { days, wall: microsAt(days, ofDay), zone };
  };
}

/**
 * Reads instants, in the session's zone unless the text names one. Text that does not fit gives
 * null, and a bad pattern throws at once.
 */
export function timestampParser(
  pattern: string,
  sessionZone: TimeZone,
): (text: string) => Int64 | null {
  const parse = parser(pattern);
  return (text) => {
    const parsed = parse(text);
    return parsed && checkedMicros(fromWallClock(parsed.wall, parsed.zone ?? sessionZone));
  };
}

/** A zone in the text is ignored, or makes it unfit. */
export function timestampNtzParser(
  pattern: string,
  zones: "ignored" | "refused" = "ignored",
): (text: string) => Int64 | null {
  const parse = parser(pattern);
  return (text) => {
    const parsed = parse(text);
    return !parsed || (parsed.zone && zones === "refused") ? null : checkedMicros(parsed.wall);
  };
}

/** A time or zone in the text is ignored. */
export function dateParser(pattern: string): (text: string) => number | null {
  const parse = parser(pattern);
  return (text) => {
    const parsed = parse(text);
    return parsed && fitsInt(parsed.days) ? parsed.days : null;
  };
}
