import type { Exactly } from "../../../types/index.js";
import { castModeOf } from "../../casts/cast.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore } from "../../common/versions.js";
import { DOUBLE, LONG } from "../../data/schema/types.js";
import type { Resolved } from "../../plan/resolved.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { alias, aggregating, neverNull, orNull, type Custom } from "../kit/declare.js";
import { double, numeric } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { aggregated } from "../kit/roles.js";
import { ofLine, ofMoments, ofPairs, type CoMoments, type Moments } from "./moments.js";
import { averageFold } from "./sum-folds.js";
import { ROW_COUNT } from "./totals.js";

type Statistic<Takes> = Custom<Takes, Exactly<number | null>>;

function ofOneColumn(measure: (moments: Moments) => number | null): Statistic<[typeof double]> {
  const resolve = (site: CallSite): Resolved =>
    aggregated(site, { type: DOUBLE, aggregateFunction: ofMoments(measure) });
  return { takes: [double], result: orNull(DOUBLE), resolve };
}

/** `arrange` puts the arguments in the order in which `add` takes them. */
function ofTwoColumns(
  aggregateFunction: AggregateFunction,
  arrange = (args: readonly Resolved[]) => args,
): Statistic<[typeof double, typeof double]> {
  const resolve = (site: CallSite): Resolved =>
    aggregated(site, {
      args: arrange(site.args),
      shownArgs: site.args,
      type: DOUBLE,
      aggregateFunction,
    });
  return { takes: [double, double], result: orNull(DOUBLE), resolve };
}

const swapped = (args: readonly Resolved[]): Resolved[] => args.toReversed();

/**
 * The variance of a sample. It is null for fewer than two values.
 *
 * @example
 * const df = createDataFrame([{ kilos: 68 }, { kilos: 70 }, { kilos: 72 }]);
 * df.agg(var_samp("kilos").as("spread")); // [{ spread: 4 }]
 */
export const var_samp = aggregating(
  "var_samp",
  ofOneColumn(({ count, m2 }) => (count === 1 ? null : m2 / (count - 1))),
);

/**
 * The variance of a sample. It is null for fewer than two values.
 *
 * @example
 * const df = createDataFrame([{ kilos: 68 }, { kilos: 70 }, { kilos: 72 }]);
 * df.agg(variance("kilos").as("spread")); // [{ spread: 4 }]
 */
export const variance = alias("variance", var_samp);

/**
 * The variance of a whole population.
 *
 * @example
 * const df = createDataFrame([{ kilos: 67 }, { kilos: 73 }]);
 * df.agg(var_pop("kilos").as("spread")); // [{ spread: 9 }]
 */
export const var_pop = aggregating(
  "var_pop",
  ofOneColumn(({ count, m2 }) => m2 / count),
);

/**
 * The standard deviation of a sample. It is null for fewer than two values.
 *
 * @example
 * const df = createDataFrame([{ kilos: 68 }, { kilos: 70 }, { kilos: 72 }]);
 * df.agg(stddev_samp("kilos").as("spread")); // [{ spread: 2 }]
 */
export const stddev_samp = aggregating(
  "stddev_samp",
  ofOneColumn(({ count, m2 }) => (count === 1 ? null : Math.sqrt(m2 / (count - 1)))),
);

/**
 * The standard deviation of a sample. It is null for fewer than two values.
 *
 * @example
 * const df = createDataFrame([{ kilos: 68 }, { kilos: 70 }, { kilos: 72 }]);
 * df.agg(stddev("kilos").as("spread")); // [{ spread: 2 }]
 */
export const stddev = alias("stddev", stddev_samp);

/**
 * The standard deviation of a sample. It is null for fewer than two values.
 *
 * @example
 * const df = createDataFrame([{ kilos: 68 }, { kilos: 70 }, { kilos: 72 }]);
 * df.agg(std("kilos").as("spread")); // [{ spread: 2 }]
 */
export const std = alias("std", stddev_samp);

/**
 * The standard deviation of a whole population.
 *
 * @example
 * const df = createDataFrame([{ kilos: 67 }, { kilos: 73 }]);
 * df.agg(stddev_pop("kilos").as("spread")); // [{ spread: 3 }]
 */
export const stddev_pop = aggregating(
  "stddev_pop",
  ofOneColumn(({ count, m2 }) => Math.sqrt(m2 / count)),
);

/**
 * The skewness of the values, which measures how asymmetric they are. It is null if they are all
 * the same.
 *
 * @example
 * const df = createDataFrame([{ wage: 20 }, { wage: 20 }, { wage: 80 }]);
 * df.agg(skewness("wage").as("skew")); // [{ skew: 0.707… }]
 */
export const skewness = aggregating(
  "skewness",
  ofOneColumn(({ count, m2, m3 }) =>
    m2 === 0 ? null : (Math.sqrt(count) * m3) / Math.sqrt(m2 * m2 * m2),
  ),
);

/**
 * The excess kurtosis of the values, which is 0 for a normal distribution and higher for heavier
 * tails. It is null if all values are the same.
 *
 * @example
 * const df = createDataFrame([{ kilos: 68 }, { kilos: 70 }, { kilos: 72 }]);
 * df.agg(kurtosis("kilos").as("tails")); // [{ tails: -1.5 }]
 */
export const kurtosis = aggregating(
  "kurtosis",
  ofOneColumn(({ count, m2, m4 }) => (m2 === 0 ? null : (count * m4) / (m2 * m2) - 3)),
);

/**
 * The covariance of a whole population of pairs.
 *
 * @example
 * const df = createDataFrame([{ sold: 50, temp: 20 }, { sold: 80, temp: 30 }]);
 * df.agg(covar_pop("sold", "temp").as("covariance")); // [{ covariance: 75 }]
 */
export const covar_pop = aggregating(
  "covar_pop",
  ofTwoColumns(ofPairs(({ count, xy }) => xy / count)),
);

/**
 * The covariance of a sample. It is null for fewer than two pairs.
 *
 * @example
 * const df = createDataFrame([{ sold: 50, temp: 20 }, { sold: 80, temp: 30 }]);
 * df.agg(covar_samp("sold", "temp").as("covariance")); // [{ covariance: 150 }]
 */
export const covar_samp = aggregating(
  "covar_samp",
  ofTwoColumns(ofPairs(({ count, xy }) => (count === 1 ? null : xy / (count - 1)))),
);

function correlation({ count, xx, xy, yy }: CoMoments): number | null {
  return count === 1 || xx === 0 || yy === 0 ? null : xy / Math.sqrt(xx * yy);
}

/** In ANSI mode, older versions divide by a spread of zero. */
function raisingCorrelation(moments: CoMoments): number | null {
  if (moments.count === 1 || (moments.xx !== 0 && moments.yy !== 0)) return correlation(moments);
  const reason =
    "corr divides by zero, because all values of one column are the same. " +
    "From Spark 4.3 on, it gives null instead.";
  throw new SparkError("DIVIDE_BY_ZERO", reason);
}

/**
 * Pearson's correlation of two columns. It is null if all values of either column are the same.
 *
 * @example
 * const df = createDataFrame([{ sold: 50, temp: 20 }, { sold: 80, temp: 30 }]);
 * df.agg(corr("sold", "temp").as("correlation")); // [{ correlation: 1 }]
 */
export const corr = aggregating("corr", {
  ...ofTwoColumns(ofPairs(correlation)),
  resolve(site: CallSite): Resolved {
    const raises = site.settings.ansi && isBefore("4.3", site.settings);
    return ofTwoColumns(ofPairs(raises ? raisingCorrelation : correlation)).resolve(site);
  },
});

/**
 * How many `(y, x)` pairs have no null.
 *
 * @example
 * const df = createDataFrame([{ fare: 7, km: 2 }, { fare: 15, km: 6 }, { fare: null, km: 9 }]);
 * df.agg(regr_count("fare", "km").as("pairs")); // [{ pairs: 2 }]
 */
export const regr_count = aggregating("regr_count", {
  takes: [numeric, numeric],
  result: neverNull(LONG),
  resolve: (site) =>
    aggregated(site, { type: LONG, nullable: false, aggregateFunction: ROW_COUNT }),
});

/** Averages the first of `args`, over the rows where none of them is null. */
function averaged(site: CallSite, args: readonly Resolved[]): Resolved {
  const fold = averageFold(site.name, args[0].type, castModeOf(site.settings));
  return aggregated(site, { ...fold, args, shownArgs: site.args });
}

/**
 * The mean of x over the `(y, x)` pairs with no null.
 *
 * @example
 * const df = createDataFrame([{ fare: 7, km: 2 }, { fare: 15, km: 6 }, { fare: null, km: 9 }]);
 * df.agg(regr_avgx("fare", "km").as("meanKm")); // [{ meanKm: 4 }]
 */
export const regr_avgx = aggregating("regr_avgx", {
  takes: [numeric, numeric],
  result: "averageOfSecond",
  resolve: (site) => averaged(site, swapped(site.args)),
});

/**
 * The mean of y over the `(y, x)` pairs with no null.
 *
 * @example
 * const df = createDataFrame([{ fare: 7, km: 2 }, { fare: 15, km: 6 }, { fare: 9, km: null }]);
 * df.agg(regr_avgy("fare", "km").as("meanFare")); // [{ meanFare: 11 }]
 */
export const regr_avgy = aggregating("regr_avgy", {
  takes: [numeric, numeric],
  result: "average",
  resolve: (site) => averaged(site, site.args),
});

const SQUARED_DISTANCES = ofMoments(({ m2 }) => m2);

/**
 * The sum of the squared distances of x from its mean, over the `(y, x)` pairs with no null.
 *
 * @example
 * const df = createDataFrame([{ fare: 7, km: 2 }, { fare: 15, km: 6 }]);
 * df.agg(regr_sxx("fare", "km").as("sxx")); // [{ sxx: 8 }]
 */
export const regr_sxx = aggregating("regr_sxx", ofTwoColumns(SQUARED_DISTANCES, swapped));

/**
 * The sum of the squared distances of y from its mean, over the `(y, x)` pairs with no null.
 *
 * @example
 * const df = createDataFrame([{ fare: 7, km: 2 }, { fare: 15, km: 6 }]);
 * df.agg(regr_syy("fare", "km").as("syy")); // [{ syy: 32 }]
 */
export const regr_syy = aggregating("regr_syy", ofTwoColumns(SQUARED_DISTANCES));

/**
 * The sum of (y - mean of y) × (x - mean of x), over the `(y, x)` pairs with no null.
 *
 * @example
 * const df = createDataFrame([{ fare: 7, km: 2 }, { fare: 15, km: 6 }]);
 * df.agg(regr_sxy("fare", "km").as("sxy")); // [{ sxy: 16 }]
 */
export const regr_sxy = aggregating("regr_sxy", ofTwoColumns(ofPairs(({ xy }) => xy)));

/**
 * The slope of the least-squares line through the `(y, x)` pairs.
 *
 * @example
 * const df = createDataFrame([{ fare: 7, km: 2 }, { fare: 15, km: 6 }]);
 * df.agg(regr_slope("fare", "km").as("perKm")); // [{ perKm: 2 }]
 */
export const regr_slope = aggregating("regr_slope", ofTwoColumns(ofLine((slope) => slope)));

/**
 * Where the least-squares line through the `(y, x)` pairs crosses x = 0.
 *
 * @example
 * const df = createDataFrame([{ fare: 7, km: 2 }, { fare: 15, km: 6 }]);
 * df.agg(regr_intercept("fare", "km").as("baseFare")); // [{ baseFare: 3 }]
 */
export const regr_intercept = aggregating(
  "regr_intercept",
  ofTwoColumns(ofLine((slope, { meanX, meanY }) => meanY - slope * meanX)),
);

/** The dependent value comes first here, so `xx` is its spread. */
function determination({ xx, xy, yy }: CoMoments): number | null {
  if (yy === 0) return null;
  if (xx === 0) return 1;
  const r = xy / Math.sqrt(xx * yy);
  return r * r;
}

/**
 * The R² of the least-squares line through the `(y, x)` pairs: the share of the variance of y that
 * the line explains.
 *
 * @example
 * const df = createDataFrame([{ fare: 7, km: 2 }, { fare: 15, km: 6 }]);
 * df.agg(regr_r2("fare", "km").as("fit")); // [{ fit: 1 }]
 */
export const regr_r2 = aggregating("regr_r2", {
  ...ofTwoColumns(ofPairs(determination)),
  resolve(site: CallSite): Resolved {
    // Spark 3.5 takes y for x, which shows only where one of them is constant.
    const arrange = isBefore("4.0", site.settings) ? swapped : undefined;
    return ofTwoColumns(ofPairs(determination), arrange).resolve(site);
  },
});
