// The start of a session: the server's version, and then the config.

import type { SparkError } from "../common/errors/spark-error.js";
import { quoted } from "../common/errors/phrases.js";
import type { WarningHandler } from "../common/errors/warning.js";
import type { ClusterConfig } from "./cluster-config.js";
import { changeConfig, isRefusal, readConfig } from "./server-config.js";
import type { Server } from "./server.js";
import type { Channel } from "./transport/channel.js";

export interface OpeningOptions {
  readonly config: readonly (readonly [key: string, value: unknown])[];
  readonly keepClusterConfig: boolean;
}

interface Pair {
  readonly key: string;
  readonly value?: string;
}

/** Sets some keys, and gives those that the server refuses. A wrong value is the caller's mistake. */
async function refusedOf(
  channel: Channel,
  pairs: readonly Pair[],
): Promise<[string, SparkError][]> {
  if (pairs.length === 0) return [];
  try {
    await changeConfig(channel, { set: { pairs } });
    return [];
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (pairs.length > 1)
      return (await Promise.all(pairs.map((pair) => refusedOf(channel, [pair])))).flat();
    if (error.condition.startsWith("INVALID_CONF_VALUE")) throw error;
    return [[pairs[0].key, error]];
  }
}

export async function openOn(
  { channel, mark }: Server,
  config: ClusterConfig,
  options: OpeningOptions,
  warn: WarningHandler,
): Promise<void> {
  for (const [key, value] of options.config) config.set(key, value);
  await channel.open();
  if (channel.version.isUntested) {
    warn({
      condition: "FLINTFRAME_UNTESTED_SERVER",
      message: `The server's Spark version, ${quoted(channel.version.text)}, is untested. Use 3.5 or later.`,
    });
  }
  const theirs = await readConfig(channel, config.keys);
  config.learn(theirs);
  await mark.begin(theirs);
  const keepsTheirs = options.keepClusterConfig || channel.connection.isJoined;
  if (keepsTheirs) for (const key of config.keys) config.takeDefault(key, theirs.get(key));
  const given = options.config.map(([key]) => key);
  const differing = (keepsTheirs ? given : config.keys)
    .map((key) => ({ key, value: config.get(key) }))
    .filter(({ key, value }) => value !== theirs.get(key));
  for (const [key, { reason }] of await refusedOf(channel, differing)) {
    config.restore(key, theirs);
    config.takeDefault(key, theirs.get(key));
    warn({
      condition: "FLINTFRAME_CONFIG_REFUSED",
      message: `The server refused to set ${key}, so the session goes on with the server's value. It said: ${reason}`,
    });
  }
}
