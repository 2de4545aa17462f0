import { unify } from "../../casts/common-type.js";
import { checkCollectionLength } from "../../common/errors/limits.js";
import { isDatetime, isIntegral, isInterval } from "../../data/schema/type-relations.js";
import { arrayOf } from "../../data/schema/types.js";
import type { Int64, ListDatum } from "../../data/values/datum.js";
import { exactDifference, exactSum, truncatedQuotient } from "../../data/values/int64.js";
import { describeArgument, mismatch } from "../kit/call-errors.js";
import { strict } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import { anything, optional } from "../kit/parameters.js";
import { endlessSequence, leadsTo, timeSequence } from "./time-sequence.js";

function integerSequence(
  start: Int64,
  stop: Int64,
  step: Int64 = start <= stop ? 1 : -1,
): ListDatum {
  if (start === stop) return [start];
  if (!leadsTo(step, start, stop)) throw endlessSequence(step, start, stop);
  const length = exactSum(truncatedQuotient(exactDifference(stop, start), step), 1);
  checkCollectionLength(length, "sequence");
  const values = new Array<Int64>(Number(length));
  values[0] = start;
  for (let i = 1; i < values.length; i++) values[i] = exactSum(values[i - 1], step);
  return values;
}

/**
 * An array of the numbers, dates or timestamps from a start to a stop, both included. An optional
 * third argument sets the step.
 *
 * @example
 * const df = createDataFrame([{ from: 2022, to: 2025 }]);
 * df.select(sequence("from", "to").as("years")); // [{ years: [2022, 2023, 2024, 2025] }]
 */
export const sequence = custom("sequence", {
  takes: [anything, anything, optional(anything)],
  result: "sequence",
  resolve(site) {
    const bounds = unify(site.args, "strings", site.settings);
    if (bounds && isIntegral(bounds.type)) {
      return strict(site, {
        args: bounds.values,
        type: arrayOf(bounds.type, false),
        run: integerSequence,
      });
    }
    const times = unify(site.args.slice(0, 2), "strings", site.settings);
    const step = site.args.at(2);
    if (times && isDatetime(times.type) && (!step || isInterval(step.type))) {
      return strict(site, {
        args: [...times.values, ...site.args.slice(2)],
        type: arrayOf(times.type, false),
        run: timeSequence(times.type, step?.type, site.settings.zone),
      });
    }
    const given = site.args.map((arg) => describeArgument(site, arg)).join(", ");
    const reason = `sequence needs whole numbers, or two dates or timestamps and an interval, but got ${given}.`;
    throw mismatch("SEQUENCE_WRONG_INPUT_TYPES", reason);
  },
});
