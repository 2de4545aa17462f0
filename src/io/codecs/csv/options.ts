import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { TimeZone } from "../../../data/values/time-zone.js";
import {
  badOption,
  checkCharset,
  checkCodec,
  commonOptions,
  GivenOptions,
  readFlag,
  type CommonOptions,
  type OptionEntries,
} from "../options.js";

const QUOTE_HANDLINGS = [
  "STOP_AT_DELIMITER",
  "STOP_AT_CLOSING_QUOTE",
  "BACK_TO_DELIMITER",
  "SKIP_VALUE",
  "RAISE_ERROR",
] as const;

/** Those left undefined have one default for reading and another for writing. */
export interface CsvOptions extends CommonOptions {
  readonly delimiter: string;
  /** This and the other single characters are NUL where they are turned off. */
  readonly quote: string;
  readonly escape: string;
  readonly charToEscapeQuoteEscaping: string;
  readonly comment: string;
  readonly lineSep?: string;
  readonly ignoreLeadingWhiteSpace?: boolean;
  readonly ignoreTrailingWhiteSpace?: boolean;
  readonly nullValue?: string;
  readonly emptyValue?: string;
  readonly nanValue: string;
  readonly positiveInf: string;
  readonly negativeInf: string;
  readonly preferDate: boolean;
  readonly escapeQuotes: boolean;
  readonly quoteAll: boolean;
  readonly maxColumns: number;
  readonly maxCharsPerColumn: number;
  readonly unescapedQuoteHandling: (typeof QUOTE_HANDLINGS)[number];
}

export const NO_CHARACTER = "\0";

function character(given: GivenOptions, name: string): string | undefined {
  const value = given.nullable(name) ?? undefined;
  if (value === undefined || value.length === 1) return value;
  if (value === "") return NO_CHARACTER;
  throw new SparkError(
    "OPTION_VALUE_EXCEEDS_ONE_CHARACTER",
    `The option ${name} must be one character, not ${quoted(value)}.`,
  );
}

function flag(given: GivenOptions, name: string): boolean | undefined {
  const text = given.nullable(name) ?? undefined;
  if (text === undefined) return undefined;
  const value = readFlag(text);
  if (value !== null) return value;
  throw new SparkError("_LEGACY_ERROR_TEMP_2147", badOption(name, text, "true or false").reason);
}

const DELIMITER_ESCAPES = new Map(
  Object.entries({ t: "\t", r: "\r", b: "\b", f: "\f", '"': '"', "'": "'", "\\": "\\" }),
);

/** A backslash starts an escape, so that `\t` can be written in a config file. */
function delimiterOf(given: GivenOptions): string {
  const text = given.text("sep") ?? given.text("delimiter") ?? ",";
  if (text === "") throw badOption("sep", text, "one or more characters");
  return text.replace(/\\([^]?)/g, (escape, char: string) => {
    const meant = DELIMITER_ESCAPES.get(char);
    if (meant) return meant;
    throw new SparkError(
      `INVALID_DELIMITER_VALUE.${char === "" ? "SINGLE_BACKSLASH" : "UNSUPPORTED_SPECIAL_CHARACTER"}`,
      `The delimiter has ${quoted(escape)}, which is not a valid escape. For a plain backslash, write two.`,
    );
  });
}

function lineSepOf(given: GivenOptions): string | undefined {
  const text = given.text("lineSep");
  if (text === undefined || text.length === 1 || text.length === 2) return text;
  throw new SparkError(
    `INVALID_LINE_SEPARATOR.${text === "" ? "EMPTY" : "TOO_LONG"}`,
    `The option lineSep must be one or two characters, not ${quoted(text)}.`,
  );
}

function quoteHandlingOf(given: GivenOptions): CsvOptions["unescapedQuoteHandling"] {
  const name = "unescapedQuoteHandling";
  const text = given.text(name) ?? QUOTE_HANDLINGS[0];
  const handling = QUOTE_HANDLINGS.find((known) => known === text.toUpperCase());
  if (!handling) throw badOption(name, text, `one of ${QUOTE_HANDLINGS.join(", ")}`);
  return handling;
}

/** These matter only to files, but Spark checks them everywhere. */
function checkFileOptions(given: GivenOptions): void {
  for (const name of ["header", "inferSchema", "enforceSchema", "columnPruning"]) flag(given, name);
  given.whole("inputBufferSize");
  checkCharset(given.charset());
  checkCodec(given.text("compression") ?? given.text("codec"));
}

export function csvOptions(entries: OptionEntries, sessionZone: TimeZone): CsvOptions {
  const given = new GivenOptions(entries);
  checkFileOptions(given);
  const quote = character(given, "quote") ?? '"';
  const escape = character(given, "escape") ?? "\\";
  return {
    ...commonOptions(given, sessionZone),
    delimiter: delimiterOf(given),
    quote,
    escape,
    charToEscapeQuoteEscaping:
      character(given, "charToEscapeQuoteEscaping") ?? (quote === escape ? NO_CHARACTER : escape),
    comment: character(given, "comment") ?? NO_CHARACTER,
    lineSep: lineSepOf(given),
    ignoreLeadingWhiteSpace: flag(given, "ignoreLeadingWhiteSpace"),
    ignoreTrailingWhiteSpace: flag(given, "ignoreTrailingWhiteSpace"),
    nullValue: given.text("nullValue"),
    emptyValue: given.text("emptyValue"),
    nanValue: given.text("nanValue") ?? "NaN",
    positiveInf: given.text("positiveInf") ?? "Inf",
    negativeInf: given.text("negativeInf") ?? "-Inf",
    preferDate: flag(given, "preferDate") ?? true,
    escapeQuotes: flag(given, "escapeQuotes") ?? true,
    quoteAll: flag(given, "quoteAll") ?? false,
    maxColumns: given.whole("maxColumns") ?? 20_480,
    maxCharsPerColumn: given.whole("maxCharsPerColumn") ?? -1,
    unescapedQuoteHandling: quoteHandlingOf(given),
  };
}
