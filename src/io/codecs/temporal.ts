// Dates, timestamps and intervals as text, under the options of JSON and CSV.

import { castKernel } from "../../casts/cast-kernel.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { STRING } from "../../data/schema/types.js";
import { epochDay, isRealDate, microsAt, microsOfDay } from "../../data/values/calendar.js";
import {
  dateFormatter,
  dateParser,
  timestampFormatter,
  timestampNtzFormatter,
  timestampNtzParser,
  timestampParser,
} from "../../data/values/datetime-patterns/index.js";
import { parseDate, parseDateAndTime, parseTimestamp } from "../../data/values/datetime-text.js";
import { untyped, type Datum, type Int64, type Kernel } from "../../data/values/datum.js";
import { fitsInt64 } from "../../data/values/int64.js";
import { fromWallClock, type TimeZone } from "../../data/values/time-zone.js";
import { onFirstUse } from "./first-use.js";
import type { CommonOptions } from "./options.js";

/** Gives null for text that does not fit. */
export type TextReader<Value = Datum> = (text: string) => Value | null;

export const ISO_DATE = "yyyy-MM-dd";

export const FIRST_GREGORIAN_DAY = epochDay({ year: 1582, month: 10, day: 15 });

/** Any failure makes text unfit, even a bad pattern, unless that was a good one in Spark 2. */
export function guarded<Value>(build: () => TextReader<Value>): TextReader<Value> {
  const read = onFirstUse(build);
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      if (error instanceof SparkError && !/^(?:FLINTFRAME|INCONSISTENT)_/.test(error.condition)) {
        return null;
      }
      throw error;
    }
  };
}

/** With no pattern, text is read as a cast reads it. `fallback` gets a second try where allowed. */
function withFallback<Value>(
  pattern: string | undefined,
  options: CommonOptions,
  readers: {
    readonly compile: (pattern: string) => TextReader<Value>;
    readonly asCast: TextReader<Value>;
    readonly lastResort?: TextReader<Value>;
  },
): TextReader<Value> {
  const { compile, asCast, lastResort } = readers;
  const read = pattern === undefined ? asCast : guarded(() => compile(pattern));
  if (!(options.enableDateTimeParsingFallback ?? pattern === undefined)) return read;
  return (text) => read(text) ?? asCast(text.replace("GMT", "")) ?? lastResort?.(text) ?? null;
}

/** About 27 years of days. */
const MOST_REMEMBERED = 10_000;

/** A column of dates repeats few texts, and looking one up is much faster than parsing it. */
function remembering(read: TextReader<number>): TextReader<number> {
  const known = new Map<string, number>();
  return (text) => {
    const remembered = known.get(text);
    if (remembered !== undefined) return remembered;
    const days = read(text);
    if (days !== null && known.size < MOST_REMEMBERED) known.set(text, days);
    return days;
  };
}

export function dateReader(
  options: CommonOptions,
  lastResort?: TextReader<number>,
): TextReader<number> {
  const readers = { compile: dateParser, asCast: parseDate, lastResort };
  return remembering(withFallback(options.dateFormat, options, readers));
}

const USUAL_TIMESTAMP = /^\d{4}-\d\d-\d\d[ T](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?Z?$/;

function numberAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let i = start; i < end; i++) value = value * 10 + text.charCodeAt(i) - 0x30;
  return value;
}

/** A short way for the form that nearly all files use. Null says only that this is another. */
function readUsualTimestamp(text: string, zone: TimeZone): Int64 | null {
  if (!USUAL_TIMESTAMP.test(text)) return null;
  const date = {
    year: numberAt(text, 0, 4),
    month: numberAt(text, 5, 7),
    day: numberAt(text, 8, 10),
  };
  if (!isRealDate(date)) return null;
  const isUtc = text.endsWith("Z");
  const end = text.length - Number(isUtc);
  const ofDay = microsOfDay({
    hour: numberAt(text, 11, 13),
    minute: numberAt(text, 14, 16),
    second: numberAt(text, 17, 19),
    micro: numberAt(text, 20, end) * 10 ** (26 - end),
  });
  const wall = microsAt(epochDay(date), ofDay);
  return isUtc ? wall : fromWallClock(wall, zone);
}

export function timestampReader(options: CommonOptions): TextReader<Int64> {
  return withFallback(options.timestampFormat, options, {
    compile: (pattern) => timestampParser(pattern, options.zone),
    asCast: (text) => readUsualTimestamp(text, options.zone) ?? parseTimestamp(text, options.zone),
  });
}

/** The test of schema inference, which has no fallback. */
export function timestampTest(options: CommonOptions): (text: string) => boolean {
  const read = timestampReader({ ...options, enableDateTimeParsingFallback: false });
  return (text) => read(text) !== null;
}

export function timestampNtzReader({ timestampNTZFormat }: CommonOptions): TextReader<Int64> {
  if (timestampNTZFormat !== undefined) {
    return guarded(() => timestampNtzParser(timestampNTZFormat, "refused"));
  }
  return (text) => {
    const parsed = parseDateAndTime(text);
    return parsed && !parsed.zone && fitsInt64(parsed.wall) ? parsed.wall : null;
  };
}

export function intervalReader(to: DataType, { zone }: CommonOptions): TextReader {
  const read = guarded(() => untyped(castKernel({ from: STRING, to, mode: "ansi", zone })));
  if (to.kind !== "calendar_interval") return read;
  return (text) => {
    const interval = read(text);
    if (interval !== null) return interval;
    // Spark gives null here without holding the record to be malformed.
    throw unsupported(`Reading ${quoted(text)} as an INTERVAL`, "Read it as a STRING.");
  };
}

export type DatetimeWriters = Record<"date" | "timestamp" | "timestamp_ntz", Kernel<string>>;

/** A bad pattern throws at once, as in Spark, even where no value would use it. */
export function datetimeWriters(options: CommonOptions): DatetimeWriters {
  const withMillis = `${ISO_DATE}'T'HH:mm:ss.SSS`;
  return {
    date: dateFormatter(options.dateFormat ?? ISO_DATE),
    timestamp: timestampFormatter(options.timestampFormat ?? `${withMillis}XXXXX`, options.zone),
    timestamp_ntz: timestampNtzFormatter(options.timestampNTZFormat ?? withMillis),
  };
}
