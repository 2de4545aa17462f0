// Running totals, which counts, sums and averages share.

import type { CastMode } from "../../casts/cast-rules.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { sqlText } from "../../data/schema/type-text.js";
import type { Datum, Int64, Unscaled } from "../../data/values/datum.js";
import { exactSum, rangeTest } from "../../data/values/int64.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { doubleTotals, exactTotals, groupCounts, numberColumn } from "./column-folds.js";

export const ROW_COUNT: AggregateFunction<number> = {
  start: () => 0,
  add: (rows) => rows + 1,
  merge: (earlier, later) => earlier + later,
  result: (rows) => rows,
};

/** `count`: the rows in which no argument is null. */
export const PRESENT_COUNT: AggregateFunction<number> = {
  ...ROW_COUNT,
  ignoresValues: true,
  foldColumns(args, groups) {
    if (args.length > 1) return undefined;
    const counts = groupCounts(args.at(0)?.nulls ?? null, groups);
    return (group) => counts[group];
  },
};

interface Total<Sum> {
  count: number;
  sum: Sum;
}

/** Spark fails at the first step that overflows, so the extremes on the way count too. */
interface WholeTotal extends Total<Int64> {
  lowest: Int64;
  highest: Int64;
}

type Finish<State> = (total: State) => Datum;

/** Every query shares these, so the JS engine optimizes them once. */
type Steps<State> = Omit<AggregateFunction<State>, "result">;

function nullIfEmpty<State extends Total<unknown>>(finish: Finish<State>): Finish<State> {
  return (total) => (total.count === 0 ? null : finish(total));
}

const DOUBLE_STEPS: Steps<Total<number>> = {
  start: () => ({ count: 0, sum: 0 }),
  add(total, value: Int64) {
    total.count++;
    total.sum += Number(value);
    return total;
  },
  merge: (a, b) => ({ count: a.count + b.count, sum: a.sum + b.sum }),
  foldColumns(args, groups) {
    const column = numberColumn(args);
    if (!column) return undefined;
    const { counts, sums } = doubleTotals(column, groups);
    return (group) => ({ count: counts[group], sum: sums[group] });
  },
};

export function doubleTotal(finish: Finish<Total<number>>): AggregateFunction<Total<number>> {
  return { ...DOUBLE_STEPS, result: nullIfEmpty(finish) };
}

const DECIMAL_STEPS: Steps<Total<Unscaled>> = {
  start: () => ({ count: 0, sum: 0 }),
  add(total, unscaled: Unscaled) {
    total.count++;
    total.sum = exactSum(total.sum, unscaled);
    return total;
  },
  merge: (a, b) => ({ count: a.count + b.count, sum: exactSum(a.sum, b.sum) }),
  foldColumns(args, groups) {
    const column = numberColumn(args);
    if (!column) return undefined;
    const { counts, sums, carried } = exactTotals(column, groups);
    if (carried.size === 0) return (group) => ({ count: counts[group], sum: sums[group] });
    return (group) => ({
      count: counts[group],
      sum: exactSum(sums[group], carried.get(group) ?? 0),
    });
  },
};

export function decimalTotal(finish: Finish<Total<Unscaled>>): AggregateFunction<Total<Unscaled>> {
  return { ...DECIMAL_STEPS, result: nullIfEmpty(finish) };
}

const WHOLE_STEPS: Steps<WholeTotal> = {
  start: () => ({ count: 0, sum: 0, lowest: 0, highest: 0 }),
  add(total, value: Int64) {
    const sum = exactSum(total.sum, value);
    total.count++;
    total.sum = sum;
    if (sum > total.highest) total.highest = sum;
    else if (sum < total.lowest) total.lowest = sum;
    return total;
  },
  merge(earlier, later) {
    const lowest = exactSum(earlier.sum, later.lowest);
    const highest = exactSum(earlier.sum, later.highest);
    return {
      count: earlier.count + later.count,
      sum: exactSum(earlier.sum, later.sum),
      lowest: lowest < earlier.lowest ? lowest : earlier.lowest,
      highest: highest > earlier.highest ? highest : earlier.highest,
    };
  },
  // While every sum is exact as a double, none comes near the ends of a long.
  foldColumns(args, groups) {
    const column = numberColumn(args);
    const totals = column && exactTotals(column, groups);
    if (!totals || totals.carried.size > 0) return undefined;
    const { counts, sums } = totals;
    return (group) => ({ count: counts[group], sum: sums[group], lowest: 0, highest: 0 });
  },
};

export function wholeTotal(finish: Finish<WholeTotal>): AggregateFunction<WholeTotal> {
  return { ...WHOLE_STEPS, result: nullIfEmpty(finish) };
}

/** A total of longs or intervals, which raises on overflow in every mode but `try`. */
export function checkedTotal(
  name: string,
  type: DataType,
  mode: CastMode,
  finish: Finish<WholeTotal>,
): AggregateFunction<WholeTotal> {
  const countsMonths = type.kind === "year_month";
  const fits = rangeTest(countsMonths ? "int" : "long");
  const checked = wholeTotal((total) => {
    if (fits(total.lowest) && fits(total.highest)) return finish(total);
    if (mode === "try") return null;
    const isLong = type.kind === "long";
    throw new SparkError(
      isLong ? "ARITHMETIC_OVERFLOW" : "INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION",
      `The total in ${name} is out of the range of ${sqlText(type)}. ` +
        `${isLong ? "Cast the values to a decimal, or use" : "Use"} try_sum or try_avg to get null.`,
    );
  });
  // Months overflow at 32 bits, so their extremes must be followed row by row.
  return countsMonths ? { ...checked, foldColumns: undefined } : checked;
}
