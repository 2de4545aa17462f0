// What a session asks of its server, in terms of our plans.

import type { View } from "../analyzer/context.js";
import { noteEntry } from "../common/errors/error-stack.js";
import { withinLimits } from "../common/errors/limits.js";
import type { StructOf } from "../data/schema/data-type.js";
import type { Datum } from "../data/values/datum.js";
import type { ArrowRows } from "../io/codecs/arrow/read.js";
import type { ClusterSource, Plan } from "../plan/plan.js";
import { schemaFromMessage } from "./encode/data-types.js";
import { PlanEncoder, type RequestView, type ServerState } from "./encode/plans.js";
import { Observations } from "./observations.js";
import type { Message } from "./protocol/messages.js";
import type { ServerVersion } from "./protocol/versions.js";
import { pointAtStep } from "./query-context.js";
import { arrowBatches } from "./results.js";
import { SessionMark } from "./session-mark.js";
import type { Channel } from "./transport/channel.js";
import { run, type Response, type RunOptions } from "./transport/operation.js";
import { Uploader } from "./transport/uploads.js";

type Relation = Message<"Relation">;

/** Makes a message, with an encoder for the plans in it. */
export type Build<Made> = (encoder: PlanEncoder) => Made;

interface Prepared<Made> {
  readonly request: Made;
  /** To be called when the request has ended, in whatever way. */
  readonly tidy: () => Promise<void>;
}

/** How long the dropping of a request's views may take. */
const TIDYING_MILLIS = 5000;

export interface Batch extends ArrowRows {
  readonly schema: StructOf;
}

export class Server implements ServerState {
  readonly views = new Map<string, View>();
  readonly sources = new WeakMap<ClusterSource, Build<Relation>>();
  readonly observations = new Observations();
  readonly mark: SessionMark;
  readonly #uploader: Uploader;

  constructor(readonly channel: Channel) {
    this.#uploader = new Uploader(channel);
    this.mark = new SessionMark(channel);
  }

  get version(): ServerVersion {
    return this.channel.version;
  }

  /** A plan for a relation that our tree has no node for. */
  source(description: string, build: Build<Relation>): ClusterSource {
    const source: ClusterSource = { kind: "clusterSource", description };
    this.sources.set(source, build);
    return source;
  }

  async analyze(
    build: Build<Message<"AnalyzePlanRequest">>,
    signal: AbortSignal,
  ): Promise<Message<"AnalyzePlanResponse">> {
    const { request, tidy } = await this.#prepared(build, signal);
    return this.channel.call("AnalyzePlan", request, signal).finally(tidy);
  }

  async schemaOf(plan: Plan, signal: AbortSignal): Promise<StructOf> {
    return schemaFromMessage(await this.describe(plan, signal));
  }

  async describe(plan: Plan, signal: AbortSignal): Promise<Message<"DataType"> | undefined> {
    const { schema } = await this.analyze(
      (encoder) => ({ schema: { plan: { root: encoder.relation(plan) } } }),
      signal,
    );
    return schema?.schema;
  }

  async *batches(build: Build<Relation>, options: RunOptions): AsyncGenerator<Batch> {
    const { request: root, tidy } = await this.#prepared(build, options.signal);
    let schema = schemaFromMessage(undefined);
    async function* notingSchema(responses: AsyncIterable<Response>): AsyncGenerator<Response> {
      for await (const response of responses) {
        if (response.schema) schema = schemaFromMessage(response.schema);
        yield response;
      }
    }
    try {
      for await (const rows of arrowBatches(notingSchema(this.#run({ root }, options)))) {
        yield { ...rows, schema };
      }
    } finally {
      await tidy();
    }
  }

  /** The one value of a relation with one row and one column. */
  async value(build: Build<Relation>, options: RunOptions): Promise<Datum> {
    let value: Datum = null;
    for await (const { length, columns } of this.batches(build, options)) {
      if (length > 0) value = columns[0](0);
    }
    return value;
  }

  /** Runs a command once. For SQL or a checkpoint, gives the relation that holds its result. */
  async command(build: Build<Message<"Command">>, options: RunOptions): Promise<Relation> {
    const { request, tidy } = await this.#prepared(build, options.signal);
    return this.#finish({ command: request }, options).finally(tidy);
  }

  async *#run(plan: Message<"Plan">, options: RunOptions): AsyncGenerator<Response> {
    try {
      yield* this.observations.noting(run(this.channel, plan, options));
    } catch (error) {
      if (options.caller) noteEntry(error, options.caller);
      pointAtStep(error);
      throw error;
    }
  }

  async #finish(plan: Message<"Plan">, options: RunOptions): Promise<Relation> {
    let result: Relation = {};
    for await (const response of this.#run(plan, options)) {
      const stored = response.checkpoint_command_result?.relation;
      if (stored) result = { cached_remote_relation: stored };
      result = response.sql_command_result?.relation ?? result;
    }
    return result;
  }

  /** Builds a request, and gives the server what it must have first. */
  async #prepared<Made>(build: Build<Made>, signal: AbortSignal): Promise<Prepared<Made>> {
    const encoder = new PlanEncoder(this);
    const request = withinLimits(() => build(encoder));
    await this.mark.check(signal);
    await this.#uploader.send(encoder.uploads, signal);
    const tidy = (): Promise<void> => this.#drop(encoder.views);
    try {
      for (const { name, relation: input } of encoder.views) {
        const create_dataframe_view = { input, name, replace: true };
        await this.#finish({ command: { create_dataframe_view } }, { signal });
      }
    } catch (error) {
      await tidy();
      throw error;
    }
    return { request, tidy };
  }

  /** A failure is dropped: such a view ends with its session. */
  async #drop(views: readonly RequestView[]): Promise<void> {
    const dropping = views.map(({ name }) => {
      const root = { catalog: { drop_temp_view: { view_name: name } } };
      return this.#finish({ root }, { signal: AbortSignal.timeout(TIDYING_MILLIS) });
    });
    await Promise.allSettled(dropping);
  }
}
