// Reads one token as a value of a type that has no parts.

import { match, P } from "ts-pattern";
import { quoted } from "../../../common/errors/phrases.js";
import { unsupported } from "../../../common/errors/spark-error.js";
import type { DataType } from "../../../data/schema/data-type.js";
import { isInterval } from "../../../data/schema/type-relations.js";
import { MICROS_PER_SECOND } from "../../../data/values/calendar.js";
import { exactProduct, wrapInt64, wrapper } from "../../../data/values/int64.js";
import { readDecimal, readDouble, readWhole } from "../numbers.js";
import {
  dateReader,
  FIRST_GREGORIAN_DAY,
  intervalReader,
  timestampNtzReader,
  timestampReader,
  type TextReader,
} from "../temporal.js";
import type { JsonOptions } from "./options.js";
import { NON_NUMBERS, type JsonToken } from "./tokens.js";

/** A reader for each kind of token that a type accepts. */
export type TokenReaders = Partial<Record<JsonToken, TextReader>>;

function floatingReaders(parse: (text: string) => number, options: JsonOptions): TokenReaders {
  return {
    // A whole number has no negative zero.
    whole: (text) => parse(text) + 0,
    fraction: parse,
    string: (text) => (options.allowNonNumericNumbers ? NON_NUMBERS.get(text) : null) ?? null,
  };
}

/** Straight from the digits, since going through a double would round twice. */
function readFloat(text: string): number {
  return readDouble(text, "float") ?? NaN;
}

const wrapByte = wrapper("byte");

/** Spark also takes a byte with no sign, so 255 is -1. */
function readByte(text: string): number | null {
  const value = Number(text);
  return value >= -128 && value <= 255 ? Number(wrapByte(value)) : null;
}

/** Spark 1.5 wrote a date as its count of days. */
function readDayCount(text: string): number | null {
  const days = readWhole(text, "int");
  if (days === null || days >= FIRST_GREGORIAN_DAY) return days;
  throw unsupported(
    "A JSON date before 1582 that is written as a number of days",
    "Write it as yyyy-MM-dd.",
  );
}

function readEpochSeconds(text: string): number | bigint | null {
  const seconds = readWhole(text, "long");
  return seconds === null ? null : wrapInt64(exactProduct(seconds, MICROS_PER_SECOND));
}

const BASE64_GROUP = /^[A-Za-z\d+/]{2}(?:==|[A-Za-z\d+/][A-Za-z\d+/=])$/;
const CUT_SHORT_GROUP = /^[A-Za-z\d+/](?:[A-Za-z\d+/]=)?$/;

/** Blanks may stand between groups of four characters, and padding is required. */
function readBase64(text: string): Uint8Array | null {
  const groups = text.match(/[^\0- ][^]{0,3}/g) ?? [];
  const unfit = groups.find((group) => !BASE64_GROUP.test(group));
  if (unfit === undefined) {
    const bytes = groups.map((group) => atob(group)).join("");
    return Uint8Array.from(bytes, (char) => char.charCodeAt(0));
  }
  if (!CUT_SHORT_GROUP.test(unfit)) return null;
  // Here Spark reads past the closing quote, and loses its place in the record.
  throw unsupported(`The cut-off Base64 text ${quoted(text)}`, "Read the field as a STRING.");
}

export function scalarReaders(type: DataType, options: JsonOptions): TokenReaders {
  return (
    match(type)
      .returnType<TokenReaders>()
      .with({ kind: "boolean" }, () => ({ boolean: (text) => text === "true" }))
      .with({ kind: "byte" }, () => ({ whole: readByte }))
      .with({ kind: P.union("short", "int", "long") }, ({ kind }) => ({
        whole: (text) => readWhole(text, kind),
      }))
      .with({ kind: "float" }, () => floatingReaders(readFloat, options))
      .with({ kind: "double" }, () => floatingReaders(Number, options))
      .with({ kind: "decimal" }, (decimal) => {
        const read: TextReader = (text) => readDecimal(text, decimal);
        return { whole: read, fraction: read, string: read };
      })
      .with({ kind: "binary" }, () => ({ string: readBase64 }))
      .with({ kind: "date" }, () => ({ string: dateReader(options, readDayCount) }))
      .with({ kind: "timestamp" }, () => ({
        string: timestampReader(options),
        whole: readEpochSeconds,
      }))
      .with({ kind: "timestamp_ntz" }, () => ({ string: timestampNtzReader(options) }))
      .when(isInterval, () => ({ string: intervalReader(type, options) }))
      // The caller reads these itself.
      .with({ kind: P.union("void", "string", "array", "map", "struct", "udt") }, () => ({}))
      .exhaustive()
  );
}
