import { checkedString } from "../column/operands.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../common/errors/spark-error.js";
import type { Expression } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import { derive, stateOf } from "./frame-state.js";

/** What a backend is to do at the first action that runs an `observe` step. */
export interface Watch {
  readonly step: Plan;
  /** The step's name, which no other step has. */
  readonly name: string;
  /** The metrics, as a frame of one row. */
  readonly metrics: Plan;
  /** Is handed a function that gives that row, or throws why there is none. */
  readonly report: (read: () => unknown) => void;
}

interface State {
  readonly name: string;
  isUsed?: boolean;
  read?: () => unknown;
}

const states = new WeakMap<object, State>();
let watchCount = 0;

/**
 * Receives the metrics of `df.observe`, from the first action that runs that frame.
 *
 * @example
 * const seen = new Observation();
 * await createDataFrame([{ qty: 2 }, { qty: 3 }]).observe(seen, sum("qty").as("units")).collect();
 * seen.get; // { units: 5 }
 */
export class Observation {
  /**
   * An observation for one frame. Its name shows in a cluster's plans.
   *
   * @example
   * new Observation("orders").get; // throws NO_OBSERVE_BEFORE_GET
   */
  constructor(name = "observation") {
    states.set(this, { name: checkedString(name, "An observation's name") });
  }

  /**
   * The metrics by name. Await the action first.
   *
   * @example
   * const seen = new Observation();
   * await createSession().range(4).observe(seen, count("*").as("rows")).count();
   * seen.get.rows; // 4
   */
  get get(): Record<string, unknown> {
    const { isUsed, read } = states.get(this) as State;
    if (read) return read() as Record<string, unknown>;
    throw new SparkError(
      "NO_OBSERVE_BEFORE_GET",
      isUsed ?
        "No action has run the observed frame yet. Await an action first, such as collect or a " +
          "write. One that reads the frame through a view does not count."
      : "This Observation is not attached to a frame. Pass it to df.observe, and then run an action.",
    );
  }
}

/** A bare name is for a cluster's own listeners, so nothing is reported here. */
export function observed(frame: object, observer: unknown, metrics: readonly Expression[]): never {
  if (typeof observer === "string")
    return derive(frame, { kind: "observe", name: observer, metrics });
  const state = states.get(observer as object);
  if (!state)
    throw invalidArgument(
      `observe takes an Observation or a name, not ${describeJsValue(observer)}.`,
    );
  if (state.isUsed)
    throw new SparkError(
      "REUSE_OBSERVATION",
      "This Observation is already attached to a frame. Make a new one for each call of observe.",
    );
  const name = `${state.name} ${++watchCount}`;
  const result: object = derive(frame, { kind: "observe", name, metrics });
  const row: object = derive(frame, { kind: "aggregate", keys: [], aggregates: metrics });
  const { backend, plan: step } = stateOf(result);
  backend.watch({
    step,
    name,
    metrics: stateOf(row).plan,
    report: (read) => (state.read ??= read),
  });
  state.isUsed = true;
  return result as never;
}
