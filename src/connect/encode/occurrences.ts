import { SparkError } from "../../common/errors/spark-error.js";
import type { Plan } from "../../plan/plan.js";

/** One use of a frame in a request. A frame that is joined with itself has two. */
export class Occurrence {
  readonly #inputs: Occurrence[] = [];

  constructor(
    private readonly plan?: Plan,
    readonly id?: number,
  ) {}

  add(plan: Plan, id: number): Occurrence {
    const input = new Occurrence(plan, id);
    this.#inputs.push(input);
    return input;
  }

  /** The use of a frame that a `df.col` in this step means: as in Spark 4, the fewest steps away. */
  nearest(frame: Plan): Occurrence | undefined {
    for (let level = this.#inputs; level.length > 0; level = level.flatMap((it) => it.#inputs)) {
      const found = level.filter(({ plan }) => plan === frame);
      if (found.length === 1) return found[0];
      if (found.length === 0) continue;
      throw new SparkError(
        "AMBIGUOUS_COLUMN_REFERENCE",
        "The column is ambiguous, because its frame is on both sides of the join. " +
          'Give the sides names with alias, and write col("a.name").',
      );
    }
    return undefined;
  }
}
