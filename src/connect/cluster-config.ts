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
import type { Message } from "./protocol/messages.js";

type Operation = Message<"ConfigOperation">;

/** Keys under `spark.sql.` that the local engine refuses, and that change no type or name. */
const LEAVES_ANALYSIS_ALONE =
  /^spark\.sql\.(catalog|defaultCatalog|sources|files|parquet|orc|avro|hive|optimizer|session\.local)/;

export class ClusterConfig {
  #local: ConfigEntries = [];
  #settings = settingsOf([]);
  /** The keys that only the cluster understands, as this session set them. */
  readonly #foreign = new Map<string, string>();
  #server = new Map<string, string>();

  get settings(): Settings {
    return this.#settings;
  }

  /** Whether the local analyzer understands every key that may change an answer. */
  get isKnown(): boolean {
    return [...this.#foreign.keys()].every((key) => LEAVES_ANALYSIS_ALONE.test(key));
  }

  get(key: string): string | undefined {
    return configValue(this.#local, key) ?? this.#foreign.get(key) ?? this.#server.get(key);
  }

  set(key: string, value: unknown): Operation {
    const isPlain = ["string", "number", "boolean"].includes(typeof value);
    if (isPlain && !isKnownKey(key)) this.#foreign.set(key, String(value));
    else this.#configure(withConfig(this.#local, key, value));
    return this.#setting([key]);
  }

  unset(key: string): Operation {
    this.#foreign.delete(key);
    this.#server.delete(key);
    this.#configure(withoutConfig(this.#local, key));
    return ANSWER_KEYS.includes(key) ? this.#setting([key]) : { unset: { keys: [key] } };
  }

  /** All that was set, and our defaults for the keys that change answers, which a cluster's may not be. */
  opening(): Operation {
    const keys = [...ANSWER_KEYS, ...this.#local.map(([key]) => key), ...this.#foreign.keys()];
    return this.#setting([...new Set(keys)]);
  }

  /** Takes in all of the server's entries, for `get` to fall back on. */
  learn(pairs: readonly Message<"TextEntry">[]): void {
    this.#server = new Map(pairs.map(({ key = "", value = "" }) => [key, value]));
  }

  /** As `learn`, after SQL such as SET: what it changed on the server is changed here too. */
  adopt(pairs: readonly Message<"TextEntry">[]): void {
    const before = this.#server;
    this.learn(pairs);
    for (const key of new Set([...before.keys(), ...this.#server.keys()])) {
      const value = this.#server.get(key);
      if (value === undefined) this.unset(key);
      else if (value !== before.get(key) || ANSWER_KEYS.includes(key)) this.set(key, value);
    }
  }

  /** Takes one key's value from the server's entries. */
  restore(key: string, pairs: readonly Message<"TextEntry">[]): void {
    this.unset(key);
    this.learn(pairs);
    const value = this.#server.get(key);
    if (value !== undefined && isKnownKey(key)) this.set(key, value);
  }

  #setting(keys: readonly string[]): Operation {
    return { set: { pairs: keys.map((key) => ({ key, value: this.get(key) })) } };
  }

  #configure(entries: ConfigEntries): void {
    this.#settings = settingsOf(entries);
    this.#local = entries;
  }
}
