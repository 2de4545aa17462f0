// `sequence` over dates and timestamps.

import { checkCollectionLength } from "../../common/errors/limits.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { CALENDAR_INTERVAL } from "../../data/schema/types.js";
import { addCalendar, calendarOf, clockZone } from "../../data/values/datetime-math.js";
import type { CalendarDatum, Int64, Kernel, ListDatum } from "../../data/values/datum.js";
import { exactDifference, truncatedQuotient } from "../../data/values/int64.js";
import { calendarMicros, calendarTimes } from "../../data/values/interval-math.js";
import { calendarText } from "../../data/values/interval-text.js";
import { dayIn, startOfDay, UTC, type TimeZone } from "../../data/values/time-zone.js";
import { printer, castStyle } from "../../data/values/value-text.js";

/** Spark judges the direction and size of a step by the shortest month. */
const DAYS_PER_MONTH = 28;

/** Whether steps of this size lead from a start to a stop that differs from it. */
export function leadsTo(step: Int64, start: Int64, stop: Int64): boolean {
  return start < stop ? step > 0 : step < 0;
}

export function endlessSequence(step: unknown, start: unknown, stop: unknown): SparkError {
  return new SparkError(
    "ILLEGAL_SEQUENCE_BOUNDARIES",
    `sequence cannot get from ${start} to ${stop} in steps of ${step}. Check the sign of the step.`,
  );
}

/** Each value is counted from the start, so monthly steps from 31 January return to the 31st. */
function instants(start: Int64, stop: Int64, step: CalendarDatum, zone: TimeZone): Int64[] | null {
  const size = calendarMicros(step, DAYS_PER_MONTH);
  if (start === stop) return [start];
  if (!leadsTo(size, start, stop)) return null;
  checkCollectionLength(truncatedQuotient(exactDifference(stop, start), size), "sequence");
  const values: Int64[] = [];
  let next = start;
  while (size > 0 ? next <= stop : next >= stop) {
    checkCollectionLength(values.push(next), "sequence");
    next = addCalendar(start, calendarTimes(step, values.length), zone);
  }
  return values;
}

/** The kernel for bounds of one type. With no step, it is a day toward the stop. */
export function timeSequence(
  type: DataType,
  stepType: DataType | undefined,
  sessionZone: TimeZone,
): Kernel<ListDatum> {
  const isDate = type.kind === "date";
  const zone = clockZone(type, sessionZone);
  const asCalendar = calendarOf(stepType ?? CALENDAR_INTERVAL);
  const print = printer(type, castStyle(sessionZone, true));
  const instantOf = (bound: Int64, at: TimeZone): Int64 =>
    isDate ? startOfDay(Number(bound), at) : bound;
  return (start: Int64, stop: Int64, given?: never) => {
    const step =
      given === undefined ?
        { months: 0, days: start <= stop ? 1 : -1, micros: 0 }
      : asCalendar(given);
    if (isDate && step.months === 0 && step.days === 0) {
      const reason = `A sequence of dates needs steps of a day or more, not of ${calendarText(step)}.`;
      throw new SparkError("ILLEGAL_SEQUENCE_BOUNDARIES", reason);
    }
    // Whole days are counted with no zone, since a zone may have skipped one.
    const stepZone = isDate && step.months === 0 && step.micros === 0 ? UTC : zone;
    const values = instants(instantOf(start, stepZone), instantOf(stop, stepZone), step, stepZone);
    if (!values) throw endlessSequence(calendarText(step), print(start), print(stop));
    return isDate ? values.map((instant) => dayIn(instant, stepZone)) : values;
  };
}
