import type {
  Argument,
  Built,
  Called,
  ColumnOrName,
  Exactly,
  Typed,
} from "../../../types/index.js";
import { checkCollectionLength } from "../../common/errors/limits.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { childTypes } from "../../data/schema/type-relations.js";
import { arrayOf, fieldOf, structOf, TIMESTAMP, TIMESTAMP_NTZ } from "../../data/schema/types.js";
import { MICROS_PER_UNIT } from "../../data/values/calendar.js";
import type { CalendarDatum, Int64, ListDatum } from "../../data/values/datum.js";
import { exactDifference, exactProduct, exactSum, floorMod } from "../../data/values/int64.js";
import { parseAmounts } from "../../data/values/interval-parsing.js";
import type { Resolved } from "../../plan/resolved.js";
import { mismatch, wrongType } from "../kit/call-errors.js";
import { nullAware, strict } from "../kit/calls.js";
import { custom, dslArguments, dslCall, propagating } from "../kit/declare.js";
import {
  anything,
  either,
  optional,
  parameter,
  text,
  timestamp,
  timestampNtz,
} from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { withRole } from "../kit/roles.js";

const spanOf = (time: DataType): DataType =>
  structOf([fieldOf("start", time), fieldOf("end", time)]);

// Spark marks the columns that `window` made. Here the identity of these types does.
const SPAN = spanOf(TIMESTAMP);
const LOCAL_SPAN = spanOf(TIMESTAMP_NTZ);

const span = parameter<ListDatum, "struct">(
  "a column that window(…) made",
  (type) => type === SPAN || type === LOCAL_SPAN,
);

function lastInstant(site: CallSite, given: Resolved): Resolved {
  return strict(site, {
    args: [given],
    type: childTypes(given.type)[1],
    nullable: true,
    run: ([, end]: readonly Int64[]) => exactDifference(end, 1),
  });
}

/**
 * The last microsecond of a time window that `window` made. Use it as the time when you group such
 * windows into longer ones.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("2025-03-14T09:20Z") }]);
 * const hourly = df.groupBy(window("at", "1 hour")).count();
 * hourly.select(window_time("window").cast("string").as("last"));
 * // [{ last: "2025-03-14 09:59:59.999999" }]
 */
export const window_time = custom("window_time", {
  takes: [span],
  result: propagating(TIMESTAMP),
  resolve: (site) => lastInstant(site, site.args[0]),
});

function parsedDuration(duration: string): CalendarDatum {
  try {
    return parseAmounts(duration).value;
  } catch (cause) {
    const reason = `${quoted(duration)} is not a duration such as "10 minutes".`;
    throw new SparkError("CANNOT_PARSE_INTERVAL", reason, { cause });
  }
}

function durationAt(site: CallSite, position: number): number {
  const arg = site.args[position];
  const isDuration = ["string", "int", "long"].includes(arg.type.kind);
  if (arg.kind !== "literal" || arg.value === null || !isDuration) {
    throw wrongType(site, position, 'a literal duration such as "10 minutes"');
  }
  if (typeof arg.value !== "string") return exactNumber(arg.value as Int64);
  const { months, days, micros } = parsedDuration(arg.value);
  if (months !== 0)
    throw wrongType(site, position, "a duration in weeks or less, since months differ in length");
  return exactNumber(exactSum(exactProduct(days, MICROS_PER_UNIT.day), micros));
}

function exactNumber(micros: Int64): number {
  if (typeof micros === "number") return micros;
  throw unsupported("A time window of more than 285 years");
}

/** In microseconds. A window starts at `offset` after 1970, and at every `slide` from there. */
interface Schedule {
  readonly length: number;
  readonly slide: number;
  readonly offset: number;
}

function scheduleOf(site: CallSite): Schedule {
  const length = durationAt(site, 1);
  const slide = site.args.length > 2 ? durationAt(site, 2) : length;
  const offset = site.args.length > 3 ? durationAt(site, 3) : 0;
  const given = `a duration of ${length}, a slide of ${slide} and a start of ${offset} microseconds`;
  if (length <= 0 || slide <= 0) {
    throw mismatch(
      "VALUE_OUT_OF_RANGE",
      `window needs a duration and a slide above 0, but got ${given}.`,
    );
  }
  if (slide > length || Math.abs(offset) >= slide) {
    throw mismatch(
      "PARAMETER_CONSTRAINT_VIOLATION",
      `window needs a slide of at most its duration, and a start of less than the slide, but got ${given}.`,
    );
  }
  checkCollectionLength(Math.ceil(length / slide), site.name);
  return { length, slide, offset };
}

/** The windows that hold a time, the latest first. */
function windowsAround(time: Int64, { length, slide, offset }: Schedule): ListDatum {
  const windows: ListDatum[] = [];
  for (let age = floorMod(exactDifference(time, offset), slide); age < length; age += slide) {
    const start = exactDifference(time, age);
    windows.push([start, exactSum(start, length)]);
  }
  return windows;
}

const duration = text(anything);
const TAKES = [
  either(timestamp, timestampNtz, span),
  duration,
  optional(duration),
  optional(duration),
] as const;

define("window", {
  takes: TAKES,
  resolve(site) {
    const [given] = site.args;
    const time = span.accepts(given.type) ? lastInstant(site, given) : given;
    const schedule = scheduleOf(site);
    const type = time.type.kind === "timestamp" ? SPAN : LOCAL_SPAN;
    const windows = nullAware(site, {
      args: [time],
      type: arrayOf(type, false),
      nullable: false,
      detail: Object.values(schedule).join(),
      run: (micros: Int64 | null) => (micros === null ? [] : windowsAround(micros, schedule)),
    });
    // No window is ever null, but Spark's schema says so only of those that cannot overlap.
    const overlaps = schedule.slide < schedule.length;
    return withRole(
      site,
      { kind: "timeWindow" },
      { args: [windows], shownArgs: site.args, type, ownName: "window", nullable: overlaps },
    );
  },
});

type Span = Exactly<{ start: Date; end: Date }>;

/**
 * Puts each row in a time window of a fixed duration, for use in `groupBy`. If the slide is shorter
 * than the duration, windows overlap and a row is in several of them.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("2025-03-14T09:20Z") }]);
 * df.groupBy(window("at", "1 hour")).count().select("window.start", "count");
 * // [{ start: new Date("2025-03-14T09:00Z"), count: 1 }]
 */
export function window<const Time extends ColumnOrName, In = unknown>(
  timeColumn: Argument<Time, In>,
  windowDuration: string,
  slideDuration?: string,
  startTime?: string,
): Built<Called<"window", [(typeof TAKES)[0]], Span, [Time], In>, In, "window"> {
  const slide = slideDuration ?? (startTime ? windowDuration : undefined);
  return dslCall("window", dslArguments(TAKES, [timeColumn, windowDuration, slide, startTime]));
}

const SESSION_TAKES = [either(timestamp, timestampNtz), duration] as const;

// As a grouping key it never gets here, since the analyzer puts a column in its place.
define("session_window", {
  takes: SESSION_TAKES,
  resolve() {
    throw unsupported("Using session_window anywhere but once, directly as a key of groupBy,");
  },
});

/**
 * The session of each row, for `groupBy`. A session ends once `gap` has passed with no further row.
 * A column of durations gives each row its own gap.
 *
 * @example
 * const df = createDataFrame([{ at: new Date("2025-03-14T09:20Z") }, { at: new Date("2025-03-14T09:24Z") }]);
 * df.groupBy(session_window("at", "5 minutes")).count().select("session_window.end", "count");
 * // [{ end: new Date("2025-03-14T09:29Z"), count: 2 }]
 */
export function session_window<const Time extends ColumnOrName, In = unknown>(
  timeColumn: Argument<Time, In>,
  gap: string | Typed,
): Built<
  Called<"session_window", [(typeof SESSION_TAKES)[0]], Span, [Time], In>,
  In,
  "session_window"
> {
  return dslCall("session_window", dslArguments(SESSION_TAKES, [timeColumn, gap]));
}
