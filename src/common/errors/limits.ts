import { noteEntry } from "./error-stack.js";
import { SparkError } from "./spark-error.js";

/** The limits that docs/limits.md states. They keep a query inside the JS stack and heap. */
export const LIMITS = {
  /** Levels of arrays, maps and structs in one type. */
  typeDepth: 64,
  /** Levels of brackets, lambdas, later arguments or subqueries. Chains of calls do not count. */
  nesting: 200,
  /** Nodes in one expression, with a shared part counted at each use. */
  expressionNodes: 500_000,
  /** Elements in one array or map that a function builds. */
  collectionLength: 10_000_000,
  /** Cells of 8 bytes that a query may build, beyond a multiple of its input. */
  builtCells: 64_000_000,
  /** Cells in a table that a join, a generator or a range makes larger than its input. */
  tableCells: 100_000_000,
} as const;

export function limitExceeded(reason: string): SparkError {
  return new SparkError("FLINTFRAME_LIMIT_EXCEEDED", reason);
}

export function isLimitExceeded(error: unknown): boolean {
  return error instanceof SparkError && error.condition === "FLINTFRAME_LIMIT_EXCEEDED";
}

export function checkNesting(depth: number, what: string): void {
  if (depth > LIMITS.nesting) {
    throw limitExceeded(
      `${what} nests more than ${LIMITS.nesting} levels deep. Split it into steps with withColumn.`,
    );
  }
}

export function checkTypeDepth(depth: number): void {
  if (depth > LIMITS.typeDepth) {
    throw limitExceeded(`Arrays, maps and structs nest at most ${LIMITS.typeDepth} levels deep.`);
  }
}

const SPARK_MAX_ARRAY_LENGTH = 2_147_483_632;

/** Call before building an array or map of a length that the data decides. */
export function checkCollectionLength(length: number | bigint, builder: string): void {
  if (length <= LIMITS.collectionLength) return;
  const reason = `${builder} would build ${length} elements in one value`;
  throw length > SPARK_MAX_ARRAY_LENGTH ?
      new SparkError("COLLECTION_SIZE_LIMIT_EXCEEDED", `${reason}, more than Spark allows.`)
    : limitExceeded(`${reason}. The local limit is ${LIMITS.collectionLength}.`);
}

/** Beside its columns, a row costs about this much once it is collected. */
const CELLS_PER_ROW = 4;

/** Call before building a table whose length the data decides. */
export function checkTableSize(
  rows: number,
  columns: number,
  inputRows: number,
  builder: string,
): void {
  if (rows <= inputRows || rows * (columns + CELLS_PER_ROW) <= LIMITS.tableCells) return;
  throw limitExceeded(
    `${builder} gives ${rows} rows or more, too many to hold in memory. Filter first, or run the job on a cluster.`,
  );
}

/**
 * Stands around deep work. It reports the JS engine's own limits, such as its longest string, as a
 * SparkError, and lets the stack of an error from the depths reach the user's call.
 */
export function withinLimits<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    noteEntry(error);
    if (!(error instanceof RangeError)) throw error;
    const reason = `The query exceeded a limit of the JS engine (${error.message}). Make it smaller.`;
    throw new SparkError("FLINTFRAME_LIMIT_EXCEEDED", reason, { cause: error });
  }
}
