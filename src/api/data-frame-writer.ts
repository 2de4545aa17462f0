import type { CheckedSubset, rowType, Subset, UnknownRow } from "../../types/index.js";
import { checkedString, listed } from "../column/operands.js";
import { quoted } from "../common/errors/phrases.js";
import { SparkError } from "../common/errors/spark-error.js";
import { actionOptions } from "./action-options.js";
import { checkedName, stateOf, type FrameState, type HasRows } from "./frame-state.js";
import {
  checkedPath,
  optionObject,
  withOptions,
  type FileOptions,
  type OptionValue,
} from "./io-arguments.js";
import type { FormatOptions, SaveMode, WriteTarget } from "./io-requests.js";

type SaveModeName = SaveMode | "error" | "errorifexists";

/** As in PySpark, `mode` here is the save mode. */
export interface WriteOptions extends FileOptions {
  readonly mode?: SaveModeName;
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
    `${quoted(name)} is no save mode. Use append, overwrite, ignore or error.`,
  );
}

/** What `df.write` gives. As in Spark, its methods change it. */
export class DataFrameWriter<Row = UnknownRow> implements HasRows<Row> {
  declare readonly [rowType]: Row;
  readonly #frame: FrameState;
  #format?: string;
  #mode: SaveMode = "errorIfExists";
  #options: FormatOptions = {};
  #partitionBy: readonly string[] = [];

  /** @internal */
  constructor(frame: unknown) {
    this.#frame = stateOf(frame);
  }

  /** "csv", "json" or "parquet", which is the default. A cluster may know more. */
  format(name: string): this {
    this.#format = checkedString(name, "A format's name");
    return this;
  }

  /** What to do where the target exists. The default is to fail. */
  mode(name: SaveModeName): this {
    this.#mode = saveMode(name);
    return this;
  }

  /** Sets one of the format's options, under Spark's name. */
  option(name: string, value: OptionValue): this {
    return this.options({ [checkedString(name, "An option's name")]: value });
  }

  /** `option` for each entry. */
  options(options: Readonly<Record<string, OptionValue>>): this {
    this.#options = withOptions(this.#options, optionObject(options));
    return this;
  }

  /** Puts the rows in a `column=value` folder for each value of these columns. */
  partitionBy<R, const Names extends readonly Subset[]>(
    this: HasRows<R>,
    ...names: { [I in keyof Names]: CheckedSubset<Names[I], R> }
  ): DataFrameWriter<R> {
    const writer = this as DataFrameWriter<R>;
    writer.#partitionBy = listed(names).map(checkedName);
    return writer;
  }

  /** Writes a folder of files in the format that `format` chose. */
  async save(path?: string | URL, options?: WriteOptions): Promise<void> {
    await this.#write(
      { kind: "path", path: path === undefined ? path : checkedPath(path) },
      options,
    );
  }

  /** Writes a folder of CSV files. */
  async csv(path: string | URL, options?: WriteOptions): Promise<void> {
    await this.format("csv").save(path, options);
  }

  /** Writes a folder of JSON files. */
  async json(path: string | URL, options?: WriteOptions): Promise<void> {
    await this.format("json").save(path, options);
  }

  /** Writes a folder of Parquet files. */
  async parquet(path: string | URL, options?: WriteOptions): Promise<void> {
    await this.format("parquet").save(path, options);
  }

  /** Writes a table in a cluster's catalog. */
  async saveAsTable(name: string, options?: WriteOptions): Promise<void> {
    const table = checkedString(name, "A table's name");
    await this.#write({ kind: "saveAsTable", table }, options);
  }

  /** Adds the rows to a cluster's table, matching columns by position. */
  async insertInto(name: string, options?: WriteOptions): Promise<void> {
    const table = checkedString(name, "A table's name");
    await this.#write({ kind: "insertInto", table }, options);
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
