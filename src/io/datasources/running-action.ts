import { checkNotAborted } from "../../common/errors/abort.js";
import type { ActionOptions } from "./requests.js";

let running: ActionOptions = {};

/** The options of the action whose query is running, for the files that it reads. */
export function runningAction(): ActionOptions {
  return running;
}

/** A local query runs without yielding, so only one runs at a time. */
export function asAction<Result>(options: ActionOptions, query: () => Result): Result {
  checkNotAborted(options.signal);
  const outer = running;
  running = options;
  try {
    return query();
  } finally {
    running = outer;
  }
}
