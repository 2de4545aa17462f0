// Reads and changes a session's config on a server, which may refuse some keys.

import { SparkError } from "../common/errors/spark-error.js";
import type { ConfigValues } from "./cluster-config.js";
import type { Message } from "./protocol/messages.js";
import { untilDone, type Channel } from "./transport/channel.js";
import { CONNECTION_FAILED } from "./transport/failures.js";

type Operation = Message<"ConfigOperation">;
type Entry = [key: string, value: string];

/** Whether the server said no to what was asked, while the session is sound. */
export function isRefusal(error: unknown): error is SparkError {
  if (!(error instanceof SparkError)) return false;
  return error.condition !== CONNECTION_FAILED && !error.condition.startsWith("INVALID_HANDLE");
}

export async function changeConfig(channel: Channel, operation: Operation): Promise<void> {
  await channel.call("Config", { operation }, untilDone());
}

/** Nothing where the server refuses to tell. */
async function ask(channel: Channel, operation: Operation): Promise<Entry[] | undefined> {
  try {
    const { pairs = [] } = await channel.call("Config", { operation }, untilDone());
    return pairs.flatMap(({ key = "", value }): Entry[] =>
      value === undefined ? [] : [[key, value]],
    );
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** One key that the server keeps to itself fails the question for all, so then each is asked alone. */
async function askFor(channel: Channel, keys: readonly string[]): Promise<Entry[]> {
  const entries = await ask(channel, { get_option: { keys } });
  if (entries || keys.length === 1) return entries ?? [];
  return (await Promise.all(keys.map((key) => askFor(channel, [key])))).flat();
}

/** All entries that are set on the server, and the value or default of each of some keys. */
export async function readConfig(channel: Channel, keys: readonly string[]): Promise<ConfigValues> {
  const [all = [], named] = await Promise.all([
    ask(channel, { get_all: {} }),
    askFor(channel, keys),
  ]);
  return new Map([...all, ...named]);
}
