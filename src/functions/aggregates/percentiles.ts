import { castKernel } from "../../casts/cast-kernel.js";
import { implicitCast } from "../../casts/cast.js";
import { saturated } from "../../casts/to-number.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isDatetime, isNumeric } from "../../data/schema/type-relations.js";
import { DAY_TO_SECOND, DOUBLE, INT, LONG, YEAR_TO_MONTH } from "../../data/schema/types.js";
import { untyped, type Datum, type Int64, type Unscaled } from "../../data/values/datum.js";
import { numberOfScaled } from "../../data/values/decimal-math.js";
import { hashKeyOf } from "../../data/values/hash-key.js";
import { comparator, type Comparator } from "../../data/values/ordering.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import type { AggregateFunction } from "../../plan/roles.js";
import { fitArgument } from "../kit/arguments.js";
import { alias, aggregating } from "../kit/declare.js";
import * as takes from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { aggregated, type AggregateParts } from "../kit/roles.js";
import { fractions, fractionsIn } from "./fractions.js";
import { optionValue, positiveCount, refuseDistinct, soleOrdering } from "./options.js";
import { summarizing } from "./quantile-summary.js";
import { RankedValues } from "./ranked-values.js";

const quantity = takes.either(takes.numeric, takes.yearMonth, takes.dayTime);

/** The way back from the double in which a percentile is worked out. */
function fromDouble(site: CallSite, to: DataType): (value: number) => Datum {
  if (!isNumeric(to)) return (value) => saturated(value, "long");
  return untyped(castKernel({ from: DOUBLE, to, mode: "legacy", zone: site.settings.zone }));
}

/** The values in order, as if each were repeated as often as it occurs. */
interface Ranked {
  readonly count: number;
  at(position: number): number;
}

function asDoubles(values: RankedValues, type: DataType): Ranked {
  function at(position: number): number {
    const value = values.at(position);
    return type.kind === "decimal" ? numberOfScaled(value as Unscaled, type.scale) : Number(value);
  }
  return { count: values.count, at };
}

function interpolated({ count, at }: Ranked, fraction: number): number {
  const position = (count - 1) * fraction;
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  const [lower, upper] = [at(below), at(above)];
  return lower === upper ? lower : lower + (position - below) * (upper - lower);
}

function discrete({ count, at }: Ranked, fraction: number): number {
  return at(Math.max(Math.ceil(count * fraction) - 1, 0));
}

function exactType({ kind }: DataType): DataType {
  if (kind === "year_month") return YEAR_TO_MONTH;
  return kind === "day_time" ? DAY_TO_SECOND : DOUBLE;
}

function exactPercentile(
  site: CallSite,
  { type: input }: Resolved,
  wanted: Resolved,
  pick = interpolated,
  descending = false,
): AggregateParts<RankedValues> {
  const { detail, typeFor, answer } = fractionsIn(site, wanted);
  const type = exactType(input);
  const convert = fromDouble(site, type);
  const compare = comparator(input);
  const order: Comparator = descending ? (a, b) => compare(b, a) : compare;
  const keyOf = hashKeyOf(input);
  const aggregateFunction: AggregateFunction<RankedValues> = {
    start: () => new RankedValues(keyOf, order),
    add(values, value: Datum, frequency: Int64 = 1) {
      if (frequency < 0) {
        const reason = `${site.name} needs frequencies of 0 or more, but got ${frequency}.`;
        throw new SparkError("NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION", reason);
      }
      if (frequency > 0) values.add(value, Number(frequency));
      return values;
    },
    result(values) {
      if (values.count === 0) return null;
      return answer((fraction) => convert(pick(asDoubles(values, input), fraction)));
    },
  };
  return { type: typeFor(type), detail: `${detail} ${descending}`, aggregateFunction };
}

/**
 * The exact percentile for a fraction from 0 to 1, such as 0.5 for the median. A list of fractions
 * gives an array. An optional third argument says how many times each row counts.
 *
 * @example
 * const df = createDataFrame([{ ms: 10 }, { ms: 20 }, { ms: 60 }]);
 * df.agg(percentile("ms", 0.75).as("p75")); // [{ p75: 40 }]
 */
export const percentile = aggregating("percentile", {
  takes: [quantity, fractions, takes.defaulting(takes.integral, LONG, 1)],
  result: "percentile",
  resolve(site) {
    const [value, wanted, frequency] = site.args;
    const parts = exactPercentile(site, value, wanted);
    return aggregated(site, { ...parts, args: [value, frequency], shownArgs: site.args });
  },
});

/**
 * The middle value, or the mean of the two in the middle.
 *
 * @example
 * const df = createDataFrame([{ ms: 10 }, { ms: 20 }, { ms: 60 }]);
 * df.agg(median("ms").as("typical")); // [{ typical: 20 }]
 */
export const median = aggregating("median", {
  takes: [quantity],
  result: "percentile",
  resolve(site) {
    const parts = exactPercentile(site, site.args[0], resolvedLiteral(DOUBLE, 0.5));
    return aggregated(site, { ...parts, wholePartitionOnly: true });
  },
});

function defineOrdered(name: string, pick: typeof interpolated): void {
  function resolve(site: CallSite): Resolved {
    refuseDistinct(site);
    const { value: key, descending } = soleOrdering(site);
    const value = fitArgument({ ...site, args: [key] }, 0, quantity);
    const [wanted] = site.args;
    return aggregated(site, {
      ...exactPercentile(site, value, wanted, pick, descending),
      args: [value],
      shownArgs: [wanted, value],
      text: ([fraction, order]) =>
        `${name}(${fraction}) WITHIN GROUP (ORDER BY ${order}${descending ? " DESC" : ""})`,
      wholePartitionOnly: true,
    });
  }
  define(name, { aggregates: true, clauses: ["withinGroup"], takes: [fractions], resolve });
}

defineOrdered("percentile_cont", interpolated);
defineOrdered("percentile_disc", discrete);

const datetime = takes.parameter<Int64, "date">("a date or timestamp", isDatetime);

/**
 * An approximate percentile for a fraction from 0 to 1. A list of fractions gives an array. The
 * result's rank is off by at most 1 / accuracy, and the accuracy is 10,000 by default.
 *
 * @example
 * const df = createDataFrame([{ ms: 10 }, { ms: 20 }, { ms: 60 }]);
 * df.agg(percentile_approx("ms", 0.95).as("p95")); // [{ p95: 60 }]
 */
export const percentile_approx = aggregating("percentile_approx", {
  takes: [
    takes.either(quantity, datetime),
    fractions,
    takes.defaulting(takes.constant(takes.integral), INT, 10_000),
  ],
  result: "approximatePercentile",
  resolve(site) {
    const [value, wanted, accuracy] = site.args;
    optionValue(site, accuracy, "an accuracy");
    const error = 1 / positiveCount(site, accuracy, "an accuracy");
    const { detail, typeFor, answer } = fractionsIn(site, wanted);
    const convert = fromDouble(site, value.type);
    return aggregated(site, {
      args: [isNumeric(value.type) ? implicitCast(value, DOUBLE, site.settings) : value],
      shownArgs: site.args,
      type: typeFor(value.type),
      detail: `${detail} ${error}`,
      aggregateFunction: summarizing(error, (quantileAt) =>
        answer((one) => convert(quantileAt(one))),
      ),
    });
  },
});

/**
 * An approximate percentile for a fraction from 0 to 1. A list of fractions gives an array. The
 * result's rank is off by at most 1 / accuracy, and the accuracy is 10,000 by default.
 *
 * @example
 * const df = createDataFrame([{ ms: 10 }, { ms: 20 }, { ms: 60 }]);
 * df.agg(approx_percentile("ms", 0.95).as("p95")); // [{ p95: 60 }]
 */
export const approx_percentile = alias("approx_percentile", percentile_approx);
