import {
  Client,
  connectivityState,
  credentials,
  status,
  type Metadata,
  type ServiceError,
} from "@grpc/grpc-js";
import { checkNotAborted } from "../../common/errors/abort.js";
import { limitExceeded } from "../../common/errors/limits.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import { decode, encode } from "../protocol/codec.js";
import {
  METHODS,
  SERVICE,
  type Method,
  type RequestOf,
  type ResponseOf,
} from "../protocol/messages.js";
import { OLDEST_VERSION, ServerVersion } from "../protocol/versions.js";
import type { Connection } from "./connection-string.js";
import { statedDetails, withFetchedDetails, type ErrorDetails } from "./error-details.js";
import { ACCESS_REFUSED, connectionFailed, failureOf } from "./failures.js";
import { headersOf, withFreshToken } from "./headers.js";
import { adviseRetry, Retries, type Timing } from "./retries.js";

/** What a Spark server takes unless it was told otherwise. */
const LARGEST_REQUEST = 128 * 1024 * 1024;

type Stream = "ExecutePlan" | "ReattachExecute";

/** The signal of a call that is never given up on, such as a command: `stop` waits for it. */
export function untilDone(): AbortSignal {
  return new AbortController().signal;
}

const asIs = (bytes: Buffer): Buffer => bytes;

/** The gRPC calls of one session. Each request is given the fields that name the session. */
export class Channel {
  readonly connection: Connection;
  readonly #timing: Timing;
  readonly #warn: WarningHandler;
  readonly #client: Client;
  readonly #tidying = new Set<Promise<unknown>>();
  #version = OLDEST_VERSION;
  #serverSessionId?: string;

  constructor(connection: Connection, timing: Timing, warn: WarningHandler) {
    this.connection = connection;
    this.#timing = timing;
    this.#warn = warn;
    const security = connection.usesTls ? credentials.createSsl() : credentials.createInsecure();
    // The scheme keeps a host that is named "unix" from being read as one.
    this.#client = new Client(`dns:${connection.address}`, security, {
      "grpc.max_receive_message_length": -1,
      "grpc.keepalive_time_ms": 60_000,
      "grpc.initial_reconnect_backoff_ms": 100,
      "grpc.max_reconnect_backoff_ms": 2000,
      // gRPC's own retries would send a write again.
      "grpc.enable_retries": 0,
      // A proxy would carry a token that is meant for this machine to another, in the clear.
      "grpc.enable_http_proxy": connection.isLoopback ? 0 : 1,
      "grpc.use_local_subchannel_pool": 1,
    });
  }

  get version(): ServerVersion {
    return this.#version;
  }

  /** Asks for the server's version. Only an address that answers is waited for, so a wrong one fails quickly. */
  async open(): Promise<void> {
    const retries = this.retries({ brokenMillis: 0 });
    const answer = await retries.run(() => this.#greet(), untilDone());
    this.#version = new ServerVersion(answer.spark_version?.version ?? "");
    // Later calls name it, so a server that has restarted refuses them.
    this.#serverSessionId = answer.server_side_session_id;
  }

  retries(changes?: Partial<Timing>): Retries {
    return new Retries({ ...this.#timing, ...changes }, this.#warn);
  }

  /** A call that is safe to repeat. */
  call<Name extends "AnalyzePlan" | "Config" | "Interrupt">(
    method: Name,
    request: RequestOf<Name>,
    signal: AbortSignal,
  ): Promise<ResponseOf<Name>> {
    return this.retries().run(() => this.#once(method, request, signal), signal);
  }

  /** Tells the server to let go of something. A failure is dropped: the server times things out. */
  tidy<Name extends "ReleaseExecute" | "Interrupt" | "ReleaseSession">(
    method: Name,
    request: RequestOf<Name>,
  ): Promise<ResponseOf<Name> | undefined> {
    const answer = this.#ifPossible(method, request).finally(() => this.#tidying.delete(answer));
    this.#tidying.add(answer);
    return answer;
  }

  /** Responses are taken off the connection only as fast as they are asked for. */
  async *stream<Name extends Stream>(
    method: Name,
    request: RequestOf<Name>,
    signal: AbortSignal,
  ): AsyncGenerator<ResponseOf<Stream>> {
    const body = this.#encoded(method, request);
    const connection = await withFreshToken(this.connection, signal);
    checkNotAborted(signal);
    const path = `/${SERVICE}/${method}`;
    const call = this.#client.makeServerStreamRequest(
      path,
      asIs,
      asIs,
      body,
      headersOf(connection),
    );
    const cancel = (): void => call.cancel();
    // Cancelling is reported as an error, by then to no reader.
    call.on("error", () => undefined);
    signal.addEventListener("abort", cancel);
    try {
      for await (const bytes of call) yield this.#decoded<Stream>(method, bytes);
    } catch (error) {
      checkNotAborted(signal);
      if (error instanceof SparkError) throw error;
      throw await this.#failure(method, error as ServiceError, connection);
    } finally {
      signal.removeEventListener("abort", cancel);
      cancel();
    }
  }

  upload(
    requests: readonly RequestOf<"AddArtifacts">[],
    signal: AbortSignal,
  ): Promise<ResponseOf<"AddArtifacts">> {
    const send = (): Promise<ResponseOf<"AddArtifacts">> =>
      this.#answer("AddArtifacts", signal, (path, headers, done) => {
        const call = this.#client.makeClientStreamRequest(path, asIs, asIs, headers, done);
        for (const request of requests) call.write(this.#encoded("AddArtifacts", request));
        return call.end();
      });
    return this.retries().run(send, signal);
  }

  async close(): Promise<void> {
    while (this.#tidying.size > 0) await Promise.all(this.#tidying);
    this.#client.close();
  }

  get #isConnected(): boolean {
    return this.#client.getChannel().getConnectivityState(false) === connectivityState.READY;
  }

  async #greet(): Promise<ResponseOf<"AnalyzePlan">> {
    const silence = new AbortController();
    // The connection opens now, however long a token takes to come.
    this.#client.getChannel().getConnectivityState(true);
    const timer = setTimeout(() => {
      if (!this.#isConnected) silence.abort();
    }, this.#timing.greetingMillis);
    try {
      return await this.#once("AnalyzePlan", { spark_version: {} }, silence.signal);
    } catch (error) {
      if (!silence.signal.aborted) throw error;
      throw connectionFailed(this.connection, "Nothing answers: check the host and the port.");
    } finally {
      clearTimeout(timer);
    }
  }

  /** One short try of a call that the session can do without, and that the server may not have. */
  async #ifPossible<Name extends Method>(
    method: Name,
    request: RequestOf<Name>,
  ): Promise<ResponseOf<Name> | undefined> {
    const signal = AbortSignal.timeout(this.#timing.greetingMillis);
    return this.#once(method, request, signal).catch(() => undefined);
  }

  #once<Name extends Method>(
    method: Name,
    request: RequestOf<Name>,
    signal: AbortSignal,
  ): Promise<ResponseOf<Name>> {
    return this.#answer(method, signal, (path, headers, done) => {
      const body = this.#encoded(method, request);
      return this.#client.makeUnaryRequest(path, asIs, asIs, body, headers, done);
    });
  }

  async #answer<Name extends Method>(
    method: Name,
    signal: AbortSignal,
    start: (
      path: string,
      headers: Metadata,
      done: (error: ServiceError | null, bytes?: Buffer) => void,
    ) => { cancel(): void },
  ): Promise<ResponseOf<Name>> {
    const connection = await withFreshToken(this.connection, signal);
    checkNotAborted(signal);
    let call: { cancel(): void } | undefined;
    const cancel = (): void => call?.cancel();
    signal.addEventListener("abort", cancel);
    const [error, bytes] = await new Promise<[ServiceError | null, Buffer?]>((resolve) => {
      call = start(`/${SERVICE}/${method}`, headersOf(connection), (...outcome) =>
        resolve(outcome),
      );
    }).finally(() => signal.removeEventListener("abort", cancel));
    checkNotAborted(signal);
    if (error) throw await this.#failure(method, error, connection);
    return this.#decoded(method, bytes as Buffer);
  }

  async #failure(method: Method, error: ServiceError, connection: Connection): Promise<SparkError> {
    const stated = statedDetails(error, this.#isConnected);
    const details = method === "FetchErrorDetails" ? stated : await this.#inFull(stated);
    const failure = failureOf(error, details, connection);
    adviseRetry(failure, {
      isUnavailable: details.isAnswered && error.code === status.UNAVAILABLE,
      afterMillis: details.retryAfterMillis,
      needsNewToken: failure.condition === ACCESS_REFUSED && connection.tokenSource !== undefined,
    });
    return failure;
  }

  /** A status holds only the start of a long message. The server keeps the rest for a while. */
  async #inFull(stated: ErrorDetails): Promise<ErrorDetails> {
    if (stated.errorId === undefined) return stated;
    const fetched = await this.#ifPossible("FetchErrorDetails", { error_id: stated.errorId });
    return fetched ? withFetchedDetails(stated, fetched) : stated;
  }

  #decoded<Name extends Method>(method: Name, bytes: Buffer): ResponseOf<Name> {
    try {
      return decode(METHODS[method][1], bytes) as ResponseOf<Name>;
    } catch {
      const reason =
        `The answer from ${this.connection.address} is not a Spark Connect response. ` +
        "Check the host and the port.";
      throw new SparkError("FLINTFRAME_WRONG_SERVER", reason);
    }
  }

  #encoded<Name extends Method>(method: Name, request: RequestOf<Name>): Buffer {
    this.#version.admits(`Service.${method}`);
    const { sessionId, userId, userAgent } = this.connection;
    const message = {
      ...request,
      session_id: sessionId,
      user_context: { user_id: userId },
      client_type: userAgent,
      client_observed_server_side_session_id:
        method === "ReleaseSession" ? undefined : this.#serverSessionId,
    };
    const bytes = encode(METHODS[method][0], message, this.#version);
    if (bytes.length <= LARGEST_REQUEST) return bytes;
    throw limitExceeded(
      "The plan is over 128 MB. Put large values in a frame, not in literals or SQL text.",
    );
  }
}
