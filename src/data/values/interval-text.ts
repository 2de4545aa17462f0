import {
  DAY_TIME_UNITS,
  type DayTimeInterval,
  type YearMonthInterval,
} from "../schema/data-type.js";
import {
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  MICROS_PER_UNIT,
} from "./calendar.js";
import { fractionText, padded } from "./datetime-text.js";
import type { CalendarDatum, Int64 } from "./datum.js";
import { magnitude } from "./decimal-math.js";
import { unitsWithin } from "./interval-math.js";

function literalText(body: string, { start, end }: YearMonthInterval | DayTimeInterval): string {
  return `INTERVAL '${body}' ${(start === end ? start : `${start} to ${end}`).toUpperCase()}`;
}

export function yearMonthText(months: number, type: YearMonthInterval): string {
  if (type.start === "month") return literalText(String(months), type);
  const years = `${months < 0 ? "-" : ""}${Math.floor(Math.abs(months) / 12)}`;
  return literalText(type.end === "year" ? years : `${years}-${Math.abs(months) % 12}`, type);
}

export function dayTimeText(micros: Int64, type: DayTimeInterval): string {
  let rest = magnitude(BigInt(micros));
  let body = micros < 0 ? "-" : "";
  for (const unit of unitsWithin(DAY_TIME_UNITS, type)) {
    const size = BigInt(MICROS_PER_UNIT[unit]);
    if (unit !== type.start) body += unit === "hour" ? " " : ":";
    body += padded(rest / size, unit === "day" ? 1 : 2);
    rest %= size;
  }
  return literalText(type.end === "second" ? body + fractionText(Number(rest)) : body, type);
}

export function calendarText({ months, days, micros }: CalendarDatum): string {
  const total = BigInt(micros);
  const ofMinute = Number(total % BigInt(MICROS_PER_MINUTE));
  const wholeSeconds = Math.floor(Math.abs(ofMinute) / MICROS_PER_SECOND);
  const fraction = fractionText(Math.abs(ofMinute) % MICROS_PER_SECOND);
  const amounts = {
    years: Math.trunc(months / 12),
    months: months % 12,
    days,
    hours: total / BigInt(MICROS_PER_HOUR),
    minutes: (total % BigInt(MICROS_PER_HOUR)) / BigInt(MICROS_PER_MINUTE),
    seconds: `${ofMinute < 0 ? "-" : ""}${wholeSeconds}${fraction}`,
  };
  const parts = Object.entries(amounts).filter(([, amount]) => Number(amount) !== 0);
  return parts.map(([unit, amount]) => `${amount} ${unit}`).join(" ") || "0 seconds";
}
