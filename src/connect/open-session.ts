import { configEntries, Session, type SessionOptions } from "../api/session.js";
import { ClusterBackend } from "./cluster-backend.js";
import { Channel, type Timing } from "./transport/channel.js";
import { parseConnection } from "./transport/connection-string.js";

export async function openSession(
  url: unknown,
  options: SessionOptions,
  timing: Timing,
): Promise<Session> {
  const config = configEntries(options, "connect");
  const channel = new Channel(parseConnection(url, process.env), timing);
  const backend = new ClusterBackend(channel, options.onWarning);
  await backend.open(config);
  return new Session(backend);
}
