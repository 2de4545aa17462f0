import { binary, call, constant, count, not, type Code, type Variable } from "../codegen/code.js";
import { Emitter } from "../codegen/emitter.js";
import { interpret } from "../codegen/interpret.js";
import { Meter } from "../codegen/meter.js";
import { run } from "../codegen/run.js";
import { isSmallWork } from "../codegen/small-work.js";
import { isTrue } from "../codegen/staged.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { LoopInput } from "./loop-input.js";
import type { Pipeline } from "./pipeline.js";
import type { Runner } from "./runner.js";

/** Where a loop's rows go. */
export interface Sink {
  /** Emits what is done for a row that passed every step. */
  row(position: Code): void;
  /** What the generated function returns. */
  readonly result: Code;
}

function emitLoop(emitter: Emitter, pipeline: Pipeline, input: LoopInput, sink: Sink): void {
  const { code } = emitter;
  const { reads, inlined, steps } = pipeline;
  const limits = steps.filter((step) => step.kind === "limit");
  const passed = new Map(limits.map((limit) => [limit, code.variable(count(0))]));
  for (const { attribute, expression } of inlined)
    emitter.bind(attribute.id, () => emitter.stream(expression));

  code.block((stop) =>
    code.boundedLoop(count(0), constant(input.length), (position) => {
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
        sink.row(position);
      });
      if (emitter.metered) code.run(call(emitter.options.meter.nextRow));
    }),
  );
}

/** Compiles a pipeline into one function and runs it. */
export function runLoop(
  pipeline: Pipeline,
  input: LoopInput,
  runner: Runner,
  openSink: (emitter: Emitter) => Sink,
): unknown {
  const attempt = (emitter: Emitter): unknown => {
    const body = emitter.code.body(() => {
      const sink = openSink(emitter);
      emitLoop(emitter, pipeline, input, sink);
      return sink.result;
    });
    const isSmall = isSmallWork(emitter.code, Math.max(input.length, input.cells));
    return isSmall ? interpret(body) : run(body);
  };
  const newEmitter = (fuse: boolean): Emitter =>
    new Emitter({ meter: new Meter(input.cells), runner, fuse, fold: true });
  const emitter = newEmitter(true);
  try {
    return attempt(emitter);
  } catch (error) {
    // Fused lambdas take turns on each element, while Spark runs one to its end before the next.
    // Both fail on the same rows, and running again unfused finds the error that Spark meets first.
    if (emitter.fused && error instanceof SparkError && !error.condition.startsWith("FLINTFRAME")) {
      attempt(newEmitter(false));
    }
    throw error;
  }
}
