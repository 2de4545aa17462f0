import type { CheckedSchema, FileRow, Schema, UnknownRow } from "../../types/index.js";
import { checkedString, listed } from "../column/operands.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import type { StructOf } from "../data/schema/data-type.js";
import { schemaFrom } from "../sql/parser/data-types.js";
import { actionOptions } from "./action-options.js";
import type { Backend } from "./backend.js";
import { frameOf, type DataFrame } from "./data-frame.js";
import {
  checkedPath,
  optionObject,
  withOptions,
  type FileOptions,
  type OptionValue,
} from "./io-arguments.js";
import type { FormatOptions } from "./io-requests.js";

/** A file, a folder or a glob, or a list of them. */
type Paths = string | URL | readonly (string | URL)[];

/** What `session.read` gives. As in Spark, its methods change it. */
export class DataFrameReader<Row = UnknownRow> {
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

  /** "csv", "json" or "parquet", which is the default. A cluster may know more. */
  format(name: string): this {
    this.#format = checkedString(name, "A format's name");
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

  /** Reads with this schema, and types the frame. As in Spark, NOT NULL has no effect on files. */
  schema<const S extends Schema>(schema: CheckedSchema<S>): DataFrameReader<FileRow<S>> {
    this.#schema = schemaFrom(schema);
    const typed = new DataFrameReader<FileRow<S>>(this.#backend, this.#schema);
    typed.#format = this.#format;
    typed.#options = this.#options;
    return typed;
  }

  /** Reads files in the format that `format` chose. */
  async load(paths: Paths = [], options?: FileOptions): Promise<DataFrame<Row>> {
    const { signal, onProgress, schema, format = this.#format, ...others } = optionObject(options);
    if (schema !== undefined) {
      throw invalidArgument("A schema is no option. Give it with read.schema(…).");
    }
    const plan = await this.#backend.read({
      ...actionOptions({ signal, onProgress }),
      format: format === undefined ? format : checkedString(format, "A format's name"),
      paths: listed([paths]).map(checkedPath),
      options: withOptions(this.#options, others),
      schema: this.#typedSchema ?? this.#schema,
    });
    return frameOf(this.#backend, plan);
  }

  /** Reads CSV files. */
  async csv(paths: Paths, options?: FileOptions): Promise<DataFrame<Row>> {
    return this.format("csv").load(paths, options);
  }

  /** Reads JSON files. */
  async json(paths: Paths, options?: FileOptions): Promise<DataFrame<Row>> {
    return this.format("json").load(paths, options);
  }

  /** Reads Parquet files. */
  async parquet(paths: Paths, options?: FileOptions): Promise<DataFrame<Row>> {
    return this.format("parquet").load(paths, options);
  }

  /** A view or a cluster's table, with its columns known. */
  async table(name: string): Promise<DataFrame> {
    if (this.#typedSchema ?? this.#schema) {
      throw invalidArgument(
        "A table has its own schema. To type it, call to(schema) on the frame.",
      );
    }
    const frame: DataFrame = frameOf(this.#backend, {
      kind: "namedTable",
      name: checkedString(name, "A table's name"),
    });
    return frame.analyze();
  }
}
