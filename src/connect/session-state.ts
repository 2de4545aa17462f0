// The views, config and SQL commands of a cluster's session, which change without a wait.

import { match, P } from "ts-pattern";
import { ANSWER_KEYS } from "../common/config.js";
import { withinLimits } from "../common/errors/limits.js";
import { SparkError } from "../common/errors/spark-error.js";
import { viewExists } from "../execution/commands/views.js";
import type { CreateView, Statement } from "../plan/command.js";
import type { Plan } from "../plan/plan.js";
import { parseStatement } from "../sql/parser/parse.js";
import type { SqlSource } from "../sql/parser/sources.js";
import { ClusterConfig, type ConfigValues } from "./cluster-config.js";
import { CommandQueue } from "./command-queue.js";
import { identifier } from "./encode/expressions.js";
import { sqlCommandMessage } from "./encode/sql.js";
import { FrameAnalysis, type SessionView, type Surroundings } from "./frame-analysis.js";
import type { Message } from "./protocol/messages.js";
import { changeConfig, readConfig } from "./server-config.js";
import type { Server } from "./server.js";
import { effectsOf } from "./sql-effects.js";
import { untilDone } from "./transport/channel.js";
import type { RunOptions } from "./transport/operation.js";

type Relation = Message<"Relation">;

/** Nothing for text that we cannot read. The server has the last word on it. */
function parsed({ text, parameters }: SqlSource): Statement | undefined {
  try {
    return withinLimits(() => parseStatement(text, parameters));
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}

export class SessionState {
  readonly config = new ClusterConfig();
  readonly queue = new CommandQueue();
  readonly analysis = new FrameAnalysis();
  readonly tags = new Set<string>();
  /** Replaced and never changed, since frames that wait for analysis keep it. */
  #views: ReadonlyMap<string, SessionView> = new Map();
  #pendingSets = 0;
  #hasVariables = false;

  constructor(private readonly server: Server) {}

  get surroundings(): Surroundings {
    const isKnown = this.config.isKnown && this.#pendingSets === 0 && !this.#hasVariables;
    const version = this.server.version.nearestKnown;
    return { settings: this.config.settings, version, views: this.#views, isKnown };
  }

  serverConfig(): Promise<ConfigValues> {
    return readConfig(this.server.channel, ANSWER_KEYS);
  }

  /** Sends a change of one key. If the server refuses it, the key gets the server's value again. */
  configure(key: string, operation: Message<"ConfigOperation">): void {
    const sent = this.config.get(key);
    this.queue.add(async () => {
      try {
        await changeConfig(this.server.channel, operation);
      } catch (error) {
        const values = await this.serverConfig().catch(() => undefined);
        if (values && this.config.get(key) === sent) this.config.restore(key, values);
        throw error;
      }
    });
  }

  /** Runs a command on a frame in its turn, once the frame is resolved. */
  withFrame(plan: Plan, command: (signal: AbortSignal) => Promise<unknown>): void {
    this.queue.add(async () => {
      const signal = untilDone();
      await this.analysis.settleIfPossible(plan, (part) => this.server.schemaOf(part, signal));
      await command(signal);
    });
  }

  createView(name: string, plan: Plan, replaces: boolean): void {
    const view = this.#addView(name, plan, replaces, false);
    this.withFrame(plan, (signal) =>
      this.#making(name, view, () =>
        this.server.command(
          (encoder) => ({
            create_dataframe_view: {
              input: encoder.relation(plan),
              name: identifier([name]),
              replace: replaces,
            },
          }),
          { signal },
        ),
      ),
    );
  }

  forgetView(name: string): void {
    const key = name.toLowerCase();
    this.#views = new Map([...this.#views].filter(([other]) => other !== key));
    this.queue.add(async () => {
      this.server.views.delete(key);
    });
  }

  sql(source: SqlSource): Plan {
    return match(parsed(source))
      .with({ kind: "query" }, ({ plan }) => plan)
      .with({ kind: "createView", lifetime: "temporary", view: [P.string] }, (statement) =>
        this.#createTextView(statement, source),
      )
      .with({ kind: "dropView", table: [P.string] }, ({ table }) => {
        this.forgetView(table[0]);
        return this.#command(source);
      })
      .otherwise(() => this.#unknownSql(source));
  }

  #addView(name: string, plan: Plan, replaces: boolean, isText: boolean): SessionView {
    const key = name.toLowerCase();
    if (!replaces && this.#views.has(key)) throw viewExists(name);
    const view = { plan, settings: this.config.settings, isText };
    this.#views = new Map(this.#views).set(key, view);
    return view;
  }

  /** A view that the server refuses is forgotten here too. */
  async #making<Made>(name: string, view: SessionView, make: () => Promise<Made>): Promise<Made> {
    try {
      const made = await make();
      this.server.views.set(name.toLowerCase(), view);
      return made;
    } catch (error) {
      this.#views = new Map([...this.#views].filter(([, other]) => other !== view));
      throw error;
    }
  }

  #createTextView({ view: [name], plan, mode }: CreateView, source: SqlSource): Plan {
    this.analysis.checkView(name, plan, this.surroundings);
    const view = this.#addView(name, plan, mode !== "create", true);
    return this.#command(source, (send) => this.#making(name, view, send));
  }

  #unknownSql(source: SqlSource): Plan {
    const { isQuery, declaresVariable, setsConfig, target } = effectsOf(source.text);
    if (isQuery)
      return this.server.source("SQL that only Spark has", (encoder) => encoder.sql(source));
    if (declaresVariable) this.#hasVariables = true;
    if (target !== undefined) this.forgetView(target);
    if (!setsConfig) return this.#command(source);
    this.#pendingSets++;
    return this.#command(source, async (send) => {
      try {
        this.config.learn(await this.serverConfig());
        const result = await send();
        // RESET takes the mark away with all else.
        await this.server.mark.renew();
        this.config.adopt(await this.serverConfig());
        return result;
      } finally {
        this.#pendingSets--;
      }
    });
  }

  /** Queues SQL that may change something, and gives the plan of its result. */
  #command(source: SqlSource, around = (send: () => Promise<Relation>) => send()): Plan {
    let outcome: () => Relation;
    const options: RunOptions = { signal: untilDone(), tags: [...this.tags] };
    const send = async (): Promise<Relation> => {
      this.queue.checkNoFailure();
      return this.server.command(
        (encoder) => sqlCommandMessage(encoder.sql(source), encoder.version),
        options,
      );
    };
    this.queue.add(async () => {
      try {
        const relation = await around(send);
        outcome = () => ({ ...relation, common: undefined });
      } catch (error) {
        outcome = () => {
          throw error;
        };
        throw error;
      }
    });
    return this.server.source("the result of a command", () => outcome());
  }
}
