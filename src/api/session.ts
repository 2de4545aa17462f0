import type {
  CheckedSchema,
  ConformedRow,
  CreatedRow,
  Expecting,
  GivenRows,
  InferredRow,
  Opaque,
  Schema,
  SchemaRow,
  UnknownRow,
} from "../../types/index.js";
import { checkedString, columnOrLiteral, isWhole } from "../column/operands.js";
import { refuseLacking } from "../common/errors/lacking.js";
import { withinLimits } from "../common/errors/limits.js";
import { describeJsValue, quoted } from "../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../common/errors/spark-error.js";
import type { SparkWarning } from "../common/errors/warning.js";
import { checkedVersion, type SparkVersion } from "../common/versions.js";
import { isBytes, isPlainObject } from "../data/from-js/js-kind.js";
import { loadRows } from "../data/from-js/rows.js";
import type { StructOf } from "../data/schema/data-type.js";
import type { Expression } from "../plan/expression.js";
import { noteOrigin } from "../plan/origins.js";
import { schemaFrom } from "../sql/parser/data-types.js";
import type { Parameters } from "../sql/parser/parse.js";
import { activate, deactivate, noteSession } from "./active-session.js";
import type { Backend } from "./backend.js";
import { udfRegistry, viewCatalog, type UdfRegistry, type ViewCatalog } from "./catalog.js";
import { DataFrameReader } from "./read-write/data-frame-reader.js";
import { frameOf, type DataFrame } from "./data-frame.js";
import { checkedName, derive } from "./frame-state.js";
import { LACKING } from "./lacking-members.js";
import { LocalBackend } from "./local/local-backend.js";
import { checkedTag } from "./tags.js";
import { sparkContext, type SparkContext } from "./spark-context.js";
import { warnOfVoid } from "./void-columns.js";

export type ConfigValue = string | number | boolean;

/** What `createSession` and `connect` take. */
export interface SessionOptions {
  /** Values for Spark's config keys, such as `"spark.sql.ansi.enabled"`. */
  readonly config?: Readonly<Record<string, ConfigValue>>;
  /**
   * Called with each warning, such as when a local read has detected a separator or skipped rows.
   * The default is `console.warn`.
   */
  readonly onWarning?: (warning: SparkWarning) => void;
}

/** What `createSession` takes. */
export interface LocalSessionOptions extends SessionOptions {
  /**
   * The Spark that the job will run on. The session takes its defaults, gives its answers, and
   * raises its errors. Without this, the answers are those of Spark 4.3, and a few queries that a
   * cluster refuses run with a warning.
   */
  readonly sparkVersion?: SparkVersion;
}

/** A session's config. A change applies to the steps that are built after it. */
export interface RuntimeConfig {
  /**
   * The value of a config key as text, or its default if it is not set. If it has no default
   * either, this gives `fallback`, or throws if there is none.
   *
   * @example
   * const spark = createSession();
   * spark.conf.get("spark.sql.ansi.enabled"); // "true"
   * spark.conf.get("shop.region", "north"); // "north"
   */
  get(key: string, fallback?: string): string;
  /**
   * Sets a Spark config key.
   *
   * @example
   * const spark = createSession();
   * spark.conf.set("spark.sql.ansi.enabled", false);
   * spark.sql("SELECT 1 / 0 AS share"); // [{ share: null }]
   */
  set(key: string, value: ConfigValue): void;
  /**
   * Resets a config key to its default.
   *
   * @example
   * const spark = createSession({ config: { "spark.sql.session.timeZone": "Europe/Oslo" } });
   * spark.conf.unset("spark.sql.session.timeZone");
   * spark.conf.get("spark.sql.session.timeZone"); // "UTC"
   */
  unset(key: string): void;
}

/** Values for the `:name` or `?` markers of a query: JS values or Columns. */
export type SqlArguments = Readonly<Record<string, unknown>> | readonly unknown[];

export interface CreateDataFrame {
  /**
   * A frame of these rows. The schema is inferred from all of them.
   *
   * @example
   * const df = createDataFrame([{ name: "Ada", age: 36 }]);
   * df.schema.simpleString(); // "struct<name:string,age:bigint>"
   */
  <Row extends object>(rows: readonly Row[]): DataFrame<InferredRow<Row>>;
  /**
   * A frame of rows that must fit a schema, such as "id INT NOT NULL, tags ARRAY<STRING>".
   *
   * @example
   * const df = createDataFrame(
   *   [{ item: "tea", price: "3.50" }],
   *   "item STRING, price DECIMAL(5, 2)",
   * );
   * await df.collect(); // [{ item: "tea", price: new Decimal("3.50") }]
   */
  <const S extends Schema | readonly string[], Row extends object | [] = unknown[], In = unknown>(
    rows: GivenRows<S, Row>,
    schema: CheckedSchema<S>,
  ): Expecting<In, DataFrame<Opaque<CreatedRow<S, Row, In>>>>;
}

export interface FromArrow {
  /**
   * A frame of the rows in an Arrow IPC stream or file, with the types that they have there.
   *
   * @example
   * const bytes = await createDataFrame([{ name: "Ada" }]).toArrow();
   * await fromArrow(bytes); // [{ name: "Ada" }]
   */
  (bytes: Uint8Array | ArrayBuffer): Promise<DataFrame>;
  /**
   * A typed frame of the rows in an Arrow IPC stream or file. Its columns are matched to the schema
   * by name and cast, as in `df.to`.
   *
   * @example
   * const bytes = await createDataFrame([{ id: 7, name: "Ada" }]).toArrow();
   * await fromArrow(bytes, "name STRING, id INT"); // [{ name: "Ada", id: 7 }]
   */
  <const S extends Schema>(
    bytes: Uint8Array | ArrayBuffer,
    schema: CheckedSchema<S>,
  ): Promise<DataFrame<ConformedRow<S>>>;
}

function copiedBytes(bytes: unknown): Uint8Array {
  if (isBytes(bytes)) return new Uint8Array(bytes);
  // Unlike `instanceof`, the tag also holds for a buffer from another realm, as under Jest.
  const isBuffer = Object.prototype.toString.call(bytes) === "[object ArrayBuffer]";
  if (isBuffer) return new Uint8Array((bytes as ArrayBuffer).slice(0));
  throw invalidArgument(
    `fromArrow takes Arrow IPC bytes as a Uint8Array, not ${describeJsValue(bytes)}.`,
  );
}

function givenSchema(schema: unknown): StructOf | string[] | undefined {
  if (Array.isArray(schema)) return schema.map(checkedName);
  return schema === undefined ? undefined : schemaFrom(schema);
}

function sqlParameters(args: unknown): Parameters {
  if (Array.isArray(args))
    return new Map(Array.from(args, (value, i) => [i, columnOrLiteral(value)]));
  if (isPlainObject(args))
    return new Map(Object.entries(args).map(([name, value]) => [name, columnOrLiteral(value)]));
  throw invalidArgument(
    `sql takes its parameters as an object or an array, not ${describeJsValue(args)}.`,
  );
}

function rangeArguments([first, second, step = 1, partitions]: readonly unknown[]): Expression[] {
  const numbers = second === undefined ? [0, first, step] : [first, second, step];
  if (partitions !== undefined) numbers.push(partitions);
  return numbers.map((value) => {
    if (isWhole(value)) return columnOrLiteral(value);
    throw invalidArgument(`range takes whole numbers, not ${describeJsValue(value)}.`);
  });
}

function runtimeConfig(backend: Backend): RuntimeConfig {
  return {
    get(key, fallback) {
      const value = backend.getConfig(checkedString(key, "A config key")) ?? fallback;
      if (value !== undefined) return value;
      throw new SparkError("SQL_CONF_NOT_FOUND", `The config key ${quoted(key)} is not set.`);
    },
    set(key, value) {
      backend.setConfig(key, value);
    },
    unset(key) {
      backend.unsetConfig(checkedString(key, "A config key"));
    },
  };
}

/**
 * Makes frames, and holds the config under which they run.
 *
 * @example
 * const spark: Session = createSession();
 * spark.createDataFrame([{ name: "Ada" }]).createOrReplaceTempView("people");
 * spark.sql("SELECT name FROM people"); // [{ name: "Ada" }]
 */
export class Session {
  readonly #backend: Backend;
  /**
   * Reads and changes the config.
   *
   * @example
   * const spark = createSession();
   * spark.conf.get("spark.sql.session.timeZone"); // "UTC"
   */
  readonly conf: RuntimeConfig;
  /**
   * Gives JS functions a name in SQL.
   *
   * @example
   * const spark = createSession();
   * spark.udf.register("greet", (name: string) => `Hi ${name}`);
   * spark.sql("SELECT greet('Ada') AS line"); // [{ line: "Hi Ada" }]
   */
  readonly udf: UdfRegistry;
  /**
   * Lists and finds databases, tables and views.
   *
   * @example
   * const spark = createSession();
   * await spark.catalog.tableExists("orders"); // false
   */
  readonly catalog: ViewCatalog;

  /** @internal */
  constructor(backend: Backend) {
    this.#backend = backend;
    noteSession(backend, this);
    this.conf = refuseLacking(runtimeConfig(backend), "conf", LACKING.config);
    this.udf = refuseLacking(udfRegistry(backend), "udf", LACKING.udfs);
    this.catalog = refuseLacking(viewCatalog(backend), "catalog", LACKING.catalog);
  }

  /** @internal */
  static backendOf(session: unknown): Backend {
    if (session instanceof Session) return session.#backend;
    throw invalidArgument(`A Session is needed here, not ${describeJsValue(session)}.`);
  }

  /**
   * The version of a cluster's Spark, or of the Spark that a local session stands in for.
   *
   * @example
   * createSession().version; // "4.3.0"
   * createSession({ sparkVersion: "3.5" }).version; // "3.5.0"
   */
  get version(): string {
    return this.#backend.version;
  }

  /**
   * Exists only so that ported jobs can call `setLogLevel`. RDDs are not supported.
   *
   * @example
   * createSession().sparkContext.setLogLevel("WARN"); // undefined
   */
  get sparkContext(): SparkContext {
    return sparkContext;
  }

  /**
   * Makes a frame of rows in memory.
   *
   * @example
   * const spark = createSession();
   * spark.createDataFrame([["Ada", 36]], "name STRING, age INT"); // [{ name: "Ada", age: 36 }]
   */
  readonly createDataFrame: CreateDataFrame = (rows: unknown, schema?: unknown) => {
    const loaded = withinLimits(() =>
      loadRows(rows, givenSchema(schema), this.#backend.settings.zone),
    );
    if (schema === undefined || Array.isArray(schema)) warnOfVoid(loaded.schema, this.#backend);
    return frameOf(this.#backend, { kind: "localRows", ...loaded });
  };

  /**
   * Reads files into a frame.
   *
   * @example
   * await createDataFrame([{ name: "Ada" }]).write.parquet("people");
   * await createSession().read.parquet("people"); // [{ name: "Ada" }]
   */
  get read(): DataFrameReader<UnknownRow, { value: string | null }> {
    return new DataFrameReader(this.#backend);
  }

  /**
   * Makes a frame of the rows in Arrow IPC bytes.
   *
   * @example
   * const bytes = await createDataFrame([{ name: "Ada" }]).toArrow();
   * await createSession().fromArrow(bytes); // [{ name: "Ada" }]
   */
  readonly fromArrow: FromArrow = async (bytes: unknown, schema?: unknown) => {
    const copy = copiedBytes(bytes);
    const wanted = schema === undefined ? undefined : schemaFrom(schema);
    const { settings } = this.#backend;
    const { rowsOfArrow } = await import("./read-write/arrow-exchange.js");
    const loaded = await rowsOfArrow(copy, wanted, settings);
    return frameOf(this.#backend, { kind: "localRows", ...loaded });
  };

  /**
   * Makes a frame from a SQL query, or runs a command such as INSERT. The TypeScript types of its
   * values are `unknown` until you give it a schema with `to`.
   *
   * @example
   * const spark = createSession();
   * spark.sql("SELECT upper(:name) AS loud", { name: "Ada" }); // [{ loud: "ADA" }]
   */
  sql(text: string, args: SqlArguments = []): DataFrame {
    const plan = this.#backend.sql(checkedString(text, "SQL text"), sqlParameters(args));
    noteOrigin(plan, true);
    return frameOf(this.#backend, plan);
  }

  /**
   * The frame of a table or view, by a name such as "orders" or "shop.orders".
   *
   * @example
   * const spark = createSession();
   * spark.createDataFrame([{ name: "Ada" }]).createOrReplaceTempView("people");
   * spark.table("people"); // [{ name: "Ada" }]
   */
  table(name: string): DataFrame;
  /**
   * A typed frame with those columns of the table that the schema names. It fails if one of them is
   * missing, has another type, or is nullable where the schema says NOT NULL.
   *
   * @example
   * const spark = createSession();
   * spark.createDataFrame([{ id: 7, total: 2.5 }]).createOrReplaceTempView("orders");
   * spark.table("orders", "total DOUBLE"); // [{ total: 2.5 }]
   * spark.table("orders", "totl DOUBLE"); // throws UNRESOLVED_COLUMN.WITH_SUGGESTION
   */
  table<const S extends Schema>(name: string, schema: CheckedSchema<S>): DataFrame<SchemaRow<S>>;
  table(name: string, schema?: unknown): DataFrame {
    const wanted = schema === undefined ? undefined : schemaFrom(schema);
    const plan = this.#backend.table(checkedString(name, "A table's name"), {});
    noteOrigin(plan);
    const whole: DataFrame = frameOf(this.#backend, plan);
    return wanted ? derive(whole, { kind: "toSchema", schema: wanted, table: name }) : whole;
  }

  /**
   * A frame with one column, `id`, that counts from 0 up to but not including an end.
   *
   * @example
   * createSession().range(3); // [{ id: 0 }, { id: 1 }, { id: 2 }]
   */
  range(end: number | bigint): DataFrame<{ id: number }>;
  /**
   * A frame with one column, `id`, that counts from a start up to but not including an end.
   *
   * @example
   * createSession().range(10, 40, 10); // [{ id: 10 }, { id: 20 }, { id: 30 }]
   */
  range(
    start: number | bigint,
    end: number | bigint,
    step?: number | bigint,
    partitions?: number,
  ): DataFrame<{ id: number }>;
  range(...given: unknown[]): DataFrame<{ id: number }> {
    const args = rangeArguments(given);
    return frameOf(this.#backend, { kind: "tableFunction", name: "range", args });
  }

  /**
   * Marks the actions and commands that are called from now on, so that `interruptTag` finds them.
   *
   * @example
   * const spark = createSession();
   * spark.addTag("nightly");
   * spark.getTags(); // new Set(["nightly"])
   */
  addTag(tag: string): void {
    this.#backend.tags.add(checkedTag(tag));
  }

  /**
   * Stops adding a tag to new actions. Those that are already running keep it.
   *
   * @example
   * const spark = createSession();
   * spark.addTag("nightly");
   * spark.removeTag("nightly");
   * spark.getTags().size; // 0
   */
  removeTag(tag: string): void {
    this.#backend.tags.delete(checkedTag(tag));
  }

  /**
   * The tags that the next action will carry.
   *
   * @example
   * createSession().getTags().size; // 0
   */
  getTags(): Set<string> {
    return new Set(this.#backend.tags);
  }

  /**
   * Removes all tags, so that new actions have none.
   *
   * @example
   * const spark = createSession();
   * spark.addTag("nightly");
   * spark.clearTags();
   * spark.getTags().size; // 0
   */
  clearTags(): void {
    this.#backend.tags.clear();
  }

  /**
   * Interrupts the operations on the cluster that have a tag, and returns their ids. In a local
   * session there is nothing to interrupt.
   *
   * @example
   * await createSession().interruptTag("nightly"); // []
   */
  async interruptTag(tag: string): Promise<string[]> {
    return this.#backend.interrupt({ tag: checkedTag(tag) });
  }

  /**
   * Ends one operation on the cluster, by the id that Spark's UI shows. Gives that id if it was running.
   *
   * @example
   * await createSession().interruptOperation("0b0e5a3c-6d1f-4c58-9a57-3f2a41d7c9e4"); // []
   */
  async interruptOperation(id: string): Promise<string[]> {
    return this.#backend.interrupt({ operationId: checkedString(id, "An operation's id") });
  }

  /**
   * Interrupts all of this session's operations on the cluster, and returns their ids.
   *
   * @example
   * await createSession().interruptAll(); // []
   */
  async interruptAll(): Promise<string[]> {
    return this.#backend.interrupt({});
  }

  /**
   * Ends the session. Its frames can no longer be used.
   *
   * @example
   * const spark = createSession();
   * await spark.stop();
   * spark.range(3); // throws NO_ACTIVE_SESSION
   */
  async stop(): Promise<void> {
    deactivate(this);
    await this.#backend.stop();
  }
}

refuseLacking(Session.prototype, "Session", LACKING.session);

/** The config in the options of `maker`, which checks its `ownOptions` itself. */
export function configEntries(
  options: unknown,
  maker: string,
  ownOptions: readonly string[] = [],
): [string, unknown][] {
  if (isPlainObject(options)) {
    const { config = {}, onWarning, ...others } = options;
    const isValid =
      (onWarning === undefined || typeof onWarning === "function") &&
      Object.keys(others).every((name) => ownOptions.includes(name));
    if (isValid && isPlainObject(config)) return Object.entries(config);
  }
  throw invalidArgument(
    `${maker} takes { config: { "spark.sql.ansi.enabled": false, … }, ${["onWarning", ...ownOptions].join(", ")} }.`,
  );
}

/**
 * Creates a local session, with UTC as its time zone. It behaves like Spark 4.3, unless
 * `sparkVersion` names another version.
 *
 * @example
 * const spark = createSession({ config: { "spark.sql.ansi.enabled": false } });
 * spark.sql("SELECT CAST('many' AS INT) AS qty"); // [{ qty: null }]
 * const older = createSession({ sparkVersion: "3.5" });
 * older.sql("SELECT 1 / 0 AS share"); // [{ share: null }]
 */
export function createSession(options: LocalSessionOptions = {}): Session {
  const config = configEntries(options, "createSession", ["sparkVersion"]);
  const { onWarning, sparkVersion } = options;
  const version = sparkVersion === undefined ? undefined : checkedVersion(sparkVersion);
  const backend = new LocalBackend(onWarning, version);
  for (const [key, value] of config) backend.setConfig(key, value);
  return activate(new Session(backend));
}

const defaultSession = new Session(new LocalBackend());

/**
 * A frame of these rows, in the default session.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada", age: 36 }]);
 * df.schema.simpleString(); // "struct<name:string,age:bigint>"
 */
export const createDataFrame: CreateDataFrame = defaultSession.createDataFrame;

/**
 * A frame of the rows in Arrow IPC bytes, in the default session.
 *
 * @example
 * const bytes = await createDataFrame([{ name: "Ada" }]).toArrow();
 * await fromArrow(bytes); // [{ name: "Ada" }]
 */
export const fromArrow: FromArrow = defaultSession.fromArrow;

/**
 * Runs a query in the default session. Parameters are bound as values, never as text.
 *
 * @example
 * sql("SELECT :price * :qty AS cost", { price: 4, qty: 3 }); // [{ cost: 12 }]
 */
export function sql(text: string, args?: SqlArguments): DataFrame {
  return defaultSession.sql(text, args);
}
