import type {
  After,
  Aggregates,
  AnyArray,
  As,
  Carries,
  HasRows,
  OneKey,
  PivotValue,
  PivotValues,
  RowIn,
  rowType,
  scopeType,
  Seen,
  Sees,
  ShortcutArguments,
  ShortcutList,
  Typed,
} from "../../types/index.js";
import {
  checkedString,
  columnNamed,
  columnOrLiteral,
  listed,
  requireColumn,
  selectable,
} from "../column/operands.js";
import { refuseLacking } from "../common/errors/lacking.js";
import { describeJsValue, quoted } from "../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../common/errors/spark-error.js";
import { isPlainObject } from "../data/from-js/js-kind.js";
import { isNumeric } from "../data/schema/type-relations.js";
import { aliased, callOf, type Expression } from "../plan/expression.js";
import type { Aggregate, Pivot } from "../plan/plan.js";
import type { DataFrame } from "./data-frame.js";
import { checkedName, derive, outputOf, stateOf } from "./frame-state.js";
import { unscopedAll } from "./steps/scoped-form.js";
import { LACKING } from "./lacking-members.js";

declare const groups: unique symbol;

type Pivoting = readonly PivotValue[] | undefined;

/** The static side of grouped data: its keys as they were written, and a pivot's values. */
export interface HasGroups<Keys, Values extends Pivoting> {
  readonly [groups]: { keys: Keys; values: Values };
}

/** A method such as `sum("a", "b")`. With no names, it takes every numeric column. */
export type Shortcut<Name extends string, Rule> = <
  Self extends HasRows,
  S,
  K,
  V extends Pivoting,
  const Paths extends readonly string[],
>(
  this: Self & Sees<S> & HasGroups<K, V>,
  ...columns: ShortcutArguments<Name, Rule, Paths, S>
) => DataFrame<
  After<"aggregate", Self, S, [K, V, ShortcutList<Name, As<"aggregate", Rule>, Paths>]>
>;

interface Grouping extends Pick<Aggregate, "keys" | "sets"> {
  readonly frame: object;
  readonly pivot?: Pick<Pivot, "column" | "values">;
}

const groupings = new WeakMap<object, Grouping>();
const groupingOf = (grouped: object): Grouping => groupings.get(grouped) as Grouping;

/** Columns, or PySpark's object from a column's name to a function's. */
export function aggregateList(frame: object, given: readonly unknown[]): Expression[] {
  const args = unscopedAll(frame, given);
  const [first] = args;
  if (args.length === 1 && isPlainObject(first)) {
    const named = Object.entries(first);
    return named.map(([column, name]) =>
      callOf(checkedString(name, "An aggregate's name").toLowerCase(), [columnNamed(column)]),
    );
  }
  if (args.length === 0) throw invalidArgument("agg needs at least one aggregate.");
  return listed(args).map((aggregate) => requireColumn(aggregate, "An aggregate"));
}

function aggregate(
  { frame, keys, sets, pivot }: Grouping,
  aggregates: readonly Expression[],
): never {
  return derive(
    frame,
    pivot ?
      { kind: "pivot", keys, aggregates, ...pivot }
    : { kind: "aggregate", keys, sets, aggregates },
  );
}

function numericColumns({ frame }: Grouping, names: readonly unknown[]): Expression[] {
  const { plan } = stateOf(frame);
  if (names.length === 0) {
    return outputOf(frame)
      .filter(({ type }) => isNumeric(type))
      .map(({ name }) => ({ kind: "reference", path: [name], frame: plan }));
  }
  return names.map(checkedName).map((name) => {
    const column = columnNamed(name);
    const selected = stateOf(derive(frame, { kind: "select", columns: [column] })).output;
    if (!selected || selected.every(({ type }) => isNumeric(type))) return column;
    throw new SparkError(
      "NOT_NUMERIC_COLUMNS",
      `Column ${quoted(name)} is not numeric. Use agg for other types.`,
    );
  });
}

/**
 * Rows in groups, waiting for their aggregates.
 *
 * @example
 * const df = createDataFrame([{ shop: "north" }, { shop: "north" }]);
 * const byShop: GroupedData<{ shop: string }, readonly ["shop"]> = df.groupBy("shop");
 * byShop.count(); // [{ shop: "north", count: 2 }]
 */
export class GroupedData<Row, Keys, Values extends Pivoting = undefined> {
  declare readonly [rowType]: Carries<Row>;
  declare readonly [scopeType]: Seen<Row>;
  declare readonly [groups]: { keys: Keys; values: Values };

  /** @internal */
  constructor(grouping: Grouping) {
    groupings.set(this, grouping);
  }

  /**
   * A row for each group: its keys, and then these aggregates.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.groupBy("shop").agg(sum("qty").as("units")); // [{ shop: "north", units: 4 }]
   */
  agg<Self extends HasRows, S, K, V extends Pivoting, const Args extends AnyArray>(
    this: Self & Sees<S> & HasGroups<K, V>,
    ...aggregates: Aggregates<Args, S, K>
  ): DataFrame<After<"aggregate", Self, S, [K, V, Args]>> {
    const grouping = groupingOf(this);
    return aggregate(grouping, aggregateList(grouping.frame, aggregates));
  }

  /**
   * A row for each group: its keys, and its number of rows as `count`.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.groupBy("shop").count(); // [{ shop: "north", count: 2 }]
   */
  count<Self extends HasRows, S, K, V extends Pivoting>(
    this: Self & Sees<S> & HasGroups<K, V>,
  ): DataFrame<After<"aggregate", Self, S, [K, V, [Typed<number, "count">]]>> {
    return aggregate(groupingOf(this), [aliased(callOf("count", [columnOrLiteral(1)]), "count")]);
  }

  /**
   * Turns each distinct value of a column into a column of the result. If you list the values, the
   * new columns are also in the row type.
   *
   * @example
   * const df = createDataFrame([{ shop: "north", item: "tea", qty: 3 }]);
   * df.groupBy("shop").pivot("item", ["tea", "jam"]).sum("qty");
   * // [{ shop: "north", tea: 3, jam: null }]
   */
  pivot<Self extends HasRows, S, K, const C, const V extends readonly PivotValue[] = PivotValue[]>(
    this: Self & Sees<S> & HasGroups<K, undefined>,
    column: OneKey<C, S>,
    values?: PivotValues<V, C, S>,
  ): GroupedData<RowIn<Self>, K, V> {
    const grouping = groupingOf(this);
    if (grouping.sets || grouping.pivot) {
      const subcondition = grouping.pivot ? "REPEATED_PIVOT" : "PIVOT_AFTER_GROUP_BY";
      throw new SparkError(
        `UNSUPPORTED_FEATURE.${subcondition}`,
        "A pivot must come straight after groupBy.",
      );
    }
    if (values !== undefined && !Array.isArray(values)) {
      throw invalidArgument(`A pivot's values must be an array, not ${describeJsValue(values)}.`);
    }
    // Spark takes an empty list for none, and finds the values in the data.
    const given = values?.length ? values.map(columnOrLiteral) : undefined;
    return new GroupedData({
      ...grouping,
      pivot: { column: selectable(column), values: given },
    });
  }

  /**
   * The sum of each of these columns, or of every numeric one.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.groupBy("shop").sum("qty"); // [{ shop: "north", "sum(qty)": 4 }]
   */
  declare readonly sum: Shortcut<"sum", "total">;
  /**
   * The mean of each of these columns, or of every numeric one.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.groupBy("shop").avg("qty"); // [{ shop: "north", "avg(qty)": 2 }]
   */
  declare readonly avg: Shortcut<"avg", "average">;
  /**
   * The mean of each of these columns, or of every numeric one. The same as `avg`.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.groupBy("shop").mean("qty"); // [{ shop: "north", "avg(qty)": 2 }]
   */
  declare readonly mean: Shortcut<"avg", "average">;
  /**
   * The least value of each of these columns, or of every numeric one.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.groupBy("shop").min("qty"); // [{ shop: "north", "min(qty)": 1 }]
   */
  declare readonly min: Shortcut<"min", "extreme">;
  /**
   * The greatest value of each of these columns, or of every numeric one.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.groupBy("shop").max("qty"); // [{ shop: "north", "max(qty)": 3 }]
   */
  declare readonly max: Shortcut<"max", "extreme">;

  static {
    const shortcut = (name: string) =>
      function (this: object, ...names: unknown[]): unknown {
        const grouping = groupingOf(this);
        return aggregate(
          grouping,
          numericColumns(grouping, listed(names)).map((column) => callOf(name, [column])),
        );
      };
    Object.assign(this.prototype, {
      sum: shortcut("sum"),
      avg: shortcut("avg"),
      mean: shortcut("avg"),
      min: shortcut("min"),
      max: shortcut("max"),
    });
  }
}

refuseLacking(GroupedData.prototype, "GroupedData", LACKING.groups);
