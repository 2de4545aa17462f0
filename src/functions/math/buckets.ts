import { saturated } from "../../casts/to-number.js";
import { LONG } from "../../data/schema/types.js";
import type { Int64 } from "../../data/values/datum.js";
import { exactSum, MAX_INT64, wrapInt64 } from "../../data/values/int64.js";
import { differentTypes } from "../kit/call-errors.js";
import { scalar } from "../kit/declare.js";
import { dayTime, double, either, long, yearMonth } from "../kit/parameters.js";

function bucketOf(value: number, start: number, end: number, count: Int64): Int64 | null {
  const isRange = Number.isFinite(start) && Number.isFinite(end) && start !== end;
  if (!isRange || Number.isNaN(value) || count <= 0 || count === MAX_INT64) return null;
  const rising = start < end;
  if (rising ? value < start : value > start) return 0;
  if (rising ? value >= end : value <= end) return exactSum(count, 1);
  const passed = saturated((Number(count) * (value - start)) / (end - start), "long");
  return wrapInt64(exactSum(passed, 1));
}

const measure = either(double, yearMonth, dayTime);

/**
 * Splits the range between two bounds into buckets of equal width, and gives the number of the
 * bucket that a value falls in. Buckets count from 1, and a value before the first gives 0.
 *
 * @example
 * const df = createDataFrame([{ age: 36 }]);
 * df.select(width_bucket("age", 0, 100, 10).as("band")); // [{ band: 4 }]
 */
export const width_bucket = scalar("width_bucket", {
  takes: [measure, measure, measure, long],
  gives: LONG,
  nulls: "possible",
  prepare(site) {
    const measures = site.args.slice(0, 3);
    if (measures.some(({ type }) => type.kind !== measures[0].type.kind)) {
      throw differentTypes(site, "DATA_DIFF_TYPES", measures);
    }
    return (value, start, end, count) => bucketOf(Number(value), Number(start), Number(end), count);
  },
});
