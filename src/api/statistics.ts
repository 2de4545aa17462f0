// `df.stat`. But for `freqItems`, each is a query of Spark's own functions, so it runs on either engine.

import type {
  Carries,
  ColumnList,
  FrequentRow,
  HasRows,
  OneKey,
  rowType,
  RowIn,
  scopeType,
  Seen,
  Sees,
} from "../../types/index.js";
import { columnNamed, columnOrLiteral, listed, selectable } from "../column/operands.js";
import { describeJsValue, quoted } from "../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../common/errors/spark-error.js";
import { isMap, isPlainObject } from "../data/from-js/js-kind.js";
import { isNumeric } from "../data/schema/type-relations.js";
import { DOUBLE, STRING } from "../data/schema/types.js";
import { MAX_INT } from "../data/values/int64.js";
import type { DataType } from "../data/schema/data-type.js";
import { aliased, callOf, literal, type Expression } from "../plan/expression.js";
import { actionOptions, type ActionOptions } from "./action-options.js";
import type { DataFrame } from "./data-frame.js";
import { checkedName, derive, stateOf } from "./frame-state.js";
import { fillNulls } from "./missing-values.js";
import { checkedSeed } from "./steps/sampling.js";

export interface ApproxQuantile {
  /**
   * The quantiles of one numeric column.
   *
   * @example
   * await createSession().range(1, 6).stat.approxQuantile("id", [0.5], 0); // [3]
   */
  <S, const Name extends string>(
    this: Sees<S>,
    column: OneKey<Name, S>,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[]>;
  /**
   * The quantiles of each of these columns, in one pass.
   *
   * @example
   * await createSession().range(1, 6).stat.approxQuantile(["id"], [0, 1], 0); // [[1, 5]]
   */
  <S, const Names extends readonly string[]>(
    this: Sees<S>,
    columns: ColumnList<Names, S, "key">,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[][]>;
}

export type OfTwoColumns<Result, Rest extends unknown[] = []> = <
  S,
  const First extends string,
  const Second extends string,
>(
  this: Sees<S>,
  first: OneKey<First, S>,
  second: OneKey<Second, S>,
  ...rest: Rest
) => Result;

export type FreqItems = <S, const Names extends readonly string[]>(
  this: Sees<S>,
  columns: ColumnList<Names, S, "key">,
  support?: number,
) => DataFrame<FrequentRow<Names, S>>;

export type SampleBy = <Self extends HasRows, S, const C>(
  this: Self & Sees<S>,
  column: OneKey<C, S>,
  fractions: Readonly<Record<string, number>> | ReadonlyMap<unknown, number>,
  seed?: number | bigint,
) => DataFrame<RowIn<Self>>;

/** The methods of `df.stat`, which compute statistics of a frame. */
export interface Statistics<Row> {
  readonly [rowType]: Carries<Row>;
  readonly [scopeType]: Seen<Row>;
  /**
   * Approximate quantiles of numeric columns, for probabilities from 0 to 1. The rank of each
   * result is off by at most `relativeError`, so 0 gives exact results. Null and NaN are ignored,
   * and a column with no values gives an empty list.
   *
   * @example
   * await createSession().range(1, 6).stat.approxQuantile("id", [0, 0.5, 1], 0.01); // [1, 3, 5]
   */
  readonly approxQuantile: ApproxQuantile;
  /**
   * Pearson's correlation of two numeric columns. As in Spark, null counts as 0 here.
   *
   * @example
   * await createDataFrame([{ x: 1, y: 4 }, { x: 2, y: 2 }]).stat.corr("x", "y"); // -1
   */
  readonly corr: OfTwoColumns<Promise<number>, [method?: "pearson"]>;
  /**
   * The sample covariance of two numeric columns. As in Spark, null counts as 0 here.
   *
   * @example
   * await createDataFrame([{ x: 1, y: 4 }, { x: 2, y: 2 }]).stat.cov("x", "y"); // -1
   */
  readonly cov: OfTwoColumns<Promise<number>>;
  /**
   * Counts each pair of values: a row for each value of the first column, and a column for each of the second.
   *
   * @example
   * const df = createDataFrame([{ shop: "north", item: "tea" }, { shop: "north", item: "jam" }]);
   * df.stat.crosstab("shop", "item"); // [{ shop_item: "north", jam: 1, tea: 1 }]
   */
  readonly crosstab: OfTwoColumns<DataFrame>;
  /**
   * Finds the values of each column that occur in more than the fraction `support` of the rows,
   * which is 1% by default. The result may also include less frequent values.
   *
   * @example
   * const df = createDataFrame([{ item: "tea" }, { item: "tea" }, { item: "jam" }]);
   * df.stat.freqItems(["item"], 0.6); // [{ item_freqItems: ["tea"] }]
   */
  readonly freqItems: FreqItems;
  /**
   * Takes a stratified sample. `fractions` gives the probability of keeping a row for each value of
   * the column. Rows with any other value are dropped.
   *
   * @example
   * const df = createDataFrame([{ item: "tea" }, { item: "jam" }]);
   * df.stat.sampleBy("item", { tea: 1 }); // [{ item: "tea" }]
   */
  readonly sampleBy: SampleBy;
}

const call = (name: string, ...args: Expression[]): Expression => callOf(name, args);
const cast = (child: Expression, to: DataType): Expression => ({
  kind: "cast",
  child,
  to,
  orNull: false,
});
const double = (value: number): Expression => literal(DOUBLE, value);
const named = (name: unknown): Expression => columnNamed(checkedName(name));

function checkedShare(share: unknown, what: string, least = 0): number {
  if (typeof share === "number" && share >= least && share <= 1) return share;
  throw invalidArgument(`${what} must be from ${least} to 1, not ${describeJsValue(share)}.`);
}

/** The columns as doubles. A cast would take text too, which Spark refuses here. */
async function asDoubles(
  frame: object,
  names: readonly unknown[],
  method: string,
): Promise<Expression[]> {
  const columns = names.map(named);
  const { backend, plan } = stateOf(derive(frame, { kind: "select", columns }));
  const other = (await backend.analyze(plan)).find(({ type }) => !isNumeric(type));
  if (!other) return columns.map((column) => cast(column, DOUBLE));
  const reason = `${method} needs numbers, but ${quoted(other.name)} is ${other.type.simpleString()}. Cast it first.`;
  throw new SparkError("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", reason);
}

async function aggregated(
  frame: object,
  values: readonly Expression[],
  options?: ActionOptions,
): Promise<unknown[]> {
  const aggregates = values.map((value, i) => aliased(value, `value${i}`));
  const { backend, plan } = stateOf(derive(frame, { kind: "aggregate", keys: [], aggregates }));
  const [row] = await backend.collect(plan, actionOptions(options));
  return Object.values(row as object);
}

async function approxQuantile(
  frame: object,
  columns: unknown,
  probabilities: unknown,
  relativeError: unknown,
  options?: ActionOptions,
): Promise<unknown> {
  if (!Array.isArray(probabilities) || typeof relativeError !== "number" || !(relativeError >= 0))
    throw invalidArgument(
      "approxQuantile takes columns, a list of probabilities, and an error of 0 or more.",
    );
  const ranks = probabilities.map((rank) => double(checkedShare(rank, "A probability")));
  const accuracy = columnOrLiteral(Math.min(Math.max(Math.ceil(1 / relativeError), 1), MAX_INT));
  const values = await asDoubles(frame, listed([columns]), "approxQuantile");
  const quantiles = values.map((value) =>
    call(
      "percentile_approx",
      call("nanvl", value, literal(DOUBLE, null)),
      call("array", ...ranks),
      accuracy,
    ),
  );
  const isEmpty = ranks.length === 0 || values.length === 0;
  const found = isEmpty ? values.map(() => null) : await aggregated(frame, quantiles, options);
  const lists = found.map((list) => list ?? []);
  return Array.isArray(columns) ? lists : lists[0];
}

async function ofPairs(
  frame: object,
  aggregate: string,
  names: readonly unknown[],
): Promise<unknown> {
  const values = await asDoubles(frame, names, aggregate);
  const filled = values.map((value) => call("coalesce", value, double(0)));
  return (await aggregated(frame, [call(aggregate, ...filled)]))[0];
}

async function corr(
  frame: object,
  first: unknown,
  second: unknown,
  method: unknown = "pearson",
): Promise<unknown> {
  if (method !== "pearson")
    throw invalidArgument(
      `corr supports only the method "pearson", not ${describeJsValue(method)}.`,
    );
  return (await ofPairs(frame, "corr", [first, second])) ?? NaN;
}

function crosstab(frame: object, first: unknown, second: unknown): never {
  const label = (name: unknown): Expression =>
    call("when", call("isnull", named(name)), columnOrLiteral("null"), cast(named(name), STRING));
  const counts = derive(frame, {
    kind: "pivot",
    keys: [aliased(label(first), `${checkedName(first)}_${checkedName(second)}`)],
    column: call("replace", label(second), columnOrLiteral("`"), columnOrLiteral("")),
    aggregates: [call("count", columnOrLiteral(1))],
  });
  return fillNulls(counts, [0]);
}

function freqItems(frame: object, columns: unknown, support: unknown): never {
  const names = listed([columns]).map(checkedName);
  if (names.length === 0) throw invalidArgument("freqItems needs at least one column.");
  return derive(frame, {
    kind: "freqItems",
    names,
    support: checkedShare(support ?? 0.01, "The support", 0.0001),
  });
}

function sampleBy(frame: object, column: unknown, fractions: unknown, seed: unknown): never {
  if (!isMap(fractions) && !isPlainObject(fractions))
    throw invalidArgument(
      `sampleBy takes its fractions as an object or a Map, not ${describeJsValue(fractions)}.`,
    );
  const stratum = selectable(column);
  const cases = [...(isMap(fractions) ? fractions : Object.entries(fractions))].flatMap(
    ([value, share]) => [
      call("<=>", stratum, columnOrLiteral(value)),
      double(checkedShare(share, "A fraction")),
    ],
  );
  const chance = cases.length > 0 ? callOf("when", [...cases, double(0)]) : double(0);
  const draw = call("rand", columnOrLiteral(checkedSeed(seed)));
  return derive(frame, { kind: "filter", condition: call("<", draw, chance) });
}

export function statisticsOf(frame: object): never {
  return {
    approxQuantile: approxQuantile.bind(null, frame),
    corr: corr.bind(null, frame),
    cov: async (...names: unknown[]) =>
      (await ofPairs(frame, "covar_samp", [names[0], names[1]])) ?? 0,
    crosstab: crosstab.bind(null, frame),
    freqItems: freqItems.bind(null, frame),
    sampleBy: sampleBy.bind(null, frame),
  } as never;
}
