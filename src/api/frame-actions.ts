import type { CollectedRow, FrameRow, rowType } from "../../types/index.js";
import { resolvedFrame } from "../analyzer/analyze.js";
import { columnOrLiteral } from "../column/operands.js";
import { checkNotAborted } from "../common/errors/abort.js";
import { withinLimits } from "../common/errors/limits.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import type { StructOf } from "../data/schema/data-type.js";
import { treeText } from "../data/schema/type-text.js";
import type { Plan } from "../plan/plan.js";
import { schemaOf, type ResolvedPlan } from "../plan/resolved-plan.js";
import { planSql } from "../sql/printer/plan-text.js";
import { actionOptions, type ActionOptions } from "./action-options.js";
import { outputOf, setState, stateOf, type FrameState, type HasRows } from "./frame-state.js";
import { showOptions, type ShowArguments } from "./show-options.js";

type FrameSource = Omit<FrameState, "output">;

function limited(input: Plan, count: number): Plan {
  return { kind: "limit", input, count: columnOrLiteral(count) };
}

/** A frame's number of rows, and a plan of them. Local rows are computed once for both. */
async function countedRows(
  frame: unknown,
  options: ActionOptions,
): Promise<{ length: number; rows: Plan }> {
  const { backend, plan } = stateOf(frame);
  if (!backend.isLocal) return { length: await backend.count(plan, options), rows: plan };
  const table = await backend.execute(plan, options);
  const schema = schemaOf(outputOf(frame));
  return { length: table.length, rows: { kind: "localRows", schema, table } };
}

/** The methods of a DataFrame that describe it and run it. */
export abstract class FrameActions<Row> implements HasRows<FrameRow<Row>> {
  declare readonly [rowType]: FrameRow<Row>;
  #schema?: StructOf;

  /** Frames come from `createDataFrame`, `sql` and a session, not from `new`. */
  constructor(notForUse: never);
  /** @internal */
  constructor(source: FrameSource);
  constructor({ backend, plan, create }: FrameSource) {
    setState(this, { backend, plan, create, output: backend.outputOf(plan) });
  }

  /** The columns with their types and whether they may be null. */
  get schema(): StructOf {
    return (this.#schema ??= schemaOf(outputOf(this)));
  }

  /** The names of the columns, in order. */
  get columns(): string[] {
    return outputOf(this).map(({ name }) => name);
  }

  /** Each column's name and type, such as `["id", "bigint"]`. */
  get dtypes(): [name: string, type: string][] {
    return outputOf(this).map(({ name, type }) => [name, type.simpleString()]);
  }

  /** Prints the schema as a tree. */
  printSchema(): void {
    console.log(treeText(this.schema));
  }

  /** Prints the plan. */
  explain(): void {
    console.log(this.explainString());
  }

  /** The text that `explain` prints. */
  explainString(): string {
    const { backend, plan } = stateOf(this);
    return backend.explainString(plan);
  }

  /** The frame as one Spark SQL query, with its local rows as VALUES. */
  toSQL(): string {
    // This throws where only a cluster can resolve the frame.
    outputOf(this);
    return withinLimits(() => planSql(resolvedFrame(stateOf(this).plan) as ResolvedPlan));
  }

  /** Resolves a frame that only a cluster can resolve. A local frame already is. */
  async analyze(): Promise<this> {
    const state = stateOf(this);
    setState(this, { ...state, output: state.output ?? (await state.backend.analyze(state.plan)) });
    return this;
  }

  /** All rows, as new objects. */
  async collect(options?: ActionOptions): Promise<CollectedRow<Row>[]> {
    const { backend, plan } = stateOf(this);
    return backend.collect(plan, actionOptions(options)) as Promise<never[]>;
  }

  /** `collect` with no promise, for frames in memory. */
  collectSync(): CollectedRow<Row>[] {
    const { backend, plan } = stateOf(this);
    return backend.collectSync(plan) as never[];
  }

  /** The rows one by one, for `for await`. A cluster sends them only as fast as they are read. */
  async *toLocalIterator(
    options?: ActionOptions,
  ): AsyncGenerator<CollectedRow<Row>, void, undefined> {
    const { backend, plan } = stateOf(this);
    for await (const batch of backend.batches(plan, actionOptions(options))) {
      for (const row of batch) {
        checkNotAborted(options?.signal);
        yield row as never;
      }
    }
  }

  /** All rows as an Arrow IPC stream, for DuckDB, Polars, Arquero or `fromArrow`. */
  async toArrow(options?: ActionOptions): Promise<Uint8Array> {
    const { backend, plan } = stateOf(this);
    const checked = actionOptions(options);
    const [table, schema] = await Promise.all([
      backend.execute(plan, checked),
      backend.reportedSchema(plan),
    ]);
    const { arrowOfRows } = await import("./arrow-exchange.js");
    return withinLimits(() => arrowOfRows(schema, table));
  }

  /** The number of rows. */
  async count(options?: ActionOptions): Promise<number> {
    const { backend, plan } = stateOf(this);
    return backend.count(plan, actionOptions(options));
  }

  /** Whether there is no row. */
  async isEmpty(options?: ActionOptions): Promise<boolean> {
    const { backend, plan } = stateOf(this);
    return (await backend.count(limited(plan, 1), actionOptions(options))) === 0;
  }

  /** The first row, or null where there is none. */
  async first(options?: ActionOptions): Promise<CollectedRow<Row> | null> {
    return (await this.take(1, options)).at(0) ?? null;
  }

  /** The first rows. Later ones are not computed. */
  async take(count: number, options?: ActionOptions): Promise<CollectedRow<Row>[]> {
    const { backend, plan } = stateOf(this);
    return backend.collect(limited(plan, count), actionOptions(options)) as Promise<never[]>;
  }

  /** The last rows. */
  async tail(count: number, options?: ActionOptions): Promise<CollectedRow<Row>[]> {
    if (!Number.isInteger(count) || count < 0)
      throw invalidArgument(`tail takes a whole number of rows, not ${describeJsValue(count)}.`);
    const checked = actionOptions(options);
    const { length, rows } = await countedRows(this, checked);
    const skipped = columnOrLiteral(Math.max(length - count, 0));
    const last: Plan = { kind: "offset", input: rows, count: skipped };
    return stateOf(this).backend.collect(last, checked) as Promise<never[]>;
  }

  /** The same as `first`. */
  head(): Promise<CollectedRow<Row> | null>;
  /** The same as `take`. */
  head(count: number): Promise<CollectedRow<Row>[]>;
  async head(count?: number): Promise<unknown> {
    return count === undefined ? this.first() : this.take(count);
  }

  /** Prints the first rows as Spark's table: 20 of them, with cells cut at 20 characters. */
  async show(...args: ShowArguments): Promise<void> {
    console.log(await this.showString(...args));
  }

  /** The text that `show` prints. */
  async showString(...args: ShowArguments): Promise<string> {
    const { backend, plan } = stateOf(this);
    return backend.showString(plan, showOptions(args));
  }
}
