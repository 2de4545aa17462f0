// One run of a plan on the server, which goes on whether or not a connection to it holds.

import { randomUUID } from "node:crypto";
import type { Progress } from "../../api/action-options.js";
import { checkNotAborted } from "../../common/errors/abort.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { CapturedStack } from "../../common/errors/stacks.js";
import type { Message } from "../protocol/messages.js";
import type { ServerVersion } from "../protocol/versions.js";
import type { Channel } from "./channel.js";
import { CONNECTION_FAILED, hasCondition } from "./failures.js";
import { wasTurnedAway } from "./retries.js";

export type Response = Message<"ExecutePlanResponse">;

export interface RunOptions {
  readonly signal: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly tags?: readonly string[];
  /** Where the action was called, for the stack of its error. */
  readonly caller?: CapturedStack;
}

/** gRPC holds up to 16 responses ahead of their reader, so this bounds the memory of a stream. */
const CHUNK_BYTES = 1024 * 1024;

function requestOptions(version: ServerVersion): Message<"RequestOption">[] {
  const resumable = { reattach_options: { reattachable: true } };
  if (!version.has("RequestOption.result_chunking_options")) return [resumable];
  const result_chunking_options = {
    allow_arrow_batch_chunking: true,
    preferred_arrow_chunk_size: CHUNK_BYTES,
  };
  return [resumable, { result_chunking_options }];
}

/** A stream that ends sooner than this, with nothing in it, is broken and not merely idle. */
const SHORTEST_SILENCE_MILLIS = 5000;

const NOT_FOUND = "INVALID_HANDLE.OPERATION_NOT_FOUND";
const LOST = ["INVALID_HANDLE.SESSION_NOT_FOUND", "INVALID_HANDLE.SESSION_CHANGED", NOT_FOUND];

function progressOf({ stages = [] }: Message<"ExecutionProgress">): Progress {
  const total = (field: keyof Message<"StageInfo">): number =>
    stages.reduce((sum, stage) => sum + Number(stage[field] ?? 0), 0);
  return {
    completedTasks: total("num_completed_tasks"),
    totalTasks: total("num_tasks"),
    bytesRead: total("input_bytes_read"),
  };
}

function withUnknownOutcome({ condition, reason }: SparkError): SparkError {
  const advice =
    "The command was not sent again. Check whether it took effect before repeating it.";
  return new SparkError(condition, `${reason}\n${advice}`);
}

/** The responses in order, each once. After a break it asks for those that follow the last one. */
async function* reattaching(
  channel: Channel,
  operation_id: string,
  plan: Message<"Plan">,
  { signal, tags }: RunOptions,
): AsyncGenerator<Response> {
  const retries = channel.retries();
  let last_response_id: string | undefined;
  let wasSent = false;
  let maySendAgain = !plan.command;
  const request = { operation_id, plan, tags, request_options: requestOptions(channel.version) };
  for (;;) {
    const isReattached = wasSent;
    const responses =
      isReattached ?
        channel.stream("ReattachExecute", { operation_id, last_response_id }, signal)
      : channel.stream("ExecutePlan", request, signal);
    const start = { time: Date.now(), last_response_id };
    wasSent = true;
    try {
      // A server ends a stream that has run for long, and expects to be asked for the rest.
      for await (const response of responses) {
        last_response_id = response.response_id;
        maySendAgain = false;
        retries.reset();
        yield response;
        if (response.result_complete) return;
      }
      const gaveNothing = last_response_id === start.last_response_id;
      if (gaveNothing && Date.now() - start.time < SHORTEST_SILENCE_MILLIS) {
        throw new SparkError(
          CONNECTION_FAILED,
          "The server keeps ending the result's stream early.",
        );
      }
    } catch (error) {
      const neverArrived = hasCondition(error, NOT_FOUND) && last_response_id === undefined;
      if (neverArrived && isReattached && maySendAgain) {
        wasSent = false;
        continue;
      }
      if (plan.command && !isReattached && last_response_id === undefined)
        maySendAgain = wasTurnedAway(error);
      await retries.pauseAfter(error, signal).catch((final: unknown) => {
        const isInDoubt = plan.command && isReattached && !maySendAgain;
        throw isInDoubt && hasCondition(final, CONNECTION_FAILED, ...LOST) ?
            withUnknownOutcome(final)
          : final;
      });
    }
  }
}

async function interrupt(channel: Channel, operation_id: string): Promise<void> {
  const request = { interrupt_type: "INTERRUPT_TYPE_OPERATION_ID", operation_id } as const;
  const answer = await channel.tidy("Interrupt", request);
  // The first request may have overtaken the query itself.
  if (answer && !answer.interrupted_ids) await channel.tidy("Interrupt", request);
}

/** Runs a plan. Aborting, or leaving the loop early, ends it on the server too. */
export async function* run(
  channel: Channel,
  plan: Message<"Plan">,
  options: RunOptions,
): AsyncGenerator<Response> {
  const { signal, onProgress, tags } = options;
  checkNotAborted(signal);
  if (!channel.version.has("Service.ReattachExecute"))
    return yield* channel.stream("ExecutePlan", { plan, tags }, signal);
  const operation_id = randomUUID();
  let isRunning = true;
  let hasEnded = false;
  const release = (): void =>
    void channel.tidy("ReleaseExecute", { operation_id, release_all: {} });
  const end = (): void => {
    if (hasEnded) return;
    hasEnded = true;
    if (isRunning) void interrupt(channel, operation_id).then(release);
    else release();
  };
  // The reader may be busy elsewhere, and the query must end now.
  signal.addEventListener("abort", end);
  let releasing: Promise<unknown> | undefined;
  try {
    for await (const response of reattaching(channel, operation_id, plan, options)) {
      checkNotAborted(signal);
      if (response.result_complete) isRunning = false;
      if (response.execution_progress) onProgress?.(progressOf(response.execution_progress));
      yield response;
      if (!response.arrow_batch || releasing) continue;
      // The server keeps what it has sent until it hears that it has arrived.
      const release_until = { response_id: response.response_id };
      releasing = channel.tidy("ReleaseExecute", { operation_id, release_until });
      void releasing.then(() => (releasing = undefined));
    }
  } finally {
    signal.removeEventListener("abort", end);
    end();
  }
}
