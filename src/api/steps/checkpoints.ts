import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { stateOf } from "../frame-state.js";

export interface CheckpointRequest {
  /** Whether a cluster keeps the rows on its workers, and not in its checkpoint folder. */
  readonly isLocal: boolean;
  readonly eager: boolean;
}

export function checkpointed(frame: object, isLocal: boolean, eager: unknown): never {
  if (typeof eager !== "boolean")
    throw invalidArgument(
      `The eager argument of a checkpoint must be true or false, not ${describeJsValue(eager)}.`,
    );
  const { backend, plan, create } = stateOf(frame);
  return create(backend.checkpoint(plan, { isLocal, eager })) as never;
}
