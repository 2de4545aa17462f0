import {
  civilDate,
  clockTime,
  dayOfMicros,
  epochDay,
  isRealDate,
  microsAt,
  microsOfDay,
} from "./calendar.js";
import type { Int64 } from "./datum.js";
import { fitsInt, fitsInt64 } from "./int64.js";
import { currentInstant } from "./query-clock.js";
import { trimBlanks } from "./text.js";
import { dayIn, findTimeZone, fromWallClock, type TimeZone } from "./time-zone.js";

export function padded(value: number | bigint, width = 2): string {
  return String(value).padStart(width, "0");
}

/** `.25` for 250,000 microseconds, and nothing for none. */
export function fractionText(micros: number): string {
  return micros === 0 ? "" : `.${padded(micros, 6).replace(/0+$/, "")}`;
}

function yearSign(year: number): string {
  if (year < 0) return "-";
  return year > 9999 ? "+" : "";
}

export function dateText(days: number): string {
  const { year, month, day } = civilDate(days);
  return `${yearSign(year)}${padded(Math.abs(year), 4)}-${padded(month)}-${padded(day)}`;
}

export function wallClockText(wall: Int64): string {
  const { hour, minute, second, micro } = clockTime(wall);
  const time = `${padded(hour)}:${padded(minute)}:${padded(second)}${fractionText(micro)}`;
  return `${dateText(dayOfMicros(wall))} ${time}`;
}

function realDay(year: string, month = "1", day = "1"): number | null {
  const date = { year: Number(year), month: Number(month), day: Number(day) };
  if (!isRealDate(date)) return null;
  const days = epochDay(date);
  return fitsInt(days) ? days : null;
}

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;

/** Reads a date as a cast does: the month and day are optional, and a time after them is ignored. */
export function parseDate(text: string): number | null {
  const parts = DATE.exec(trimBlanks(text));
  return parts && realDay(parts[1], parts[2], parts[3]);
}

const DATE_THEN_TIME = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME_ALONE = /^(?:T(.*)|(\d\d?:.*))$/s;
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?!\d)(?:\.(\d*))?(.*))?)?$/s;

interface TimeText {
  readonly ofDay: number;
  readonly zone?: TimeZone;
}

function parseTime(text: string): TimeText | null {
  const parts = TIME.exec(text);
  if (!parts) return null;
  const [hour, minute, second] = [1, 2, 3].map((group) => Number(parts[group] ?? 0));
  if (hour > 23 || minute > 59 || second > 59) return null;
  const micro = Number((parts[4] ?? "").slice(0, 6).padEnd(6, "0"));
  const ofDay = microsOfDay({ hour, minute, second, micro });
  if (!parts[5]) return { ofDay };
  const zone = findTimeZone(parts[5].trim());
  return zone && { ofDay, zone };
}

/** A wall-clock time, with the zone that its text names, if it names one. */
export interface WallClockText {
  readonly wall: Int64;
  readonly zone?: TimeZone;
}

export function parseDateAndTime(text: string): WallClockText | null {
  const parts = DATE_THEN_TIME.exec(trimBlanks(text));
  if (!parts) return null;
  const days = realDay(parts[1], parts[2], parts[3]);
  const time = parts[4] === undefined ? { ofDay: 0 } : parseTime(parts[4]);
  if (days === null || time === null) return null;
  return { wall: microsAt(days, time.ofDay), zone: time.zone };
}

function parseTimeToday(text: string, sessionZone: TimeZone): WallClockText | null {
  const parts = TIME_ALONE.exec(trimBlanks(text));
  const time = parts && parseTime(parts[1] ?? parts[2]);
  if (!time) return null;
  const today = dayIn(currentInstant(), time.zone ?? sessionZone);
  return { wall: microsAt(today, time.ofDay), zone: time.zone };
}

/** Reads an instant as a cast does. Text with no zone of its own is in the session's. */
export function parseTimestamp(text: string, sessionZone: TimeZone): Int64 | null {
  const parsed = parseDateAndTime(text) ?? parseTimeToday(text, sessionZone);
  if (!parsed) return null;
  const instant = fromWallClock(parsed.wall, parsed.zone ?? sessionZone);
  return fitsInt64(instant) ? instant : null;
}

/** Reads a wall-clock time as a cast does, ignoring any zone. */
export function parseTimestampNtz(text: string): Int64 | null {
  const parsed = parseDateAndTime(text);
  return parsed && fitsInt64(parsed.wall) ? parsed.wall : null;
}
