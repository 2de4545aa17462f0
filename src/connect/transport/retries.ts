import { setTimeout as sleep } from "node:timers/promises";
import { checkNotAborted } from "../../common/errors/abort.js";
import { CONNECTION_FAILED, hasCondition } from "./failures.js";

/** Counts the tries of one call. */
export class Retries {
  #used = 0;

  constructor(private readonly pauses: readonly number[]) {}

  /** Waits before the next try, or throws the error where there will be none. */
  async pauseAfter(error: unknown, signal: AbortSignal): Promise<void> {
    checkNotAborted(signal);
    const mayPass = hasCondition(error, CONNECTION_FAILED, "INVALID_CURSOR.DISCONNECTED");
    if (!mayPass || this.#used === this.pauses.length) throw error;
    await sleep(this.pauses[this.#used++], undefined, { signal }).catch(() => undefined);
    checkNotAborted(signal);
  }

  /** A call that has come further has all its tries again. */
  reset(): void {
    this.#used = 0;
  }
}
