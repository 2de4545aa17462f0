import type { CheckedSchema, FileRow, Schema, UnknownRow } from "../../../types/index.js";
import { checkedString, listed } from "../../column/operands.js";
import { checkNotAborted } from "../../common/errors/abort.js";
import { refuseLacking } from "../../common/errors/lacking.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import type { StructOf } from "../../data/schema/data-type.js";
import { schemaFrom } from "../../sql/parser/data-types.js";
import { actionOptions } from "../action-options.js";
import type { Backend } from "../backend.js";
import { frameOf, type DataFrame } from "../data-frame.js";
import {
  checkedPath,
  optionObject,
  withOptions,
  type FileOptions,
  type OptionValue,
} from "./io-arguments.js";
import type { FormatOptions } from "../../io/datasources/requests.js";
import { LACKING } from "../lacking-members.js";

/** A file, a folder or a glob, or a list of them. */
type Paths = string | URL | readonly (string | URL)[];

/**
 * Reads files into a frame. Get one from `session.read`. As in Spark, methods such as `option`
 * change the reader itself. `TextRow` is the row type that `text` gives.
 *
 * @example
 * await createDataFrame([{ item: "tea", qty: 3 }]).write.json("stock");
 * const reader: DataFrameReader = createSession().read;
 * await reader.json("stock"); // [{ item: "tea", qty: 3 }]
 */
export class DataFrameReader<Row = UnknownRow, TextRow = Row> {
  readonly #backend: Backend;
  /** The schema that `Row` stands for, which therefore never changes. */
  readonly #typedSchema?: StructOf;
  #schema?: StructOf;
  #format?: string;
  #options: FormatOptions = {};

  /** @internal */
  constructor(backend: Backend, typedSchema?: StructOf) {
    this.#backend = backend;
    this.#typedSchema = typedSchema;
  }

  /**
   * Sets the format: "csv", "json", "text" or "parquet". The default is "parquet". A cluster may
   * support more.
   *
   * @example
   * await createDataFrame([{ item: "tea", qty: 3 }]).write.json("stock");
   * await createSession().read.format("json").load("stock"); // [{ item: "tea", qty: 3 }]
   */
  format(name: string): this {
    this.#format = checkedString(name, "A format's name");
    return this;
  }

  /**
   * Sets one of the format's options, under Spark's name.
   *
   * @example
   * await createDataFrame([{ item: "tea" }]).write.csv("stock", { header: true });
   * await createSession().read.option("header", true).csv("stock"); // [{ item: "tea" }]
   */
  option(name: string, value: OptionValue): this {
    return this.options({ [checkedString(name, "An option's name")]: value });
  }

  /**
   * Sets several of the format's options at once.
   *
   * @example
   * await createDataFrame([{ qty: 3 }]).write.csv("stock", { header: true });
   * const reader = createSession().read.options({ header: true, inferSchema: true });
   * await reader.csv("stock"); // [{ qty: 3 }]
   */
  options(options: Readonly<Record<string, OptionValue>>): this {
    this.#options = withOptions(this.#options, optionObject(options));
    return this;
  }

  /**
   * Sets the schema to read with, which also gives the frame its row type. As in Spark, NOT NULL
   * has no effect on files.
   *
   * @example
   * await createDataFrame([{ item: "tea", qty: 3 }]).write.csv("stock");
   * const reader = createSession().read.schema("item STRING, qty INT");
   * await reader.csv("stock"); // [{ item: "tea", qty: 3 }]
   */
  schema<const S extends Schema>(schema: CheckedSchema<S>): DataFrameReader<FileRow<S>> {
    this.#schema = schemaFrom(schema);
    const typed = new DataFrameReader<FileRow<S>>(this.#backend, this.#schema);
    typed.#format = this.#format;
    typed.#options = this.#options;
    return typed;
  }

  /**
   * Reads files in the format that `format` chose.
   *
   * @example
   * await createDataFrame([{ item: "tea", qty: 3 }]).write.json("stock");
   * await createSession().read.format("json").load("stock"); // [{ item: "tea", qty: 3 }]
   */
  async load(paths: Paths = [], options?: FileOptions): Promise<DataFrame<Row>> {
    const { signal, onProgress, schema, format = this.#format, ...others } = optionObject(options);
    if (schema !== undefined) {
      throw invalidArgument("A schema cannot be passed as an option. Use read.schema(…) instead.");
    }
    const plan = await this.#backend.read({
      ...actionOptions({ signal, onProgress }),
      format: format === undefined ? format : checkedString(format, "A format's name"),
      paths: listed([paths]).map((path) => checkedPath(path, this.#backend)),
      options: withOptions(this.#options, others),
      schema: this.#typedSchema ?? this.#schema,
    });
    return frameOf(this.#backend, plan);
  }

  /**
   * Reads CSV files.
   *
   * @example
   * await createDataFrame([{ item: "tea", qty: 3 }]).write.csv("stock", { header: true });
   * await createSession().read.csv("stock", { header: true, inferSchema: true });
   * // [{ item: "tea", qty: 3 }]
   */
  async csv(paths: Paths, options?: FileOptions): Promise<DataFrame<Row>> {
    return this.format("csv").load(paths, options);
  }

  /**
   * Reads JSON files.
   *
   * @example
   * await createDataFrame([{ item: "tea", tags: ["new"] }]).write.json("stock");
   * await createSession().read.json("stock"); // [{ item: "tea", tags: ["new"] }]
   */
  async json(paths: Paths, options?: FileOptions): Promise<DataFrame<Row>> {
    return this.format("json").load(paths, options);
  }

  /**
   * Reads Parquet files.
   *
   * @example
   * await createDataFrame([{ item: "tea", qty: 3 }]).write.parquet("stock");
   * await createSession().read.parquet("stock"); // [{ item: "tea", qty: 3 }]
   */
  async parquet(paths: Paths, options?: FileOptions): Promise<DataFrame<Row>> {
    return this.format("parquet").load(paths, options);
  }

  /**
   * Reads text files, with a row for each line in the column `value`.
   *
   * @example
   * await createDataFrame([{ line: "tea" }, { line: "jam" }]).write.text("stock");
   * await createSession().read.text("stock"); // [{ value: "tea" }, { value: "jam" }]
   */
  async text(paths: Paths, options?: FileOptions): Promise<DataFrame<TextRow>> {
    if (this.#schema && !this.#typedSchema) {
      throw invalidArgument(
        "Call text on the reader that schema(…) returns, as in read.schema(…).text(path), so " +
          "that the rows get the schema's type.",
      );
    }
    return this.format("text").load(paths, options) as Promise<never>;
  }

  /**
   * Reads a table or view, with options such as a cluster's `versionAsOf`. Its columns are known once the promise resolves.
   *
   * @example
   * const spark = createSession();
   * spark.createDataFrame([{ item: "tea" }]).createOrReplaceTempView("stock");
   * await spark.read.table("stock"); // [{ item: "tea" }]
   */
  async table(name: string, options?: FileOptions): Promise<DataFrame> {
    const { signal, onProgress, schema, ...others } = optionObject(options);
    checkNotAborted(actionOptions({ signal, onProgress }).signal);
    if (schema ?? this.#typedSchema ?? this.#schema) {
      throw invalidArgument(
        "read.schema(…) cannot be used with a table, which has its own schema. " +
          "To get a typed frame, call spark.table(name, schema).",
      );
    }
    const table = checkedString(name, "A table's name");
    const plan = this.#backend.table(table, withOptions(this.#options, others));
    const frame: DataFrame = frameOf(this.#backend, plan);
    return frame.analyze();
  }
}

refuseLacking(DataFrameReader.prototype, "DataFrameReader", LACKING.reader);
