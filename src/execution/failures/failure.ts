// What a run knew when it failed. Nothing here costs anything until then.

import { SparkError } from "../../common/errors/spark-error.js";
import type { Datum } from "../../data/values/datum.js";
import type { Attribute, LambdaVariable, Resolved } from "../../plan/resolved.js";

export interface ValueRead {
  readonly source: Attribute | LambdaVariable;
  readonly value: Datum;
}

export interface Failure {
  /** The expression that failed, and then those around it. They are of the optimized plan. */
  readonly path: readonly Resolved[];
  /** What had been read of the failing row, by id. */
  readonly values: ReadonlyMap<number, ValueRead>;
}

/** The search waits, since a query that speculates is run again, and may then succeed. */
const searches = new WeakMap<SparkError, () => Failure | undefined>();

/** The first to see an error is the nearest to it, as the loop of a subquery is. */
export function noteFailure(
  error: unknown,
  search: (error: SparkError) => Failure | undefined,
): void {
  if (error instanceof SparkError && !searches.has(error)) searches.set(error, () => search(error));
}

export function takeFailure(error: SparkError): Failure | undefined {
  const search = searches.get(error);
  searches.delete(error);
  return search?.();
}

/** For a call that an operator computes over many rows, such as an aggregate. */
export function computing<Result>(call: Resolved, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    noteFailure(error, () => ({ path: [call], values: new Map() }));
    throw error;
  }
}
