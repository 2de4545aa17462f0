import type {
  AnyArray,
  scopeType,
  Seen,
  Sees,
  SubsetArguments,
  UnknownRow,
} from "../../../types/index.js";
import { checkedString, listed } from "../../column/operands.js";
import { refuseLacking } from "../../common/errors/lacking.js";
import { describeJsValue, quoted } from "../../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../../common/errors/spark-error.js";
import { actionOptions } from "../action-options.js";
import { checkedName, stateOf, type FrameState } from "../frame-state.js";
import {
  checkedPath,
  optionObject,
  withOptions,
  type FileOptions,
  type OptionValue,
} from "./io-arguments.js";
import type { FormatOptions, SaveMode, WriteTarget } from "../../io/datasources/requests.js";
import { LACKING } from "../lacking-members.js";

type SaveModeName = SaveMode | "error" | "errorifexists";

/** What a write takes: Spark's options for the format, and the save mode. */
export interface WriteOptions extends FileOptions {
  /** What to do where the target exists. The default is to fail. */
  readonly mode?: SaveModeName;
}

export interface InsertOptions extends WriteOptions {
  /** Whether the rows replace those of the table. The default is to follow the save mode. */
  readonly overwrite?: boolean;
}

const SAVE_MODES = new Map<string, SaveMode>([
  ["append", "append"],
  ["overwrite", "overwrite"],
  ["ignore", "ignore"],
  ["error", "errorIfExists"],
  ["errorifexists", "errorIfExists"],
  ["default", "errorIfExists"],
]);

function saveMode(given: unknown): SaveMode {
  const name = checkedString(given, "A save mode");
  const mode = SAVE_MODES.get(name.toLowerCase());
  if (mode) return mode;
  throw new SparkError(
    "INVALID_SAVE_MODE",
    `${quoted(name)} is not a save mode. Use append, overwrite, ignore or error.`,
  );
}

/** The save mode that `overwrite` stands for. */
function insertMode(
  overwrite: unknown,
  { mode }: Readonly<Record<string, unknown>>,
): SaveMode | undefined {
  if (overwrite === undefined || overwrite === null) return undefined;
  if (typeof overwrite !== "boolean")
    throw invalidArgument(`overwrite takes true or false, not ${describeJsValue(overwrite)}.`);
  if (mode === undefined || (saveMode(mode) === "overwrite") === overwrite)
    return overwrite ? "overwrite" : "append";
  throw invalidArgument("The options overwrite and mode disagree. Give one of them.");
}

/**
 * Writes a frame's rows to files or to a table. Get one from `df.write`. As in Spark, methods such
 * as `option` change the writer itself.
 *
 * @example
 * const writer: DataFrameWriter<{ item: string }> = createDataFrame([{ item: "tea" }]).write;
 * await writer.json("stock");
 * await createSession().read.json("stock"); // [{ item: "tea" }]
 */
export class DataFrameWriter<Row = UnknownRow> {
  declare readonly [scopeType]: Seen<Row>;
  readonly #frame: FrameState;
  #format?: string;
  #mode: SaveMode = "errorIfExists";
  #options: FormatOptions = {};
  #partitionBy: readonly string[] = [];

  /** @internal */
  constructor(frame: unknown) {
    this.#frame = stateOf(frame);
  }

  /**
   * Sets the format: "csv", "json", "text" or "parquet". The default is "parquet". A cluster may
   * support more.
   *
   * @example
   * await createDataFrame([{ item: "tea" }]).write.format("json").save("stock");
   * await createSession().read.json("stock"); // [{ item: "tea" }]
   */
  format(name: string): this {
    this.#format = checkedString(name, "A format's name");
    return this;
  }

  /**
   * Says what to do where the target exists: "append", "overwrite", "ignore" or "error", which is
   * the default.
   *
   * @example
   * await createDataFrame([{ item: "tea" }]).write.json("stock");
   * await createDataFrame([{ item: "jam" }]).write.mode("overwrite").json("stock");
   * await createSession().read.json("stock"); // [{ item: "jam" }]
   */
  mode(name: SaveModeName): this {
    this.#mode = saveMode(name);
    return this;
  }

  /**
   * Sets one of the format's options, under Spark's name.
   *
   * @example
   * await createDataFrame([{ item: "tea" }]).write.option("header", true).csv("stock");
   * await createSession().read.csv("stock", { header: true }); // [{ item: "tea" }]
   */
  option(name: string, value: OptionValue): this {
    return this.options({ [checkedString(name, "An option's name")]: value });
  }

  /**
   * Sets several of the format's options at once.
   *
   * @example
   * const options = { header: true, sep: ";" };
   * await createDataFrame([{ item: "tea", shop: "north" }]).write.options(options).csv("stock");
   * await createSession().read.csv("stock", options); // [{ item: "tea", shop: "north" }]
   */
  options(options: Readonly<Record<string, OptionValue>>): this {
    this.#options = withOptions(this.#options, optionObject(options));
    return this;
  }

  /**
   * Puts the rows in a `column=value` folder for each value of these columns.
   *
   * @example
   * const df = createDataFrame([{ shop: "north", qty: 3 }, { shop: "south", qty: 5 }]);
   * await df.write.partitionBy("shop").parquet("stock");
   * await createSession().read.parquet("stock/shop=south"); // [{ qty: 5 }]
   */
  partitionBy<Self, S, const Names extends AnyArray>(
    this: Self & Sees<S>,
    ...names: SubsetArguments<Names, S>
  ): Self {
    const writer = this as unknown as DataFrameWriter;
    writer.#partitionBy = listed(names).map(checkedName);
    return this;
  }

  /**
   * Writes a folder of files in the format that `format` chose.
   *
   * @example
   * await createDataFrame([{ item: "tea" }]).write.format("json").save("stock");
   * await createSession().read.json("stock"); // [{ item: "tea" }]
   */
  async save(path?: string | URL, options?: WriteOptions): Promise<void> {
    await this.#write(
      { kind: "path", path: path === undefined ? path : checkedPath(path, this.#frame.backend) },
      options,
    );
  }

  /**
   * Writes a folder of CSV files.
   *
   * @example
   * await createDataFrame([{ item: "tea", qty: 3 }]).write.csv("stock", { header: true });
   * await createSession().read.csv("stock", { header: true, inferSchema: true });
   * // [{ item: "tea", qty: 3 }]
   */
  async csv(path: string | URL, options?: WriteOptions): Promise<void> {
    await this.format("csv").save(path, options);
  }

  /**
   * Writes a folder of JSON files.
   *
   * @example
   * await createDataFrame([{ item: "tea", tags: ["new"] }]).write.json("stock");
   * await createSession().read.json("stock"); // [{ item: "tea", tags: ["new"] }]
   */
  async json(path: string | URL, options?: WriteOptions): Promise<void> {
    await this.format("json").save(path, options);
  }

  /**
   * Writes a folder of Parquet files.
   *
   * @example
   * await createDataFrame([{ item: "tea", qty: 3 }]).write.parquet("stock");
   * await createSession().read.parquet("stock"); // [{ item: "tea", qty: 3 }]
   */
  async parquet(path: string | URL, options?: WriteOptions): Promise<void> {
    await this.format("parquet").save(path, options);
  }

  /**
   * Writes a frame of one string column as a folder of text files, with a line for each row.
   *
   * @example
   * await createDataFrame([{ line: "tea" }, { line: "jam" }]).write.text("stock");
   * await createSession().read.text("stock"); // [{ value: "tea" }, { value: "jam" }]
   */
  async text(path: string | URL, options?: WriteOptions): Promise<void> {
    await this.format("text").save(path, options);
  }

  /**
   * Saves the rows as a table. If the table exists, `mode` decides what happens. The mode "append"
   * matches columns by name.
   *
   * @example
   * const spark = createSession();
   * await spark.createDataFrame([{ item: "tea", qty: 3 }]).write.saveAsTable("stock");
   * spark.table("stock"); // [{ item: "tea", qty: 3 }]
   */
  async saveAsTable(name: string, options?: WriteOptions): Promise<void> {
    const table = checkedString(name, "A table's name");
    await this.#write({ kind: "saveAsTable", table }, options);
  }

  /**
   * Adds the rows to an existing table, matching columns by position. Pass `true` or
   * `{ overwrite: true }` to replace the table's rows instead.
   *
   * @example
   * const spark = createSession();
   * await spark.range(2).write.saveAsTable("tickets");
   * await spark.range(7, 8).write.insertInto("tickets", { overwrite: true });
   * spark.table("tickets"); // [{ id: 7 }]
   */
  async insertInto(name: string, options?: boolean | InsertOptions): Promise<void> {
    const table = checkedString(name, "A table's name");
    const { overwrite, ...others } =
      typeof options === "boolean" ? { overwrite: options } : optionObject(options);
    const mode = insertMode(overwrite, others);
    await this.#write({ kind: "insertInto", table }, mode ? { ...others, mode } : others);
  }

  #write(target: WriteTarget, options: unknown): Promise<void> {
    const {
      signal,
      onProgress,
      format = this.#format,
      mode = this.#mode,
      partitionBy = this.#partitionBy,
      ...others
    } = optionObject(options);
    return this.#frame.backend.write(this.#frame.plan, {
      ...actionOptions({ signal, onProgress }),
      target,
      format: format === undefined ? format : checkedString(format, "A format's name"),
      mode: saveMode(mode),
      options: withOptions(this.#options, others),
      partitionBy: listed([partitionBy]).map(checkedName),
    });
  }
}

refuseLacking(DataFrameWriter.prototype, "DataFrameWriter", LACKING.writer);
