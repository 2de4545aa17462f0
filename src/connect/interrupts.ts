import type { InterruptTarget } from "../api/tags.js";
import type { RequestOf } from "./protocol/messages.js";
import type { Channel } from "./transport/channel.js";

/** No tag is empty, so this stands for all actions. */
const ALL = "";

function requestFor({ tag, operationId }: InterruptTarget): RequestOf<"Interrupt"> {
  if (tag !== undefined) return { interrupt_type: "INTERRUPT_TYPE_TAG", operation_tag: tag };
  if (operationId === undefined) return { interrupt_type: "INTERRUPT_TYPE_ALL" };
  return { interrupt_type: "INTERRUPT_TYPE_OPERATION_ID", operation_id: operationId };
}

/** Ends operations on the server, and also the actions that have been called and not yet reached it. */
export class Interrupts {
  readonly #byTag = new Map<string, AbortController>();

  constructor(private readonly channel: Channel) {}

  signalsFor(tags: readonly string[]): AbortSignal[] {
    return [ALL, ...tags].map((tag) => {
      const controller = this.#byTag.get(tag) ?? new AbortController();
      this.#byTag.set(tag, controller);
      return controller.signal;
    });
  }

  async send(target: InterruptTarget, signal: AbortSignal): Promise<string[]> {
    const earlier = target.operationId === undefined ? this.#take(target.tag ?? ALL) : undefined;
    try {
      const answer = await this.channel.call("Interrupt", requestFor(target), signal);
      return [...(answer.interrupted_ids ?? [])];
    } finally {
      earlier?.abort("interrupted");
    }
  }

  /** Later actions get a new signal. */
  #take(tag: string): AbortController | undefined {
    const controller = this.#byTag.get(tag);
    this.#byTag.delete(tag);
    return controller;
  }
}
