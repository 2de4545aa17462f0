/** Every failure of flintframe. `condition` is Spark's name for it, or starts with `FLINTFRAME_`. */
export class SparkError extends Error {
  override readonly name = "SparkError";
  readonly condition: string;
  /** The message without the condition in front of it. */
  readonly reason: string;

  constructor(condition: string, reason: string, options?: { cause?: unknown }) {
    super(`[${condition}] ${reason}`, options);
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
