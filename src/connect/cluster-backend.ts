import { resolvedFrame } from "../analyzer/analyze.js";
import type { ActionOptions } from "../api/action-options.js";
import { sessionStopped, type Backend } from "../api/backend.js";
import type { CheckpointRequest } from "../api/steps/checkpoints.js";
import type { ExplainMode } from "../api/explain-modes.js";
import { reportInsertOptions } from "../api/read-write/ignored-options.js";
import type { FormatOptions, ReadRequest, WriteRequest } from "../io/datasources/requests.js";
import type { TableRequest } from "../api/read-write/table-requests.js";
import type { Watch } from "../api/observation.js";
import type { InterruptTarget } from "../api/tags.js";
import type { Settings } from "../common/config.js";
import { noteEntry } from "../common/errors/error-stack.js";
import { unsupported } from "../common/errors/spark-error.js";
import { captureStack } from "../common/errors/stacks.js";
import { printWarning, type WarningHandler } from "../common/errors/warning.js";
import type { Field, StructOf } from "../data/schema/data-type.js";
import { structOf } from "../data/schema/types.js";
import type { Table } from "../data/vectors/vector.js";
import { explainString } from "../execution/explain.js";
import type { ShowOptions } from "../execution/show.js";
import { tableOf } from "../io/codecs/arrow/read.js";
import type { UserFunction } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import { schemaOf, type ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import type { Parameters } from "../sql/parser/parse.js";
import { ClusterCatalog } from "./cluster-catalog.js";
import { checkpointOn } from "./checkpoints.js";
import { COUNT_ROWS, identifier, udfRefusal } from "./encode/expressions.js";
import { namedRelation } from "./encode/plans.js";
import {
  explainMessage,
  readMessage,
  storageLevelMessage,
  writeMessage,
} from "./encode/requests.js";
import { mergeMessage, tableMessage, writeToMessage } from "./encode/tables.js";
import { Interrupts } from "./interrupts.js";
import { openOn, type OpeningOptions } from "./opening.js";
import type { Message } from "./protocol/messages.js";
import { fieldsWithViews } from "./result-types.js";
import { objectReader } from "./results.js";
import { Server, type Batch } from "./server.js";
import { SessionState } from "./session-state.js";
import type { Channel } from "./transport/channel.js";
import type { RunOptions } from "./transport/operation.js";

/** The server adds one to the number of rows to show, in 32 bits. */
const LARGEST_COUNT = 2 ** 31 - 2;

/** Enough to get from the start of an action to the user's call of it. */
const CALLER_FRAMES = 16;

/** The server's types, read as the frame's own schema says and under its names. */
function resultFields(actual: readonly Field[], output: readonly Attribute[]): Field[] {
  const fields = fieldsWithViews(actual, schemaOf(output).fields);
  if (fields.length !== output.length) return fields;
  return fields.map((field, i) => ({ ...field, name: output[i].name }));
}

/** Gives a failure the stack of the action's call, which is no longer on the JS stack. */
function forCaller({ caller }: RunOptions, work: Promise<void>): Promise<void> {
  return work.catch((error: unknown) => {
    noteEntry(error, caller);
    throw error;
  });
}

/** Runs frames on a Spark Connect server. */
export class ClusterBackend implements Backend {
  readonly isLocal = false;
  readonly catalog = new ClusterCatalog(
    (relation) => this.#rowsOf(relation),
    (name) => this.#sentName(name),
  );
  readonly #server: Server;
  readonly #state: SessionState;
  readonly #interrupts: Interrupts;
  readonly #ending = new AbortController();
  #stopping?: Promise<void>;

  constructor(
    channel: Channel,
    readonly warn: WarningHandler = printWarning,
  ) {
    this.#server = new Server(channel);
    this.#state = new SessionState(this.#server);
    this.#interrupts = new Interrupts(channel);
  }

  async open(options: OpeningOptions): Promise<void> {
    try {
      await openOn(this.#server, this.#state.config, options, this.warn);
    } catch (error) {
      await this.#release();
      throw error;
    }
  }

  get tags(): Set<string> {
    return this.#state.tags;
  }

  async interrupt(target: InterruptTarget): Promise<string[]> {
    if (this.#ending.signal.aborted) throw sessionStopped("connect()");
    return this.#interrupts.send(target, this.#ending.signal);
  }

  get settings(): Settings {
    return this.#state.config.settings;
  }

  get version(): string {
    return this.#server.version.text;
  }

  getConfig(key: string): string | undefined {
    return this.#state.config.get(key);
  }

  setConfig(key: string, value: unknown): void {
    this.#live.configure(key, this.#state.config.set(key, value));
  }

  unsetConfig(key: string): void {
    this.#live.configure(key, this.#state.config.unset(key));
  }

  createView(name: string, plan: Plan, replaces: boolean): void {
    this.#live.createView(name, plan, replaces);
  }

  async dropView(name: string): Promise<boolean> {
    this.#live.forgetView(name);
    return this.#askCatalog({ drop_temp_view: { view_name: name } });
  }

  async hasTable(name: string): Promise<boolean> {
    return this.#askCatalog({ table_exists: { table_name: this.#sentName(name) } });
  }

  register({ name }: UserFunction): void {
    throw udfRefusal(name);
  }

  sql(text: string, parameters: Parameters): Plan {
    return this.#live.sql({ text, parameters });
  }

  table(name: string, options: FormatOptions): Plan {
    if (Object.keys(options).length === 0) return { kind: "namedTable", name };
    const read = tableMessage(this.#sentName(name), options);
    return this.#server.source("a cluster's table with options", () => read);
  }

  async read(request: ReadRequest): Promise<Plan> {
    const { signal } = await this.#inTurn(request);
    const plan = this.#server.source("the cluster's files", () => readMessage(request));
    const { fields } = await this.#server.schemaOf(plan, signal);
    const given = request.schema?.fields ?? [];
    this.#state.analysis.assume(plan, structOf(fieldsWithViews(fields, given, "name")));
    return plan;
  }

  outputOf(plan: Plan): readonly Attribute[] | undefined {
    return this.#live.analysis.begin(plan, this.#state.surroundings);
  }

  async analyze(plan: Plan): Promise<readonly Attribute[]> {
    return (await this.#resolved(plan, {})).output;
  }

  async reportedSchema(plan: Plan): Promise<StructOf> {
    const { signal } = await this.#sendable(plan, {});
    return this.#server.schemaOf(plan, signal);
  }

  /** A table's schema in the server's own words, with comments and with the types that JS lacks. */
  async describeTable(name: string): Promise<Message<"DataType"> | undefined> {
    const { signal } = await this.#inTurn({});
    return this.#server.describe({ kind: "namedTable", name }, signal);
  }

  explainString(plan: Plan, extended = false): string {
    const resolved = resolvedFrame(plan);
    if (resolved) return explainString(resolved, this.settings.zone, extended);
    throw unsupported("Explaining a frame before `await df.analyze()`");
  }

  async explain(plan: Plan, mode: ExplainMode): Promise<string> {
    const { signal } = await this.#sendable(plan, {});
    const { explain } = await this.#server.analyze(
      (encoder) => explainMessage(encoder.relation(plan), mode),
      signal,
    );
    return explain?.explain_string?.trimEnd() ?? "";
  }

  async execute(plan: Plan, options: ActionOptions): Promise<Table> {
    const { output, run } = await this.#resolved(plan, options);
    const batches: Batch[] = [];
    for await (const batch of this.#server.batches((it) => it.relation(plan), run)) {
      batches.push(batch);
    }
    const { fields } = batches.at(0)?.schema ?? schemaOf(output);
    return tableOf(
      fields.map(({ dataType }) => dataType),
      batches,
    );
  }

  async collect(plan: Plan, options: ActionOptions): Promise<unknown[]> {
    const rows: unknown[] = [];
    for await (const batch of this.batches(plan, options)) {
      for (const row of batch) rows.push(row);
    }
    return rows;
  }

  collectSync(): never {
    throw unsupported("collectSync on a cluster", "Write `await df.collect()`.");
  }

  async *batches(plan: Plan, options: ActionOptions): AsyncGenerator<Iterable<unknown>> {
    const { output, run } = await this.#resolved(plan, options);
    let read: ReturnType<typeof objectReader> | undefined;
    for await (const batch of this.#server.batches((it) => it.relation(plan), run)) {
      read ??= objectReader(resultFields(batch.schema.fields, output));
      yield read(batch);
    }
  }

  async count(plan: Plan, options: ActionOptions): Promise<number> {
    const rows = await this.#server.value(
      (encoder) => ({
        aggregate: {
          input: encoder.relation(plan),
          group_type: "GROUP_TYPE_GROUPBY",
          aggregate_expressions: [COUNT_ROWS],
        },
      }),
      await this.#sendable(plan, options),
    );
    return Number(rows);
  }

  async showString(plan: Plan, { rows, truncate, vertical }: ShowOptions): Promise<string> {
    const [num_rows, width] = [rows, truncate].map((count) => Math.min(count, LARGEST_COUNT));
    const text = await this.#server.value(
      (encoder) => ({
        show_string: { input: namedRelation(encoder, plan), num_rows, truncate: width, vertical },
      }),
      await this.#sendable(plan, {}),
    );
    return text as string;
  }

  async write(plan: Plan, request: WriteRequest): Promise<void> {
    const run = await this.#sendable(plan, request);
    const { target, options } = request;
    const mayLoseOptions = target.kind === "insertInto" && Object.keys(options).length > 0;
    if (mayLoseOptions && (await this.catalog.isPlainFiles(target.table)))
      reportInsertOptions(request, this);
    await this.#server.command(
      (encoder) => writeMessage(namedRelation(encoder, plan), request),
      run,
    );
  }

  async writeTable(plan: Plan, request: TableRequest): Promise<void> {
    const run = await this.#sendable(plan, request);
    await this.#server.command(
      (encoder) =>
        request.kind === "merge" ?
          // Naming its columns would take away the alias that the conditions use.
          mergeMessage(encoder.relation(plan), request, encoder)
        : writeToMessage(namedRelation(encoder, plan), request, encoder),
      run,
    );
  }

  persist(plan: Plan, level: string | null): void {
    const storage_level = level === null ? undefined : storageLevelMessage(level);
    this.#live.withFrame(plan, (signal) =>
      this.#server.analyze((encoder) => {
        const relation = encoder.relation(plan);
        return storage_level ?
            { persist: { relation, storage_level } }
          : { unpersist: { relation } };
      }, signal),
    );
  }

  checkpoint(plan: Plan, request: CheckpointRequest): Plan {
    return checkpointOn(this.#server, this.#live, plan, request, this.#ending.signal);
  }

  watch(watch: Watch): void {
    // The types of the metrics must be known by the time that they come.
    this.#live.withFrame(watch.metrics, async () => undefined);
    this.#server.observations.add(watch);
  }

  async stop(): Promise<void> {
    // Only the first call reports a command's failure.
    if (this.#stopping) return this.#stopping.catch(() => undefined);
    this.#stopping = this.#close();
    return this.#stopping;
  }

  async #close(): Promise<void> {
    this.#ending.abort(sessionStopped("connect()"));
    try {
      await this.#state.queue.finished();
    } finally {
      await this.#release();
    }
  }

  /** A joined session is its owner's to end. */
  async #release(): Promise<void> {
    const { channel } = this.#server;
    if (!channel.connection.isJoined) await channel.tidy("ReleaseSession", {});
    await channel.close();
  }

  get #live(): SessionState {
    if (this.#ending.signal.aborted) throw sessionStopped("connect()");
    return this.#state;
  }

  /** Waits for the commands that came before an action. Stopping the session aborts the action. */
  async #inTurn({ signal: given, onProgress }: ActionOptions): Promise<RunOptions> {
    const tags = [...this.tags];
    const caller = captureStack(CALLER_FRAMES);
    const signals = [this.#ending.signal, ...this.#interrupts.signalsFor(tags)];
    const signal = AbortSignal.any(given ? [...signals, given] : signals);
    const run = { signal, onProgress, tags, caller };
    await forCaller(run, this.#live.queue.finished(signal));
    return run;
  }

  /** A frame may have made a view of any name, which then needs its backticks. */
  #sentName(name: string): string {
    return this.#live.surroundings.views.has(name.toLowerCase()) ? identifier([name]) : name;
  }

  /** The border between static and run-time types: the caller knows what rows Spark gives. */
  async #rowsOf<Row>(relation: Message<"Relation">): Promise<Row[]> {
    const rows: unknown[] = [];
    for await (const batch of this.#server.batches(() => relation, await this.#inTurn({}))) {
      for (const row of objectReader(batch.schema.fields)(batch)) rows.push(row);
    }
    return rows as Row[];
  }

  async #askCatalog(catalog: Message<"Catalog">): Promise<boolean> {
    const run = await this.#inTurn({});
    return (await this.#server.value(() => ({ catalog }), run)) === true;
  }

  /** For an action that reads none of the frame's columns, so they may be of types that JS lacks. */
  async #sendable(plan: Plan, options: ActionOptions): Promise<RunOptions> {
    this.outputOf(plan);
    const run = await this.#inTurn(options);
    const { analysis } = this.#state;
    await forCaller(
      run,
      analysis.settleIfPossible(plan, (part) => this.#server.schemaOf(part, run.signal)),
    );
    return run;
  }

  async #resolved(
    plan: Plan,
    options: ActionOptions,
  ): Promise<{ output: readonly Attribute[]; run: RunOptions }> {
    this.outputOf(plan);
    const run = await this.#inTurn(options);
    const { analysis } = this.#state;
    await forCaller(
      run,
      analysis.settle(plan, (part) => this.#server.schemaOf(part, run.signal)),
    );
    return { output: (resolvedFrame(plan) as ResolvedPlan).output, run };
  }
}
