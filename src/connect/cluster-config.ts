// A session's config, mirrored here so that `conf.get` and local analysis need not wait.

import {
  ANSWER_KEYS,
  configValue,
  isKnownKey,
  settingsOf,
  withConfig,
  withoutConfig,
  type ConfigEntries,
  type Settings,
} from "../common/config.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { Message } from "./protocol/messages.js";

type Operation = Message<"ConfigOperation">;

export type ConfigValues = ReadonlyMap<string, string>;

/** Keys under `spark.sql.` that the local engine refuses, and that change no type or name. */
const LEAVES_ANALYSIS_ALONE =
  /^spark\.sql\.(catalog|defaultCatalog|sources|files|parquet|orc|avro|hive|optimizer|session\.local)/;

export class ClusterConfig {
  #local: ConfigEntries = [];
  #settings = settingsOf([]);
  /** The keys that only the cluster understands, as this session set them. */
  readonly #foreign = new Map<string, string>();
  #server = new Map<string, string>();
  /** What `unset` gives a key that changes answers, where that is not the local default. */
  readonly #defaults = new Map<string, string>();

  get settings(): Settings {
    return this.#settings;
  }

  /** Whether the local analyzer understands every key that may change an answer. */
  get isKnown(): boolean {
    return [...this.#foreign.keys()].every((key) => LEAVES_ANALYSIS_ALONE.test(key));
  }

  get(key: string): string | undefined {
    return this.#foreign.get(key) ?? configValue(this.#local, key) ?? this.#server.get(key);
  }

  set(key: string, value: unknown): Operation {
    const isPlain = ["string", "number", "boolean"].includes(typeof value);
    if (isPlain && !isKnownKey(key)) this.#foreign.set(key, String(value));
    else this.#setKnown(key, value);
    return this.#setting([key]);
  }

  unset(key: string): Operation {
    this.#forget(key);
    const fallback = this.#defaults.get(key);
    if (fallback !== undefined) this.#follow(key, fallback);
    return ANSWER_KEYS.includes(key) ? this.#setting([key]) : { unset: { keys: [key] } };
  }

  /** All that was set, and the keys that change answers. */
  get keys(): string[] {
    const keys = [...ANSWER_KEYS, ...this.#local.map(([key]) => key), ...this.#foreign.keys()];
    return [...new Set(keys)];
  }

  /** Makes the server's value of a key the session's default. A value that was set here stays. */
  takeDefault(key: string, value: string | undefined): void {
    if (value === undefined || !ANSWER_KEYS.includes(key)) return;
    this.#defaults.set(key, value);
    if (!this.#local.some(([name]) => name === key)) this.#follow(key, value);
  }

  /** Takes in all of the server's entries, for `get` to fall back on. */
  learn(values: ConfigValues): void {
    this.#server = new Map(values);
  }

  /** As `learn`, after SQL such as SET: what it changed on the server is changed here too. */
  adopt(values: ConfigValues): void {
    const before = this.#server;
    this.learn(values);
    for (const key of new Set([...before.keys(), ...values.keys()])) {
      const value = values.get(key);
      if (value === undefined) this.#forget(key);
      else if (value !== before.get(key) || ANSWER_KEYS.includes(key)) this.#follow(key, value);
    }
  }

  /** Takes one key's value from the server's entries. */
  restore(key: string, values: ConfigValues): void {
    this.#forget(key);
    const value = values.get(key);
    if (value === undefined) return;
    this.#server.set(key, value);
    if (isKnownKey(key)) this.#follow(key, value);
  }

  /** A server's value that the local engine cannot follow leaves analysis to the server. */
  #follow(key: string, value: string): void {
    try {
      this.set(key, value);
    } catch (error) {
      if (!(error instanceof SparkError)) throw error;
      this.#foreign.set(key, value);
    }
  }

  #setKnown(key: string, value: unknown): void {
    this.#configure(withConfig(this.#local, key, value));
    this.#foreign.delete(key);
  }

  #forget(key: string): void {
    this.#foreign.delete(key);
    this.#server.delete(key);
    this.#configure(withoutConfig(this.#local, key));
  }

  #setting(keys: readonly string[]): Operation {
    return { set: { pairs: keys.map((key) => ({ key, value: this.get(key) })) } };
  }

  #configure(entries: ConfigEntries): void {
    this.#settings = settingsOf(entries);
    this.#local = entries;
  }
}
