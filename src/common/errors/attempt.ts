import { SparkError } from "./spark-error.js";

/** The same function, giving null where it would raise one of Spark's errors. */
export function nullOnError<Args extends unknown[], Result>(
  work: (...args: Args) => Result,
): (...args: Args) => Result | null {
  return (...args) => {
    try {
      return work(...args);
    } catch (error) {
      if (error instanceof SparkError && !error.condition.startsWith("FLINTFRAME_")) return null;
      throw error;
    }
  };
}
