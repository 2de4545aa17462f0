import { MICROS_PER_MILLI } from "./calendar.js";

let startOfQuery: number | undefined;

/** Microseconds since 1970. While a query runs, this is always the time at which it began. */
export function currentInstant(): number {
  return startOfQuery ?? Date.now() * MICROS_PER_MILLI;
}

/** Stops the clock for as long as a query runs, which it does without yielding. */
export function atOneInstant<Result>(query: () => Result): Result {
  const outer = startOfQuery;
  startOfQuery = currentInstant();
  try {
    return query();
  } finally {
    startOfQuery = outer;
  }
}
