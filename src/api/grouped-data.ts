import type {
  Apply,
  Checked,
  CheckedAll,
  ColumnOrName,
  Entry,
  OrMessage,
  PivotEntries,
  PivotValue,
  ProblemIn,
  Ref,
  Resolve,
  RowOf,
  SelectedAll,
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
import { describeJsValue, quoted } from "../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../common/errors/spark-error.js";
import { isPlainObject } from "../data/from-js/js-kind.js";
import { isNumeric } from "../data/schema/type-relations.js";
import { aliased, callOf, type Expression } from "../plan/expression.js";
import type { Aggregate, Pivot } from "../plan/plan.js";
import type { DataFrame } from "./data-frame.js";
import { checkedName, derive, outputOf, stateOf } from "./frame-state.js";

declare const groups: unique symbol;

type Pivoting = readonly PivotValue[] | undefined;

/** The static side of grouped data: the rows before grouping, the keys' entries, and a pivot's values. */
export interface HasGroups<Row, Keys, Values extends Pivoting> {
  readonly [groups]: { row: Row; keys: Keys; values: Values };
}

type Aggregated<
  Row,
  Keys,
  Values extends Pivoting,
  Aggregates extends readonly unknown[],
> = DataFrame<
  RowOf<
    Extract<
      | Keys
      | (Values extends readonly PivotValue[] ? PivotEntries<Values, Aggregates, Row>
        : SelectedAll<Aggregates, Row>),
      Entry
    >
  >
>;

type ShortcutTerm<Name extends string, Rule, Path extends string> = Apply<
  Name,
  ["number"],
  Rule,
  [Ref<Path>]
>;

/** `sum("a", "b")` and its like. With no names they take every numeric column. */
type Shortcut<Name extends string, Rule> = <
  R,
  K,
  V extends Pivoting,
  const Paths extends readonly string[],
>(
  this: HasGroups<R, K, V>,
  ...columns: {
    [I in keyof Paths]: OrMessage<
      ProblemIn<Resolve<ShortcutTerm<Name, Rule, Paths[I]>, R>>,
      Paths[I]
    >;
  }
) => Aggregated<
  R,
  K,
  V,
  Paths extends readonly [] ? Typed<unknown, never>[]
  : { [I in keyof Paths]: Typed<ShortcutTerm<Name, Rule, Paths[I]>, never> }
>;

interface Grouping extends Pick<Aggregate, "keys" | "sets"> {
  readonly frame: object;
  readonly pivot?: Pick<Pivot, "column" | "values">;
}

const groupings = new WeakMap<object, Grouping>();
const groupingOf = (grouped: object): Grouping => groupings.get(grouped) as Grouping;

/** Columns, or PySpark's object from a column's name to a function's. */
export function aggregateList(args: readonly unknown[]): Expression[] {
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

/** Rows in groups, waiting for their aggregates. */
export class GroupedData<Row, Keys, Values extends Pivoting = undefined> implements HasGroups<
  Row,
  Keys,
  Values
> {
  declare readonly [groups]: { row: Row; keys: Keys; values: Values };

  /** @internal */
  constructor(grouping: Grouping) {
    groupings.set(this, grouping);
  }

  /** A row for each group: its keys, and then these aggregates. */
  agg<
    R,
    K,
    V extends Pivoting,
    const Aggregates extends readonly (Typed | Readonly<Record<string, string>>)[],
  >(
    this: HasGroups<R, K, V>,
    ...aggregates: CheckedAll<Aggregates, R>
  ): Aggregated<R, K, V, Aggregates> {
    return aggregate(groupingOf(this), aggregateList(aggregates));
  }

  /** A row for each group: its keys, and its number of rows as `count`. */
  count<R, K, V extends Pivoting>(
    this: HasGroups<R, K, V>,
  ): Aggregated<R, K, V, [Typed<number, "count">]> {
    return aggregate(groupingOf(this), [aliased(callOf("count", [columnOrLiteral(1)]), "count")]);
  }

  /** Gives each value of a column a column of its own. Listing the values gives those their types. */
  pivot<R, K, const C extends ColumnOrName, const V extends readonly PivotValue[] = PivotValue[]>(
    this: HasGroups<R, K, undefined>,
    column: Checked<C, R>,
    values?: V,
  ): GroupedData<R, K, V> {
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

  /** The sum of each of these columns, or of every numeric one. */
  declare readonly sum: Shortcut<"sum", "total">;
  /** The mean of each of these columns, or of every numeric one. */
  declare readonly avg: Shortcut<"avg", "average">;
  /** The same as `avg`. */
  declare readonly mean: Shortcut<"mean", "average">;
  /** The least value of each of these columns, or of every numeric one. */
  declare readonly min: Shortcut<"min", "extreme">;
  /** The greatest value of each of these columns, or of every numeric one. */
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
