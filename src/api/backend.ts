import type { Settings } from "../common/config.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { WarningHandler } from "../common/errors/warning.js";
import type { StructOf } from "../data/schema/data-type.js";
import type { Table } from "../data/vectors/vector.js";
import type { ShowOptions } from "../execution/show.js";
import type { UserFunction } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import type { Attribute } from "../plan/resolved.js";
import type { Parameters } from "../sql/parser/parse.js";
import type { ActionOptions } from "./action-options.js";
import type { CatalogCalls } from "./catalog-entries.js";
import type { CheckpointRequest } from "./steps/checkpoints.js";
import type { ExplainMode } from "./explain-modes.js";
import type { FormatOptions, ReadRequest, WriteRequest } from "../io/datasources/requests.js";
import type { Watch } from "./observation.js";
import type { TableRequest } from "./read-write/table-requests.js";
import type { InterruptTarget } from "./tags.js";

/** A session's state, and the one door from its frames to whatever runs them. */
export interface Backend {
  /** The frames of a local session need no server, so any other session can read them. */
  readonly isLocal: boolean;
  readonly settings: Settings;
  /** Spark's, such as "4.3.0". */
  readonly version: string;
  /** Tells the session's `onWarning`. */
  readonly warn: WarningHandler;
  getConfig(key: string): string | undefined;
  setConfig(key: string, value: unknown): void;
  unsetConfig(key: string): void;

  createView(name: string, plan: Plan, replaces: boolean): void;
  /** Whether there was such a view. */
  dropView(name: string): Promise<boolean>;
  hasTable(name: string): Promise<boolean>;
  readonly catalog: CatalogCalls;
  register(callee: UserFunction): void;

  /** Starts a command at once, as Spark does, and gives the plan of the statement's result. */
  sql(text: string, parameters: Parameters): Plan;
  /** A plan of the rows of a table or view. */
  table(name: string, options: FormatOptions): Plan;
  /** A plan of the rows in some files. `outputOf` knows its columns. */
  read(request: ReadRequest): Promise<Plan>;

  /** A plan's columns, or nothing while only a cluster can tell them. Throws for a wrong plan. */
  outputOf(plan: Plan): readonly Attribute[] | undefined;
  /** A plan's columns, asking the cluster where that is needed. */
  analyze(plan: Plan): Promise<readonly Attribute[]>;
  /** The schema as the engine that runs the plan tells it, whatever local analysis says. */
  reportedSchema(plan: Plan): Promise<StructOf>;
  /** The plan that runs. `extended` adds the plan as analyzed, and the rules that changed it. */
  explainString(plan: Plan, extended?: boolean): string;
  /** The plan as the engine that runs it tells it. */
  explain(plan: Plan, mode: ExplainMode): Promise<string>;

  /** All rows, as the engine holds them. */
  execute(plan: Plan, options: ActionOptions): Promise<Table>;
  collect(plan: Plan, options: ActionOptions): Promise<unknown[]>;
  collectSync(plan: Plan): unknown[];
  /** The rows of `collect`, some at a time. */
  batches(plan: Plan, options: ActionOptions): AsyncIterable<Iterable<unknown>>;
  count(plan: Plan, options: ActionOptions): Promise<number>;
  showString(plan: Plan, options: ShowOptions): Promise<string>;
  write(plan: Plan, request: WriteRequest): Promise<void>;
  writeTable(plan: Plan, request: TableRequest): Promise<void>;
  /** Asks for a plan's rows to be kept at a storage level, or with null, to be let go. */
  persist(plan: Plan, level: string | null): void;
  /** Starts to store a plan's rows, and gives a plan that reads them. */
  checkpoint(plan: Plan, request: CheckpointRequest): Plan;
  watch(watch: Watch): void;

  /** An action or command carries the tags of the moment when it is called. */
  readonly tags: Set<string>;
  /** Ends running operations, and gives their ids. */
  interrupt(target: InterruptTarget): Promise<string[]>;

  stop(): Promise<void>;
}

export function sessionStopped(wayOut: string): SparkError {
  return new SparkError(
    "NO_ACTIVE_SESSION",
    `The session was stopped. Make a new one with ${wayOut}.`,
  );
}
