import type { As, Exactly, SparkFunction, StaticOf } from "../../../types/index.js";
import type { DataType } from "../../data/schema/data-type.js";
import { DOUBLE, INT } from "../../data/schema/types.js";
import type { Resolved } from "../../plan/resolved.js";
import type { Partition, RankingRole } from "../../plan/roles.js";
import { positiveCount } from "../aggregates/options.js";
import { windowing, neverNull, type Custom } from "../kit/declare.js";
import { anything, constant, defaulting, int, rest, uncast } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { withRole } from "../kit/roles.js";

const ROWS_SO_FAR = "ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW";
const RANGE_SO_FAR = "RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW";

function ranking<Type extends DataType>(
  type: Type,
  text: string,
  over: RankingRole["over"],
  frameText = ROWS_SO_FAR,
): Custom<[], Exactly<StaticOf<Type>>> {
  const role: RankingRole = { kind: "ranking", frameText, over };
  const resolve = (site: CallSite): Resolved =>
    withRole(site, role, { args: [], type, text: () => text });
  return { takes: [], result: neverNull(type), resolve };
}

type Ranking = SparkFunction<"rank", [], As<"ranking", Exactly<number>>>;

const IGNORED = [rest(anything)] as const;

/** In SQL the ranks take any arguments, and ignore them. */
function lenient<Result>(definition: Custom<[], Result>): Custom<typeof IGNORED, Result> {
  return { ...definition, takes: IGNORED };
}

/**
 * The row's place in its window partition, from 1.
 *
 * @example
 * const df = createDataFrame([{ time: 52 }, { time: 52 }, { time: 58 }]);
 * df.select(row_number().over(Window.orderBy("time")).as("place"));
 * // [{ place: 1 }, { place: 2 }, { place: 3 }]
 */
export const row_number = windowing(
  "row_number",
  ranking(INT, "row_number()", () => (row) => row + 1),
);

/**
 * The row's rank in its window partition, from 1. Tied rows share a rank and leave a gap after it:
 * 1, 1, 3.
 *
 * @example
 * const df = createDataFrame([{ time: 52 }, { time: 52 }, { time: 58 }]);
 * df.select(rank().over(Window.orderBy("time")).as("place"));
 * // [{ place: 1 }, { place: 1 }, { place: 3 }]
 */
export const rank: Ranking = windowing(
  "rank",
  lenient(ranking(INT, "RANK()", (partition) => (row) => partition.peersStart(row) + 1)),
);

function denseRanks(partition: Partition): (row: number) => number {
  let current = 0;
  return (row) => (partition.peersStart(row) === row ? ++current : current);
}

/**
 * The row's rank in its window partition, from 1. Tied rows share a rank and leave no gap after it:
 * 1, 1, 2.
 *
 * @example
 * const df = createDataFrame([{ time: 52 }, { time: 52 }, { time: 58 }]);
 * df.select(dense_rank().over(Window.orderBy("time")).as("place"));
 * // [{ place: 1 }, { place: 1 }, { place: 2 }]
 */
export const dense_rank: Ranking = windowing(
  "dense_rank",
  lenient(ranking(INT, "DENSE_RANK()", denseRanks)),
);

function percentRanks(partition: Partition): (row: number) => number {
  const others = Math.max(partition.length - 1, 1);
  return (row) => partition.peersStart(row) / others;
}

/**
 * The share of the partition's other rows that rank before this one, from 0 to 1.
 *
 * @example
 * const df = createDataFrame([{ time: 52 }, { time: 55 }, { time: 58 }]);
 * df.select(percent_rank().over(Window.orderBy("time")).as("behind"));
 * // [{ behind: 0 }, { behind: 0.5 }, { behind: 1 }]
 */
export const percent_rank: Ranking = windowing(
  "percent_rank",
  lenient(ranking(DOUBLE, "PERCENT_RANK()", percentRanks)),
);

function sharesSoFar(partition: Partition): (row: number) => number {
  return (row) => partition.peersEnd(row) / partition.length;
}

/**
 * The share of the partition's rows that come before this one or tie with it, itself included.
 *
 * @example
 * const df = createDataFrame([{ time: 52 }, { time: 55 }]);
 * df.select(cume_dist().over(Window.orderBy("time")).as("share"));
 * // [{ share: 0.5 }, { share: 1 }]
 */
export const cume_dist = windowing(
  "cume_dist",
  ranking(DOUBLE, "cume_dist()", sharesSoFar, RANGE_SO_FAR),
);

function bucketsOf(rows: number, buckets: number): (row: number) => number {
  const size = Math.floor(rows / buckets);
  const larger = rows % buckets;
  const rowsInLarger = larger * (size + 1);
  return (row) =>
    1 + Math.floor(row < rowsInLarger ? row / (size + 1) : larger + (row - rowsInLarger) / size);
}

/**
 * Splits the partition's rows into `n` groups of nearly equal size, and gives the row's group, from
 * 1. The larger groups come first.
 *
 * @example
 * const df = createDataFrame([{ time: 52 }, { time: 55 }, { time: 58 }]);
 * df.select(ntile(2).over(Window.orderBy("time")).as("heat"));
 * // [{ heat: 1 }, { heat: 1 }, { heat: 2 }]
 */
export const ntile = windowing("ntile", {
  takes: [defaulting(constant(uncast(int)), INT, 1)],
  result: neverNull(INT),
  resolve(site) {
    const buckets = positiveCount(site, site.args[0], "a number of buckets");
    const over: RankingRole["over"] = ({ length }) => bucketsOf(length, buckets);
    return withRole(
      site,
      { kind: "ranking", frameText: ROWS_SO_FAR, over },
      { type: INT, nullable: false },
    );
  },
});
