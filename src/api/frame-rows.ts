import type {
  CheckedCondition,
  CheckedKeys,
  CheckedSubset,
  ColumnOrName,
  Filtered,
  KeyColumn,
  Subset,
} from "../../types/index.js";
import { columnOrLiteral, isWhole, listed, requireColumn, selectable } from "../column/operands.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { isPlainObject } from "../data/from-js/js-kind.js";
import { freshSeed } from "../data/values/fresh-seed.js";
import { asSortOrder, orOrdinal, sortOrder, type SortOrder } from "../plan/expression.js";
import type { Sample } from "../plan/plan.js";
import { parseExpression } from "../sql/parser/parse.js";
import type { DataFrame } from "./data-frame.js";
import { FrameColumns } from "./frame-columns.js";
import { derive, nameList, type HasRows } from "./frame-state.js";

export interface SortOptions {
  /** For all keys, or for each. */
  readonly ascending: boolean | readonly boolean[];
}

export interface SampleOptions {
  readonly fraction: number;
  readonly withReplacement?: boolean;
  readonly seed?: number | bigint;
}

type SortKeys = readonly (KeyColumn | readonly KeyColumn[] | SortOptions)[];

function sortKey(key: unknown): SortOrder {
  if (typeof key === "number")
    return sortOrder({ kind: "ordinal", position: Math.abs(key) }, key < 0);
  const order = asSortOrder(selectable(key));
  return { ...order, child: orOrdinal(order.child) };
}

function sortOrders(args: readonly unknown[]): SortOrder[] {
  const last = args.at(-1);
  const options = isPlainObject(last) ? last : undefined;
  const orders = listed(options ? args.slice(0, -1) : args).map(sortKey);
  if (orders.length === 0) throw invalidArgument("A sort needs at least one column.");
  if (!options) return orders;
  const rising =
    Array.isArray(options.ascending) ? options.ascending : orders.map(() => options.ascending);
  if (rising.length !== orders.length || rising.some((flag) => typeof flag !== "boolean")) {
    throw invalidArgument("ascending must be a boolean, or a list with one for each column.");
  }
  return orders.map((order, i) => (rising[i] ? order : sortOrder(order, true)));
}

function sampleOptions(args: readonly unknown[]): Record<string, unknown> {
  const [first, second, third] = args;
  if (isPlainObject(first)) return first;
  if (typeof first === "boolean") return { withReplacement: first, fraction: second, seed: third };
  return { fraction: first, seed: second };
}

function sampling(args: readonly unknown[]): Omit<Sample, "input"> {
  const { withReplacement = false, fraction, seed: given, ...others } = sampleOptions(args);
  const seed = given ?? freshSeed();
  if (typeof withReplacement !== "boolean" || Object.keys(others).length > 0) {
    throw invalidArgument("sample's options are fraction, seed and a boolean withReplacement.");
  }
  if (typeof fraction !== "number" || !isWhole(seed)) {
    const wrong = describeJsValue(typeof fraction === "number" ? seed : fraction);
    throw invalidArgument(`sample takes a fraction and an optional whole seed, not ${wrong}.`);
  }
  return { kind: "sample", withReplacement, fraction, seed };
}

/** The methods of a DataFrame that choose and order its rows. */
export abstract class FrameRows<Row> extends FrameColumns<Row> {
  /** The rows for which a Column, or SQL text, is true. A null check takes the null out of the row type. */
  filter<R, C extends ColumnOrName>(
    this: HasRows<R>,
    condition: CheckedCondition<C, R>,
  ): DataFrame<Filtered<R, C>> {
    const test =
      typeof condition === "string" ?
        parseExpression(condition)
      : requireColumn(condition, "A condition");
    return derive(this, { kind: "filter", condition: test });
  }

  /** Sorts by columns, names or positions from 1. Use `desc` for a falling order. */
  orderBy<R, const Keys extends SortKeys>(
    this: HasRows<R>,
    ...keys: CheckedKeys<Keys, R>
  ): DataFrame<R> {
    return derive(this, { kind: "sort", orders: sortOrders(keys) });
  }

  /** Sorts each partition by itself. Locally there is one, so this is `orderBy`. */
  sortWithinPartitions<R, const Keys extends SortKeys>(
    this: HasRows<R>,
    ...keys: CheckedKeys<Keys, R>
  ): DataFrame<R> {
    return derive(this, { kind: "sort", orders: sortOrders(keys), withinPartitions: true });
  }

  /** At most this many rows. */
  limit(count: number): DataFrame<Row> {
    return derive(this, { kind: "limit", count: columnOrLiteral(count) });
  }

  /** The rows after this many. */
  offset(count: number): DataFrame<Row> {
    return derive(this, { kind: "offset", count: columnOrLiteral(count) });
  }

  /** Each different row once. */
  distinct(): DataFrame<Row> {
    return derive(this, { kind: "distinct" });
  }

  /** One row for each different value of these columns, or of all. Spark does not say which row. */
  dropDuplicates<R, const Names extends readonly Subset[]>(
    this: HasRows<R>,
    ...names: { [I in keyof Names]: CheckedSubset<Names[I], R> }
  ): DataFrame<R> {
    return derive(this, {
      kind: "distinct",
      names: names.length > 0 ? nameList(listed(names)) : undefined,
    });
  }

  /** Each row with the chance `fraction`. A seed repeats the choice. */
  sample(fraction: number, seed?: number | bigint): DataFrame<Row>;
  /** With replacement, `fraction` is how often each row is expected. */
  sample(withReplacement: boolean, fraction: number, seed?: number | bigint): DataFrame<Row>;
  /** PySpark's arguments by name. */
  sample(options: SampleOptions): DataFrame<Row>;
  sample(...args: unknown[]): DataFrame<Row> {
    return derive(this, sampling(args));
  }

  /** The same as `filter`. */
  declare readonly where: FrameRows<unknown>["filter"];
  /** The same as `orderBy`. */
  declare readonly sort: FrameRows<unknown>["orderBy"];
  /** The same as `dropDuplicates`. */
  declare readonly drop_duplicates: FrameRows<unknown>["dropDuplicates"];

  static {
    const { filter, orderBy, dropDuplicates } = this.prototype;
    Object.assign(this.prototype, {
      where: filter,
      sort: orderBy,
      drop_duplicates: dropDuplicates,
    });
  }
}
