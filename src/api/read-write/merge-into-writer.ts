import type { Typed } from "../../../types/index.js";
import { checkedString, requireColumn } from "../../column/operands.js";
import { describeJsValue, quoted } from "../../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../../common/errors/spark-error.js";
import { isPlainObject } from "../../data/from-js/js-kind.js";
import type { Assignment, MergeClause } from "../../plan/command.js";
import type { Expression } from "../../plan/expression.js";
import { parsePath } from "../../plan/path.js";
import type { ActionOptions } from "../action-options.js";
import { stateOf, type FrameState } from "../frame-state.js";
import { checkedCondition, endingOptions } from "./table-arguments.js";

/** A value for each of some columns. A key such as "home.zip" is a field. */
type Values = Readonly<Record<string, Typed>>;

/** What to do with rows of the table that no source row matches. */
export interface WhenNotMatchedBySource {
  /**
   * Sets columns of the row.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.sql("SELECT 'jam' AS item, 5 AS qty").as("found");
   * const merge = found.mergeInto("stock", "stock.item = found.item");
   * await merge.whenNotMatchedBySource().update({ qty: lit(0) }).merge();
   * spark.table("stock"); // [{ item: "tea", qty: 0 }]
   */
  update(values: Values): MergeIntoWriter;
  /**
   * Deletes the row.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.sql("SELECT 'jam' AS item, 5 AS qty").as("found");
   * const merge = found.mergeInto("stock", "stock.item = found.item");
   * await merge.whenNotMatchedBySource().delete().merge();
   * spark.table("stock"); // []
   */
  delete(): MergeIntoWriter;
}

/** What to do with rows of the table that a source row matches. */
export interface WhenMatched extends WhenNotMatchedBySource {
  /**
   * Sets every column of the row to the source's column of that name.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.sql("SELECT 'tea' AS item, 5 AS qty").as("found");
   * const merge = found.mergeInto("stock", "stock.item = found.item");
   * await merge.whenMatched().updateAll().merge();
   * spark.table("stock"); // [{ item: "tea", qty: 5 }]
   */
  updateAll(): MergeIntoWriter;
}

/** What to do with source rows that match no row of the table. */
export interface WhenNotMatched {
  /**
   * Adds a row with these values. Its other columns get their default, or null.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.sql("SELECT 'jam' AS item, 5 AS qty").as("found");
   * const merge = found.mergeInto("stock", "stock.item = found.item");
   * await merge.whenNotMatched().insert({ item: col("found.item") }).merge();
   * spark.table("stock"); // [{ item: "tea", qty: 1 }, { item: "jam", qty: null }]
   */
  insert(values: Values): MergeIntoWriter;
  /**
   * Adds a row with the source's columns of the same names.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.sql("SELECT 'jam' AS item, 5 AS qty").as("found");
   * const merge = found.mergeInto("stock", "stock.item = found.item");
   * await merge.whenNotMatched().insertAll().merge();
   * spark.table("stock"); // [{ item: "tea", qty: 1 }, { item: "jam", qty: 5 }]
   */
  insertAll(): MergeIntoWriter;
}

function assignmentsOf(values: unknown): Assignment[] {
  if (!isPlainObject(values) || Object.keys(values).length === 0) {
    throw invalidArgument(
      `A merge takes its values as an object such as { qty: col("s.qty") }, not ${isPlainObject(values) ? "an empty one" : describeJsValue(values)}.`,
    );
  }
  return Object.entries(values).map(([name, value]) => ({
    path: parsePath(name),
    value: requireColumn(value, `The value of ${quoted(name)}`),
  }));
}

/**
 * Merges a frame into a table of format delta or iceberg. Get one from `df.mergeInto`. If several
 * clauses of one kind apply to a row, the first is used. As in Spark, its methods change the writer
 * itself.
 *
 * @example
 * const spark = createSession();
 * spark.sql("CREATE TABLE tickets (id BIGINT) USING delta");
 * const merge: MergeIntoWriter = spark.range(1).as("new").mergeInto("tickets", "tickets.id = new.id");
 * await merge.whenNotMatched().insertAll().merge();
 * spark.table("tickets"); // [{ id: 0 }]
 */
export class MergeIntoWriter {
  readonly #source: FrameState;
  readonly #table: string;
  readonly #condition: Expression;
  readonly #clauses: MergeClause[] = [];
  #evolvesSchema = false;

  /** @internal */
  constructor(source: unknown, table: unknown, condition: unknown) {
    this.#source = stateOf(source);
    this.#table = checkedString(table, "A table's name");
    this.#condition = checkedCondition(condition);
  }

  /**
   * Starts a clause for rows of the table that have a match, and for which a condition is true.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.sql("SELECT 'tea' AS item, 5 AS qty").as("found");
   * const merge = found.mergeInto("stock", "stock.item = found.item");
   * await merge.whenMatched("found.qty > stock.qty").updateAll().merge();
   * spark.table("stock"); // [{ item: "tea", qty: 5 }]
   */
  whenMatched(condition?: Typed | string): WhenMatched {
    const add = this.#clause("matched", condition);
    return {
      updateAll: () => add("all"),
      update: (values) => add(assignmentsOf(values)),
      delete: () => add("delete"),
    };
  }

  /**
   * Starts a clause for source rows that have no match, and for which a condition is true.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.sql("SELECT 'jam' AS item, 5 AS qty").as("found");
   * const merge = found.mergeInto("stock", "stock.item = found.item");
   * await merge.whenNotMatched(col("qty").gt(9)).insertAll().merge();
   * spark.table("stock"); // [{ item: "tea", qty: 1 }]
   */
  whenNotMatched(condition?: Typed | string): WhenNotMatched {
    const add = this.#clause("notMatched", condition);
    return { insertAll: () => add("all"), insert: (values) => add(assignmentsOf(values)) };
  }

  /**
   * Starts a clause for rows of the table that have no match, and for which a condition is true.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.sql("SELECT 'jam' AS item, 5 AS qty").as("found");
   * const merge = found.mergeInto("stock", "stock.item = found.item");
   * await merge.whenNotMatchedBySource("qty < 2").delete().merge();
   * spark.table("stock"); // []
   */
  whenNotMatchedBySource(condition?: Typed | string): WhenNotMatchedBySource {
    const add = this.#clause("notMatchedBySource", condition);
    return { update: (values) => add(assignmentsOf(values)), delete: () => add("delete") };
  }

  /**
   * Lets the merge add the source's extra columns to the table. In a local session, you must also
   * set `spark.databricks.delta.schema.autoMerge.enabled`.
   *
   * @example
   * const config = { "spark.databricks.delta.schema.autoMerge.enabled": true };
   * const spark = createSession({ config });
   * spark.sql("CREATE TABLE stock (item STRING) USING delta");
   * const merge = spark.sql("SELECT 'tea' AS item, 5 AS qty").mergeInto("stock", lit(false));
   * await merge.withSchemaEvolution().whenNotMatched().insertAll().merge();
   * spark.table("stock"); // [{ item: "tea", qty: 5 }]
   */
  withSchemaEvolution(): this {
    this.#evolvesSchema = true;
    return this;
  }

  /**
   * Runs the merge. If it fails, the table is left unchanged.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock USING delta AS SELECT 'tea' AS item, 1 AS qty");
   * const found = spark.sql("SELECT 'tea' AS item, 5 AS qty").as("found");
   * const merge = found.mergeInto("stock", "stock.item = found.item");
   * await merge.whenMatched().delete().merge();
   * spark.table("stock"); // []
   */
  async merge(options?: ActionOptions): Promise<void> {
    if (this.#clauses.length === 0) {
      const reason = "A merge needs whenMatched, whenNotMatched or whenNotMatchedBySource.";
      throw new SparkError("NO_MERGE_ACTION_SPECIFIED", reason);
    }
    await this.#source.backend.writeTable(this.#source.plan, {
      ...endingOptions(options, "merge"),
      kind: "merge",
      table: this.#table,
      condition: this.#condition,
      clauses: [...this.#clauses],
      evolvesSchema: this.#evolvesSchema,
    });
  }

  #clause(when: MergeClause["when"], given: unknown): (action: MergeClause["action"]) => this {
    const condition = given === undefined ? undefined : checkedCondition(given);
    return (action) => {
      this.#clauses.push({ when, condition, action });
      return this;
    };
  }
}
