import { Client, connectivityState, credentials, Metadata, type ServiceError } from "@grpc/grpc-js";
import { checkNotAborted } from "../../common/errors/abort.js";
import { limitExceeded } from "../../common/errors/limits.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { decode, encode } from "../protocol/codec.js";
import {
  METHODS,
  SERVICE,
  type Method,
  type RequestOf,
  type ResponseOf,
} from "../protocol/messages.js";
import type { Connection } from "./connection-string.js";
import { connectionFailed, failureOf } from "./failures.js";
import { Retries } from "./retries.js";

/** What a Spark server takes unless it was told otherwise. */
const LARGEST_REQUEST = 128 * 1024 * 1024;

export interface Timing {
  /** The pauses before each new try, in milliseconds. */
  readonly retryPauses: readonly number[];
  /** How long a server may take to open the connection, or to answer while tidying up. */
  readonly greetingMillis: number;
}

export const TIMING: Timing = {
  retryPauses: [50, 200, 800, 2000, 4000, 6000],
  greetingMillis: 5000,
};

type Stream = "ExecutePlan" | "ReattachExecute";

const asIs = (bytes: Buffer): Buffer => bytes;

/** The gRPC calls of one session. Each request is given the fields that name the session. */
export class Channel {
  readonly timing: Timing;
  readonly #connection: Connection;
  readonly #client: Client;
  readonly #tidying = new Set<Promise<unknown>>();
  #serverSessionId?: string;

  constructor(connection: Connection, timing: Timing) {
    this.timing = timing;
    this.#connection = connection;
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

  /** The session's first call. It is tried once, so that a wrong address fails quickly. */
  async open(request: RequestOf<"Config">): Promise<void> {
    const silence = new AbortController();
    const timer = setTimeout(() => {
      const state = this.#client.getChannel().getConnectivityState(false);
      if (state !== connectivityState.READY) silence.abort();
    }, this.timing.greetingMillis);
    try {
      const response = await this.#once("Config", request, silence.signal);
      // Later calls name it, so a server that has restarted refuses them.
      this.#serverSessionId = response.server_side_session_id;
    } catch (error) {
      if (!silence.signal.aborted) throw error;
      throw connectionFailed(this.#connection, "Nothing answers: check the host and the port.");
    } finally {
      clearTimeout(timer);
    }
  }

  /** A call that is safe to repeat. */
  call<Name extends "AnalyzePlan" | "Config">(
    method: Name,
    request: RequestOf<Name>,
    signal: AbortSignal,
  ): Promise<ResponseOf<Name>> {
    return this.#retrying(() => this.#once(method, request, signal), signal);
  }

  /** Tells the server to let go of something. A failure is dropped: the server times things out. */
  tidy<Name extends "ReleaseExecute" | "Interrupt" | "ReleaseSession">(
    method: Name,
    request: RequestOf<Name>,
  ): Promise<ResponseOf<Name> | undefined> {
    const answer = this.#once(method, request, AbortSignal.timeout(this.timing.greetingMillis))
      .catch(() => undefined)
      .finally(() => this.#tidying.delete(answer));
    this.#tidying.add(answer);
    return answer;
  }

  /** Responses are taken off the connection only as fast as they are asked for. */
  async *stream<Name extends Stream>(
    method: Name,
    request: RequestOf<Name>,
    signal: AbortSignal,
  ): AsyncGenerator<ResponseOf<Stream>> {
    checkNotAborted(signal);
    const body = this.#encoded(method, request);
    const path = `/${SERVICE}/${method}`;
    const call = this.#client.makeServerStreamRequest(path, asIs, asIs, body, this.#headers());
    const cancel = (): void => call.cancel();
    // Cancelling is reported as an error, by then to no reader.
    call.on("error", () => undefined);
    signal.addEventListener("abort", cancel);
    try {
      for await (const bytes of call) yield this.#decoded<Stream>(method, bytes);
    } catch (error) {
      checkNotAborted(signal);
      if (error instanceof SparkError) throw error;
      throw failureOf(error as ServiceError, this.#connection);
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
      this.#answer("AddArtifacts", signal, (path, done) => {
        const call = this.#client.makeClientStreamRequest(path, asIs, asIs, this.#headers(), done);
        for (const request of requests) call.write(this.#encoded("AddArtifacts", request));
        return call.end();
      });
    return this.#retrying(send, signal);
  }

  async close(): Promise<void> {
    while (this.#tidying.size > 0) await Promise.all(this.#tidying);
    this.#client.close();
  }

  async #retrying<Result>(attempt: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    const retries = new Retries(this.timing.retryPauses);
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        await retries.pauseAfter(error, signal);
      }
    }
  }

  #once<Name extends Method>(
    method: Name,
    request: RequestOf<Name>,
    signal: AbortSignal,
  ): Promise<ResponseOf<Name>> {
    return this.#answer(method, signal, (path, done) => {
      const body = this.#encoded(method, request);
      return this.#client.makeUnaryRequest(path, asIs, asIs, body, this.#headers(), done);
    });
  }

  async #answer<Name extends Method>(
    method: Name,
    signal: AbortSignal,
    start: (
      path: string,
      done: (error: ServiceError | null, bytes?: Buffer) => void,
    ) => { cancel(): void },
  ): Promise<ResponseOf<Name>> {
    checkNotAborted(signal);
    let call: { cancel(): void } | undefined;
    const cancel = (): void => call?.cancel();
    signal.addEventListener("abort", cancel);
    const [error, bytes] = await new Promise<[ServiceError | null, Buffer?]>((resolve) => {
      call = start(`/${SERVICE}/${method}`, (...outcome) => resolve(outcome));
    }).finally(() => signal.removeEventListener("abort", cancel));
    checkNotAborted(signal);
    if (error) throw failureOf(error, this.#connection);
    return this.#decoded(method, bytes as Buffer);
  }

  #decoded<Name extends Method>(method: Name, bytes: Buffer): ResponseOf<Name> {
    try {
      return decode(METHODS[method][1], bytes) as ResponseOf<Name>;
    } catch {
      const reason = `The answer from ${this.#connection.address} is not Spark Connect's.`;
      throw new SparkError("FLINTFRAME_WRONG_SERVER", reason);
    }
  }

  #encoded<Name extends Method>(method: Name, request: RequestOf<Name>): Buffer {
    const { sessionId, userId, userAgent } = this.#connection;
    const bytes = encode(METHODS[method][0], {
      ...request,
      session_id: sessionId,
      user_context: { user_id: userId },
      client_type: userAgent,
      client_observed_server_side_session_id:
        method === "ReleaseSession" ? undefined : this.#serverSessionId,
    });
    if (bytes.length <= LARGEST_REQUEST) return bytes;
    throw limitExceeded(
      "The plan is over 128 MB. Put large values in a frame, not in literals or SQL text.",
    );
  }

  #headers(): Metadata {
    const headers = new Metadata();
    for (const [name, value] of this.#connection.headers) headers.set(name, value);
    return headers;
  }
}
