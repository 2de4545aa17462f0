import { SparkError } from "./spark-error.js";

export function checkNotAborted(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  throw new SparkError("OPERATION_CANCELED", "The action was ended by its abort signal.", {
    cause: signal.reason,
  });
}
