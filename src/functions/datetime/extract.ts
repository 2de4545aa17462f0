// A field chosen by name, of a date, a timestamp or an interval.

import { evaluateAs } from "../../codegen/emitter.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isInterval } from "../../data/schema/type-relations.js";
import { BYTE, decimalOf, DOUBLE, INT } from "../../data/schema/types.js";
import {
  isoWeek,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  weekdayOf,
} from "../../data/values/calendar.js";
import { calendarOf, clockZone } from "../../data/values/datetime-math.js";
import type { CalendarDatum, Datum, Int64 } from "../../data/values/datum.js";
import { floorMod, remainder, truncatedQuotient } from "../../data/values/int64.js";
import { INTERVAL_UNITS, unitsWithin } from "../../data/values/interval-math.js";
import { toWallClock } from "../../data/values/time-zone.js";
import { isFoldable, resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { fitArgument, invoke } from "../kit/arguments.js";
import { describeArgument } from "../kit/call-errors.js";
import { rewritten, strict } from "../kit/calls.js";
import { alias, custom } from "../kit/declare.js";
import { date, parameter, text } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { anyTimestamp } from "./parameters.js";

const SECONDS = decimalOf(8, 6);

/** Each field, with the words for it. */
const FIELD_WORDS = {
  year: "YEAR Y YEARS YR YRS",
  yearofweek: "YEAROFWEEK",
  quarter: "QUARTER QTR",
  month: "MONTH MON MONS MONTHS",
  weekofyear: "WEEK W WEEKS",
  day: "DAY D DAYS",
  dayofweek: "DAYOFWEEK DOW",
  dayofweek_iso: "DAYOFWEEK_ISO DOW_ISO",
  dayofyear: "DOY",
  hour: "HOUR H HOURS HR HRS",
  minute: "MINUTE M MIN MINS MINUTES",
  second: "SECOND S SEC SECONDS SECS",
};

const FIELDS = new Map(
  Object.entries(FIELD_WORDS).flatMap(([field, words]) =>
    words.split(" ").map((one) => [one, field]),
  ),
);

function datetimeField(site: CallSite, field: string): Resolved {
  const { settings } = site;
  const source = fitArgument(
    site,
    1,
    ["hour", "minute", "second"].includes(field) ? anyTimestamp : date,
  );
  const parts = { name: field, args: [source], type: INT };
  switch (field) {
    case "yearofweek":
      return strict(site, { ...parts, run: (days: number) => isoWeek(days).year });
    case "dayofweek_iso":
      return strict(site, { ...parts, run: (days: number) => weekdayOf(days) + 1 });
    case "second": {
      const zone = clockZone(source.type, settings.zone);
      const run = (time: Int64): number => floorMod(toWallClock(time, zone), MICROS_PER_MINUTE);
      return strict(site, { ...parts, type: SECONDS, run });
    }
    default:
      return invoke(site, field, source);
  }
}

const INTERVAL_FIELDS: Readonly<
  Record<string, readonly [DataType, (value: CalendarDatum) => Datum]>
> = {
  year: [INT, ({ months }) => truncatedQuotient(months, 12)],
  month: [BYTE, ({ months }) => remainder(months, 12)],
  day: [INT, ({ days, micros }) => (days + Number(truncatedQuotient(micros, MICROS_PER_DAY))) | 0],
  hour: [BYTE, ({ micros }) => remainder(truncatedQuotient(micros, MICROS_PER_HOUR), 24)],
  minute: [BYTE, ({ micros }) => remainder(truncatedQuotient(micros, MICROS_PER_MINUTE), 60)],
  second: [SECONDS, ({ micros }) => remainder(micros, MICROS_PER_MINUTE)],
};

function fieldsOf(type: DataType): readonly string[] {
  if (!isInterval(type)) return Object.keys(FIELD_WORDS);
  return type.kind === "calendar_interval" ? INTERVAL_UNITS : unitsWithin(INTERVAL_UNITS, type);
}

function intervalField(site: CallSite, field: string): Resolved {
  const source = site.args[1];
  const [type, read] = INTERVAL_FIELDS[field];
  const asCalendar = calendarOf(source.type);
  return strict(site, {
    name: field,
    args: [source],
    type,
    run: (value: never) => read(asCalendar(value)),
  });
}

function chosenField(site: CallSite): Resolved {
  const [name, source] = site.args;
  if (!isFoldable(name) || (name.type.kind !== "string" && name.type.kind !== "void")) {
    const reason = `${site.name} needs a constant string as its field, but got ${describeArgument(site, name)}.`;
    throw new SparkError("NON_FOLDABLE_ARGUMENT", reason);
  }
  const given = evaluateAs(name, "string");
  if (given === null) return resolvedLiteral(DOUBLE, null);
  const field = FIELDS.get(given.toUpperCase()) ?? "";
  const available = fieldsOf(source.type);
  if (available.includes(field)) {
    return isInterval(source.type) ? intervalField(site, field) : datetimeField(site, field);
  }
  const words = available.map((one) => FIELD_WORDS[one as keyof typeof FIELD_WORDS].split(" ")[0]);
  throw new SparkError(
    "INVALID_EXTRACT_FIELD",
    `${describeArgument(site, source)} has no field ${quoted(given)}. It has ${words.join(", ")}.`,
  );
}

/**
 * Extracts a field such as "YEAR", "DOW" or "SECOND" from a date, timestamp or interval. "SECOND"
 * gives a decimal that includes the fraction.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(extract(lit("YEAR"), "sent").as("year")); // [{ year: 2025 }]
 */
export const extract = custom("extract", {
  takes: [
    text(parameter<string, "string">("a field's name", () => true)),
    parameter<never, "date" | "string" | "interval">("a time or an interval", () => true),
  ],
  result: "extractedField",
  resolve: (site) =>
    rewritten(site, chosenField(site), ([field, source]) =>
      site.name === "date_part" ?
        `date_part(${field}, ${source})`
      : `${site.name}(${field} FROM ${source})`,
    ),
});

/**
 * A field of a date, timestamp or interval, as `extract` gives it.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(date_part(lit("YEAR"), "sent").as("year")); // [{ year: 2025 }]
 */
export const date_part = alias("date_part", extract);

/**
 * A field of a date, timestamp or interval, as `extract` gives it.
 *
 * @example
 * const df = createDataFrame([{ sent: "2025-03-14" }], "sent DATE");
 * df.select(datepart(lit("YEAR"), "sent").as("year")); // [{ year: 2025 }]
 */
export const datepart = alias("datepart", extract);
