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
import { checkpointed } from "./checkpoints.js";
import { columnsMatching } from "./column-pattern.js";
import { DataFrameWriter } from "./data-frame-writer.js";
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
import { grouped } from "./group-keys.js";
import { aggregateList, type GroupedData } from "./grouped-data.js";
import { joined } from "./joins.js";
import { LACKING } from "./lacking-members.js";
import { MergeIntoWriter } from "./merge-into-writer.js";
import {
  dropNulls,
  fillNulls,
  replaceValues,
  type DropNulls,
  type FillNulls,
  type MissingValues,
  type ReplaceValues,
} from "./missing-values.js";
import { columnEntries, renameEntries, withColumnMetadata, withNewColumns } from "./new-columns.js";
import { observed, type Observation } from "./observation.js";
import { checkPartitionCount, partitioning, rangePartitioning } from "./partitioning.js";
import { sampling, splitting, type SampleOptions } from "./sampling.js";
import { unscoped, unscopedAll } from "./scoped-form.js";
import type { Session } from "./session.js";
import { byPosition, unitedByName } from "./set-operations.js";
import { showOptions, type ShowArguments } from "./show-options.js";
import { sortOrders, type SortOptions } from "./sort-orders.js";
import { DataFrameWriterV2 } from "./table-writer.js";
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
 * A table whose rows have the type `Row`. Methods give a new frame, and only actions run it.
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
   * This frame's column. Its type is known at once, and is checked again wherever it is used.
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
   * The columns whose whole name matches a Java regular expression, which stands in backticks.
   *
   * @example
   * const df = createDataFrame([{ id: 1, q1: 10, q2: 20 }]);
   * df.select(df.colRegex("`q[0-9]`")); // [{ q1: 10, q2: 20 }]
   */
  colRegex(pattern: string): Column {
    return columnOf(columnsMatching(checkedString(pattern, "A pattern")));
  }

  /**
   * These columns: names, nested paths such as "a.b", "*", and Columns. A callback may give them.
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
   * `select` with SQL text. The values are `unknown`, unless the project imports "flintframe/typed-sql".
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
   * `withColumn` for each entry. All of them read the columns as they were before.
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
   * Names every column, by position. A row type has no order, so the values become `unknown`.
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
   * The rows for which a Column, or SQL text, is true. A null check takes the null out of the row
   * type.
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
   * Sorts by columns, names or positions from 1. Use `desc` for a falling order.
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
   * Sorts each partition by itself. Locally there is one, so this is `orderBy`.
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
   * At most this many rows.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.orderBy("id").limit(2); // [{ id: 1 }, { id: 2 }]
   */
  limit(count: number): DataFrame<Row> {
    return derive(this, { kind: "limit", count: columnOrLiteral(count) });
  }

  /**
   * The rows after this many.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.orderBy("id").offset(2); // [{ id: 3 }]
   */
  offset(count: number): DataFrame<Row> {
    return derive(this, { kind: "offset", count: columnOrLiteral(count) });
  }

  /**
   * Each different row once.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 1 }, { id: 2 }]);
   * df.distinct(); // [{ id: 1 }, { id: 2 }]
   */
  distinct(): DataFrame<Row> {
    return derive(this, { kind: "distinct" });
  }

  /**
   * One row for each different value of these columns, or of all. Spark does not say which row.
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
   * Each row with the chance `fraction`. A seed repeats the choice.
   *
   * @example
   * const some = createSession().range(1000).sample(0.1, 42);
   * expect(await some.count()).toBeLessThan(150);
   */
  sample(fraction: number, seed?: number | bigint): DataFrame<Row>;
  /**
   * With replacement, `fraction` is how often each row is expected.
   *
   * @example
   * const more = createSession().range(1000).sample(true, 2, 42);
   * expect(await more.count()).toBeGreaterThan(1000);
   */
  sample(withReplacement: boolean, fraction: number, seed?: number | bigint): DataFrame<Row>;
  /**
   * PySpark's arguments by name.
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
   * Deals the rows out at random among frames, in proportion to their weights. A seed repeats the deal.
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
   * Joins on equal columns, which then appear once, or on a condition. An outer join adds nulls.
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
   * Every pair of a row from here and a row from there.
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
   * The rows of both frames, duplicates too. Columns pair by position.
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
   * As `union`, but columns pair by name. With `true`, a column that one side lacks is null there.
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
   * The rows in both frames, each once.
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
   * The rows in both frames, as often as both have them.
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
   * The rows that the other frame lacks, each once.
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
   * The rows that are left when each row of the other frame cancels one here.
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
   * As `groupBy`, with a total for each prefix of the keys.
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
   * As `groupBy`, with a total for each subset of the keys.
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
   * Turns columns into rows of a name and a value. With null for `values`, it takes all but the
   * ids.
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
   * The count, mean, deviation, least and greatest value of numeric and string columns, as text.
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
   * As `describe` with quartiles, or with the statistics named, such as "count" and "90%".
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
   * The same as `na.drop`.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.dropna(); // [{ qty: 2 }]
   */
  get dropna(): DropNulls {
    return this.na.drop;
  }

  /**
   * The same as `na.fill`.
   *
   * @example
   * const df = createDataFrame([{ qty: 2 }, { qty: null }]);
   * df.fillna(0); // [{ qty: 2 }, { qty: 0 }]
   */
  get fillna(): FillNulls {
    return this.na.fill;
  }

  /**
   * The same as `na.replace`.
   *
   * @example
   * const df = createDataFrame([{ word: "tea" }, { word: "jam" }]);
   * df.replace("jam", "honey"); // [{ word: "tea" }, { word: "honey" }]
   */
  get replace(): ReplaceValues {
    return this.na.replace;
  }

  /**
   * Quantiles, correlations, tables of counts, frequent values, and samples by stratum.
   *
   * @example
   * await createSession().range(1, 6).stat.approxQuantile("id", [0.5], 0); // [3]
   */
  get stat(): Statistics<Row> {
    return statisticsOf(this);
  }

  /**
   * The same as `stat.approxQuantile`.
   *
   * @example
   * await createSession().range(1, 6).approxQuantile("id", [0.5], 0); // [3]
   */
  get approxQuantile(): Statistics<unknown>["approxQuantile"] {
    return this.stat.approxQuantile;
  }

  /**
   * The same as `stat.corr`.
   *
   * @example
   * await createDataFrame([{ x: 1, y: 4 }, { x: 2, y: 2 }]).corr("x", "y"); // -1
   */
  get corr(): Statistics<unknown>["corr"] {
    return this.stat.corr;
  }

  /**
   * The same as `stat.cov`.
   *
   * @example
   * await createDataFrame([{ x: 1, y: 4 }, { x: 2, y: 2 }]).cov("x", "y"); // -1
   */
  get cov(): Statistics<unknown>["cov"] {
    return this.stat.cov;
  }

  /**
   * The same as `stat.crosstab`.
   *
   * @example
   * createDataFrame([{ a: "x", b: "y" }]).crosstab("a", "b"); // [{ a_b: "x", y: 1 }]
   */
  get crosstab(): Statistics<unknown>["crosstab"] {
    return this.stat.crosstab;
  }

  /**
   * The same as `stat.freqItems`.
   *
   * @example
   * createDataFrame([{ item: "tea" }]).freqItems(["item"]); // [{ item_freqItems: ["tea"] }]
   */
  get freqItems(): Statistics<unknown>["freqItems"] {
    return this.stat.freqItems;
  }

  /**
   * The same as `stat.sampleBy`.
   *
   * @example
   * createSession().range(3).sampleBy("id", { 2: 1 }); // [{ id: 2 }]
   */
  get sampleBy(): Statistics<unknown>["sampleBy"] {
    return this.stat.sampleBy;
  }

  /**
   * The same frame, whose first action also computes these aggregates and hands them to the observation.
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
   * Makes a table of the rows, or writes them to one by column name.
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
   * Starts a merge of the rows into a table. The condition, a Column or SQL text, knows the table by
   * its name, and this frame by its alias.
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
   * Lets this session's SQL read the frame under a name, in place of any view of that name.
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
   * As `createOrReplaceTempView`, but a name that is taken is an error.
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
   * Keeps the frame's rows until `unpersist`. The next action computes all of its columns. Later
   * ones read those rows, also through the frames and views that are made from this one.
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
   * As `cache`, at a storage level such as "DISK_ONLY". Locally every level but "NONE" keeps the rows
   * in memory.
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
   * Computes the rows now, or with `false` at the first action, and gives a frame that starts from
   * them, with no table aliases. A cluster stores them in its `spark.checkpoint.dir`.
   *
   * @example
   * createSession().range(2).checkpoint(); // [{ id: 0 }, { id: 1 }]
   */
  checkpoint(eager = true): this {
    return checkpointed(this, false, eager);
  }

  /**
   * As `checkpoint`, but a cluster keeps the rows on its workers, and needs no folder.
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
   * As `repartition`, where each partition gets one range of the keys. Locally it changes nothing.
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
   * Resolves a frame that only a cluster can resolve. A local frame already is.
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
   * All rows, as new objects.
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
   * `collect` with no promise, for frames in memory.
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
    const { arrowOfRows } = await import("./arrow-exchange.js");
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
   * The first rows. Later ones are not computed.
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
   * The last rows.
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
   * The same as `first`.
   *
   * @example
   * const df = createDataFrame([{ id: 1 }, { id: 2 }, { id: 3 }]);
   * df.head(); // { id: 1 }
   */
  head(): Promise<CollectedRow<Row> | null>;
  /**
   * The same as `take`.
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
   * Prints the first rows as Spark's table: 20 of them, with cells cut at 20 characters.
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
   * The same as `filter`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.where(col("qty").gt(1)); // [{ qty: 3 }]
   */
  declare readonly where: DataFrame<unknown>["filter"];
  /**
   * The same as `orderBy`.
   *
   * @example
   * const df = createDataFrame([{ qty: 1 }, { qty: 3 }]);
   * df.sort(col("qty").desc()); // [{ qty: 3 }, { qty: 1 }]
   */
  declare readonly sort: DataFrame<unknown>["orderBy"];
  /**
   * The same as `dropDuplicates`.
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
   * The same as `alias`.
   *
   * @example
   * const df = createDataFrame([{ id: 1, boss: 2 }, { id: 2, boss: 2 }]);
   * const pairs = df.as("a").join(df.as("b"), col("a.boss").equalTo(col("b.id")));
   * pairs.select("b.id"); // [{ id: 2 }, { id: 2 }]
   */
  declare readonly as: DataFrame<unknown>["alias"];
  /**
   * The same as `union`.
   *
   * @example
   * const a = createDataFrame([{ id: 1 }]);
   * a.unionAll(createDataFrame([{ id: 2 }])); // [{ id: 1 }, { id: 2 }]
   */
  declare readonly unionAll: DataFrame<unknown>["union"];
  /**
   * The same as `except`.
   *
   * @example
   * const a = createDataFrame([{ id: 1 }, { id: 1 }, { id: 2 }]);
   * const b = createDataFrame([{ id: 1 }]);
   * a.subtract(b); // [{ id: 2 }]
   */
  declare readonly subtract: DataFrame<unknown>["except"];
  /**
   * The same as `groupBy`.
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
   * The same as `unpivot`.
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
