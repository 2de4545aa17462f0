import type {
  ArgumentList,
  Carries,
  Framed,
  HasKeys,
  NoOrder,
  Partitioned,
  Sorted,
  WindowColumns,
  windowKeys,
} from "../../types/index.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import {
  asSortOrder,
  type FrameBound,
  type WindowDefinition,
  type WindowFrame,
} from "../plan/expression.js";
import { columnOrLiteral, listed, selectable } from "./operands.js";

const definitions = new WeakMap<object, WindowDefinition>();

/** No window at all is one partition of all rows. */
export function definitionOf(window: unknown): WindowDefinition {
  const definition =
    window === undefined ? { partitionBy: [], orderBy: [] } : definitions.get(window as object);
  if (definition) return definition;
  throw invalidArgument(
    `over takes a window, such as Window.partitionBy("id"), not ${describeJsValue(window)}.`,
  );
}

function frameBound(offset: unknown): FrameBound {
  if (typeof offset !== "number" && typeof offset !== "bigint") {
    throw invalidArgument(
      `A window frame's bound must be a number, not ${describeJsValue(offset)}.`,
    );
  }
  if (offset <= -Number.MAX_SAFE_INTEGER) return { kind: "unboundedPreceding" };
  if (offset >= Number.MAX_SAFE_INTEGER) return { kind: "unboundedFollowing" };
  if (!Number.isInteger(Number(offset)))
    throw invalidArgument(`A window frame's bound must be a whole number, not ${offset}.`);
  if (Number(offset) === 0) return { kind: "currentRow" };
  return { kind: "following", offset: columnOrLiteral(Number(offset)) };
}

function changed(window: object, change: Partial<WindowDefinition>): never {
  return new WindowSpec({ ...definitionOf(window), ...change }) as never;
}

function frame(unit: WindowFrame["unit"], start: unknown, end: unknown): Partial<WindowDefinition> {
  return {
    frame: { unit, start: frameBound(start), end: frameBound(end), fromDsl: unit === "range" },
  };
}

/**
 * Says which rows a window function reads. `Keys` are its columns, which are checked against the
 * frame in which it is used.
 *
 * @example
 * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }]);
 * const byDay = Window.orderBy("day") satisfies WindowSpec;
 * df.select(lag("sold").over(byDay).as("before")); // [{ before: null }, { before: 5 }]
 */
export class WindowSpec<Keys extends readonly unknown[] = readonly unknown[]> {
  declare readonly [windowKeys]: Carries<Keys>;

  /** @internal */
  constructor(definition: WindowDefinition) {
    definitions.set(this, definition);
  }

  /**
   * Splits the rows into partitions, each with equal values of these columns.
   *
   * @example
   * const df = createDataFrame([{ shop: "A", n: 5 }, { shop: "A", n: 3 }, { shop: "B", n: 4 }]);
   * df.select(sum("n").over(Window.partitionBy("shop")).as("total"));
   * // [{ total: 8 }, { total: 8 }, { total: 4 }]
   */
  partitionBy<Self extends HasKeys, const More extends WindowColumns, In = unknown>(
    this: Self,
    ...columns: ArgumentList<More, In>
  ): Partitioned<Self, More, In> {
    return changed(this, { partitionBy: listed(columns).map(selectable) });
  }

  /**
   * Orders the rows of each partition. Unless you set a window frame, an aggregate then reads from
   * the partition's first row to the current row, and any rows that tie with it.
   *
   * @example
   * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }]);
   * const byDay = Window.orderBy("day");
   * df.select(sum("sold").over(byDay).as("soFar")); // [{ soFar: 5 }, { soFar: 8 }]
   */
  orderBy<Self extends HasKeys, const More extends WindowColumns, In = unknown>(
    this: Self,
    ...columns: ArgumentList<More, In>
  ): Sorted<Self, More, In> {
    return changed(this, { orderBy: listed(columns).map(selectable).map(asSortOrder) });
  }

  /**
   * Sets the window frame by counting rows from the current one: -1 is the previous row, 0 the
   * current row and 1 the next. Both ends are included.
   *
   * @example
   * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }, { day: 9, sold: 4 }]);
   * const lastTwo = Window.orderBy("day").rowsBetween(-1, 0);
   * df.select(sum("sold").over(lastTwo).as("total")); // [{ total: 5 }, { total: 8 }, { total: 7 }]
   */
  rowsBetween<Self extends HasKeys>(
    this: Self,
    start: number | bigint,
    end: number | bigint,
  ): Framed<Self> {
    return changed(this, frame("rows", start, end));
  }

  /**
   * Sets the window frame by the value of the sort key. `rangeBetween(-7, 0)` takes the rows whose
   * key is up to 7 before the current row's. Both ends are included.
   *
   * @example
   * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }, { day: 9, sold: 4 }]);
   * const week = Window.orderBy("day").rangeBetween(-6, 0);
   * df.select(sum("sold").over(week).as("total")); // [{ total: 5 }, { total: 8 }, { total: 4 }]
   */
  rangeBetween<Self extends HasKeys>(
    this: Self,
    start: number | bigint,
    end: number | bigint,
  ): Framed<Self> {
    return changed(this, frame("range", start, end));
  }
}

/**
 * The empty window, from which others are built: `Window.partitionBy("user").orderBy("at")`.
 *
 * @example
 * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }]);
 * df.select(sum("sold").over(Window.orderBy("day")).as("soFar")); // [{ soFar: 5 }, { soFar: 8 }]
 */
export const Window: WindowSpec<[]> &
  NoOrder & {
    /**
     * The first row of the partition, as a bound for `rowsBetween` or `rangeBetween`.
     *
     * @example
     * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }]);
     * const upToHere = Window.orderBy("day").rowsBetween(Window.unboundedPreceding, 0);
     * df.select(sum("sold").over(upToHere).as("soFar")); // [{ soFar: 5 }, { soFar: 8 }]
     */
    readonly unboundedPreceding: number;
    /**
     * The last row of the partition, as a bound for `rowsBetween` or `rangeBetween`.
     *
     * @example
     * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }]);
     * const fromHere = Window.orderBy("day").rowsBetween(0, Window.unboundedFollowing);
     * df.select(sum("sold").over(fromHere).as("toCome")); // [{ toCome: 8 }, { toCome: 3 }]
     */
    readonly unboundedFollowing: number;
    /**
     * The current row, as a bound for `rowsBetween` or `rangeBetween`.
     *
     * @example
     * const df = createDataFrame([{ day: 1, sold: 5 }, { day: 2, sold: 3 }]);
     * const lastTwo = Window.orderBy("day").rowsBetween(-1, Window.currentRow);
     * df.select(avg("sold").over(lastTwo).as("trend")); // [{ trend: 5 }, { trend: 4 }]
     */
    readonly currentRow: number;
  } = Object.freeze(
  Object.assign(new WindowSpec({ partitionBy: [], orderBy: [] }) as WindowSpec<[]> & NoOrder, {
    unboundedPreceding: -Infinity,
    unboundedFollowing: Infinity,
    currentRow: 0,
  }),
);
