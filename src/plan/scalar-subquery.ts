import { SparkError } from "../common/errors/spark-error.js";

export function tooManyRows(): SparkError {
  return new SparkError(
    "SCALAR_SUBQUERY_TOO_MANY_ROWS",
    "A subquery that stands for a value gave more than one row.",
  );
}
