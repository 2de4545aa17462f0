import type { SparkError } from "../../common/errors/spark-error.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import { refusalWarning } from "../../common/versions.js";

/** Turns what a cluster would refuse into warnings, in a session that has no `sparkVersion`. */
export class Refusals {
  #first: SparkError | undefined;
  readonly #told = new Set<string>();

  constructor(private readonly warn: WarningHandler) {}

  /** A cluster stops at the first fault, so only that one is kept. */
  readonly note = (error: SparkError): void => {
    this.#first ??= error;
  };

  /** Warns after an analysis that succeeds, unless the session has given the same warning before. */
  during<Result>(analysis: () => Result): Result {
    this.#take();
    const result = analysis();
    const refusal = this.#take();
    if (refusal && !this.#told.has(refusal.message)) {
      this.#told.add(refusal.message);
      this.warn(refusalWarning(refusal));
    }
    return result;
  }

  #take(): SparkError | undefined {
    const first = this.#first;
    this.#first = undefined;
    return first;
  }
}
