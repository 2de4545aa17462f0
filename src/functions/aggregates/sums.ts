import type { CastMode } from "../../casts/cast-rules.js";
import { castModeOf } from "../../casts/cast.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { DOUBLE } from "../../data/schema/types.js";
import type { Resolved } from "../../plan/resolved.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { alias, aggregating, orNull, type Custom } from "../kit/declare.js";
import { dayTime, double, either, numeric, parameter, yearMonth } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { aggregated } from "../kit/roles.js";
import { distinctly } from "./distinct.js";
import { averageFold, sumFold } from "./sum-folds.js";

const quantity = either(numeric, yearMonth, dayTime);

/** Spark also adds up timestamps, as seconds. */
const summable = parameter<unknown, "number" | "interval">(
  "a number or an interval",
  quantity.accepts,
  (type) => (type.kind === "timestamp" ? DOUBLE : quantity.castFor(type)),
);

function folding<Rule extends "total" | "average">(
  result: Rule,
  foldFor: typeof sumFold,
  mode?: CastMode,
): Custom<[typeof summable], Rule> {
  const resolve = (site: CallSite): Resolved =>
    aggregated(site, foldFor(site.name, site.args[0].type, mode ?? castModeOf(site.settings)));
  return { takes: [summable], result, resolve };
}

/**
 * The total of the values, or null where there are none.
 *
 * @example
 * const df = createDataFrame([{ price: 4 }, { price: 10 }, { price: 7 }]);
 * df.agg(sum("price").as("total")); // [{ total: 21 }]
 */
export const sum = aggregating("sum", folding("total", sumFold));

/**
 * The total of the values, or null where it overflows.
 *
 * @example
 * const df = createDataFrame([{ bytes: 2n ** 62n }, { bytes: 2n ** 62n }]);
 * df.agg(try_sum("bytes").as("total")); // [{ total: null }]
 */
export const try_sum = aggregating("try_sum", folding("total", sumFold, "try"));

/**
 * The total of the different values, each counted once.
 *
 * @example
 * const df = createDataFrame([{ fee: 5 }, { fee: 5 }, { fee: 8 }]);
 * df.agg(sum_distinct("fee").as("total")); // [{ total: 13 }]
 */
export const sum_distinct = distinctly(sum);

/**
 * The total of the different values, each counted once.
 *
 * @example
 * const df = createDataFrame([{ fee: 5 }, { fee: 5 }, { fee: 8 }]);
 * df.agg(sumDistinct("fee").as("total")); // [{ total: 13 }]
 */
export const sumDistinct = sum_distinct;

/**
 * The mean of the values, or null where there are none.
 *
 * @example
 * const df = createDataFrame([{ price: 4 }, { price: 10 }, { price: 7 }]);
 * df.agg(avg("price").as("usual")); // [{ usual: 7 }]
 */
export const avg = aggregating("avg", folding("average", averageFold));

/**
 * The mean of the values, or null where there are none.
 *
 * @example
 * const df = createDataFrame([{ price: 4 }, { price: 10 }, { price: 7 }]);
 * df.agg(mean("price").as("usual")); // [{ usual: 7 }]
 */
export const mean = avg;
alias("mean", avg);

/**
 * The mean of the values, or null where their total overflows.
 *
 * @example
 * const df = createDataFrame([{ price: 4 }, { price: 10 }, { price: 7 }]);
 * df.agg(try_avg("price").as("usual")); // [{ usual: 7 }]
 */
export const try_avg = aggregating("try_avg", folding("average", averageFold, "try"));

const PRODUCT: AggregateFunction<number | null> = {
  start: () => null,
  add: (product, value: number) => (product ?? 1) * value,
  merge: (a, b) => (a === null || b === null ? (a ?? b) : a * b),
  result: (product) => product,
};

/**
 * The values multiplied together, as a double.
 *
 * @example
 * const df = createDataFrame([{ growth: 1.5 }, { growth: 2 }]);
 * df.agg(product("growth").as("overall")); // [{ overall: 3 }]
 */
export const product = aggregating("product", {
  takes: [double],
  result: orNull(DOUBLE),
  resolve(site) {
    if (site.fromDsl) return aggregated(site, { type: DOUBLE, aggregateFunction: PRODUCT });
    const reason =
      "Spark's SQL has no function 'product'. Import product from flintframe, and call it in agg.";
    throw new SparkError("UNRESOLVED_ROUTINE", reason);
  },
});
