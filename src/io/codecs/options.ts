// The options that JSON and CSV share. As in Spark, names ignore case and unknown ones do nothing.

import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { timeZone, type TimeZone } from "../../data/values/time-zone.js";
import { readDouble, readWhole } from "./numbers.js";

export type OptionEntries = readonly (readonly [name: string, value: string | null])[];

export function badOption(name: string, value: string | null, expected: string): SparkError {
  const given = value === null ? "null" : quoted(value);
  return new SparkError("INVALID_OPTIONS", `The option ${name} must be ${expected}, not ${given}.`);
}

export function withoutOptions(entries: OptionEntries, ...names: string[]): OptionEntries {
  const unwanted = names.map((name) => name.toLowerCase());
  return entries.filter(([name]) => !unwanted.includes(name.toLowerCase()));
}

export class GivenOptions {
  readonly #values: ReadonlyMap<string, string | null>;

  constructor(entries: OptionEntries) {
    this.#values = new Map(entries.map(([name, value]) => [name.toLowerCase(), value]));
  }

  /** Null where the option is set to null, which only a few options allow. */
  nullable(name: string): string | null | undefined {
    return this.#values.get(name.toLowerCase());
  }

  text(name: string): string | undefined {
    const value = this.nullable(name);
    if (value === null) throw badOption(name, value, "text");
    return value;
  }

  flag(name: string): boolean | undefined {
    return this.#parsed(name, "true or false", readFlag);
  }

  whole(name: string): number | undefined {
    return this.#parsed(name, "a whole number", (text) => readWhole(text, "int"));
  }

  fraction(name: string): number | undefined {
    return this.#parsed(name, "a number", readDouble);
  }

  /** The option has two names. */
  charset(): string | undefined {
    return this.text("encoding") ?? this.text("charset");
  }

  /** For options that change answers in Spark and that we lack. */
  refuse(...names: string[]): void {
    const name = names.find((one) => this.nullable(one) !== undefined);
    if (name) throw unsupported(`The option ${name}`, "Leave it out, or run on a cluster.");
  }

  #parsed<Value>(
    name: string,
    expected: string,
    parse: (text: string) => Value | null,
  ): Value | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value === null) throw badOption(name, text, expected);
    return value;
  }
}

export function readFlag(text: string): boolean | null {
  const word = text.toLowerCase();
  return word === "true" || word === "false" ? word === "true" : null;
}

const PARSE_MODES = ["PERMISSIVE", "DROPMALFORMED", "FAILFAST"] as const;

export interface CommonOptions {
  readonly mode: (typeof PARSE_MODES)[number];
  readonly columnNameOfCorruptRecord: string;
  readonly zone: TimeZone;
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
  readonly timestampNTZFormat?: string;
  readonly enableDateTimeParsingFallback?: boolean;
}

const CODECS = ["none", "uncompressed", "bzip2", "deflate", "gzip", "lz4", "snappy", "zstd"];

export function checkCodec(codec: string | undefined): void {
  if (codec === undefined || CODECS.includes(codec.toLowerCase())) return;
  if (codec.includes(".")) throw unsupported(`The codec class ${quoted(codec)}`);
  throw new SparkError(
    "CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION",
    `${quoted(codec)} is not a compression codec. Use one of ${CODECS.join(", ")}.`,
  );
}

const CHARSET = /^(?:us-ascii|iso-8859-1|utf-8|utf-16(?:be|le)?|utf-32)$/i;

export function isSparkCharset(charset: string): boolean {
  return CHARSET.test(charset);
}

export function checkCharset(charset: string | undefined): void {
  if (charset === undefined || isSparkCharset(charset)) return;
  throw new SparkError(
    "INVALID_PARAMETER_VALUE.CHARSET",
    `${quoted(charset)} is not an encoding that Spark reads. Use UTF-8, UTF-16, UTF-32, ISO-8859-1 or US-ASCII.`,
  );
}

export function commonOptions(given: GivenOptions, sessionZone: TimeZone): CommonOptions {
  // These matter only to files, but Spark checks them everywhere.
  given.fraction("samplingRatio");
  for (const name of ["multiLine", "ignoreCorruptFiles", "ignoreMissingFiles"]) given.flag(name);
  given.refuse("singleVariantColumn");
  const locale = given.text("locale") ?? "en-US";
  if (locale.toLowerCase() !== "en-us") {
    throw unsupported(`The locale ${quoted(locale)}`, "Dates and numbers are read as in en-US.");
  }
  const mode = given.nullable("mode")?.toUpperCase();
  const zoneId = given.text("timeZone");
  return {
    mode: PARSE_MODES.find((known) => known === mode) ?? "PERMISSIVE",
    columnNameOfCorruptRecord: given.text("columnNameOfCorruptRecord") ?? "_corrupt_record",
    zone: zoneId === undefined ? sessionZone : timeZone(zoneId),
    dateFormat: given.text("dateFormat"),
    timestampFormat: given.text("timestampFormat"),
    timestampNTZFormat: given.text("timestampNTZFormat"),
    enableDateTimeParsingFallback: given.flag("enableDateTimeParsingFallback"),
  };
}
