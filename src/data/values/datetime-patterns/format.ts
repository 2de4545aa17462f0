import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import {
  civilDate,
  clockTime,
  dayOfMicros,
  dayOfYear,
  microsAt,
  quarterOf,
  weekdayOf,
  wholeSeconds,
  type CivilDate,
  type ClockTime,
} from "../calendar.js";
import { padded } from "../datetime-text.js";
import type { Int64 } from "../datum.js";
import { toWallClock, type TimeZone } from "../time-zone.js";
import { firstValue, namesFor } from "./names.js";
import { offsetStyle, offsetText } from "./offsets.js";
import { readPattern, type FieldPart, type Part } from "./pattern.js";
import { zoneIdText, zoneNamer } from "./zone-names.js";

interface Moment {
  readonly days: number;
  readonly date: CivilDate;
  readonly time: ClockTime;
  readonly epochSecond: number;
}

type Writer = (moment: Moment) => string;

/** What the values to be written have, besides a date. */
interface Source {
  readonly hasTime: boolean;
  readonly zone?: TimeZone;
}

const DATE_FIELDS: Readonly<Record<string, ((moment: Moment) => number) | undefined>> = {
  G: ({ date }) => (date.year > 0 ? 1 : 0),
  Q: ({ date }) => quarterOf(date),
  q: ({ date }) => quarterOf(date),
  M: ({ date }) => date.month,
  L: ({ date }) => date.month,
  D: ({ days }) => dayOfYear(days),
  d: ({ date }) => date.day,
  E: ({ days }) => weekdayOf(days),
  F: ({ date }) => ((date.day - 1) % 7) + 1,
};

const TIME_FIELDS: typeof DATE_FIELDS = {
  a: ({ time }) => (time.hour < 12 ? 0 : 1),
  H: ({ time }) => time.hour,
  k: ({ time }) => time.hour || 24,
  K: ({ time }) => time.hour % 12,
  h: ({ time }) => time.hour % 12 || 12,
  m: ({ time }) => time.minute,
  s: ({ time }) => time.second,
};

function yearWriter(count: number, hasEra: boolean): Writer {
  return ({ date }) => {
    const year = hasEra && date.year < 1 ? 1 - date.year : date.year;
    if (count === 2) return padded(Math.abs(year) % 100);
    if (year < 0) return `-${padded(-year, count)}`;
    return count >= 4 && year >= 10 ** count ? `+${year}` : padded(year, count);
  };
}

function zoneWriter(part: FieldPart, zone: TimeZone): Writer {
  if (part.letter === "V") return () => zoneIdText(zone);
  if (part.letter === "z") {
    const nameAt = zoneNamer(zone, part.count === 4);
    return ({ epochSecond }) => nameAt(epochSecond);
  }
  const style = offsetStyle(part);
  return ({ epochSecond }) => offsetText(zone.offsetAt(epochSecond), style);
}

/** Nothing where the values lack the field. */
function fieldWriter(part: FieldPart, source: Source, hasEra: boolean): Writer | undefined {
  const { letter, count } = part;
  if (letter === "y") return yearWriter(count, hasEra);
  if (!source.hasTime && !DATE_FIELDS[letter]) return undefined;
  if (letter === "S") return ({ time }) => `${padded(time.micro, 6)}000`.slice(0, count);
  const valueOf = DATE_FIELDS[letter] ?? TIME_FIELDS[letter];
  if (!valueOf) return source.zone && zoneWriter(part, source.zone);
  const names = namesFor(letter, count);
  const first = firstValue(letter);
  return names ?
      (moment) => names[valueOf(moment) - first]
    : (moment) => padded(valueOf(moment), count);
}

function partsWriter(parts: readonly Part[], source: Source, hasEra: boolean): Writer | undefined {
  const writers = parts.map((part): Writer | undefined => {
    if (part.kind === "text") return () => part.text;
    if (part.kind === "field") return fieldWriter(part, source, hasEra);
    return partsWriter(part.parts, source, hasEra) ?? (() => "");
  });
  if (!writers.every((writer) => writer !== undefined)) return undefined;
  return (moment) => {
    let text = "";
    for (const write of writers) text += write(moment);
    return text;
  };
}

function formatter(pattern: string, source: Source): (wall: Int64, epochSecond?: number) => string {
  const { parts, hasEra } = readPattern(pattern, "formatting");
  const write = partsWriter(parts, source, hasEra);
  return (wall, epochSecond = 0) => {
    if (!write) {
      const lacking = source.hasTime ? "a time zone" : "a time of day or a zone";
      const reason = `The pattern ${quoted(pattern)} writes ${lacking}, which the value does not have.`;
      throw new SparkError("INVALID_DATETIME_PATTERN.WITH_SUGGESTION", reason);
    }
    const days = dayOfMicros(wall);
    return write({ days, date: civilDate(days), time: clockTime(wall), epochSecond });
  };
}

/** Writes instants as a clock in the zone shows them. A bad pattern throws at once. */
export function timestampFormatter(pattern: string, zone: TimeZone): (instant: Int64) => string {
  const format = formatter(pattern, { hasTime: true, zone });
  return (instant) => format(toWallClock(instant, zone), wholeSeconds(instant));
}

export function timestampNtzFormatter(pattern: string): (wall: Int64) => string {
  const format = formatter(pattern, { hasTime: true });
  return (wall) => format(wall);
}

export function dateFormatter(pattern: string): (days: number) => string {
  const format = formatter(pattern, { hasTime: false });
  return (days) => format(microsAt(days));
}
