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
type Handlers = Partial<Record<Method, (request, call) => Answer | Promise<Answer>>>;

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

/** An error as Spark sends it, with its condition in the details. */
export function sparkError(condition: string, details = "It went wrong.") {
  const value = encode("ErrorInfo", { metadata: [{ key: "errorClass", value: condition }] });
  const metadata = new Metadata();
  metadata.set(
    "grpc-status-details-bin",
    encode("Status", {
      details: [{ type_url: "type.googleapis.com/google.rpc.ErrorInfo", value }],
    }),
  );
  return { code: status.INTERNAL, details, metadata };
}

/** Resolves when the client ends a call. */
export const cancelled = (call) => new Promise((resolve) => call.on("cancelled", resolve));

const DEFAULTS: Handlers = {
  Config: () => ({ server_side_session_id: "first run" }),
  ExecutePlan: () => [SCHEMA, COMPLETE],
  Interrupt: ({ operation_id }) => ({ interrupted_ids: [operation_id] }),
};

export const QUICK = { retryPauses: [1, 150, 300, 600], greetingMillis: 5000 };

export async function startFake(
  handlers: Handlers = {},
  credentials = ServerCredentials.createInsecure(),
) {
  const calls: { method: string; request; headers: Record<string, unknown> }[] = [];
  const server = new Server();
  for (const [method, [requestName, responseName]] of Object.entries(METHODS)) {
    const answer = async (call) => {
      calls.push({ method, request: call.request, headers: call.metadata.getMap() });
      return (handlers[method] ?? DEFAULTS[method])?.(call.request, call) ?? {};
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
    requests: (method: Method) =>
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
