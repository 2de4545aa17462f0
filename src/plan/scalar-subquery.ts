import { SparkError } from "../common/errors/spark-error.js";

export function tooManyRows(): SparkError {
  return new SparkError(
    "SCALAR_SUBQUERY_TOO_MANY_ROWS",
    "A subquery that is used as a single value returned more than one row. " +
      "Filter or aggregate it to one row.",
  );
}
