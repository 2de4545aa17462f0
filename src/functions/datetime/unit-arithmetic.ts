// timestampadd and timestampdiff, which count in a unit that is given by name.

import { evaluate } from "../../codegen/emitter.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { LONG, TIMESTAMP } from "../../data/schema/types.js";
import { civilDate, dayOfMicros, MICROS_PER_DAY } from "../../data/values/calendar.js";
import { addCalendar, clockZone, wallClockDistance } from "../../data/values/datetime-math.js";
import type { CalendarDatum, Int64 } from "../../data/values/datum.js";
import {
  exactProduct,
  fitsInt,
  fitsInt64,
  floorMod,
  truncatedQuotient,
} from "../../data/values/int64.js";
import { UNIT_SIZES, type UnitSize } from "../../data/values/interval-parsing.js";
import { toWallClock } from "../../data/values/time-zone.js";
import { strict } from "../kit/calls.js";
import { custom, propagating, scalar } from "../kit/declare.js";
import { constant, long, timestamp } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { anyTimestamp, word } from "./parameters.js";

type Units = ReadonlyMap<string, UnitSize>;

const DIFFERENCE_UNITS: Units = new Map([...UNIT_SIZES, ["quarter", ["months", 3]]]);
const ADDITION_UNITS: Units = new Map([...DIFFERENCE_UNITS, ["dayofyear", ["days", 1]]]);

function unitOf(site: CallSite, units: Units): UnitSize {
  const name = String(evaluate(site.args[0]));
  const unit = units.get(name.toLowerCase());
  if (unit) return unit;
  throw new SparkError(
    "INVALID_PARAMETER_VALUE.DATETIME_UNIT",
    `${site.name} has no unit ${quoted(name)}. It has ${[...units.keys()].join(", ")}.`,
  );
}

function stepOf([part, size]: UnitSize, quantity: Int64): CalendarDatum | null {
  const amount = exactProduct(quantity, size);
  const fits = part === "micros" ? fitsInt64 : fitsInt;
  return fits(amount) ? { months: 0, days: 0, micros: 0, [part]: amount } : null;
}

/**
 * Adds a number of units, such as "HOUR" or "MONTH", to a timestamp. A negative number subtracts
 * them.
 *
 * @example
 * const df = createDataFrame([{ start: new Date("2025-03-14T09:00Z") }]);
 * df.select(timestamp_add("MINUTE", 45, "start").as("end"));
 * // [{ end: new Date("2025-03-14T09:45Z") }]
 */
export const timestamp_add = custom("timestampadd", {
  takes: [constant(word), long, anyTimestamp],
  result: propagating(TIMESTAMP),
  resolve(site) {
    const unit = unitOf(site, ADDITION_UNITS);
    const { type } = site.args[2];
    const zone = clockZone(type, site.settings.zone);
    const run = (name: string, quantity: Int64, start: Int64): Int64 => {
      const step = stepOf(unit, quantity);
      const moved = step && addCalendar(start, step, zone);
      if (moved !== null && fitsInt64(moved)) return moved;
      const reason = `Adding ${quantity} of the unit ${name} gives a result outside the range of a timestamp.`;
      throw new SparkError("DATETIME_OVERFLOW", reason);
    };
    return strict(site, { type, run });
  },
});

/** A month is whole once the day of the month and the time of day have come round. */
function wholeMonths(start: Int64, end: Int64): number {
  const [from, to] = [start, end].map((wall) => {
    const { year, month, day } = civilDate(dayOfMicros(wall));
    return {
      months: year * 12 + month,
      rest: day * MICROS_PER_DAY + floorMod(wall, MICROS_PER_DAY),
    };
  });
  const months = to.months - from.months;
  const isShort = months > 0 ? to.rest < from.rest : to.rest > from.rest;
  return isShort ? months - Math.sign(months) : months;
}

/**
 * The number of whole units, such as "DAY" or "MONTH", from a start to an end. It compares their
 * local times in the session's time zone.
 *
 * @example
 * const df = createDataFrame([{ start: "2025-03-14 09:00", end: "2025-03-14 17:30" }]);
 * df.select(timestamp_diff("HOUR", "start", "end").as("hours")); // [{ hours: 8 }]
 */
export const timestamp_diff = scalar("timestampdiff", {
  takes: [constant(word), timestamp, timestamp],
  gives: LONG,
  prepare(site) {
    const [part, size] = unitOf(site, DIFFERENCE_UNITS);
    const { zone } = site.settings;
    if (part === "months") {
      return (_, start, end) =>
        truncatedQuotient(wholeMonths(toWallClock(start, zone), toWallClock(end, zone)), size);
    }
    const micros = part === "days" ? size * MICROS_PER_DAY : size;
    return (name, start, end) => {
      const count = truncatedQuotient(wallClockDistance(start, end, zone), micros);
      if (fitsInt64(count)) return count;
      throw new SparkError(
        "ARITHMETIC_OVERFLOW",
        `The difference is ${count} of the unit ${name}, which does not fit a BIGINT. Use a larger unit.`,
      );
    };
  },
});
