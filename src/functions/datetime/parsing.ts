// From text to dates and timestamps: by a pattern, or with none as a cast does it.

import type { Exactly, StaticOf } from "../../../types/index.js";
import type { CastMode } from "../../casts/cast-rules.js";
import { castModeOf, implicitCast } from "../../casts/cast.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isDatetime, isNumeric } from "../../data/schema/type-relations.js";
import { DATE, LONG, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../data/schema/types.js";
import { MICROS_PER_SECOND } from "../../data/values/calendar.js";
import { checkedMicros } from "../../data/values/datetime-math.js";
import { timestampNtzParser, timestampParser } from "../../data/values/datetime-patterns/index.js";
import type { Int64 } from "../../data/values/datum.js";
import { truncatedQuotient } from "../../data/values/int64.js";
import { startOfDay } from "../../data/values/time-zone.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { fitArgument, invoke } from "../kit/arguments.js";
import { anyNullable, rewritten, strict } from "../kit/calls.js";
import { compiledOnce } from "../kit/compiled-once.js";
import { custom, orNull, type Custom } from "../kit/declare.js";
import { optional, parameter, string, text, type Parameter } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { DEFAULT_PATTERN, word } from "./parameters.js";

function isTimeOrText(type: DataType): boolean {
  return isDatetime(type) || type.kind === "string" || type.kind === "void";
}

const timeOrText = parameter<never, "date" | "string">(
  "a string, a date or a timestamp",
  isTimeOrText,
);

const castToText = parameter<never, "date" | "string">(
  timeOrText.expected,
  isTimeOrText,
  string.castFor,
);

/** A number is seconds since 1970. */
const numberToo = parameter<never, "date" | "string" | "number">(
  "a string, a number, a date or a timestamp",
  (type) => isTimeOrText(type) || isNumeric(type),
  string.castFor,
);

const onlyText = parameter<string, "string">(
  "a pattern as a string",
  ({ kind }) => kind === "string" || kind === "void",
);

/** A value that is a time already is kept, and its pattern is not looked at. */
function byPattern(site: CallSite, type: DataType, mode: CastMode): Resolved {
  const { args, settings } = site;
  const [{ type: from }] = args;
  const parts = { detail: mode, type, nullable: mode !== "ansi" || anyNullable(args) };
  if (isDatetime(from)) {
    const ofDate = (days: number): Int64 => checkedMicros(startOfDay(days, settings.zone));
    const run = from.kind === "date" ? ofDate : (time: Int64) => time;
    return strict(site, { ...parts, args: [args[0]], run });
  }
  const parserFor = compiledOnce((pattern: string) =>
    type.kind === "timestamp_ntz" ?
      timestampNtzParser(pattern)
    : timestampParser(pattern, settings.zone),
  );
  const run = (given: string, pattern: string): Int64 | null => {
    const time = parserFor(pattern)(given);
    if (time !== null || mode !== "ansi") return time;
    throw new SparkError(
      "CANNOT_PARSE_TIMESTAMP",
      `${quoted(given)} is not a valid date or time in the pattern ${quoted(pattern)}. ` +
        "Use try_to_timestamp or try_to_date to get null instead.",
    );
  };
  return strict(site, { ...parts, args: [fitArgument(site, 0, timeOrText), args[1]], run });
}

function converting<Type extends DataType, Source extends Parameter, Pattern extends Parameter>(
  type: Type,
  takes: readonly [Source, Pattern],
  fixedMode?: CastMode,
): Custom<readonly [Source, Pattern], Exactly<StaticOf<Type> | null>> {
  const resolve = (site: CallSite): Resolved => {
    const { args, settings } = site;
    const mode = fixedMode ?? castModeOf(settings);
    const source =
      args.length === 1 ? args[0] : byPattern(site, type.kind === "date" ? TIMESTAMP : type, mode);
    return rewritten(site, implicitCast(source, type, settings, mode));
  };
  return { takes, result: orNull(type), resolve };
}

const pattern = optional(word);

/** Where PySpark takes the pattern as a column, so that a plain string names one. */
const patternColumn = optional(string);

/**
 * Parses text as a date, with a pattern such as "dd/MM/yyyy". Without a pattern, it works like a
 * cast to DATE.
 *
 * @example
 * const df = createDataFrame([{ text: "14/03/2025" }]);
 * df.select(to_date("text", "dd/MM/yyyy").as("day")); // [{ day: new Date("2025-03-14") }]
 */
export const to_date = custom("to_date", converting(DATE, [castToText, pattern]));

/**
 * Parses text as a date, as `to_date` does, but gives null for text that cannot be parsed.
 *
 * @example
 * const df = createDataFrame([{ text: "2025-03-14" }, { text: "soon" }]);
 * df.select(try_to_date("text").as("day")); // [{ day: new Date("2025-03-14") }, { day: null }]
 */
export const try_to_date = custom("try_to_date", {
  ...converting(DATE, [castToText, pattern], "legacy"),
  since: "4.3",
});

/**
 * Parses text as a timestamp, with a pattern such as "dd/MM/yyyy HH:mm". Without a pattern, it
 * works like a cast to TIMESTAMP.
 *
 * @example
 * const df = createDataFrame([{ text: "14/03/2025 09:30" }]);
 * df.select(to_timestamp("text", "dd/MM/yyyy HH:mm").as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }]
 */
export const to_timestamp = custom("to_timestamp", converting(TIMESTAMP, [numberToo, pattern]));

/**
 * Parses text as a timestamp, as `to_timestamp` does, but gives null for text that cannot be
 * parsed. A string argument names a column, so wrap the pattern in `lit`.
 *
 * @example
 * const df = createDataFrame([{ text: "2025-03-14 09:30" }, { text: "soon" }]);
 * df.select(try_to_timestamp("text").as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }, { at: null }]
 */
export const try_to_timestamp = custom(
  "try_to_timestamp",
  converting(TIMESTAMP, [numberToo, patternColumn], "legacy"),
);

/**
 * Parses text as a TIMESTAMP, with an optional pattern. A string argument names a column, so wrap
 * the pattern in `lit`.
 *
 * @example
 * const df = createDataFrame([{ text: "14/03/2025 09:30" }]);
 * df.select(to_timestamp_ltz("text", lit("dd/MM/yyyy HH:mm")).as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }]
 */
export const to_timestamp_ltz = custom(
  "to_timestamp_ltz",
  converting(TIMESTAMP, [numberToo, patternColumn]),
);

/**
 * Parses text as a TIMESTAMP_NTZ, which has no time zone, with an optional pattern. A string
 * argument names a column, so wrap the pattern in `lit`.
 *
 * @example
 * const df = createDataFrame([{ text: "14/03/2025 09:30" }]);
 * df.select(to_timestamp_ntz("text", lit("dd/MM/yyyy HH:mm")).as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }]
 */
export const to_timestamp_ntz = custom(
  "to_timestamp_ntz",
  converting(TIMESTAMP_NTZ, [castToText, patternColumn]),
);

function secondsOf(given: CallSite): Resolved {
  const [
    time = invoke(given, "current_timestamp"),
    format = resolvedLiteral(STRING, DEFAULT_PATTERN),
  ] = given.args;
  const site = { ...given, args: [time, format] };
  const seconds = strict(site, {
    name: "seconds",
    args: [byPattern(site, TIMESTAMP, castModeOf(site.settings))],
    type: LONG,
    run: (micros: Int64) => truncatedQuotient(micros, MICROS_PER_SECOND),
  });
  return rewritten(site, seconds);
}

/**
 * The number of seconds since 1970-01-01 UTC for a date, a timestamp, or text that is parsed with a
 * pattern. With no argument, it uses the current time.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("1970-01-01T00:01:30Z") }]);
 * df.select(unix_timestamp("at").as("seconds")); // [{ seconds: 90 }]
 */
export const unix_timestamp = custom("unix_timestamp", {
  takes: [optional(timeOrText), optional(text(onlyText))],
  result: orNull(LONG),
  resolve: secondsOf,
});

/**
 * The number of seconds since 1970-01-01 UTC for a date, a timestamp, or text that is parsed with a
 * pattern. A string argument names a column, so wrap the pattern in `lit`.
 *
 * @example
 * const df = createDataFrame([{ text: "02/01/1970" }]);
 * df.select(to_unix_timestamp("text", lit("dd/MM/yyyy")).as("seconds")); // [{ seconds: 86_400 }]
 */
export const to_unix_timestamp = custom("to_unix_timestamp", {
  takes: [timeOrText, optional(onlyText)],
  result: orNull(LONG),
  resolve: secondsOf,
});
