import { constant, type Code } from "../codegen/code.js";
import type { Emitter } from "../codegen/emitter.js";
import { checkDistinctNames } from "../data/values/to-js.js";
import { taking } from "../data/vectors/take.js";
import type { Table, Vector } from "../data/vectors/vector.js";
import type { ResolvedPlan, RowWise } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import { columnSink } from "./column-sink.js";
import { jsValue } from "./js-output.js";
import { loopInput } from "./loop-input.js";
import { planPipeline, type Pipeline } from "./pipeline.js";
import { checkResultSize } from "./result-size.js";
import { runLoop, type Sink } from "./row-loop.js";
import type { Runner } from "./runner.js";

/** The source's column that each output is, where it is one under another name. */
function passedThrough({ outputs, inlined, steps }: Pipeline): number[] {
  const definitions = [...inlined, ...steps.filter((step) => step.kind === "compute")];
  const expressions = new Map(
    definitions.map(({ attribute, expression }) => [attribute.id, expression]),
  );
  return outputs.map((output) => {
    let { id } = output;
    for (let same = expressions.get(id); same?.kind === "attribute"; same = expressions.get(id))
      id = same.id;
    return id;
  });
}

function dropsRows({ steps }: Pipeline): boolean {
  return steps.some((step) => step.kind !== "compute");
}

export function runToTable(plan: RowWise, columns: readonly Attribute[], runner: Runner): Table {
  const pipeline = planPipeline(plan, columns);
  const input = loopInput(pipeline, runner);
  const kept = passedThrough(pipeline).map((id) => input.vectors.get(id));
  const computed = pipeline.outputs.filter((_, i) => !kept[i]);
  if (computed.length === 0 && !dropsRows(pipeline)) {
    return { length: input.length, vectors: kept as Vector[] };
  }
  const built = runLoop(pipeline, input, runner, (emitter) =>
    columnSink(emitter, computed, input.mostRows, {
      dropsRows: dropsRows(pipeline),
      keepsPositions: dropsRows(pipeline) && computed.length < kept.length,
    }),
  );
  const { length, positions } = built;
  const takePassed = taking(positions);
  let next = 0;
  const vectors = kept.map((vector) => {
    if (!vector) return built.vectors[next++];
    return length === input.length ? vector : takePassed(vector);
  });
  return { length, vectors };
}

/** Runs a plan into fresh JS objects. */
export function runToObjects(plan: ResolvedPlan, runner: Runner): unknown[] {
  const { output } = plan;
  checkDistinctNames(
    output.map(({ name }) => name),
    "The frame",
  );
  const pipeline = planPipeline(plan, output);
  const input = loopInput(pipeline, runner);
  if (pipeline.steps.every(({ kind }) => kind !== "filter"))
    checkResultSize(input.mostRows, output);
  const objectSink = (emitter: Emitter): Sink<unknown[]> => {
    const { code } = emitter;
    const rows = new Array<unknown>(dropsRows(pipeline) ? 0 : input.length);
    const entry = (column: Attribute): [name: string, value: Code] => [
      column.name,
      jsValue(emitter, emitter.stream(column), column.name),
    ];
    return {
      row: (place) => code.store(constant(rows), place, code.object(output.map(entry))),
      finish: () => rows,
    };
  };
  return runLoop(pipeline, input, runner, objectSink);
}
