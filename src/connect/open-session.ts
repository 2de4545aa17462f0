import { activate } from "../api/active-session.js";
import { configEntries, Session } from "../api/session.js";
import { printWarning } from "../common/errors/warning.js";
import { ClusterBackend } from "./cluster-backend.js";
import { checkedOptions, type ConnectOptions } from "./options.js";
import { Channel } from "./transport/channel.js";
import { parseConnection } from "./transport/connection-string.js";
import type { Timing } from "./transport/retries.js";

export async function openSession(
  url: unknown,
  options: ConnectOptions,
  timing: Timing,
): Promise<Session> {
  const config = configEntries(options, "connect", ["keepClusterConfig", "retryMillis", "token"]);
  const {
    keepClusterConfig = false,
    retryMillis,
    token,
    onWarning = printWarning,
  } = checkedOptions(options);
  const patience =
    retryMillis === undefined ? {} : { brokenMillis: retryMillis, unavailableMillis: retryMillis };
  const connection = parseConnection(url, process.env, token);
  const channel = new Channel(connection, { ...timing, ...patience }, onWarning);
  const backend = new ClusterBackend(channel, onWarning);
  await backend.open({ config, keepClusterConfig });
  return activate(new Session(backend));
}
