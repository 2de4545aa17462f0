// What a session asks of its server, in terms of our plans.

import type { View } from "../analyzer/context.js";
import { withinLimits } from "../common/errors/limits.js";
import type { StructOf } from "../data/schema/data-type.js";
import type { Datum } from "../data/values/datum.js";
import type { ArrowRows } from "../io/codecs/arrow/read.js";
import type { ClusterSource, Plan } from "../plan/plan.js";
import { schemaFromMessage } from "./encode/data-types.js";
import { PlanEncoder, type ServerState } from "./encode/plans.js";
import type { Message } from "./protocol/messages.js";
import { arrowBatches } from "./results.js";
import type { Channel } from "./transport/channel.js";
import { run, type Response, type RunOptions } from "./transport/operation.js";
import { Uploader } from "./transport/uploads.js";

type Relation = Message<"Relation">;

/** Makes a message, with an encoder for the plans in it. */
export type Build<Made> = (encoder: PlanEncoder) => Made;

export interface Batch extends ArrowRows {
  readonly schema: StructOf;
}

export class Server implements ServerState {
  readonly views = new Map<string, View>();
  readonly sources = new WeakMap<ClusterSource, Build<Relation>>();
  readonly #uploader: Uploader;

  constructor(readonly channel: Channel) {
    this.#uploader = new Uploader(channel);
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
    return this.channel.call("AnalyzePlan", await this.#prepared(build, signal), signal);
  }

  async schemaOf(plan: Plan, signal: AbortSignal): Promise<StructOf> {
    const { schema } = await this.analyze(
      (encoder) => ({ schema: { plan: { root: encoder.relation(plan) } } }),
      signal,
    );
    return schemaFromMessage(schema?.schema);
  }

  async *batches(build: Build<Relation>, options: RunOptions): AsyncGenerator<Batch> {
    const root = await this.#prepared(build, options.signal);
    let schema = schemaFromMessage(undefined);
    async function* notingSchema(responses: AsyncIterable<Response>): AsyncGenerator<Response> {
      for await (const response of responses) {
        if (response.schema) schema = schemaFromMessage(response.schema);
        yield response;
      }
    }
    for await (const rows of arrowBatches(notingSchema(run(this.channel, { root }, options)))) {
      yield { ...rows, schema };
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

  /** Runs a command once. For SQL, gives the relation that holds its result. */
  async command(build: Build<Message<"Command">>, options: RunOptions): Promise<Relation> {
    const command = await this.#prepared(build, options.signal);
    let result: Relation = {};
    for await (const response of run(this.channel, { command }, options)) {
      result = response.sql_command_result?.relation ?? result;
    }
    return result;
  }

  async #prepared<Made>(build: Build<Made>, signal: AbortSignal): Promise<Made> {
    const encoder = new PlanEncoder(this);
    const made = withinLimits(() => build(encoder));
    await this.#uploader.send(encoder.uploads, signal);
    return made;
  }
}
