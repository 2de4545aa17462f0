// Turns gRPC's errors into SparkErrors. The original is never kept: it may repeat a token.

import { status, type ServiceError } from "@grpc/grpc-js";
import { SparkError } from "../../common/errors/spark-error.js";
import { decode } from "../protocol/codec.js";
import type { Connection } from "./connection-string.js";

export const CONNECTION_FAILED = "FLINTFRAME_CONNECTION_FAILED";

/** The condition in an error's details, which a gateway may leave out or fill with something else. */
function statedCondition({ metadata }: ServiceError): string | undefined {
  const [bytes] = metadata.get("grpc-status-details-bin");
  if (!(bytes instanceof Uint8Array)) return undefined;
  try {
    const { details = [] } = decode("Status", bytes);
    const info = details.find(({ type_url }) => type_url?.endsWith("/google.rpc.ErrorInfo"));
    const entries = info?.value && decode("ErrorInfo", info.value).metadata;
    return entries?.find(({ key }) => key === "errorClass")?.value;
  } catch {
    return undefined;
  }
}

/** A task's failure comes wrapped in the job's, which states no condition of its own. */
function conditionInText(text: string): string | undefined {
  return /(?:^|Exception: )\[([A-Z][A-Z\d_.]+)\]/.exec(text)?.[1];
}

const CAUSES: readonly (readonly [sign: RegExp, cause: string])[] = [
  [/ECONNREFUSED/, "Nothing listens there: check the port, and that the server is running."],
  [/Name resolution|ENOTFOUND/i, "The host's name is not known."],
  [
    /certificate/i,
    "Its certificate is not trusted, or is for another host. GRPC_DEFAULT_SSL_ROOTS_FILE_PATH can name your authority's file.",
  ],
  [/SSL|TLS/, "TLS could not be set up: check use_ssl."],
];

const TOO_DEEP =
  "The plan may be nested too deeply: a server takes at most about 500 steps or operators in a chain. " +
  "Use withColumns for many columns, or raise spark.connect.grpc.marshallerRecursionLimit there.";

export function connectionFailed({ address }: Connection, cause: string): SparkError {
  const reason = `There is no connection to Spark at ${address}. ${cause}`;
  return new SparkError(CONNECTION_FAILED, reason);
}

/** Whether the call broke on its way, and not because the server said no. */
function isBroken({ code }: ServiceError, text: string): boolean {
  if (code === status.INTERNAL) return /RST_STREAM|Protocol error|ECONNRESET|EPIPE/.test(text);
  return [status.UNAVAILABLE, status.CANCELLED, status.DEADLINE_EXCEEDED].includes(code);
}

export function failureOf(error: ServiceError, connection: Connection): SparkError {
  const { address, secrets } = connection;
  const text = secrets
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .reduce((hidden, secret) => hidden.replaceAll(secret, "***"), error.details ?? "");
  if (error.code === status.UNAUTHENTICATED || error.code === status.PERMISSION_DENIED) {
    const refused = secrets.length > 0 ? "refused the token" : "wants a token: add ;token=…";
    const reason = `The server at ${address} ${refused}. It said: ${text}`;
    return new SparkError("FLINTFRAME_ACCESS_REFUSED", reason);
  }
  const condition = statedCondition(error) ?? conditionInText(text);
  if (condition) return new SparkError(condition, text.replace(`[${condition}] `, ""));
  if (error.code === status.UNIMPLEMENTED) {
    const reason = `The server at ${address} does not speak Spark Connect 4: check the port. (${text})`;
    return new SparkError("FLINTFRAME_WRONG_SERVER", reason);
  }
  // This is all that gRPC says of a request that the server could not decode.
  if (text === "Application error processing RPC")
    return new SparkError("SPARK_CONNECT_ERROR", `${text}. ${TOO_DEEP}`);
  if (!isBroken(error, text)) return new SparkError("SPARK_CONNECT_ERROR", text);
  const cause =
    CAUSES.find(([sign]) => sign.test(text))?.[1] ??
    "The server has gone, or the port or use_ssl is wrong.";
  return connectionFailed(connection, `${cause} (${text})`);
}

export function hasCondition(error: unknown, ...conditions: string[]): error is SparkError {
  return error instanceof SparkError && conditions.includes(error.condition);
}
