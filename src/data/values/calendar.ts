import type { DayTimeUnit } from "../schema/data-type.js";
import type { Int64 } from "./datum.js";
import { exactProduct, exactSum, floorDiv, floorMod } from "./int64.js";

export const MICROS_PER_MILLI = 1000;
export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
export const MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;
export const MICROS_PER_DAY = 24 * MICROS_PER_HOUR;
export const MILLIS_PER_DAY = MICROS_PER_DAY / MICROS_PER_MILLI;
export const SECONDS_PER_DAY = MICROS_PER_DAY / MICROS_PER_SECOND;

export const MICROS_PER_UNIT: Readonly<Record<DayTimeUnit, number>> = {
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
};

/** The last year that Java's dates can name. The first is its negative. */
export const LARGEST_YEAR = 999_999_999;

/** The Gregorian calendar repeats after 400 years. */
export const DAYS_PER_CYCLE = 146_097;
const YEARS_PER_CYCLE = 400;
const DAYS_FROM_YEAR_1_TO_1970 = 719_162;

/** A day in the Gregorian calendar, extended to all years. Months and days count from 1. */
export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface ClockTime {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly micro: number;
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function firstDayOf(year: number): number {
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return past * 365 + leapDays - DAYS_FROM_YEAR_1_TO_1970;
}

function daysBefore(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeapYear(year) ? 1 : 0);
}

/** Days since 1970-01-01. A day out of range carries over. */
export function epochDay({ year, month, day }: CivilDate): number {
  return firstDayOf(year) + daysBefore(year, month) + day - 1;
}

export function civilDate(days: number): CivilDate {
  // Each guess is at most one off.
  let year = 1970 + Math.floor((days * YEARS_PER_CYCLE) / DAYS_PER_CYCLE);
  if (firstDayOf(year) > days) year--;
  else if (firstDayOf(year + 1) <= days) year++;
  const intoYear = days - firstDayOf(year);
  let month = Math.floor(intoYear / 31) + 1;
  if (daysBefore(year, month + 1) <= intoYear) month++;
  return { year, month, day: intoYear - daysBefore(year, month) + 1 };
}

export function daysInMonth(year: number, month: number): number {
  return daysBefore(year, month + 1) - daysBefore(year, month);
}

export function isRealDate({ year, month, day }: CivilDate): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** The day that a wall-clock time falls on. */
export function dayOfMicros(micros: Int64): number {
  return Number(floorDiv(micros, MICROS_PER_DAY));
}

export function clockTime(micros: Int64): ClockTime {
  const ofDay = floorMod(micros, MICROS_PER_DAY);
  return {
    hour: Math.floor(ofDay / MICROS_PER_HOUR),
    minute: Math.floor(ofDay / MICROS_PER_MINUTE) % 60,
    second: Math.floor(ofDay / MICROS_PER_SECOND) % 60,
    micro: ofDay % MICROS_PER_SECOND,
  };
}

export function microsOfDay({ hour, minute, second, micro }: ClockTime): number {
  return hour * MICROS_PER_HOUR + minute * MICROS_PER_MINUTE + second * MICROS_PER_SECOND + micro;
}

/** The wall-clock time some microseconds into a day. It may need more than 64 bits. */
export function microsAt(days: number, ofDay = 0): Int64 {
  return exactSum(exactProduct(days, MICROS_PER_DAY), ofDay);
}

export function wholeSeconds(micros: Int64): number {
  return Number(floorDiv(micros, MICROS_PER_SECOND));
}

export function quarterOf({ month }: CivilDate): number {
  return Math.ceil(month / 3);
}

export function dayOfYear(days: number): number {
  return days - epochDay({ year: civilDate(days).year, month: 1, day: 0 });
}

/** From 0 for Monday to 6 for Sunday. */
export function weekdayOf(days: number): number {
  return floorMod(days + 3, 7);
}

/** The week in ISO 8601, which belongs to the year of its Thursday. */
export function isoWeek(days: number): { readonly year: number; readonly week: number } {
  const thursday = days - weekdayOf(days) + 3;
  return { year: civilDate(thursday).year, week: Math.ceil(dayOfYear(thursday) / 7) };
}
