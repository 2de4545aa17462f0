import { produce } from "immer";
import type { DedupPolicy } from "../data/values/map-builder.js";
import { findTimeZone, timeZone, type TimeZone } from "../data/values/time-zone.js";
import { describeJsValue, quoted } from "./errors/phrases.js";
import { invalidArgument, SparkError, unsupported } from "./errors/spark-error.js";
import { isTuningKey, takesLocally } from "./job-config.js";
import { isTableKey, tableKeyExpects } from "./table-config.js";
import {
  isBefore,
  lenientTarget,
  NEWEST_SPARK,
  type Release,
  type SparkVersion,
  type Target,
} from "./versions.js";

/** What the config means for answers. A frame keeps the settings under which it was built. */
export interface Settings extends Target {
  readonly ansi: boolean;
  readonly zone: TimeZone;
  readonly caseSensitive: boolean;
  readonly mapKeyDedupPolicy: DedupPolicy;
  readonly legacySizeOfNull: boolean;
}

interface Option {
  readonly fallback: string;
  /** The default before a release changed it. */
  readonly earlier?: { readonly until: Release; readonly fallback: string };
  readonly expected: string;
  accepts(value: string): boolean;
}

function choice(...choices: string[]): Option {
  return {
    fallback: choices[0],
    expected: choices.join(" or "),
    accepts: (value) => choices.some((one) => one.toLowerCase() === value.trim().toLowerCase()),
  };
}

const OPTIONS = {
  "spark.sql.ansi.enabled": {
    ...choice("true", "false"),
    earlier: { until: "4.0", fallback: "false" },
  },
  "spark.sql.caseSensitive": choice("false", "true"),
  "spark.sql.legacy.sizeOfNull": choice("true", "false"),
  "spark.sql.mapKeyDedupPolicy": choice("EXCEPTION", "LAST_WIN"),
  "spark.sql.session.timeZone": {
    fallback: "UTC",
    expected: 'a time zone such as "Europe/Oslo" or "+01:00"',
    accepts: (value) => findTimeZone(value) !== null,
  },
} satisfies Record<string, Option>;

type OptionKey = keyof typeof OPTIONS;

function optionFor(key: string): Option | undefined {
  return Object.hasOwn(OPTIONS, key) ? OPTIONS[key as OptionKey] : undefined;
}

/** The keys that change answers. */
export const ANSWER_KEYS: readonly string[] = Object.keys(OPTIONS);

/** Whether the local engine follows a key, or knows that it changes no answer. */
export function isKnownKey(key: string): boolean {
  return (
    optionFor(key) !== undefined ||
    isTableKey(key) ||
    !/^spark\.sql\./i.test(key) ||
    isTuningKey(key)
  );
}

/** The entries that were set. Unset keys have Spark's defaults. */
export type ConfigEntries = readonly (readonly [key: string, value: string])[];

function defaultValue(key: string, version: SparkVersion): string | undefined {
  const option = optionFor(key);
  const earlier = option?.earlier;
  return earlier && isBefore(earlier.until, { version }) ? earlier.fallback : option?.fallback;
}

export function configValue(
  entries: ConfigEntries,
  key: string,
  version = NEWEST_SPARK,
): string | undefined {
  return entries.find(([name]) => name === key)?.[1] ?? defaultValue(key, version);
}

export function withoutConfig(entries: ConfigEntries, key: string): ConfigEntries {
  return entries.filter(([name]) => name !== key);
}

export function withConfig(entries: ConfigEntries, key: string, value: unknown): ConfigEntries {
  if (typeof key !== "string")
    throw invalidArgument(`A config key must be a string, not ${describeJsValue(key)}.`);
  if (!["string", "number", "boolean"].includes(typeof value)) {
    throw invalidArgument(
      `${quoted(key)} needs a string, number or boolean, not ${describeJsValue(value)}.`,
    );
  }
  const text = String(value);
  const option = optionFor(key);
  const expected = option && !option.accepts(text) ? option.expected : tableKeyExpects(key, text);
  if (expected !== undefined) {
    const reason = `${key} must be ${expected}, not ${quoted(text)}.`;
    throw new SparkError("INVALID_CONF_VALUE", reason);
  }
  if (!isKnownKey(key) && !takesLocally(key, text)) {
    const known = ANSWER_KEYS.join(", ");
    throw unsupported(
      `The config key ${quoted(key)}`,
      `The supported keys that affect results are ${known}.`,
    );
  }
  return produce(withoutConfig(entries, key), (draft) => {
    draft.push([key, text]);
  });
}

export function settingsOf(
  entries: ConfigEntries,
  { version, refuse } = lenientTarget(),
): Settings {
  const text = (key: OptionKey): string => configValue(entries, key, version) ?? "";
  const is = (key: OptionKey, value: string): boolean => text(key).trim().toLowerCase() === value;
  const ansi = is("spark.sql.ansi.enabled", "true");
  return {
    version,
    refuse,
    ansi,
    zone: timeZone(text("spark.sql.session.timeZone")),
    caseSensitive: is("spark.sql.caseSensitive", "true"),
    mapKeyDedupPolicy: is("spark.sql.mapKeyDedupPolicy", "last_win") ? "LAST_WIN" : "EXCEPTION",
    legacySizeOfNull: !ansi && is("spark.sql.legacy.sizeOfNull", "true"),
  };
}

const FIRST_LETTER = "A".charCodeAt(0);

/** Whether two column or field names mean the same under the settings. */
export function sameName(a: string, b: string, settings: Settings): boolean {
  if (a === b) return true;
  if (settings.caseSensitive || a.length !== b.length) return false;
  // A wide frame's names mostly differ in a last digit, which has no other case.
  const last = a.charCodeAt(a.length - 1);
  if (last < FIRST_LETTER && last !== b.charCodeAt(b.length - 1)) return false;
  return a.toLowerCase() === b.toLowerCase();
}
