import { analyzeFrame, resolvedFrame } from "../../analyzer/analyze.js";
import {
  configValue,
  settingsOf,
  withConfig,
  withoutConfig,
  type ConfigEntries,
  type Settings,
} from "../../common/config.js";
import { checkNotAborted } from "../../common/errors/abort.js";
import { withinLimits } from "../../common/errors/limits.js";
import { printWarning, type WarningHandler } from "../../common/errors/warning.js";
import { tableKeyDefault } from "../../common/table-config.js";
import {
  exactTarget,
  lenientTarget,
  type SparkVersion,
  type Target,
} from "../../common/versions.js";
import type { StructOf } from "../../data/schema/data-type.js";
import { structOf } from "../../data/schema/types.js";
import { atOneInstant } from "../../data/values/query-clock.js";
import type { Table } from "../../data/vectors/vector.js";
import { viewExists } from "../../execution/commands/views.js";
import { explainString } from "../../execution/explain.js";
import { describeFailure } from "../../execution/failures/describe.js";
import { queryObjects, queryTable } from "../../execution/run-query.js";
import { showString, type ShowOptions } from "../../execution/show.js";
import type { CatalogCommand } from "../../plan/command.js";
import { asAction } from "../../io/datasources/running-action.js";
import type { UserFunction } from "../../plan/expression.js";
import type { Plan } from "../../plan/plan.js";
import { schemaOf, type ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";
import { parseStatement, type Parameters } from "../../sql/parser/parse.js";
import type { ActionOptions } from "../action-options.js";
import { sessionStopped, type Backend } from "../backend.js";
import type { CheckpointRequest } from "../steps/checkpoints.js";
import { withConfiguredOptions } from "./configured-options.js";
import type { ExplainMode } from "../explain-modes.js";
import type { FormatOptions, ReadRequest, WriteRequest } from "../../io/datasources/requests.js";
import { LocalCatalog } from "./local-catalog.js";
import { reportMetrics, watchLocally } from "./local-observations.js";
import {
  tableCommand,
  tablePlan,
  withDefaultFormat,
  withOverwriteMode,
  writeCommand,
} from "./local-tables.js";
import type { Watch } from "../observation.js";
import { Refusals } from "./refusals.js";
import { runConfigCommand } from "./set-command.js";
import type { TableRequest } from "../read-write/table-requests.js";

function noRows(): Plan {
  return { kind: "localRows", schema: structOf([]), table: { length: 0, vectors: [] } };
}

/** Runs frames in this process. */
export class LocalBackend implements Backend {
  readonly isLocal = true;
  readonly tags = new Set<string>();
  #config: ConfigEntries = [];
  #settings: Settings;
  readonly #target: Target;
  readonly #refusals: Refusals;
  #stopped = false;
  readonly catalog: LocalCatalog = new LocalCatalog(this);
  readonly warn: WarningHandler;

  constructor(warn: WarningHandler = printWarning, version?: SparkVersion) {
    this.warn = warn;
    this.#refusals = new Refusals(warn);
    this.#target = version ? exactTarget(version) : lenientTarget(this.#refusals.note);
    this.#settings = settingsOf([], this.#target);
  }

  get settings(): Settings {
    return this.#settings;
  }

  get version(): string {
    return `${this.#target.version}.0`;
  }

  getConfig(key: string): string | undefined {
    return configValue(this.#config, key, this.#target.version) ?? tableKeyDefault(key);
  }

  setConfig(key: string, value: unknown): void {
    this.#configure(withConfig(this.#config, key, value));
    this.catalog.configured(key, String(value));
  }

  unsetConfig(key: string): void {
    this.#configure(withoutConfig(this.#config, key));
  }

  createView(name: string, plan: Plan, replaces: boolean): void {
    if (!replaces && this.catalog.state.tempViews.has(name.toLowerCase())) throw viewExists(name);
    this.catalog.setTempView(name, { plan, settings: this.#settings });
  }

  async dropView(name: string): Promise<boolean> {
    return this.catalog.dropTempView(name);
  }

  async hasTable(name: string): Promise<boolean> {
    return this.catalog.kindOf(this.catalog.nameOf(name)) !== undefined;
  }

  register(callee: UserFunction): void {
    this.catalog.register(callee);
  }

  sql(text: string, parameters: Parameters): Plan {
    const statement = withinLimits(() => parseStatement(text, parameters, this.#target.version));
    if (statement.kind === "query") return statement.plan;
    if (statement.kind !== "set" && statement.kind !== "reset")
      return this.#command(statement) ?? noRows();
    const keysSet = this.#config.map(([key]) => key);
    return runConfigCommand(statement, this, keysSet) ?? noRows();
  }

  table(name: string, options: FormatOptions): Plan {
    return tablePlan(name, options, this);
  }

  async read(request: ReadRequest): Promise<Plan> {
    this.#checkRunning();
    const settings = this.#settings;
    const configured = withConfiguredOptions(withDefaultFormat(request, this), "read", this);
    const { readFiles } = await import("../../io/datasources/files.js");
    return readFiles(configured, settings, this.warn);
  }

  outputOf(plan: Plan): readonly Attribute[] {
    return this.#run(plan, ({ output }) => output);
  }

  async analyze(plan: Plan): Promise<readonly Attribute[]> {
    return this.outputOf(plan);
  }

  async reportedSchema(plan: Plan): Promise<StructOf> {
    return schemaOf(this.outputOf(plan));
  }

  explainString(plan: Plan, extended = false): string {
    return this.#run(plan, (resolved) => explainString(resolved, this.#settings.zone, extended));
  }

  async explain(plan: Plan, mode: ExplainMode): Promise<string> {
    return this.explainString(plan, mode === "extended");
  }

  async execute(plan: Plan, options: ActionOptions): Promise<Table> {
    return asAction(options, () => this.executeSync(plan));
  }

  executeSync(plan: Plan): Table {
    return this.#act(plan, queryTable);
  }

  async collect(plan: Plan, options: ActionOptions): Promise<unknown[]> {
    return asAction(options, () => this.collectSync(plan));
  }

  collectSync(plan: Plan): unknown[] {
    return this.#act(plan, queryObjects);
  }

  async *batches(plan: Plan, options: ActionOptions): AsyncGenerator<unknown[]> {
    yield this.collect(plan, options);
  }

  async count(plan: Plan, options: ActionOptions): Promise<number> {
    return asAction(options, () => this.#act(plan, (resolved) => queryTable(resolved, []).length));
  }

  async showString(plan: Plan, options: ShowOptions): Promise<string> {
    return this.#act(plan, (resolved) => showString(resolved, options, this.#settings.zone));
  }

  async write(plan: Plan, request: WriteRequest): Promise<void> {
    const { target } = request;
    if (target.kind !== "path") {
      checkNotAborted(request.signal);
      this.#command(writeCommand(plan, target, request, this));
      return reportMetrics(plan);
    }
    // The progress of a write counts the files that it makes, so a scan reports none.
    const compute = (): Table => asAction({ signal: request.signal }, () => this.executeSync(plan));
    const rows = { schema: schemaOf(this.outputOf(plan)), compute };
    const settings = this.#settings;
    const withMode = withOverwriteMode(withDefaultFormat(request, this), this);
    const configured = withConfiguredOptions(withMode, "write", this);
    const { writeFiles } = await import("../../io/datasources/files.js");
    await writeFiles(rows, configured, settings, this.warn);
  }

  async writeTable(plan: Plan, request: TableRequest): Promise<void> {
    checkNotAborted(request.signal);
    this.#command(tableCommand(plan, request));
    reportMetrics(plan);
  }

  /** Every level keeps the rows in memory. */
  persist(plan: Plan, level: string | null): void {
    const resolved = analyzeFrame(plan, this.#settings, this.catalog.forAnalysis);
    if (level === null) this.catalog.cachedFrames.remove(resolved);
    else if (level !== "NONE") this.catalog.cachedFrames.add(resolved);
  }

  checkpoint(plan: Plan, { eager }: CheckpointRequest): Plan {
    const schema = schemaOf(this.outputOf(plan));
    if (eager) return { kind: "localRows", schema, table: this.executeSync(plan) };
    // New columns have no table alias, and are cached apart from the frame that they come from.
    const later: Plan = { kind: "toDF", input: plan, names: schema.fieldNames() };
    this.persist(later, "MEMORY_ONLY");
    return later;
  }

  watch(watch: Watch): void {
    watchLocally(watch);
  }

  /** A local query runs on the caller's own thread, so none is running now. */
  async interrupt(): Promise<string[]> {
    return [];
  }

  async stop(): Promise<void> {
    this.#stopped = true;
  }

  #configure(entries: ConfigEntries): void {
    this.#settings = settingsOf(entries, this.#target);
    this.#config = entries;
  }

  #checkRunning(): void {
    if (this.#stopped) throw sessionStopped("createSession()");
  }

  #command(command: CatalogCommand): Plan | undefined {
    this.#checkRunning();
    const run = (): Plan | undefined => this.#refusals.during(() => this.catalog.run(command));
    return withinLimits(() => atOneInstant(run));
  }

  /** As `#run`, for work that computes the rows. */
  #act<Result>(plan: Plan, action: (resolved: ResolvedPlan) => Result): Result {
    const result = this.#run(plan, action);
    reportMetrics(plan);
    return result;
  }

  #run<Result>(plan: Plan, work: (resolved: ResolvedPlan) => Result): Result {
    this.#checkRunning();
    const analysis = (): ResolvedPlan =>
      analyzeFrame(plan, this.#settings, this.catalog.forAnalysis);
    const run = (): Result => {
      try {
        return work(this.#refusals.during(analysis));
      } catch (error) {
        // A pivot runs its input while it is being analyzed.
        const ran =
          resolvedFrame(plan) ?? ("input" in plan ? resolvedFrame(plan.input) : undefined);
        if (ran) describeFailure(error, ran, this.#settings.zone);
        throw error;
      }
    };
    return withinLimits(() => atOneInstant(run));
  }
}
