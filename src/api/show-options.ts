import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument, type SparkError } from "../common/errors/spark-error.js";
import type { ShowOptions } from "../execution/show.js";

const DEFAULT_ROWS = 20;
const DEFAULT_WIDTH = 20;

/**
 * The arguments of `show`, as in PySpark. `truncate` is the maximum width of a cell. `true` means
 * 20, and `false` means no limit.
 */
export type ShowArguments = [rows?: number, truncate?: boolean | number, vertical?: boolean];

function isCount(value: unknown): boolean {
  return Number.isInteger(value) || value === Infinity;
}

function wrongArgument(given: unknown): SparkError {
  return invalidArgument(
    "show takes the number of rows, then truncate (a width or a boolean), then vertical (a " +
      `boolean), but got ${describeJsValue(given)}.`,
  );
}

export function showOptions([
  rows = DEFAULT_ROWS,
  truncate = true,
  vertical = false,
]: ShowArguments): ShowOptions {
  if (!isCount(rows)) throw wrongArgument(rows);
  if (!isCount(truncate) && typeof truncate !== "boolean") throw wrongArgument(truncate);
  if (typeof vertical !== "boolean") throw wrongArgument(vertical);
  const width = truncate === true ? DEFAULT_WIDTH : Number(truncate);
  return { rows: Math.max(rows, 0), truncate: width, vertical };
}
