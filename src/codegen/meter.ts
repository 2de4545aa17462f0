import { limitExceeded, LIMITS } from "../common/errors/limits.js";
import type { SparkError } from "../common/errors/spark-error.js";
import type { Datum, ListDatum } from "../data/values/datum.js";
import { call, constant, type Code } from "./code.js";

/** What JS spends, in cells of 8 bytes, on things other than array elements. */
export const CELLS = { container: 6, mapEntry: 4, character: 1 / 8 } as const;

/** A copy of the input as JS objects takes up to this many times its stored size. */
const INPUT_ALLOWANCE = 8;

const BEYOND_ANY_ALLOWANCE = 8 * LIMITS.builtCells;

const [ALLOWANCE, IN_ROW, KEPT] = [0, 1, 2];

// Generated code calls these, and no closures, which would tie its optimized form to one query.

function spend(counts: Float64Array, cells: number): void {
  if ((counts[IN_ROW] += cells) > counts[ALLOWANCE]) throw tooLarge("One row");
}

function keep(counts: Float64Array, cells: number): void {
  if ((counts[KEPT] += cells) > counts[ALLOWANCE]) throw tooLarge("The result");
}

function nextRow(counts: Float64Array): void {
  counts[IN_ROW] = 0;
}

/** Counts what a query builds, so that it ends with an error well before the heap does. */
export class Meter {
  readonly #counts: Code;

  constructor(inputCells: number) {
    const counts = new Float64Array(3);
    counts[ALLOWANCE] = LIMITS.builtCells + INPUT_ALLOWANCE * inputCells;
    this.#counts = constant(counts);
  }

  /** Code that counts something that is dropped at the end of the row. */
  spend(cells: Code): Code {
    return call(spend, this.#counts, cells);
  }

  /** Code that counts something that goes into the result. */
  keep(cells: Code): Code {
    return call(keep, this.#counts, cells);
  }

  nextRow(): Code {
    return call(nextRow, this.#counts);
  }
}

function tooLarge(what: string): SparkError {
  return limitExceeded(
    `${what} builds more than ${LIMITS.builtCells} elements on top of those it reads, ` +
      "which is the local limit. " +
      "Build smaller arrays, maps and strings, or run the job on a cluster.",
  );
}

/** The size of a value at all its levels. It stops counting at a size that no allowance covers. */
export function datumCells(value: Datum): number {
  if (typeof value === "string" || value instanceof Uint8Array)
    return value.length * CELLS.character;
  if (typeof value !== "object" || value === null) return 0;
  const parts: ListDatum = Array.isArray(value) ? value : Object.values(value);
  let cells = CELLS.container + parts.length;
  for (let i = 0; i < parts.length && cells < BEYOND_ANY_ALLOWANCE; i++)
    cells += datumCells(parts[i]);
  return cells;
}
