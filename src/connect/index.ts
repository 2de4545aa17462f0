import type { Session } from "../api/session.js";
// Defines the functions, for a program that imports nothing else and only runs SQL.
import "../index.js";
import { openSession } from "./open-session.js";
import type { ConnectOptions } from "./options.js";
import { TIMING } from "./transport/retries.js";

export type { ConnectOptions };

/**
 * A session on a Spark Connect server, such as `"sc://localhost:15002"`. With no connection string,
 * the one in `SPARK_REMOTE` is used. Call `stop()` when the job is done.
 *
 * @example
 * const spark = await connect("sc://localhost:15002");
 * await spark.sql("SELECT 6 * 7 AS answer").collect(); // [{ answer: 42 }]
 * await spark.stop();
 */
export function connect(url?: string, options: ConnectOptions = {}): Promise<Session> {
  return openSession(url, options, TIMING);
}
