import type {
  Above,
  Adding,
  After,
  AfterTransform,
  Aggregates,
  AnyArray,
  BoundTo,
  Built,
  Carries,
  CheckedSchema,
  CollectedRow,
  ColumnArguments,
  ColumnList,
  ConformedRow,
  DropArguments,
  ExpressionTexts,
  FilterCondition,
  Frame,
  GenericRow,
  genericRow,
  HasRows,
  Items,
  JoinOn,
  JoinType,
  KnownNames,
  LastName,
  NamedEntries,
  NewColumns,
  NewName,
  OldName,
  OneColumn,
  OwnPath,
  PairsByNameWith,
  PairsWith,
  ReadsSql,
  Renames,
  RenameTarget,
  RowFrom,
  RowIn,
  rowType,
  Schema,
  scopeType,
  Seen,
  Sees,
  StepInput,
  SubsetArguments,
  Totals,
  Typed,
  UnknownRow,
  UnpivotValues,
} from "../../types/index.js";
import { resolvedFrame } from "../analyzer/analyze.js";
import { Column, columnOf } from "../column/column.js";
import { warnOfDroppedConditions } from "../column/dropped-conditions.js";
import {
  checkedString,
  columnNamed,
  columnOrLiteral,
  INSPECT,
  listed,
  requireColumn,
  selectable,
} from "../column/operands.js";
import { checkNotAborted } from "../common/errors/abort.js";
import { refuseLacking } from "../common/errors/lacking.js";
import { withinLimits } from "../common/errors/limits.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import type { StructOf } from "../data/schema/data-type.js";
import { checkedMetadata, type Metadata } from "../data/schema/metadata.js";
import { aliased, callOf } from "../plan/expression.js";
import { cubeSets, rollupSets } from "../plan/grouping-sets.js";
import type { Plan } from "../plan/plan.js";
import { schemaOf, type ResolvedPlan } from "../plan/resolved-plan.js";
import { schemaFrom } from "../sql/parser/data-types.js";
import { parseExpression } from "../sql/parser/parse.js";
import { planSql } from "../sql/printer/plan-text.js";
import { actionOptions, type ActionOptions } from "./action-options.js";
import { checkedExplainMode, type ExplainMode } from "./explain-modes.js";
import { sessionOf } from "./active-session.js";
import type { Backend } from "./backend.js";
import { checkpointed } from "./steps/checkpoints.js";
import { columnsMatching } from "./steps/column-pattern.js";
import { DataFrameWriter } from "./read-write/data-frame-writer.js";
import {
  checkedName,
  combine,
  derive,
  frameText,
  nameList,
  outputOf,
  setState,
  stateOf,
  type FrameState,
} from "./frame-state.js";
import { grouped } from "./steps/group-keys.js";
import { aggregateList, type GroupedData } from "./grouped-data.js";
import { joined } from "./steps/joins.js";
import { LACKING } from "./lacking-members.js";
import { MergeIntoWriter } from "./read-write/merge-into-writer.js";
import {
  dropNulls,
  fillNulls,
  replaceValues,
  type DropNulls,
  type FillNulls,
  type MissingValues,
  type ReplaceValues,
} from "./missing-values.js";
import {
  columnEntries,
  renameEntries,
  withColumnMetadata,
  withNewColumns,
} from "./steps/new-columns.js";
import { observed, type Observation } from "./observation.js";
import { checkPartitionCount, partitioning, rangePartitioning } from "./steps/partitioning.js";
import { sampling, splitting, type SampleOptions } from "./steps/sampling.js";
import { unscoped, unscopedAll } from "./steps/scoped-form.js";
import type { Session } from "./session.js";
import { byPosition, unitedByName } from "./steps/set-operations.js";
import { showOptions, type ShowArguments } from "./show-options.js";
import { sortOrders, type SortOptions } from "./steps/sort-orders.js";
import { DataFrameWriterV2 } from "./read-write/table-writer.js";
import { statisticsOf, type Statistics } from "./statistics.js";

type FrameSource = Omit<FrameState, "output">;

const ROW_AS_JSON = aliased(callOf("to_json", [callOf("struct", [columnNamed("*")])]), "value");
const DESCRIBED = ["count", "mean", "stddev", "min", "max"];
const SUMMARIZED = ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"];

/** The border between static and run-time types: the caller's signature says what the rows are. */
export function frameOf(backend: Backend, plan: Plan): never {
  warnOfDroppedConditions(plan, backend.warn);
  return new DataFrame({ backend, plan, create: (next) => frameOf(backend, next) }) as never;
}

function limited(input: Plan, count: number): Plan {
  return { kind: "limit", input, count: columnOrLiteral(count) };
}

/** A frame's number of rows, and a plan of them. Local rows are computed once for both. */
async function countedRows(
  frame: unknown,
  options: ActionOptions,
): Promise<{ length: number; rows: Plan }> {
  const { backend, plan } = stateOf(frame);
  if (!backend.isLocal) return { length: await backend.count(plan, options), rows: plan };
  const table = await backend.execute(plan, options);
  const schema = schemaOf(outputOf(frame));
  return { length: table.length, rows: { kind: "localRows", schema, table } };
}

/**
 * A table whose rows have the type `Row`. Its methods return a new frame, and nothing is computed
 * until you call an action such as `collect` or `show`.
 *
 * @example
 * const orders: DataFrame<{ qty: number }> = createDataFrame([{ qty: 1 }, { qty: 3 }]);
 * orders.filter(col("qty").gt(1)).collect(); // [{ qty: 3 }]
 */
export class DataFrame<Row = UnknownRow> {
  declare readonly [rowType]: Carries<Row>;
  declare readonly [scopeType]: Seen<Row>;
  declare readonly [genericRow]: GenericRow<Row>;
  #schema?: StructOf;

  /** Frames come from `createDataFrame`, `sql` and a session, not from `new`. */
  constructor(notForUse: never);
  /** @internal */
  constructor(source: FrameSource);
  constructor({ backend, plan, create }: FrameSource) {
    setState(this, { backend, plan, create, output: backend.outputOf(plan) });
  }

  /**
   * A column of this frame, by name. Unlike the function `col`, it has its type at once. It is
   * checked again in the frame where you use it.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.select(df.col("item")); // [{ item: "tea" }]
   */
  col<S, const Path extends string, In = unknown>(
    this: Sees<S>,
    name: OwnPath<Path, S>,
  ): Built<BoundTo<Path, S>, In, LastName<Path>> {
    const column = { ...columnNamed(checkedName(name)), frame: stateOf(this).plan };
    // Selecting the column makes this call the one that fails on a wrong name.
    derive(this, { kind: "select", columns: [column] });
    return columnOf(column);
  }

  /**
   * The columns whose whole name matches a Java regular expression. Put the expression in
   * backticks.
   *
   * @example
   * const df = createDataFrame([{ id: 1, q1: 10, q2: 20 }]);
   * df.select(df.colRegex("`q[0-9]`")); // [{ q1: 10, q2: 20 }]
   */
  colRegex(pattern: string): Column {
    return columnOf(columnsMatching(checkedString(pattern, "A pattern")));
  }

  /**
   * Selects columns. Each can be a name, a nested path such as "a.b", "*" or a Column. You can also
   * pass a callback that returns them.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.select("id", upper("item").as("loud")); // [{ id: 1, loud: "TEA" }]
   * df.select((c) => [c.item, c.id.plus(1).as("next")]); // [{ item: "tea", next: 2 }]
   */
  select<Self extends HasRows, S, const Args extends AnyArray>(
    this: Self & Sees<S>,
    ...columns: ColumnArguments<Args, S, "select">
  ): DataFrame<After<"select", Self, S, Args>> {
    const selected = listed(unscopedAll(this, columns)).map(selectable);
    return derive(this, { kind: "select", columns: selected });
  }

  /**
   * Selects columns that are written as SQL expressions. Their TypeScript types are `unknown`,
   * unless the project imports "flintframe/typed-sql".
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.selectExpr("id + 1 AS next", "item"); // [{ next: 2, item: "tea" }]
   */
  selectExpr<Self extends HasRows, S, const Texts extends readonly string[]>(
    this: Self & Sees<S>,
    ...expressions: ExpressionTexts<Texts, S>
  ): ReadsSql extends true ? DataFrame<After<"selectExpr", Self, S, Texts>> : DataFrame {
    const columns = listed(expressions).map((text) =>
      parseExpression(checkedString(text, "SQL text")),
    );
    return derive(this, { kind: "select", columns });
  }

  /**
   * Adds a column at the end, or replaces the one of that name.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.withColumn("pairs", col("qty").divide(2)); // [{ qty: 6, pairs: 3 }]
   * df.withColumn("qty", (c) => c.qty.plus(1)); // [{ qty: 7 }]
   */
  withColumn<Self extends HasRows, S, const Name extends string, C>(
    this: Self & Sees<S>,
    name: NewName<Name, S>,
    column: OneColumn<C, S, Adding<Name>>,
  ): DataFrame<After<"withColumn", Self, S, [Name, C]>> {
    const value = requireColumn(unscoped(this, column), "The value of withColumn");
    return withNewColumns(this, [[checkedName(name), value]]);
  }

  /**
   * Adds or replaces several columns, given as an object of names and Columns. Each one reads the
   * frame as it was before this call.
   *
   * @example
   * const df = createDataFrame([{ qty: 6 }]);
   * df.withColumns({ qty: col("qty").plus(1), was: col("qty") }); // [{ qty: 7, was: 6 }]
   */
  withColumns<Self extends HasRows, S, Table>(
    this: Self & Sees<S>,
    columns: NewColumns<Table, S>,
  ): DataFrame<After<"withColumns", Self, S, [Table]>> {
    return withNewColumns(this, columnEntries(unscoped(this, columns)));
  }

  /**
   * Gives a column another name, in the same place.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.withColumnRenamed("item", "name"); // [{ id: 1, name: "tea" }]
   */
  withColumnRenamed<Self extends HasRows, S, const From extends string, const To extends string>(
    this: Self & Sees<S>,
    from: OldName<From, S>,
    to: RenameTarget<From, To, S>,
  ): DataFrame<After<"rename", Self, S, [From, To]>> {
    return derive(this, { kind: "rename", renames: [[checkedName(from), checkedName(to)]] });
  }

  /**
   * Renames columns, from each key of the object to its value.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.withColumnsRenamed({ id: "key", item: "name" }); // [{ key: 1, name: "tea" }]
   */
  withColumnsRenamed<Self extends HasRows, S, const Names>(
    this: Self & Sees<S>,
    names: Renames<Names, S>,
  ): DataFrame<After<"renameAll", Self, S, [Names]>> {
    return derive(this, { kind: "rename", renames: renameEntries(names) });
  }

  /**
   * Replaces a column's metadata, which its field in the schema shows.
   *
   * @example
   * const df = createDataFrame([{ qty: 3 }]).withMetadata("qty", { unit: "box" });
   * df.schema.fields[0].metadata; // { unit: "box" }
   */
  withMetadata<Self extends HasRows, S, const Name extends string>(
    this: Self & Sees<S>,
    name: OldName<Name, S>,
    metadata: Metadata,
  ): DataFrame<RowIn<Self>> {
    return withColumnMetadata(this, checkedName(name), checkedMetadata(metadata));
  }

  /**
   * The frame without these columns.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.drop("id"); // [{ item: "tea" }]
   */
  drop<Self extends HasRows, S, const Args extends AnyArray>(
    this: Self & Sees<S>,
    ...columns: DropArguments<Args, S>
  ): DataFrame<After<"drop", Self, S, Args>> {
    const dropped = listed(columns).map((one) =>
      typeof one === "string" ? one : (
        requireColumn(one, "An argument of drop that is not a column name")
      ),
    );
    return derive(this, { kind: "drop", columns: dropped });
  }

  /**
   * Renames all columns, by position. The TypeScript types of the values become `unknown`, because
   * a row type does not record the order of its columns.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.toDF("key", "name"); // [{ key: 1, name: "tea" }]
   */
  toDF<const Names extends readonly string[]>(
    ...names: Names
  ): Names extends readonly [] ? this : DataFrame<RowFrom<NamedEntries<Names>>> {
    const given = names.length === 0 ? this.columns : listed(names).map(checkedName);
    return derive(this, { kind: "toDF", names: given });
  }

  /**
   * Checks the frame against a schema and gives it that row type. Columns are matched by name.
   *
   * @example
   * const df = sql("SELECT 'tea' AS item, 1 AS id");
   * df.to("id BIGINT, item STRING"); // [{ id: 1, item: "tea" }]
   */
  to<const S extends Schema>(schema: CheckedSchema<S>): DataFrame<ConformedRow<S>> {
    return derive(this, { kind: "toSchema", schema: schemaFrom(schema) });
  }

  /**
   * Applies a reusable step: a function from a frame to a frame. Further arguments go to it.
   *
   * @example
   * const atLeast = <Row extends { qty: number }>(frame: DataFrame<Row>, least: number) =>
   *   frame.filter(col("qty").geq(least));
   * createDataFrame([{ qty: 1 }, { qty: 3 }]).transform(atLeast, 2); // [{ qty: 3 }]
   */
  transform<
    Self extends HasRows,
    S,
    Out extends Frame,
    O,
    Args extends unknown[],
    In = RowIn<Self>,
  >(
    this: Self & Sees<S>,
    step: (frame: StepInput<DataFrame<In>, S, In>, ...args: Args) => Out & Sees<O>,
    ...args: Args
  ): DataFrame<"..." extends KnownNames<O> ? AfterTransform<Self, S, In, Out, O> : RowIn<Out>> {
    if (typeof step !== "function") {
      throw invalidArgument(
        `transform needs a function that takes a frame, not ${describeJsValue(step)}.`,
      );
    }
    const result: unknown = Reflect.apply(step, undefined, [this, ...args]);
    // This throws where the step gave no frame.
    stateOf(result);
    return result as never;
  }

  /**
   * Keeps the rows for which a condition is true. The condition is a Column or SQL text. After a
   * check such as `isNotNull`, that column's TypeScript type no longer includes null.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.filter(col("qty").gt(1)); // [{ qty: 3 }]
   * df.filter((c) => c.qty.gt(1)); // [{ qty: 3 }]
   * df.filter("qty > 1"); // [{ qty: 3 }]
   */
  filter<Self extends HasRows, S, const C>(
    this: Self & Sees<S>,
    condition: FilterCondition<C, Above<S>>,
  ): DataFrame<After<"filter", Self, S, [C]>> {
    const given = unscoped(this, condition);
    const test =
      typeof given === "string" ? parseExpression(given) : requireColumn(given, "A condition");
    return derive(this, { kind: "filter", condition: test });
  }

  /**
   * Sorts the rows by Columns, names or positions that count from 1. The order is ascending, unless
   * you use `desc`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.orderBy(col("qty").desc()); // [{ qty: 3 }, { qty: 1 }]
   */
  orderBy<Self extends HasRows, S, const Keys extends AnyArray>(
    this: Self & Sees<S>,
    ...keys: ColumnArguments<Keys, Above<S>, "sort", number | SortOptions>
  ): DataFrame<RowIn<Self>> {
    return derive(this, { kind: "sort", orders: sortOrders(unscopedAll(this, keys)) });
  }

  /**
   * Sorts the rows within each partition. A local frame has only one partition, so there it is the
   * same as `orderBy`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.sortWithinPartitions(col("qty").desc()); // [{ qty: 3 }, { qty: 1 }]
   */
  sortWithinPartitions<Self extends HasRows, S, const Keys extends AnyArray>(
    this: Self & Sees<S>,
    ...keys: ColumnArguments<Keys, Above<S>, "sort", number | SortOptions>
  ): DataFrame<RowIn<Self>> {
    const orders = sortOrders(unscopedAll(this, keys));
    return derive(this, { kind: "sort", orders, withinPartitions: true });
  }

  /**
   * Keeps at most this many rows.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.orderBy("id").limit(2); // [{ id: 1 }, { id: 2 }]
   */
  limit(count: number): DataFrame<Row> {
    return derive(this, { kind: "limit", count: columnOrLiteral(count) });
  }

  /**
   * Skips this many rows, and keeps the rest.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.orderBy("id").offset(2); // [{ id: 3 }]
   */
  offset(count: number): DataFrame<Row> {
    return derive(this, { kind: "offset", count: columnOrLiteral(count) });
  }

  /**
   * Removes duplicate rows.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 1 }, { id: 2 }]);
   * df.distinct(); // [{ id: 1 }, { id: 2 }]
   */
  distinct(): DataFrame<Row> {
    return derive(this, { kind: "distinct" });
  }

  /**
   * Keeps one row for each distinct combination of the given columns, or of all columns if none are
   * given. Spark does not promise which row is kept.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.dropDuplicates(["shop"]).count(); // 1
   */
  dropDuplicates<Self extends HasRows, S, const Names extends AnyArray>(
    this: Self & Sees<S>,
    ...names: SubsetArguments<Names, S>
  ): DataFrame<RowIn<Self>> {
    return derive(this, {
      kind: "distinct",
      names: names.length > 0 ? nameList(listed(names)) : undefined,
    });
  }

  /**
   * Takes a random sample, in which each row is kept with the probability `fraction`. A seed makes
   * the sample repeatable.
   *
   * @example
   * const some = createSession().range(1000).sample(0.1, 42);
   * expect(await some.count()).toBeLessThan(150);
   */
  sample(fraction: number, seed?: number | bigint): DataFrame<Row>;
  /**
   * Takes a random sample, with or without replacement. With replacement, `fraction` is the
   * expected number of times that each row is picked.
   *
   * @example
   * const more = createSession().range(1000).sample(true, 2, 42);
   * expect(await more.count()).toBeGreaterThan(1000);
   */
  sample(withReplacement: boolean, fraction: number, seed?: number | bigint): DataFrame<Row>;
  /**
   * Takes a random sample, with `fraction`, `seed` and `withReplacement` given in an object.
   *
   * @example
   * const some = createSession().range(1000).sample({ fraction: 0.1, seed: 42 });
   * expect(await some.count()).toBeLessThan(150);
   */
  sample(options: SampleOptions): DataFrame<Row>;
  sample(...args: unknown[]): DataFrame<Row> {
    return derive(this, sampling(args));
  }

  /**
   * Splits the rows at random into several frames, with sizes in proportion to the weights. A seed
   * makes the split repeatable.
   *
   * @example
   * const [train, test] = createSession().range(100).randomSplit([0.8, 0.2], 7);
   * (await train.count()) + (await test.count()); // 100
   */
  randomSplit<const Weights extends readonly number[]>(
    weights: Weights,
    seed?: number | bigint,
  ): { -readonly [I in keyof Weights]: DataFrame<Row> } {
    return splitting(weights, seed).map((part) => derive(this, part)) as never;
  }

  /**
   * Each row as JSON text, in one column named `value`.
   *
   * @example
   * createDataFrame([{ id: 7, item: "tea" }]).toJSON(); // [{ value: '{"id":7,"item":"tea"}' }]
   */
  toJSON(): DataFrame<{ value: string }>;
  toJSON(key?: unknown): unknown {
    // `JSON.stringify` calls this with a key, and wants no query.
    if (typeof key === "string") return this;
    return derive(this, { kind: "select", columns: [ROW_AS_JSON] });
  }

  /**
   * Names the frame, so that `col("name.column")` finds its columns after a join.
   *
   * @example
   * const df = createDataFrame([{ id: 1, boss: 2 }, { id: 2, boss: 2 }]);
   * const pairs = df.alias("a").join(df.alias("b"), col("a.boss").equalTo(col("b.id")));
   * pairs.select("b.id"); // [{ id: 2 }, { id: 2 }]
   */
  alias<Self extends HasRows, S, const Name extends string>(
    this: Self & Sees<S>,
    name: Name,
  ): DataFrame<After<"alias", Self, S, [Name]>> {
    return derive(this, { kind: "tableAlias", name: checkedString(name, "An alias") });
  }

  /**
   * Joins with another frame, on column names or on a condition. Columns that are joined by name
   * appear once in the result. An outer join fills in nulls where a row has no match.
   *
   * @example
   * const orders = createDataFrame([{ id: 1, qty: 6 }]);
   * const items = createDataFrame([{ id: 1, item: "tea" }]);
   * orders.join(items, "id", "left"); // [{ id: 1, qty: 6, item: "tea" }]
   * orders.join(items, (left, right) => left.qty.gt(right.id)).count(); // 1
   */
  join<Self extends HasRows, S, Other extends Frame, O, const On, How extends JoinType = "inner">(
    this: Self & Sees<S>,
    other: Other & Sees<O>,
    on?: JoinOn<On, S, O>,
    how?: How,
  ): DataFrame<After<"join", Self, S, [On, How], Other, O>> {
    return joined(this, other, on, how);
  }

  /**
   * Pairs every row of this frame with every row of the other.
   *
   * @example
   * const sizes = createDataFrame([{ size: "S" }, { size: "L" }]);
   * sizes.crossJoin(createDataFrame([{ item: "mug" }]));
   * // [{ size: "S", item: "mug" }, { size: "L", item: "mug" }]
   */
  crossJoin<Self extends HasRows, S, Other extends Frame, O>(
    this: Self & Sees<S>,
    other: Other & Sees<O>,
  ): DataFrame<After<"join", Self, S, [undefined, "cross"], Other, O>> {
    return combine(this, other, { kind: "join", type: "cross" });
  }

  /**
   * The rows of both frames, including duplicates. Columns are matched by position.
   *
   * @example
   * const a = createDataFrame([{ id: 1 }]);
   * a.union(createDataFrame([{ id: 2 }])); // [{ id: 1 }, { id: 2 }]
   */
  union<Self extends HasRows, S, Other extends Frame, O>(
    this: Self & Sees<S>,
    other: Other & Sees<O> & PairsWith<S, O>,
  ): DataFrame<After<"union", Self, S, [], Other, O>> {
    return byPosition(this, other, "union", true);
  }

  /**
   * The rows of both frames, including duplicates. Columns are matched by name. Pass `true` as the
   * second argument to allow a column that one side lacks, and fill it with null.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.unionByName(createDataFrame([{ id: 2 }]), true);
   * // [{ id: 1, item: "tea" }, { id: 2, item: null }]
   */
  unionByName<Self extends HasRows, S, Other extends Frame, O, Fills extends boolean = false>(
    this: Self & Sees<S>,
    other: Other & Sees<O> & PairsByNameWith<S, O, Fills>,
    allowMissingColumns?: Fills,
  ): DataFrame<After<"unionByName", Self, S, [], Other, O>> {
    return unitedByName(this, other, allowMissingColumns);
  }

  /**
   * The rows that are in both frames, without duplicates.
   *
   * @example
   * const a = createDataFrame([{ id: 1 }, { id: 1 }, { id: 2 }]);
   * const b = createDataFrame([{ id: 1 }, { id: 1 }]);
   * a.intersect(b); // [{ id: 1 }]
   */
  intersect<Self extends HasRows, S, Other extends Frame, O>(
    this: Self & Sees<S>,
    other: Other & Sees<O> & PairsWith<S, O>,
  ): DataFrame<After<"subtract", Self, S, [], Other, O>> {
    return byPosition(this, other, "intersect", false);
  }

  /**
   * The rows that are in both frames, keeping duplicates. A row appears as many times as in the
   * frame that has fewer of it.
   *
   * @example
   * const a = createDataFrame([{ id: 1 }, { id: 1 }, { id: 2 }]);
   * const b = createDataFrame([{ id: 1 }, { id: 1 }]);
   * a.intersectAll(b); // [{ id: 1 }, { id: 1 }]
   */
  intersectAll<Self extends HasRows, S, Other extends Frame, O>(
    this: Self & Sees<S>,
    other: Other & Sees<O> & PairsWith<S, O>,
  ): DataFrame<After<"subtract", Self, S, [], Other, O>> {
    return byPosition(this, other, "intersect", true);
  }

  /**
   * The rows of this frame that are not in the other, without duplicates.
   *
   * @example
   * const a = createDataFrame([{ id: 1 }, { id: 1 }, { id: 2 }]);
   * const b = createDataFrame([{ id: 1 }]);
   * a.except(b); // [{ id: 2 }]
   */
  except<Self extends HasRows, S, Other extends Frame, O>(
    this: Self & Sees<S>,
    other: Other & Sees<O> & PairsWith<S, O>,
  ): DataFrame<After<"subtract", Self, S, [], Other, O>> {
    return byPosition(this, other, "except", false);
  }

  /**
   * The rows of this frame that are not in the other, keeping duplicates. Each row of the other
   * frame removes one equal row.
   *
   * @example
   * const a = createDataFrame([{ id: 1 }, { id: 1 }, { id: 2 }]);
   * const b = createDataFrame([{ id: 1 }]);
   * a.exceptAll(b); // [{ id: 1 }, { id: 2 }]
   */
  exceptAll<Self extends HasRows, S, Other extends Frame, O>(
    this: Self & Sees<S>,
    other: Other & Sees<O> & PairsWith<S, O>,
  ): DataFrame<After<"subtract", Self, S, [], Other, O>> {
    return byPosition(this, other, "except", true);
  }

  /**
   * Puts rows with equal keys in groups, for `agg`, `count` or `pivot`.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.groupBy("shop").agg(sum("qty").as("units")); // [{ shop: "north", units: 4 }]
   */
  groupBy<Self extends HasRows, S, const Keys extends AnyArray>(
    this: Self & Sees<S>,
    ...keys: ColumnArguments<Keys, S, "key", number>
  ): GroupedData<RowIn<Self>, Items<Keys>> {
    return grouped(this, keys);
  }

  /**
   * Groups rows as `groupBy` does, and adds subtotals. For the keys a and b, it groups by a and b,
   * by a alone, and by nothing for a grand total.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.rollup("shop").agg(sum("qty").as("units")).orderBy("shop");
   * // [{ shop: null, units: 4 }, { shop: "north", units: 4 }]
   */
  rollup<Self extends HasRows, S, const Keys extends AnyArray>(
    this: Self & Sees<S>,
    ...keys: ColumnArguments<Keys, S, "key", number>
  ): GroupedData<After<"totals", Self, S, []>, Totals<Items<Keys>>> {
    return grouped(this, keys, rollupSets);
  }

  /**
   * Groups rows as `groupBy` does, and adds subtotals for every combination of the keys, including
   * a grand total.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.cube("shop").agg(sum("qty").as("units")).orderBy("shop");
   * // [{ shop: null, units: 4 }, { shop: "north", units: 4 }]
   */
  cube<Self extends HasRows, S, const Keys extends AnyArray>(
    this: Self & Sees<S>,
    ...keys: ColumnArguments<Keys, S, "key", number>
  ): GroupedData<After<"totals", Self, S, []>, Totals<Items<Keys>>> {
    return grouped(this, keys, cubeSets);
  }

  /**
   * One row of aggregates over the whole frame.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.agg(sum("qty").as("units"), max("qty").as("most")); // [{ units: 4, most: 3 }]
   */
  agg<Self extends HasRows, S, const Args extends AnyArray>(
    this: Self & Sees<S>,
    ...aggregates: Aggregates<Args, S, []>
  ): DataFrame<After<"aggregate", Self, S, [[], undefined, Args]>> {
    const listedAggregates = aggregateList(this, aggregates);
    return derive(this, { kind: "aggregate", keys: [], aggregates: listedAggregates });
  }

  /**
   * Turns columns into rows. Each of the `values` columns gives a row with the ids, that column's
   * name and its value. Pass null for `values` to use all columns but the ids.
   *
   * @example
   * const df = createDataFrame([{ id: 1, tea: 3, jam: 5 }]);
   * df.unpivot(["id"], ["tea", "jam"], "item", "qty");
   * // [{ id: 1, item: "tea", qty: 3 }, { id: 1, item: "jam", qty: 5 }]
   */
  unpivot<
    Self extends HasRows,
    S,
    const Ids,
    const Values,
    const Label extends string,
    const Value extends string,
  >(
    this: Self & Sees<S>,
    ids: ColumnList<Ids, S, "key">,
    values: UnpivotValues<Values, S, Ids>,
    variableColumnName: Label,
    valueColumnName: Value,
  ): DataFrame<After<"unpivot", Self, S, [Ids, Values, Label, Value]>> {
    return derive(this, {
      kind: "unpivot",
      ids: listed([ids]).map(selectable),
      groups:
        values === null ? undefined : (
          listed([values]).map((column) => ({ columns: [selectable(column)] }))
        ),
      labelName: checkedName(variableColumnName),
      valueNames: [checkedName(valueColumnName)],
      keepsNulls: true,
    });
  }

  /**
   * Summarizes numeric and string columns with their count, mean, standard deviation, minimum and
   * maximum. The results are strings.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.describe("qty").limit(2);
   * // [{ summary: "count", qty: "2" }, { summary: "mean", qty: "2.0" }]
   */
  describe<Self extends HasRows, S, const Names extends readonly string[]>(
    this: Self & Sees<S>,
    ...names: ColumnArguments<Names, S, "key">
  ): DataFrame<After<"summary", Self, S, Names>> {
    const chosen =
      names.length > 0 ?
        derive(this, { kind: "select", columns: listed(names).map(selectable) })
      : this;
    return derive(chosen, { kind: "summary", statistics: DESCRIBED });
  }

  /**
   * Summarizes numeric and string columns as `describe` does, and adds the quartiles. To choose the
   * statistics, pass names such as "count" and "90%".
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.summary("max"); // [{ summary: "max", qty: "3" }]
   */
  summary<Self extends HasRows, S>(
    this: Self & Sees<S>,
    ...statistics: readonly string[]
  ): DataFrame<After<"summary", Self, S, []>> {
    const given = listed(statistics).map((statistic) => checkedString(statistic, "A statistic"));
    return derive(this, { kind: "summary", statistics: given.length > 0 ? given : SUMMARIZED });
  }

  /**
   * Drops, fills and replaces missing values.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.na.fill(0); // [{ qty: 2 }, { qty: 0 }]
   */
  get na(): MissingValues<Row> {
    return {
      drop: (...args: unknown[]) => dropNulls(this, args),
      fill: (...args: unknown[]) => fillNulls(this, args),
      replace: (...args: unknown[]) => replaceValues(this, args),
    } as never;
  }

  /**
   * Drops the rows that have a null or NaN. The same as `na.drop`.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.dropna(); // [{ qty: 2 }]
   */
  get dropna(): DropNulls {
    return this.na.drop;
  }

  /**
   * Replaces null and NaN with a value. The same as `na.fill`.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.fillna(0); // [{ qty: 2 }, { qty: 0 }]
   */
  get fillna(): FillNulls {
    return this.na.fill;
  }

  /**
   * Replaces given values with others. The same as `na.replace`.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.replace("jam", "honey"); // [{ word: "tea" }, { word: "honey" }]
   */
  get replace(): ReplaceValues {
    return this.na.replace;
  }

  /**
   * Statistics of the frame: quantiles, correlation, covariance, cross tables, frequent values and
   * stratified samples.
   *
   * @example
   * await createSession().range(1, 6).stat.approxQuantile("id", [0.5], 0); // [3]
   */
  get stat(): Statistics<Row> {
    return statisticsOf(this);
  }

  /**
   * Approximate quantiles of numeric columns. The same as `stat.approxQuantile`.
   *
   * @example
   * await createSession().range(1, 6).approxQuantile("id", [0.5], 0); // [3]
   */
  get approxQuantile(): Statistics<unknown>["approxQuantile"] {
    return this.stat.approxQuantile;
  }

  /**
   * Pearson's correlation of two numeric columns. The same as `stat.corr`.
   *
   * @example
   * await createDataFrame([{ x: 1, y: 4 }, { x: 2, y: 2 }]).corr("x", "y"); // -1
   */
  get corr(): Statistics<unknown>["corr"] {
    return this.stat.corr;
  }

  /**
   * The sample covariance of two numeric columns. The same as `stat.cov`.
   *
   * @example
   * await createDataFrame([{ x: 1, y: 4 }, { x: 2, y: 2 }]).cov("x", "y"); // -1
   */
  get cov(): Statistics<unknown>["cov"] {
    return this.stat.cov;
  }

  /**
   * Counts each pair of values from two columns. The same as `stat.crosstab`.
   *
   * @example
   * createDataFrame([{ a: "x", b: "y" }]).crosstab("a", "b"); // [{ a_b: "x", y: 1 }]
   */
  get crosstab(): Statistics<unknown>["crosstab"] {
    return this.stat.crosstab;
  }

  /**
   * Finds the frequent values of columns. The same as `stat.freqItems`.
   *
   * @example
   * createDataFrame([{ item: "tea" }]).freqItems(["item"]); // [{ item_freqItems: ["tea"] }]
   */
  get freqItems(): Statistics<unknown>["freqItems"] {
    return this.stat.freqItems;
  }

  /**
   * Takes a sample with its own fraction for each value of a column. The same as `stat.sampleBy`.
   *
   * @example
   * createSession().range(3).sampleBy("id", { 2: 1 }); // [{ id: 2 }]
   */
  get sampleBy(): Statistics<unknown>["sampleBy"] {
    return this.stat.sampleBy;
  }

  /**
   * Attaches aggregates to the frame without changing its rows. The first action computes them too,
   * and you then read them from the `Observation`.
   *
   * @example
   * const seen = new Observation();
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]).observe(seen, count("qty").as("known"));
   * await df.count(); // 2
   * seen.get; // { known: 1 }
   */
  observe<Self extends HasRows, S, const Args extends AnyArray>(
    this: Self & Sees<S>,
    observation: Observation | string,
    ...metrics: Aggregates<Args, S, []>
  ): DataFrame<RowIn<Self>> {
    return observed(this, observation, aggregateList(this, metrics));
  }

  /**
   * Writes the rows to files, or to a table.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * await df.write.parquet("items");
   * createSession().read.parquet("items"); // [{ id: 1, item: "tea" }]
   */
  get write(): DataFrameWriter<Row> {
    return new DataFrameWriter(this);
  }

  /**
   * Starts a write to the named table, which can create, replace, append to or overwrite it.
   * Columns are matched by name.
   *
   * @example
   * const spark = createSession();
   * await spark.range(2).writeTo("tickets").using("delta").createOrReplace();
   * spark.table("tickets"); // [{ id: 0 }, { id: 1 }]
   */
  writeTo(table: string): DataFrameWriterV2 {
    return new DataFrameWriterV2(this, table);
  }

  /**
   * Starts a merge of this frame's rows into a table. The condition is a Column or SQL text. In it,
   * refer to the table by its name and to this frame by its alias.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.createDataFrame([{ item: "tea", qty: 5 }]).as("found");
   * await found.mergeInto("stock", "stock.item = found.item").whenMatched().updateAll().merge();
   * spark.table("stock"); // [{ item: "tea", qty: 5 }]
   */
  mergeInto(table: string, condition: Typed | string): MergeIntoWriter {
    return new MergeIntoWriter(this, table, condition);
  }

  /**
   * Registers the frame as a temporary view, which this session's SQL can read by name. It replaces
   * any temporary view of that name.
   *
   * @example
   * const spark = createSession();
   * spark.createDataFrame([{ id: 1 }]).createOrReplaceTempView("items");
   * spark.sql("SELECT id FROM items"); // [{ id: 1 }]
   */
  createOrReplaceTempView(name: string): void {
    const { backend, plan } = stateOf(this);
    backend.createView(checkedString(name, "A view's name"), plan, true);
  }

  /**
   * Registers the frame as a temporary view, which this session's SQL can read by name. It is an
   * error if that name is taken.
   *
   * @example
   * const spark = createSession();
   * spark.createDataFrame([{ id: 1 }]).createTempView("items");
   * spark.sql("SELECT id FROM items"); // [{ id: 1 }]
   */
  createTempView(name: string): void {
    const { backend, plan } = stateOf(this);
    backend.createView(checkedString(name, "A view's name"), plan, false);
  }

  /**
   * Keeps the frame's rows until `unpersist` is called. The next action computes them, with all
   * their columns. Later actions reuse them, including actions on frames and views that are built
   * from this one.
   *
   * @example
   * let issued = 0;
   * const nextTicket = udf(() => ++issued, "int");
   * const tickets = createSession().range(2).select(nextTicket().as("ticket")).cache();
   * tickets.collect(); // [{ ticket: 1 }, { ticket: 2 }]
   * tickets.filter(col("ticket").gt(1)); // [{ ticket: 2 }]
   */
  cache(): this {
    return this.persist();
  }

  /**
   * Keeps the frame's rows as `cache` does, at a storage level such as "DISK_ONLY". In a local
   * session, every level but "NONE" keeps them in memory.
   *
   * @example
   * const large = createSession().range(5).filter(col("id").gt(2)).persist("DISK_ONLY");
   * large.count(); // 2
   */
  persist(storageLevel = "MEMORY_AND_DISK"): this {
    const { backend, plan } = stateOf(this);
    backend.persist(plan, checkedString(storageLevel, "A storage level"));
    return this;
  }

  /**
   * Drops the rows that `cache` or `persist` kept, so that the next action computes them again.
   * `blocking` has no effect.
   *
   * @example
   * const ids = createSession().range(5).cache();
   * ids.unpersist().count(); // 5
   */
  unpersist(blocking?: boolean): this;
  unpersist(): this {
    const { backend, plan } = stateOf(this);
    backend.persist(plan, null);
    return this;
  }

  /**
   * Computes the rows, and returns a frame that reads them instead of repeating the earlier steps.
   * That frame has no table aliases. Pass `false` to wait until the first action. A cluster stores
   * the rows in its `spark.checkpoint.dir`.
   *
   * @example
   * createSession().range(2).checkpoint(); // [{ id: 0 }, { id: 1 }]
   */
  checkpoint(eager = true): this {
    return checkpointed(this, false, eager);
  }

  /**
   * Computes and keeps the rows as `checkpoint` does. A cluster keeps them on its workers, so it
   * needs no checkpoint folder.
   *
   * @example
   * createSession().range(2).localCheckpoint(); // [{ id: 0 }, { id: 1 }]
   */
  localCheckpoint(eager = true): this {
    return checkpointed(this, true, eager);
  }

  /**
   * Advises a cluster's planner, as in `hint("merge")`. Locally it changes nothing.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.hint("merge").join(createSession().range(3), "id"); // [{ id: 1, item: "tea" }]
   */
  hint(name: string, ...parameters: unknown[]): this {
    const args = listed(parameters).map(columnOrLiteral);
    return derive(this, { kind: "hint", name: checkedString(name, "A hint's name"), args });
  }

  /**
   * Merges a cluster's partitions into at most this many. Locally it changes nothing.
   *
   * @example
   * createSession().range(5).coalesce(1).count(); // 5
   */
  coalesce(partitions: number): this {
    checkPartitionCount(partitions);
    return derive(this, { kind: "repartition", partitions, shuffle: false });
  }

  /**
   * Shuffles into a number of partitions, by columns, or both. Locally it changes nothing.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.repartition(4, "shop").count(); // 2
   */
  repartition<Self extends HasRows, S, const Args extends AnyArray>(
    this: Self & Sees<S>,
    ...args: ColumnArguments<Args, Above<S>, "key", number>
  ): DataFrame<RowIn<Self>> {
    return derive(this, partitioning(unscopedAll(this, args)));
  }

  /**
   * Shuffles the rows so that each partition holds one range of the keys. Locally it changes
   * nothing.
   *
   * @example
   * createSession().range(2).repartitionByRange(1, desc("id")).orderBy("id"); // [{ id: 0 }, { id: 1 }]
   */
  repartitionByRange<Self extends HasRows, S, const Args extends AnyArray>(
    this: Self & Sees<S>,
    ...args: ColumnArguments<Args, Above<S>, "sort", number>
  ): DataFrame<RowIn<Self>> {
    return derive(this, rangePartitioning(unscopedAll(this, args)));
  }

  /**
   * The session that the frame belongs to.
   *
   * @example
   * const spark = createSession();
   * spark.range(2).sparkSession === spark; // true
   */
  get sparkSession(): Session {
    return sessionOf(stateOf(this).backend);
  }

  /**
   * Always false, since only batch queries run.
   *
   * @example
   * createSession().range(2).isStreaming; // false
   */
  get isStreaming(): boolean {
    return false;
  }

  /**
   * The columns with their types and whether they may be null.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.schema.simpleString(); // "struct<id:bigint,item:string>"
   */
  get schema(): StructOf {
    return (this.#schema ??= schemaOf(outputOf(this)));
  }

  /**
   * The names of the columns, in order.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.columns; // ["id", "item"]
   */
  get columns(): string[] {
    return outputOf(this).map(({ name }) => name);
  }

  /**
   * Each column's name and type, such as `["id", "bigint"]`.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.dtypes; // [["id", "bigint"], ["item", "string"]]
   */
  get dtypes(): [name: string, type: string][] {
    return outputOf(this).map(({ name, type }) => [name, type.simpleString()]);
  }

  /**
   * Prints the schema as a tree, down to a depth if one is given.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }], "id INT NOT NULL");
   * df.printSchema(); // prints
   * // root
   * //  |-- id: integer (nullable = false)
   */
  printSchema(maxDepth?: number): void {
    console.log(this.schema.treeString(maxDepth));
  }

  /**
   * Prints the plan that the local engine runs. With `true`, it first prints the plan as it was
   * written, and the names of the optimizer's rules that changed it.
   *
   * @example
   * const large = createSession().range(5).filter(col("id").gt(2));
   * large.explain(true);
   * expect(large.explainString()).toContain("Filter");
   */
  explain(extended?: boolean): void;
  /**
   * Asks the engine that runs the frame for its plan, and prints it. On a cluster that is Spark's own.
   *
   * @example
   * const large = createSession().range(5).filter(col("id").gt(2));
   * await large.explain("formatted");
   * expect(await large.explainString("formatted")).toContain("Filter");
   */
  explain(mode: ExplainMode): Promise<void>;
  explain(how: boolean | ExplainMode = false): void | Promise<void> {
    if (typeof how === "string") return this.explainString(how).then((text) => console.log(text));
    console.log(this.explainString(how));
  }

  /**
   * The text that `explain` prints.
   *
   * @example
   * const plan = createSession().range(5).filter(col("id").gt(2)).explainString();
   * expect(plan).toContain("Filter");
   */
  explainString(extended?: boolean): string;
  explainString(mode: ExplainMode): Promise<string>;
  explainString(how: boolean | ExplainMode = false): string | Promise<string> {
    const { backend, plan } = stateOf(this);
    if (typeof how === "string") return backend.explain(plan, checkedExplainMode(how));
    return backend.explainString(plan, how);
  }

  /**
   * The frame as one Spark SQL query, with its local rows as VALUES.
   *
   * @example
   * const text = createSession().range(5).filter(col("id").gt(3)).toSQL();
   * sql(text); // [{ id: 4 }]
   */
  toSQL(): string {
    // This throws where only a cluster can resolve the frame.
    outputOf(this);
    return withinLimits(() => planSql(resolvedFrame(stateOf(this).plan) as ResolvedPlan));
  }

  /**
   * Asks the cluster for the frame's columns. You need this only for a step that the cluster alone
   * can resolve, and never for a local frame.
   *
   * @example
   * const spark = await connect("sc://localhost:15002");
   * const orders = await spark.table("orders").analyze();
   * console.log(orders.columns);
   */
  async analyze(): Promise<this> {
    const state = stateOf(this);
    setState(this, { ...state, output: state.output ?? (await state.backend.analyze(state.plan)) });
    return this;
  }

  /**
   * Runs the query and returns all rows, as new objects.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.collect(); // [{ id: 1, item: "tea" }]
   */
  async collect(options?: ActionOptions): Promise<CollectedRow<Row>[]> {
    const { backend, plan } = stateOf(this);
    return backend.collect(plan, actionOptions(options)) as Promise<never[]>;
  }

  /**
   * Runs the query and returns all rows at once, without a promise. It does not work on a cluster.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.collectSync(); // [{ id: 1, item: "tea" }]
   */
  collectSync(): CollectedRow<Row>[] {
    const { backend, plan } = stateOf(this);
    return backend.collectSync(plan) as never[];
  }

  /**
   * The rows one by one, for `for await`. A cluster sends them only as fast as they are read.
   *
   * @example
   * let total = 0;
   * for await (const { id } of createSession().range(4).toLocalIterator()) total += id;
   * expect(total).toBe(6);
   */
  async *toLocalIterator(
    options?: ActionOptions,
  ): AsyncGenerator<CollectedRow<Row>, void, undefined> {
    const { backend, plan } = stateOf(this);
    for await (const batch of backend.batches(plan, actionOptions(options))) {
      for (const row of batch) {
        checkNotAborted(options?.signal);
        yield row as never;
      }
    }
  }

  /**
   * All rows as an Arrow IPC stream, for DuckDB, Polars, Arquero or `fromArrow`.
   *
   * @example
   * const bytes = await createDataFrame([{ id: 1 }]).toArrow();
   * createSession().fromArrow(bytes); // [{ id: 1 }]
   */
  async toArrow(options?: ActionOptions): Promise<Uint8Array> {
    const { backend, plan } = stateOf(this);
    const checked = actionOptions(options);
    const [table, schema] = await Promise.all([
      backend.execute(plan, checked),
      backend.reportedSchema(plan),
    ]);
    const { arrowOfRows } = await import("./read-write/arrow-exchange.js");
    return withinLimits(() => arrowOfRows(schema, table));
  }

  /**
   * The number of rows.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.count(); // 3
   */
  async count(options?: ActionOptions): Promise<number> {
    const { backend, plan } = stateOf(this);
    return backend.count(plan, actionOptions(options));
  }

  /**
   * Whether there is no row.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.filter(col("id").gt(3)).isEmpty(); // true
   */
  async isEmpty(options?: ActionOptions): Promise<boolean> {
    const { backend, plan } = stateOf(this);
    return (await backend.count(limited(plan, 1), actionOptions(options))) === 0;
  }

  /**
   * The first row, or null where there is none.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.first(); // { id: 1 }
   */
  async first(options?: ActionOptions): Promise<CollectedRow<Row> | null> {
    return (await this.take(1, options)).at(0) ?? null;
  }

  /**
   * Returns up to this many rows from the start. Later rows are not computed.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.take(2); // [{ id: 1 }, { id: 2 }]
   */
  async take(count: number, options?: ActionOptions): Promise<CollectedRow<Row>[]> {
    const { backend, plan } = stateOf(this);
    return backend.collect(limited(plan, count), actionOptions(options)) as Promise<never[]>;
  }

  /**
   * Returns up to this many rows from the end.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.tail(1); // [{ id: 3 }]
   */
  async tail(count: number, options?: ActionOptions): Promise<CollectedRow<Row>[]> {
    if (!Number.isInteger(count) || count < 0)
      throw invalidArgument(`tail takes a whole number of rows, not ${describeJsValue(count)}.`);
    const checked = actionOptions(options);
    const { length, rows } = await countedRows(this, checked);
    const skipped = columnOrLiteral(Math.max(length - count, 0));
    const last: Plan = { kind: "offset", input: rows, count: skipped };
    return stateOf(this).backend.collect(last, checked) as Promise<never[]>;
  }

  /**
   * The first row, or null if there is none. The same as `first`.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.head(); // { id: 1 }
   */
  head(): Promise<CollectedRow<Row> | null>;
  /**
   * Returns up to this many rows from the start. The same as `take`.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.head(2); // [{ id: 1 }, { id: 2 }]
   */
  head(count: number): Promise<CollectedRow<Row>[]>;
  async head(count?: number): Promise<unknown> {
    return count === undefined ? this.first() : this.take(count);
  }

  /**
   * Prints the first rows as a table, in Spark's layout. By default it prints 20 rows, and cuts
   * each cell to 20 characters.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * df.show(); // prints
   * // +---+----+
   * // | id|item|
   * // +---+----+
   * // |  1| tea|
   * // +---+----+
   */
  async show(...args: ShowArguments): Promise<void> {
    console.log(await this.showString(...args));
  }

  /**
   * The text that `show` prints.
   *
   * @example
   * const df = createDataFrame([{ id: 1, item: "tea" }]);
   * expect(await df.showString()).toContain("|  1| tea|");
   */
  async showString(...args: ShowArguments): Promise<string> {
    const { backend, plan } = stateOf(this);
    return backend.showString(plan, showOptions(args));
  }

  /**
   * The names and types of the columns. `console.log` prints this too.
   *
   * @example
   * createDataFrame([{ id: 7, item: "tea" }]).toString(); // "DataFrame[id: bigint, item: string]"
   */
  toString(): string {
    return frameText(this);
  }

  /** @internal */
  [INSPECT](): string {
    return frameText(this);
  }

  /**
   * Keeps the rows for which a condition is true. The same as `filter`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.where(col("qty").gt(1)); // [{ qty: 3 }]
   */
  declare readonly where: DataFrame<unknown>["filter"];
  /**
   * Sorts the rows. The same as `orderBy`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.sort(col("qty").desc()); // [{ qty: 3 }, { qty: 1 }]
   */
  declare readonly sort: DataFrame<unknown>["orderBy"];
  /**
   * Removes duplicate rows. The same as `dropDuplicates`.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.drop_duplicates(["shop"]).count(); // 1
   */
  declare readonly drop_duplicates: DataFrame<unknown>["dropDuplicates"];
  /**
   * Names the frame, for use in a join. The same as `alias`.
   *
   * @example
   * const df = createDataFrame([{ id: 1, boss: 2 }, { id: 2, boss: 2 }]);
   * const pairs = df.as("a").join(df.as("b"), col("a.boss").equalTo(col("b.id")));
   * pairs.select("b.id"); // [{ id: 2 }, { id: 2 }]
   */
  declare readonly as: DataFrame<unknown>["alias"];
  /**
   * The rows of both frames, including duplicates. The same as `union`.
   *
   * @example
   * const a = createDataFrame([{ id: 1 }]);
   * a.unionAll(createDataFrame([{ id: 2 }])); // [{ id: 1 }, { id: 2 }]
   */
  declare readonly unionAll: DataFrame<unknown>["union"];
  /**
   * The distinct rows of this frame that are not in the other. The same as `except`.
   *
   * @example
   * const a = createDataFrame([{ id: 1 }, { id: 1 }, { id: 2 }]);
   * const b = createDataFrame([{ id: 1 }]);
   * a.subtract(b); // [{ id: 2 }]
   */
  declare readonly subtract: DataFrame<unknown>["except"];
  /**
   * Groups rows by keys. The same as `groupBy`.
   *
   * @example
   * const df = createDataFrame([
   *   { shop: "north", qty: 1 },
   *   { shop: "north", qty: 3 },
   * ]);
   * df.groupby("shop").agg(sum("qty").as("units")); // [{ shop: "north", units: 4 }]
   */
  declare readonly groupby: DataFrame<unknown>["groupBy"];
  /**
   * Turns columns into rows. The same as `unpivot`.
   *
   * @example
   * const df = createDataFrame([{ id: 1, tea: 3, jam: 5 }]);
   * df.melt(["id"], ["tea", "jam"], "item", "qty");
   * // [{ id: 1, item: "tea", qty: 3 }, { id: 1, item: "jam", qty: 5 }]
   */
  declare readonly melt: DataFrame<unknown>["unpivot"];

  static {
    const { prototype } = this;
    Object.assign(prototype, {
      where: prototype.filter,
      sort: prototype.orderBy,
      drop_duplicates: prototype.dropDuplicates,
      as: prototype.alias,
      unionAll: prototype.union,
      subtract: prototype.except,
      groupby: prototype.groupBy,
      melt: prototype.unpivot,
    });
  }
}

refuseLacking(DataFrame.prototype, "DataFrame", LACKING.frame);
refuseLacking(Column.prototype, "Column", LACKING.column);

/**
 * Marks a frame as small enough to send to every worker. Locally it changes nothing.
 *
 * @example
 * const items = createDataFrame([{ id: 1, item: "tea" }]);
 * createSession().range(3).join(broadcast(items), "id"); // [{ id: 1, item: "tea" }]
 */
export function broadcast<Small extends Frame>(frame: Small): Small {
  return derive(frame, { kind: "hint", name: "broadcast", args: [] });
}
