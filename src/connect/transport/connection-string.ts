// Spark's connection string: sc://host:port/;name=value;name=value
// It may hold secrets anywhere, so no error here repeats any of it.

import { randomUUID } from "node:crypto";
import { isIPv4 } from "node:net";
import { userInfo } from "node:os";
import { SparkError } from "../../common/errors/spark-error.js";

export interface Connection {
  /** The host and the port. */
  readonly address: string;
  readonly isLoopback: boolean;
  readonly usesTls: boolean;
  /** Sent with every call, the token among them. */
  readonly headers: ReadonlyMap<string, string>;
  /** Texts that must never be shown. */
  readonly secrets: readonly string[];
  readonly userId: string;
  readonly userAgent: string;
  readonly sessionId: string;
  /** Whether the session is someone else's, named by `session_id`. */
  readonly isJoined: boolean;
  /** Gives the token of each call, in the place of one among the headers. */
  readonly tokenSource?: TokenSource;
}

export type TokenSource = () => string | PromiseLike<string>;

type Environment = Readonly<Record<string, string | undefined>>;

const DEFAULT_PORT = 15002;
const SHAPE = /^sc:\/\/(\[[\da-fA-F:.]+\]|[\w.-]+)(?::(\d{1,5}))?\/?(?:;(.*))?$/s;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const NOT_HEADERS = /^(use_ssl|token|user_id|user_agent|session_id|grpc_keepalive_\w+)$/;
const SECRET_HEADERS = /authorization|token|secret|password|api-?key|cookie/;

function invalid(reason: string): SparkError {
  return new SparkError("INVALID_CONNECT_URL", reason);
}

function parametersIn(text: string): Map<string, string> {
  const pairs = text.split(";").filter((pair) => pair !== "");
  return new Map(
    pairs.map((pair, i) => {
      const [, name, value] = /^([\w.-]+)=(.*)$/s.exec(pair) ?? [];
      const which = `Parameter ${i + 1} of the connection string`;
      if (name === undefined) throw invalid(`${which} is not written as name=value.`);
      try {
        return [name.toLowerCase(), decodeURIComponent(value)];
      } catch {
        throw invalid(
          `${which} has a % that is not part of a valid escape. Write a plain % as %25.`,
        );
      }
    }),
  );
}

function isLoopbackHost(host: string): boolean {
  return host === "localhost" || host === "[::1]" || (isIPv4(host) && host.startsWith("127."));
}

/** As in Spark, a secret turns TLS on unless the server is on this machine. */
function needsTls(useSsl: string | undefined, mustHide: boolean): boolean {
  if (useSsl === undefined) return mustHide;
  if (!/^(true|false)$/i.test(useSsl)) throw invalid("use_ssl must be true or false.");
  if (useSsl.toLowerCase() === "true") return true;
  if (!mustHide) return false;
  throw invalid(
    "A token is never sent to another machine unencrypted. Remove use_ssl=false from the connection string.",
  );
}

function headersOf(parameters: Map<string, string>, token?: string): Map<string, string> {
  const headers = new Map([...parameters].filter(([name]) => !NOT_HEADERS.test(name)));
  if (token) headers.set("authorization", `Bearer ${token}`);
  // gRPC takes a name that ends in -bin for one with a binary value.
  const isText = ([name, value]: [string, string]): boolean =>
    /^[ -~]*$/.test(value) && !name.endsWith("-bin");
  if ([...headers].every(isText)) return headers;
  throw invalid("A token or header must be printable ASCII text, with no line break at its end.");
}

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run as a user that has no name.
    return "";
  }
}

export function parseConnection(
  given: unknown,
  environment: Environment,
  tokenOption?: string | TokenSource,
): Connection {
  const text = given ?? environment.SPARK_REMOTE;
  if (typeof text !== "string") {
    throw new SparkError(
      "CONNECT_URL_NOT_SET",
      'Give connect a string such as "sc://localhost:15002", or set SPARK_REMOTE to one.',
    );
  }
  const [, written, port = DEFAULT_PORT, rest = ""] = SHAPE.exec(text) ?? [];
  if (written === undefined || Number(port) < 1 || Number(port) > 65535) {
    throw invalid("A connection string looks like sc://host:15002/;use_ssl=true;token=….");
  }
  const host = written.toLowerCase();
  const parameters = parametersIn(rest);
  const token =
    tokenOption ?? parameters.get("token") ?? environment.SPARK_CONNECT_AUTHENTICATE_TOKEN;
  const tokenSource = typeof token === "function" ? token : undefined;
  const headers = headersOf(parameters, typeof token === "string" ? token : undefined);
  const secrets = [...headers]
    .filter(([name]) => SECRET_HEADERS.test(name))
    .map(([, value]) => value.replace(/^(Bearer|Basic) /i, ""))
    .filter((secret) => secret !== "");
  const sessionId = parameters.get("session_id") ?? randomUUID();
  if (!UUID.test(sessionId)) throw invalid("session_id must be a UUID.");
  const isLoopback = isLoopbackHost(host);
  const hasSecret = secrets.length > 0 || tokenSource !== undefined;
  return {
    address: `${host}:${port}`,
    isLoopback,
    usesTls: needsTls(parameters.get("use_ssl"), hasSecret && !isLoopback),
    headers,
    secrets,
    userId: parameters.get("user_id") ?? environment.SPARK_USER ?? loginName(),
    userAgent: parameters.get("user_agent") ?? "flintframe",
    sessionId,
    isJoined: parameters.has("session_id"),
    tokenSource,
  };
}
