// Turns gRPC's errors into SparkErrors. The original is never kept: it may repeat a token.

import { status, type ServiceError } from "@grpc/grpc-js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { Connection } from "./connection-string.js";
import type { ErrorDetails } from "./error-details.js";

export const CONNECTION_FAILED = "FLINTFRAME_CONNECTION_FAILED";
export const ACCESS_REFUSED = "FLINTFRAME_ACCESS_REFUSED";

/** A task's failure comes wrapped in the job's, and Spark 3.5 states no condition apart from the text. */
function conditionInText(text: string): string | undefined {
  return /(?:^|Exception: )\s*\[([A-Z][A-Z\d_.]+)\]/.exec(text)?.[1];
}

const CAUSES: readonly (readonly [sign: RegExp, cause: string])[] = [
  [/ECONNREFUSED/, "Nothing listens there: check the port, and that the server is running."],
  [/Name resolution|ENOTFOUND/i, "The host's name is not known."],
  [
    /certificate/i,
    "Its certificate is not trusted, or is for another host. To trust your own certificate " +
      "authority, set GRPC_DEFAULT_SSL_ROOTS_FILE_PATH to its certificate file.",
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

function withoutSecrets(text: string, { secrets }: Connection): string {
  return secrets
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .reduce((hidden, secret) => hidden.replaceAll(secret, "***"), text);
}

/** The server's own exceptions behind a failure, each as the cause of the one before. */
function causeOf({ causes = [] }: ErrorDetails, connection: Connection): Error | undefined {
  return causes.reduceRight<Error | undefined>((cause, { className, message }) => {
    const text = withoutSecrets(`${className}: ${message}`, connection);
    return Object.assign(new Error(text, cause && { cause }), { stack: text });
  }, undefined);
}

function refusalOf(
  condition: string,
  text: string,
  details: ErrorDetails,
  connection: Connection,
): SparkError {
  const cause = causeOf(details, connection);
  const reason = text.replace(`[${condition}] `, "").trim();
  const error = new SparkError(condition, reason, cause && { cause });
  return details.sqlState ? Object.assign(error, { sqlState: details.sqlState }) : error;
}

export function failureOf(
  error: ServiceError,
  details: ErrorDetails,
  connection: Connection,
): SparkError {
  const { address, secrets } = connection;
  const text = withoutSecrets(details.message ?? error.details ?? "", connection);
  if (error.code === status.UNAUTHENTICATED || error.code === status.PERMISSION_DENIED) {
    const refused =
      secrets.length > 0 ?
        "refused the token"
      : "needs a token: add ;token=… to the connection string";
    const reason = `The server at ${address} ${refused}. It said: ${text}`;
    return new SparkError(ACCESS_REFUSED, reason);
  }
  const condition = details.condition ?? conditionInText(text);
  if (condition) return refusalOf(condition, text, details, connection);
  if (error.code === status.UNIMPLEMENTED) {
    const reason = `The server at ${address} does not speak Spark Connect: check the port. (${text})`;
    return new SparkError("FLINTFRAME_WRONG_SERVER", reason);
  }
  // This is all that gRPC says of a request that the server could not decode.
  if (text === "Application error processing RPC")
    return new SparkError("SPARK_CONNECT_ERROR", `${text}. ${TOO_DEEP}`);
  // Spark 3.5 sends no text for a StackOverflowError.
  if (text === "" && error.code === status.UNKNOWN)
    return new SparkError("SPARK_CONNECT_ERROR", `The server failed with no message. ${TOO_DEEP}`);
  if (!isBroken(error, text)) return refusalOf("SPARK_CONNECT_ERROR", text, details, connection);
  if (details.isAnswered && error.code === status.UNAVAILABLE)
    return connectionFailed(connection, `It answers that it is unavailable. (${text})`);
  const cause =
    CAUSES.find(([sign]) => sign.test(text))?.[1] ??
    "The server has gone, or the port or use_ssl is wrong.";
  return connectionFailed(connection, `${cause} (${text})`);
}

export function hasCondition(error: unknown, ...conditions: string[]): error is SparkError {
  return error instanceof SparkError && conditions.includes(error.condition);
}
