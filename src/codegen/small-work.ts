import type { CodeBuilder } from "./code-builder.js";

/** Interpreting a loop over about this many values takes as long as compiling it. */
const MOST_INTERPRETED_CELLS = 256;

/** Whether code would finish in the interpreter before it could have been compiled. */
export function isSmallWork(code: CodeBuilder, inputCells: number): boolean {
  return inputCells <= MOST_INTERPRETED_CELLS && !code.hasUnboundedLoop;
}
