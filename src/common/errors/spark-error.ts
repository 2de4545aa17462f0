import { traceFromUser } from "./error-stack.js";
import { swapFrameLimit } from "./stacks.js";

/**
 * The error that flintframe throws. `condition` is Spark's name for the failure, such as
 * "DIVIDE_BY_ZERO". Conditions that Spark does not have start with `FLINTFRAME_`.
 *
 * @example
 * const error = await sql("SELECT 1 / 0").collect().catch((thrown: unknown) => thrown);
 * error instanceof SparkError && error.condition; // "DIVIDE_BY_ZERO"
 */
export class SparkError extends Error {
  /** Always "SparkError". */
  override readonly name = "SparkError";
  /** The kind of failure, such as "DIVIDE_BY_ZERO". Test this, since a message may be reworded. */
  readonly condition: string;
  /** The message without the condition in front of it, or the lines after it that say where. */
  readonly reason: string;
  /** The SQL standard's code for the failure, such as "22012", where a cluster has given one. */
  declare readonly sqlState?: string;

  /**
   * An error whose message is the condition in brackets, and then the reason.
   *
   * @example
   * new SparkError("OUT_OF_STOCK", "No tea is left.").message; // "[OUT_OF_STOCK] No tea is left."
   */
  constructor(condition: string, reason: string, options?: { cause?: unknown }) {
    const message = `[${condition}] ${reason}`;
    const usual = swapFrameLimit(0);
    super(message, options);
    swapFrameLimit(usual);
    traceFromUser(this);
    this.condition = condition;
    this.reason = reason;
  }
}

/** Spark can do this and flintframe cannot. */
export function unsupported(what: string, wayOut = ""): SparkError {
  return new SparkError("FLINTFRAME_UNSUPPORTED", `${what} is not supported. ${wayOut}`.trim());
}

/** Refuses what Spark would do, but what would make a frame's row type false: so on a cluster too. */
export class RowTypeRefusal extends SparkError {
  constructor(what: string, wayOut: string) {
    const { condition, reason } = unsupported(what, wayOut);
    super(condition, reason);
  }
}

/** A JS argument that the API cannot take. */
export function invalidArgument(reason: string): SparkError {
  return new SparkError("FLINTFRAME_INVALID_ARGUMENT", reason);
}
