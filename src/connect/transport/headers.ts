import { Metadata } from "@grpc/grpc-js";
import { checkNotAborted } from "../../common/errors/abort.js";
import { invalidArgument, SparkError } from "../../common/errors/spark-error.js";
import type { Connection, TokenSource } from "./connection-string.js";
import { ACCESS_REFUSED } from "./failures.js";

/** Waits for the user's function, but not past an abort. */
async function askFor(source: TokenSource, signal: AbortSignal): Promise<unknown> {
  checkNotAborted(signal);
  let giveUp = (): void => undefined;
  const aborted = new Promise<void>((resolve) => (giveUp = () => resolve()));
  signal.addEventListener("abort", giveUp);
  try {
    return await Promise.race([source(), aborted]);
  } catch (cause) {
    const reason = "The `token` function failed. What it threw is this error's cause.";
    throw new SparkError(ACCESS_REFUSED, reason, { cause });
  } finally {
    signal.removeEventListener("abort", giveUp);
  }
}

/** The connection as one call uses it. */
export async function withFreshToken(
  connection: Connection,
  signal: AbortSignal,
): Promise<Connection> {
  if (!connection.tokenSource) return connection;
  const token = await askFor(connection.tokenSource, signal);
  checkNotAborted(signal);
  if (typeof token !== "string" || !/^[ -~]+$/.test(token)) {
    throw invalidArgument(
      "The `token` function must give a string of printable ASCII, with no line break at its end.",
    );
  }
  const headers = new Map(connection.headers).set("authorization", `Bearer ${token}`);
  return { ...connection, headers, secrets: [...connection.secrets, token] };
}

export function headersOf(connection: Connection): Metadata {
  const headers = new Metadata();
  for (const [name, value] of connection.headers) headers.set(name, value);
  return headers;
}
