// Spark 3.5 drops a session that is idle or one of over 100, and answers the next call from a new one,
// with no word of it. A config key of ours tells the two apart.

import { SparkError } from "../common/errors/spark-error.js";
import type { ConfigValues } from "./cluster-config.js";
import { changeConfig, isRefusal } from "./server-config.js";
import { untilDone, type Channel } from "./transport/channel.js";

const KEY = "spark.flintframe.session";

export class SessionMark {
  #isSet = false;

  constructor(private readonly channel: Channel) {}

  /** A joined session is not ours to change, but its owner may have marked it. */
  async begin(values: ConfigValues): Promise<void> {
    const { version, connection } = this.channel;
    if (version.has("ExecutePlanRequest.client_observed_server_side_session_id")) return;
    this.#isSet = connection.isJoined ? values.has(KEY) : await this.#set();
  }

  async renew(): Promise<void> {
    if (this.#isSet) await this.#set();
  }

  async check(signal: AbortSignal): Promise<void> {
    if (!this.#isSet || (await this.#isThere(signal))) return;
    throw new SparkError(
      "INVALID_HANDLE.SESSION_CHANGED",
      "The server has dropped this session, with its config and views. Connect again.",
    );
  }

  async #isThere(signal: AbortSignal): Promise<boolean> {
    const operation = { get_option: { keys: [KEY] } };
    const { pairs = [] } = await this.channel.call("Config", { operation }, signal);
    return pairs.some(({ key, value }) => key === KEY && value !== undefined);
  }

  /** Whether the server keeps the key. A managed one may refuse it, or pass over it. */
  async #set(): Promise<boolean> {
    try {
      await changeConfig(this.channel, { set: { pairs: [{ key: KEY, value: "open" }] } });
      return await this.#isThere(untilDone());
    } catch (error) {
      if (isRefusal(error)) return false;
      throw error;
    }
  }
}
