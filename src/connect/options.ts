import type { SessionOptions } from "../api/session.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";

/** What `connect` takes. */
export interface ConnectOptions extends SessionOptions {
  /**
   * Leaves the cluster's own ANSI mode, time zone and so on as they are. Without it the session starts
   * with the local defaults. The keys in `config` are set either way.
   */
  readonly keepClusterConfig?: boolean;
  /**
   * How many milliseconds a call may wait for a cluster that is unavailable. The default is ten
   * minutes if the cluster replies that it is unavailable, and 13 seconds if the connection broke.
   */
  readonly retryMillis?: number;
  /**
   * The bearer token, which overrides one in the connection string. If you pass a function, it is
   * called before every request, so it should cache its token until shortly before it expires.
   */
  readonly token?: string | (() => string | PromiseLike<string>);
}

/** Checks the options that only `connect` has. */
export function checkedOptions(options: ConnectOptions): ConnectOptions {
  const wrong = (what: string, given: unknown): Error =>
    invalidArgument(`connect takes ${what}, not ${describeJsValue(given)}.`);
  const { keepClusterConfig = false, retryMillis = 0, token = "" } = options;
  if (typeof keepClusterConfig !== "boolean")
    throw wrong("true or false as keepClusterConfig", keepClusterConfig);
  if (typeof retryMillis !== "number" || !(retryMillis >= 0))
    throw wrong("a number from 0 up as retryMillis", retryMillis);
  // The value is not shown, since it may be the secret in some wrapping.
  if (typeof token !== "string" && typeof token !== "function")
    throw invalidArgument("connect takes a string as token, or a function that gives one.");
  return options;
}
