import {
  binary,
  constant,
  count,
  FALSE,
  index,
  not,
  TRUE,
  type Code,
  type Variable,
} from "../codegen/code.js";
import { compiled } from "../codegen/compile.js";
import { Emitter } from "../codegen/emitter.js";
import { interpreted } from "../codegen/interpret.js";
import { Meter } from "../codegen/meter.js";
import { isSmallWork } from "../codegen/small-work.js";
import { isTrue } from "../codegen/staged.js";
import { SparkError } from "../common/errors/spark-error.js";
import { isDeterministic } from "../plan/resolved.js";
import { noteFailure, type Failure } from "./failures/failure.js";
import { WatchingEmitter } from "./failures/watching-emitter.js";
import type { LoopInput } from "./loop-input.js";
import type { Pipeline } from "./pipeline.js";
import type { Runner } from "./runner.js";
import { UdfCalls } from "./udf-calls.js";

/** Where a loop's rows go. */
export interface Sink<Result> {
  /** Emits what is done for a row that passed every step. `place` counts those that did before it. */
  row(place: Code, position: Code): void;
  /** Comes before each batch, which ends with at most `rows` rows and with `share` of the input read. */
  reserve?(rows: number, share: number): void;
  finish(rows: number): Result;
}

/** What the generated function reads at the start of each batch. The limits' counts follow. */
const [FROM, TO, PASSED] = [0, 1, 2];

/** The first batches have about this many values of each column, so fewer rows where arrays are long. */
const FIRST_BATCH_CELLS = 512;

/** Later ones have this share of the rows before them, which keeps the calls few. */
const BATCH_GROWTH = 1 / 32;

/** Emits the loop over one batch. It gives true once a limit is reached. */
function emitBatch(
  emitter: Emitter,
  { reads, inlined, steps }: Pipeline,
  input: LoopInput,
  sink: Sink<unknown>,
  progress: number[],
): Code {
  const { code } = emitter;
  const read = (slot: number): Variable => code.variable(index(constant(progress), count(slot)));
  const place = read(PASSED);
  const limits = steps.filter((step) => step.kind === "limit");
  const passed = new Map(limits.map((limit) => [limit, read(progress.push(0) - 1)]));
  for (const { attribute, expression } of inlined)
    emitter.bind(attribute.id, () => emitter.stream(expression));

  const isStopped = code.variable(TRUE);
  code.block((stop) => {
    code.boundedLoop(read(FROM), read(TO), (position) => {
      for (const [limit, rows] of passed) code.if(binary(rows, ">=", constant(limit.count)), stop);
      for (const column of reads) emitter.bind(column.id, () => input.read(code, column, position));
      code.block((skip) => {
        for (const step of steps) {
          if (step.kind === "filter") {
            code.if(not(isTrue(emitter.boxed(step.condition))), skip);
          } else if (step.kind === "limit") {
            code.increment(passed.get(step) as Variable);
          } else {
            const value = emitter.value(step.expression);
            emitter.bind(step.attribute.id, () => value);
          }
        }
        sink.row(place, position);
        code.increment(place);
      });
      if (emitter.metered) code.run(emitter.options.meter.nextRow());
    });
    code.assign(isStopped, FALSE);
  });
  [place, ...passed.values()].forEach((counter, i) =>
    code.store(constant(progress), count(PASSED + i), counter),
  );
  return isStopped;
}

/**
 * The JS engine optimizes a function that is called often sooner, and better, than one that stays
 * in its loop. So a query's first run already spends most of its time in optimized code.
 */
function runBatches<Result>(
  runBatch: () => unknown,
  { length, rowCells }: LoopInput,
  sink: Sink<Result>,
  progress: number[],
): Result {
  for (let from = 0; from < length; from = progress[TO]) {
    const size = Math.max(FIRST_BATCH_CELLS / rowCells, from * BATCH_GROWTH);
    const to = Math.min(from + Math.ceil(size), length);
    progress[FROM] = from;
    progress[TO] = to;
    sink.reserve?.(progress[PASSED] + to - from, to / length);
    if (runBatch()) break;
  }
  return sink.finish(progress[PASSED]);
}

/** Runs the batch that failed again, with code that is slower but knows its row and its place. */
function findFailure(
  { condition }: SparkError,
  pipeline: Pipeline,
  input: LoopInput,
  emitter: WatchingEmitter,
  failedAt: readonly number[],
): Failure | undefined {
  // A random value depends on all the rows before it.
  const isRandom = pipeline.steps.some(
    (step) =>
      step.kind !== "limit" &&
      !isDeterministic(step.kind === "filter" ? step.condition : step.expression),
  );
  const progress = [isRandom ? 0 : failedAt[FROM], failedAt[TO], 0];
  const sink = {
    row: () => pipeline.outputs.forEach((column) => emitter.value(column)),
    finish() {},
  };
  const body = emitter.code.body(() =>
    emitBatch(emitter, pipeline, emitter.watching(input), sink, progress),
  );
  try {
    (isSmallWork(emitter.code, input.cells) ? interpreted(body) : compiled(body))();
  } catch (again) {
    if (again instanceof SparkError && again.condition === condition) return emitter.failure();
  }
  return undefined;
}

/** Compiles a pipeline into one function and runs it. */
export function runLoop<Result>(
  pipeline: Pipeline,
  input: LoopInput,
  runner: Runner,
  openSink: (emitter: Emitter) => Sink<Result>,
): Result {
  const attempt = (emitter: Emitter, udfCalls: UdfCalls): Result => {
    const progress = [0, 0, 0];
    let sink!: Sink<Result>;
    const body = emitter.code.body(() => {
      sink = openSink(emitter);
      return emitBatch(emitter, pipeline, input, sink, progress);
    });
    const isSmall = isSmallWork(emitter.code, Math.max(input.length, input.cells));
    const run = isSmall ? interpreted(body) : compiled(body);
    const runBatch = (): unknown => {
      udfCalls.forget();
      return run();
    };
    try {
      return runBatches(runBatch, input, sink, progress);
    } catch (error) {
      noteFailure(error, (failed) => {
        const watching = new WatchingEmitter(input, runner, udfCalls.replaying());
        return findFailure(failed, pipeline, input, watching, progress);
      });
      throw error;
    }
  };
  const newEmitter = (fuse: boolean, { recording }: UdfCalls): Emitter =>
    new Emitter({ meter: new Meter(input.cells), runner, udfKernel: recording, fuse, fold: true });
  const udfCalls = new UdfCalls(runner.udfKernel);
  const emitter = newEmitter(true, udfCalls);
  try {
    return attempt(emitter, udfCalls);
  } catch (error) {
    // Fused lambdas take turns on each element, while Spark runs one to its end before the next.
    // Both fail on the same rows, and running again unfused finds the error that Spark meets first.
    if (emitter.fused && error instanceof SparkError && !error.condition.startsWith("FLINTFRAME")) {
      const repeated = new UdfCalls(udfCalls.replaying());
      attempt(newEmitter(false, repeated), repeated);
    }
    throw error;
  }
}
