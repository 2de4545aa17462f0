// What udfs gave. A query or a batch that has to run a second time takes those results again, so that
// a udf which counts, logs or charges is not called twice for a row.

import { untyped, type Datum, type Kernel } from "../data/values/datum.js";
import { exactKey } from "../data/values/hash-key.js";

interface UdfCall {
  readonly args: readonly Datum[];
  result?: Datum;
  /** Set where the udf failed. */
  error?: unknown;
}

/** Gives the kernel that a run calls in place of a udf's own. */
export type UdfKernels = (udf: Kernel) => Kernel;

/** The calls with the same arguments, the earliest last. */
function byArguments(calls: readonly UdfCall[]): Map<string, UdfCall[]> {
  const grouped = new Map<string, UdfCall[]>();
  for (const call of calls.toReversed()) {
    const key = exactKey(call.args);
    const same = grouped.get(key);
    if (same) same.push(call);
    else grouped.set(key, [call]);
  }
  return grouped;
}

export class UdfCalls {
  readonly #calls = new Map<Kernel, UdfCall[]>();

  constructor(private readonly kernelOf: UdfKernels = (udf) => udf) {}

  readonly recording: UdfKernels = (udf) => {
    const calls = this.#calls.get(udf) ?? [];
    this.#calls.set(udf, calls);
    const run = untyped(this.kernelOf(udf));
    return (...args: Datum[]) => {
      const call: UdfCall = { args, result: undefined };
      calls.push(call);
      try {
        return (call.result = run(...args));
      } catch (error) {
        call.error = error;
        throw error;
      }
    };
  };

  forget(): void {
    for (const calls of this.#calls.values()) calls.length = 0;
  }

  /** Each recorded result serves once. Beyond those, the udf is called. */
  replaying(): UdfKernels {
    const unused = new Map([...this.#calls].map(([udf, calls]) => [udf, byArguments(calls)]));
    return (udf) => {
      const run = untyped(this.kernelOf(udf));
      return (...args: Datum[]) => {
        const call = unused.get(udf)?.get(exactKey(args))?.pop();
        if (!call) return run(...args);
        if (call.result === undefined) throw call.error;
        return call.result;
      };
    };
  }
}
