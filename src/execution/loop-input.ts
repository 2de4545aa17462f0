import type { CodeBuilder } from "../codegen/code-builder.js";
import { call, type Code } from "../codegen/code.js";
import { boxed, readVector, type Staged } from "../codegen/staged.js";
import { checkTableSize } from "../common/errors/limits.js";
import type { Int64 } from "../data/values/datum.js";
import { exactProduct, exactSum } from "../data/values/int64.js";
import { cellCount, type Table, type Vector } from "../data/vectors/vector.js";
import type { Range } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import type { Pipeline } from "./pipeline.js";
import type { Runner } from "./runner.js";

/** The rows that a loop runs over. */
export interface LoopInput {
  readonly length: number;
  /** How many of them can pass the loop's limits. */
  readonly mostRows: number;
  /** The input's size, which sets how much the loop may build. */
  readonly cells: number;
  /** How many values a row has in its widest column, on average and at least 1. */
  readonly rowCells: number;
  /** The columns that are stored, by their ids. */
  readonly vectors: ReadonlyMap<number, Vector>;
  read(code: CodeBuilder, column: Attribute, position: Code): Staged;
}

function storedInput(table: Table, columns: readonly Attribute[], limit: number): LoopInput {
  const vectors = new Map(columns.map(({ id }, i) => [id, table.vectors[i]]));
  const counts = table.vectors.map(cellCount);
  const widest = counts.reduce((most, cells) => Math.max(most, cells), 0);
  return {
    length: table.length,
    mostRows: Math.min(table.length, limit),
    cells: counts.reduce((all, cells) => all + cells, table.length),
    rowCells: Math.max(widest / Math.max(table.length, 1), 1),
    vectors,
    read: (code, { id, type }, position) =>
      readVector(code, vectors.get(id) as Vector, type, position),
  };
}

/** A range that is counted in the loop and never stored, since a limit will end it early. */
function countedInput({ start, step, length }: Range, limit: number, width: number): LoopInput {
  checkTableSize(limit, width, 0, "range");
  const idAt = (position: number): Int64 => exactSum(start, exactProduct(position, step));
  return {
    length,
    mostRows: limit,
    cells: limit,
    rowCells: 1,
    vectors: new Map(),
    read: (code, { type }, position) => boxed(type, code.variable(call(idAt, position)), false),
  };
}

export function loopInput(pipeline: Pipeline, runner: Runner): LoopInput {
  const { source, reads, sourceLimit, limit } = pipeline;
  if (source.kind === "range" && limit < source.length)
    return countedInput(source, limit, reads.length);
  return storedInput(runner.execute(source, reads, sourceLimit), reads, limit);
}
