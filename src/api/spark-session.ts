// PySpark's way to a session, for jobs that are ported as they stand.

import { checkedString } from "../column/operands.js";
import { refuseLacking } from "../common/errors/lacking.js";
import { describeJsValue, quoted } from "../common/errors/phrases.js";
import { invalidArgument, SparkError, unsupported } from "../common/errors/spark-error.js";
import { isPlainObject } from "../data/from-js/js-kind.js";
import { activeSession } from "./active-session.js";
import type { Recognizes } from "./data-types/type-class.js";
import { LACKING, USE_CONNECT } from "./lacking-members.js";
import { createSession, Session, type ConfigValue } from "./session.js";

/** Gathers config for `getOrCreate` or `create`. */
export class SessionBuilder {
  readonly #config = new Map<string, ConfigValue>();

  /**
   * Sets a Spark config key, or several from an object.
   *
   * @example
   * const spark = SparkSession.builder.config("spark.sql.ansi.enabled", false).create();
   * spark.sql("SELECT 1 / 0 AS share"); // [{ share: null }]
   */
  config(key: string, value: ConfigValue): this;
  config(entries: Readonly<Record<string, ConfigValue>>): this;
  config(first: unknown, value?: unknown): this {
    if (typeof first !== "string" && !isPlainObject(first))
      throw invalidArgument(
        `config takes a key and its value, or an object of them, not ${describeJsValue(first)}.`,
      );
    const entries = typeof first === "string" ? [[first, value] as const] : Object.entries(first);
    for (const [key, given] of entries) this.#config.set(key, given as ConfigValue);
    return this;
  }

  /**
   * Sets `spark.app.name`.
   *
   * @example
   * SparkSession.builder.appName("nightly").create().conf.get("spark.app.name"); // "nightly"
   */
  appName(name: string): this {
    return this.config("spark.app.name", checkedString(name, "An application's name"));
  }

  /**
   * Accepts a local master such as "local" or "local[*]". They all run the job in this process. For
   * a cluster, use `connect`.
   *
   * @example
   * SparkSession.builder.master("local[*]").create().range(1); // [{ id: 0 }]
   */
  master(master: string): this {
    return this.config("spark.master", checkedString(master, "A master"));
  }

  /**
   * Does nothing, and exists so that ported jobs run. A local session has its own catalog, and a
   * cluster's is set on the cluster.
   *
   * @example
   * SparkSession.builder.enableHiveSupport().create().range(1); // [{ id: 0 }]
   */
  enableHiveSupport(): this {
    return this;
  }

  /**
   * Returns the active session, after setting this builder's config on it. If there is none, it
   * creates a local one.
   *
   * @example
   * const spark = SparkSession.builder.getOrCreate();
   * SparkSession.builder.getOrCreate() === spark; // true
   */
  getOrCreate(): Session {
    const session = activeSession();
    if (!session) return this.create();
    if (Session.backendOf(session).isLocal) this.#checkLocal();
    for (const [key, value] of this.#config) {
      if (!START_UP_KEYS.test(key)) session.conf.set(key, value);
    }
    return session;
  }

  /**
   * A new local session, as `createSession` makes it.
   *
   * @example
   * SparkSession.builder.create() === SparkSession.builder.create(); // false
   */
  create(): Session {
    this.#checkLocal();
    return createSession({ config: Object.fromEntries(this.#config) });
  }

  /** A job that names a cluster must not run here in silence. */
  #checkLocal(): void {
    const target = String(
      this.#config.get("spark.remote") ?? this.#config.get("spark.master") ?? "local",
    );
    // An address may hold a token.
    const [shown] = target.split(";");
    if (!/^local(\[.*\])?$/.test(target))
      throw unsupported(`Building a session on ${quoted(shown)}`, USE_CONNECT);
  }
}

/** Spark reads these as it starts, so a session that already runs passes over them. */
const START_UP_KEYS =
  /^spark\.(app|master|remote|driver|executor|jars|serializer|memory|ui|sql\.(extensions|warehouse|catalogImplementation))\b/;

refuseLacking(SessionBuilder.prototype, "SparkSession.builder", LACKING.builder);

export interface SparkSessionClass extends Recognizes<Session> {
  /** A new builder each time. */
  readonly builder: SessionBuilder;
  /**
   * The newest session from `createSession`, `connect` or a builder, or null once that is stopped.
   *
   * @example
   * const spark = createSession();
   * SparkSession.getActiveSession() === spark; // true
   */
  getActiveSession(): Session | null;
  /**
   * The newest session from `createSession`, `connect` or a builder. Unlike `getActiveSession`, it
   * throws if there is none.
   *
   * @example
   * const spark = createSession();
   * SparkSession.active() === spark; // true
   */
  active(): Session;
}

/**
 * Finds or builds a session, as in PySpark. New code can call `createSession` or `connect`.
 *
 * @example
 * const spark: SparkSession = SparkSession.builder.appName("nightly").getOrCreate();
 * spark.range(2); // [{ id: 0 }, { id: 1 }]
 */
export const SparkSession: SparkSessionClass = {
  get builder() {
    return new SessionBuilder();
  },
  getActiveSession: () => activeSession() ?? null,
  active() {
    const session = activeSession();
    if (session) return session;
    throw new SparkError(
      "NO_ACTIVE_OR_DEFAULT_SESSION",
      "No session is running. Make one with createSession.",
    );
  },
  [Symbol.hasInstance]: (value) => value instanceof Session,
};
export type SparkSession = Session;

refuseLacking(SparkSession, "SparkSession", LACKING.sessionClass);
