import { limitExceeded, LIMITS } from "../common/errors/limits.js";
import type { SparkError } from "../common/errors/spark-error.js";
import type { Datum, ListDatum } from "../data/values/datum.js";

/** What JS spends, in cells of 8 bytes, on things other than array elements. */
export const CELLS = { container: 6, mapEntry: 4, character: 1 / 8 } as const;

/** A copy of the input as JS objects takes up to this many times its stored size. */
const INPUT_ALLOWANCE = 8;

const BEYOND_ANY_ALLOWANCE = 8 * LIMITS.builtCells;

/** Counts what a query builds, so that it ends with an error well before the heap does. */
export class Meter {
  readonly #allowance: number;
  #inRow = 0;
  #kept = 0;

  constructor(inputCells: number) {
    this.#allowance = LIMITS.builtCells + INPUT_ALLOWANCE * inputCells;
  }

  /** Something that is dropped at the end of the row. */
  readonly spend = (cells: number): void => {
    if ((this.#inRow += cells) > this.#allowance) throw tooLarge("One row");
  };

  /** Something that goes into the result. */
  readonly keep = (cells: number): void => {
    if ((this.#kept += cells) > this.#allowance) throw tooLarge("The result");
  };

  readonly nextRow = (): void => {
    this.#inRow = 0;
  };
}

function tooLarge(what: string): SparkError {
  return limitExceeded(
    `${what} builds more than ${LIMITS.builtCells} elements beyond its input. ` +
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
