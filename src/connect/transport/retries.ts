// Which failed calls are made again, and for how long.

import { setTimeout as sleep } from "node:timers/promises";
import { checkNotAborted } from "../../common/errors/abort.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import { CONNECTION_FAILED, hasCondition } from "./failures.js";

/** All in milliseconds. */
export interface Timing {
  /** The pauses before each new try. The last one repeats. */
  readonly retryPauses: readonly number[];
  /** How long to wait in all for a connection that broke. */
  readonly brokenMillis: number;
  /** How long to wait in all for a server or gateway that answers "not now". */
  readonly unavailableMillis: number;
  /** How long a server may take to open the connection, or to answer while tidying up. */
  readonly greetingMillis: number;
}

export const TIMING: Timing = {
  retryPauses: [50, 200, 800, 2000, 4000, 6000],
  brokenMillis: 13_000,
  unavailableMillis: 600_000,
  greetingMillis: 5000,
};

/** A longer timer would go off at once. */
const LONGEST_PAUSE = 2 ** 31 - 1;

/** What the answer to a failed call says about making it again. */
interface RetryAdvice {
  readonly isUnavailable?: boolean;
  /** From gRPC's RetryInfo. */
  readonly afterMillis?: number;
  readonly needsNewToken?: boolean;
}

const advice = new WeakMap<SparkError, RetryAdvice>();

export function adviseRetry(error: SparkError, given: RetryAdvice): void {
  advice.set(error, given);
}

function adviceFor(error: unknown): RetryAdvice {
  return (error instanceof SparkError && advice.get(error)) || {};
}

/** Whether the server said that it did not take the call. UNAVAILABLE may also come after it did. */
export function wasTurnedAway(error: unknown): boolean {
  const { afterMillis, needsNewToken = false } = adviceFor(error);
  return afterMillis !== undefined || needsNewToken;
}

/** Counts the tries of one call. */
export class Retries {
  #tries = 0;
  #waited = 0;
  #hasNewToken = false;
  #hasWarned = false;
  /** A gateway may drop its connections while its cluster starts, which does not end the wait. */
  #wasPutOff = false;

  constructor(
    private readonly timing: Timing,
    private readonly warn: WarningHandler,
  ) {}

  async run<Result>(attempt: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        await this.pauseAfter(error, signal);
      }
    }
  }

  /** Waits before the next try, or throws the error where there will be none. */
  async pauseAfter(error: unknown, signal: AbortSignal): Promise<void> {
    checkNotAborted(signal);
    const { isUnavailable, afterMillis, needsNewToken } = adviceFor(error);
    if (needsNewToken && !this.#hasNewToken) {
      this.#hasNewToken = true;
      return;
    }
    const isPutOff = isUnavailable === true || afterMillis !== undefined;
    const isBroken = hasCondition(error, CONNECTION_FAILED, "INVALID_CURSOR.DISCONNECTED");
    if (!isPutOff && !isBroken) throw error;
    this.#wasPutOff ||= isPutOff;
    const pause = this.#nextPause(afterMillis ?? 0);
    if (pause === undefined) throw error;
    this.#waited += pause;
    this.#hasNewToken = false;
    if (isPutOff) this.#tellOfLongWait(error as SparkError);
    await sleep(pause, undefined, { signal }).catch(() => undefined);
    checkNotAborted(signal);
  }

  /** A call that has come further has all its tries again. */
  reset(): void {
    this.#tries = this.#waited = 0;
    this.#hasNewToken = this.#wasPutOff = false;
  }

  /** Nothing where the time is used up, or is less than the server asked for. */
  #nextPause(least: number): number | undefined {
    const { retryPauses, brokenMillis, unavailableMillis } = this.timing;
    const left = (this.#wasPutOff ? unavailableMillis : brokenMillis) - this.#waited;
    if (left <= 0 || least > left) return undefined;
    const planned = retryPauses[Math.min(this.#tries++, retryPauses.length - 1)];
    return Math.min(Math.max(planned, least), left, LONGEST_PAUSE);
  }

  #tellOfLongWait({ reason }: SparkError): void {
    const { greetingMillis, unavailableMillis } = this.timing;
    if (this.#hasWarned || this.#waited < greetingMillis) return;
    this.#hasWarned = true;
    this.warn({
      condition: "FLINTFRAME_WAITING_FOR_CLUSTER",
      message: `Trying again for up to ${unavailableMillis / 1000} seconds (set retryMillis to change that). ${reason}`,
    });
  }
}
