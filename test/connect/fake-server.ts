// A gRPC server on loopback that speaks enough of Spark Connect to play out faults.

import { Metadata, Server, ServerCredentials, status } from "@grpc/grpc-js";
import { onTestFinished } from "vitest";
import { typeMessage } from "../../src/connect/encode/data-types.js";
import { openSession } from "../../src/connect/open-session.js";
import { decode, encode } from "../../src/connect/protocol/codec.js";
import {
  METHODS,
  SERVICE,
  type Message,
  type Method,
} from "../../src/connect/protocol/messages.js";
import { LONG } from "../../src/data/schema/types.js";
import { pack } from "../../src/data/vectors/pack.js";
import { writeArrow } from "../../src/io/codecs/arrow/write.js";
import { schemaFrom } from "../../src/sql/parser/data-types.js";

export type Response = Message<"ExecutePlanResponse">;
/** A Buffer in the place of a response is sent as it is. */
type Answer = object | undefined | Iterable<Response> | AsyncIterable<Response>;
/** "Version" is the call of AnalyzePlan that asks for it. */
type Call = Method | "Version";
type Handlers = Partial<Record<Call, (request, call) => Answer | Promise<Answer>>>;

const IDS = schemaFrom("id BIGINT NOT NULL");
export const SCHEMA: Response = { response_id: "schema", schema: typeMessage(IDS) };
export const COMPLETE: Response = { response_id: "complete", result_complete: {} };

/** The rows of `range` from `start` on, as one response. */
export function batch(start: number, length: number): Response {
  const ids = Array.from({ length }, (_, i) => start + i);
  const data = writeArrow(IDS, { length, vectors: [pack(LONG, ids)] });
  return {
    response_id: `from ${start}`,
    arrow_batch: { data, row_count: length, start_offset: start },
  };
}

/** Handlers that give this schema for any plan. */
export const withSchema = (ddl: string) => ({
  AnalyzePlan: () => ({ schema: { schema: typeMessage(schemaFrom(ddl)) } }),
});

export const unavailable = () => ({ code: status.UNAVAILABLE, details: "Connection dropped" });

function withDetail(name: "ErrorInfo" | "RetryInfo", detail: object) {
  const type_url = `type.googleapis.com/google.rpc.${name}`;
  const metadata = new Metadata();
  metadata.set(
    "grpc-status-details-bin",
    encode("Status", { details: [{ type_url, value: encode(name, detail) }] }),
  );
  return metadata;
}

/** An error as Spark sends it, with its condition in the details. */
export function sparkError(errorClass?: string, details = "It went wrong.", more = {}) {
  const entries = Object.entries({ ...(errorClass && { errorClass }), ...more });
  const metadata = withDetail("ErrorInfo", {
    metadata: entries.map(([key, value]) => ({ key, value })),
  });
  return { code: status.INTERNAL, details, metadata };
}

/** A gateway's answer that asks for another try after a while. */
export function tooBusy(millis: number) {
  const retry_delay = { seconds: Math.floor(millis / 1000), nanos: (millis % 1000) * 1e6 };
  const metadata = withDetail("RetryInfo", { retry_delay });
  return { code: status.RESOURCE_EXHAUSTED, details: "Too many requests", metadata };
}

/** The handler of a server of this version. */
export const ofVersion = (version: string) => ({ Version: () => ({ spark_version: { version } }) });

/** A handler that keeps a session's config in `values`. It refuses to read or set some keys. */
export function keepingConfig(values: Map<string, string>, { hidden = /^$/, fixed = /^$/ } = {}) {
  const pairsOf = (keys) => ({ pairs: keys.map((key) => ({ key, value: values.get(key) })) });
  const refusal = () => Promise.reject(sparkError("CONFIG_NOT_AVAILABLE", "Not here."));
  return {
    Config({ operation: { set, get_option, get_all } }) {
      const read = get_all ? [...values.keys()] : (get_option?.keys ?? []);
      if (read.some((key) => hidden.test(key))) return refusal();
      if (set?.pairs.some(({ key }) => fixed.test(key))) return refusal();
      for (const { key, value } of set?.pairs ?? []) values.set(key, value);
      return pairsOf(read);
    },
  };
}

/** Resolves when the client ends a call. */
export const cancelled = (call) => new Promise((resolve) => call.on("cancelled", resolve));

const DEFAULTS: Handlers = {
  Version: () => ({ spark_version: { version: "4.3.0" }, server_side_session_id: "first run" }),
  ExecutePlan: () => [SCHEMA, COMPLETE],
  Interrupt: ({ operation_id }) => ({ interrupted_ids: [operation_id] }),
};

export const QUICK = {
  retryPauses: [1, 150, 300, 600],
  brokenMillis: 1051,
  unavailableMillis: 1051,
  greetingMillis: 5000,
};

export async function startFake(
  handlers: Handlers = {},
  credentials = ServerCredentials.createInsecure(),
) {
  const calls: { method: string; request; headers: Record<string, unknown> }[] = [];
  const server = new Server();
  for (const [method, [requestName, responseName]] of Object.entries(METHODS)) {
    const answer = async (call) => {
      const name = call.request.spark_version ? "Version" : method;
      calls.push({ method: name, request: call.request, headers: call.metadata.getMap() });
      return (handlers[name] ?? DEFAULTS[name])?.(call.request, call) ?? {};
    };
    const stream = async (call) => {
      try {
        for await (const response of await answer(call)) {
          if (call.cancelled) return;
          await new Promise((resolve) => call.write(response, resolve));
        }
        call.end();
      } catch (error) {
        call.emit("error", error);
      }
    };
    const unary = (call, done) => answer(call).then((response) => done(null, response), done);
    const isStream = responseName === "ExecutePlanResponse";
    server.register(
      `/${SERVICE}/${method}`,
      isStream ? stream : unary,
      (response) =>
        Buffer.isBuffer(response) ? response : encode(responseName, response as never),
      (bytes) => decode(requestName, bytes),
      isStream ? "serverStream" : "unary",
    );
  }
  const port = await new Promise<number>((resolve, reject) =>
    server.bindAsync("127.0.0.1:0", credentials, (error, bound) =>
      error ? reject(error) : resolve(bound),
    ),
  );
  onTestFinished(() => server.forceShutdown());
  const url = `sc://127.0.0.1:${port}`;
  return {
    port,
    url,
    calls,
    requests: (method: Call) =>
      calls.filter((call) => call.method === method).map((call) => call.request),
    goAway: () => server.forceShutdown(),
    async connect(address = url, options = {}) {
      const session = await openSession(address, options, QUICK);
      onTestFinished(() => session.stop());
      return session;
    },
  };
}

export async function rejection(promise: Promise<unknown>) {
  const outcome = await promise.then(
    () => undefined,
    (error) => error,
  );
  if (outcome === undefined) throw new Error("This was expected to fail.");
  return outcome;
}
