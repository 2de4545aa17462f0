import type { Typed } from "../../../types/index.js";
import { checkedString, listed, selectable } from "../../column/operands.js";
import { refuseLacking } from "../../common/errors/lacking.js";
import type { Expression } from "../../plan/expression.js";
import type { ActionOptions } from "../action-options.js";
import { stateOf, type FrameState } from "../frame-state.js";
import { optionObject, withOptions, type OptionValue } from "./io-arguments.js";
import type { FormatOptions } from "../../io/datasources/requests.js";
import { checkedCondition, endingOptions } from "./table-arguments.js";
import type { WriteToRequest } from "./table-requests.js";
import { LACKING } from "../lacking-members.js";

/**
 * Creates a table from a frame's rows, or writes them to an existing one by column name. Get one
 * from `df.writeTo`. As in Spark, methods such as `option` change the writer itself.
 *
 * @example
 * const spark = createSession();
 * const writer: DataFrameWriterV2 = spark.range(2).writeTo("tickets");
 * await writer.using("delta").create();
 * spark.table("tickets"); // [{ id: 0 }, { id: 1 }]
 */
export class DataFrameWriterV2 {
  readonly #frame: FrameState;
  readonly #table: string;
  #format?: string;
  #options: FormatOptions = {};
  #properties: FormatOptions = {};
  #partitionBy: readonly Expression[] = [];

  /** @internal */
  constructor(frame: unknown, table: unknown) {
    this.#frame = stateOf(frame);
    this.#table = checkedString(table, "A table's name");
  }

  /**
   * Sets the format of the table to create. Only "delta" and "iceberg" tables can later be replaced
   * or appended to with `writeTo`.
   *
   * @example
   * const spark = createSession();
   * await spark.range(1).writeTo("tickets").using("delta").create();
   * spark.sql("DELETE FROM tickets"); // [{ num_affected_rows: 1 }]
   */
  using(format: string): this {
    this.#format = checkedString(format, "A format's name");
    return this;
  }

  /**
   * Sets one of the write's options.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock (item STRING) USING delta");
   * const wider = spark.createDataFrame([{ item: "tea", qty: 3 }]);
   * await wider.writeTo("stock").option("mergeSchema", true).append();
   * spark.table("stock"); // [{ item: "tea", qty: 3 }]
   */
  option(name: string, value: OptionValue): this {
    return this.options({ [checkedString(name, "An option's name")]: value });
  }

  /**
   * Sets several of the write's options at once.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock (item STRING) USING delta");
   * const wider = spark.createDataFrame([{ item: "tea", qty: 3 }]);
   * await wider.writeTo("stock").options({ mergeSchema: true }).append();
   * spark.table("stock"); // [{ item: "tea", qty: 3 }]
   */
  options(options: Readonly<Record<string, OptionValue>>): this {
    this.#options = withOptions(this.#options, optionObject(options));
    return this;
  }

  /**
   * Sets a property of the table to create.
   *
   * @example
   * const spark = createSession();
   * await spark.range(1).writeTo("tickets").tableProperty("team", "sales").create();
   * spark.sql("SHOW TBLPROPERTIES tickets"); // [{ key: "team", value: "sales" }]
   */
  tableProperty(name: string, value: string): this {
    const key = checkedString(name, "A property's name");
    this.#properties = { ...this.#properties, [key]: checkedString(value, "A property's value") };
    return this;
  }

  /**
   * Sets the partition columns of the table to create. Iceberg also takes a transform such as
   * `expr("days(at)")`.
   *
   * @example
   * const spark = createSession();
   * const stock = spark.createDataFrame([{ item: "tea", shop: "north" }]);
   * await stock.writeTo("stock").partitionedBy("shop").create();
   * spark.sql("SHOW PARTITIONS stock"); // [{ partition: "shop=north" }]
   */
  partitionedBy(...columns: readonly (string | Typed)[]): this {
    this.#partitionBy = listed(columns).map(selectable);
    return this;
  }

  /**
   * Creates the table. It fails if the table already exists.
   *
   * @example
   * const spark = createSession();
   * await spark.range(1).writeTo("tickets").create();
   * spark.range(1).writeTo("tickets").create(); // throws TABLE_OR_VIEW_ALREADY_EXISTS
   */
  async create(options?: ActionOptions): Promise<void> {
    await this.#write("create", options);
  }

  /**
   * Replaces the table, including its columns and partitioning. It fails if the table does not
   * exist.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE tickets (code STRING) USING delta");
   * await spark.range(1).writeTo("tickets").using("delta").replace();
   * spark.table("tickets"); // [{ id: 0 }]
   */
  async replace(options?: ActionOptions): Promise<void> {
    await this.#write("replace", options);
  }

  /**
   * Creates the table, or replaces it if it exists.
   *
   * @example
   * const spark = createSession();
   * await spark.range(1).writeTo("tickets").using("delta").createOrReplace();
   * spark.table("tickets"); // [{ id: 0 }]
   */
  async createOrReplace(options?: ActionOptions): Promise<void> {
    await this.#write("createOrReplace", options);
  }

  /**
   * Adds the rows to the table.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE TABLE stock (item STRING, qty BIGINT) USING delta");
   * await spark.createDataFrame([{ qty: 3, item: "tea" }]).writeTo("stock").append();
   * spark.table("stock"); // [{ item: "tea", qty: 3 }]
   */
  async append(options?: ActionOptions): Promise<void> {
    await this.#write("append", options);
  }

  /**
   * Replaces the table's rows for which a condition is true with this frame's rows. The condition
   * is a Column or SQL text.
   *
   * @example
   * const spark = createSession();
   * await spark.range(3).writeTo("tickets").using("delta").create();
   * await spark.range(7, 8).writeTo("tickets").overwrite(col("id").gt(0));
   * spark.table("tickets"); // [{ id: 0 }, { id: 7 }]
   */
  async overwrite(condition: Typed | string, options?: ActionOptions): Promise<void> {
    await this.#write("overwrite", options, checkedCondition(condition));
  }

  /**
   * Replaces each partition for which this frame has rows, and keeps the other partitions.
   *
   * @example
   * const spark = createSession();
   * const stock = spark.createDataFrame([{ shop: "north", qty: 1 }, { shop: "south", qty: 2 }]);
   * await stock.writeTo("stock").using("delta").partitionedBy("shop").create();
   * await spark.createDataFrame([{ shop: "south", qty: 9 }]).writeTo("stock").overwritePartitions();
   * spark.table("stock"); // [{ shop: "north", qty: 1 }, { shop: "south", qty: 9 }]
   */
  async overwritePartitions(options?: ActionOptions): Promise<void> {
    await this.#write("overwritePartitions", options);
  }

  #write(mode: WriteToRequest["mode"], options: unknown, condition?: Expression): Promise<void> {
    const { backend, plan } = this.#frame;
    const makesTable = mode === "create" || mode === "replace" || mode === "createOrReplace";
    if (!makesTable && (this.#partitionBy.length > 0 || Object.keys(this.#properties).length > 0)) {
      backend.warn({
        condition: "FLINTFRAME_OPTION_IGNORED",
        message: `partitionedBy and tableProperty only apply when a table is created, so ${mode} ignores them.`,
      });
    }
    return backend.writeTable(plan, {
      ...endingOptions(options, mode),
      kind: "writeTo",
      table: this.#table,
      mode,
      condition,
      format: this.#format,
      options: this.#options,
      properties: this.#properties,
      partitionBy: this.#partitionBy,
    });
  }
}

refuseLacking(DataFrameWriterV2.prototype, "DataFrameWriterV2", LACKING.tableWriter);
