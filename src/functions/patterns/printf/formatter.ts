// Spark hands Java's Formatter its inner values: a date is its count of days, and a decimal is an
// object that no numeric conversion takes.

import { counted } from "../../../common/errors/phrases.js";
import { unsupported } from "../../../common/errors/spark-error.js";
import type { DataType } from "../../../data/schema/data-type.js";
import { isFloating, isNested } from "../../../data/schema/type-relations.js";
import { sqlText } from "../../../data/schema/type-text.js";
import type { Datum, Int64, ListDatum } from "../../../data/values/datum.js";
import { withoutLoneSurrogates } from "../../../data/values/text.js";
import { UTC } from "../../../data/values/time-zone.js";
import { castStyle, printer } from "../../../data/values/value-text.js";
import { badDirective, padded, parseFormat, type Directive } from "./directives.js";
import { floatingText, integerText } from "./numbers.js";

type Conversion = (value: Datum) => string;

const INTEGER_BITS: Partial<Record<DataType["kind"], number>> = {
  byte: 8,
  short: 16,
  int: 32,
  date: 32,
  year_month: 32,
  long: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  day_time: 64,
};

/** For what is wrong only once a value that is not null arrives. */
function failing(error: () => Error): Conversion {
  return () => {
    throw error();
  };
}

function plainConversion(type: DataType): Conversion {
  if (INTEGER_BITS[type.kind]) return String;
  if (isNested(type) || type.kind === "binary" || type.kind === "udt") {
    // Spark's text for these depends on how they lie in memory.
    return failing(() => unsupported(`%s of ${sqlText(type)}`, "Cast it to a string first."));
  }
  return printer(type, castStyle(UTC, false));
}

function characterText(code: number, { source }: Directive): string {
  if (code >= 0 && code <= 0x10ffff) return String.fromCodePoint(code);
  throw badDirective(source, `got ${code}, which is not a code point`);
}

function presentConversion(directive: Directive, type: DataType): Conversion {
  const { conversion, precision, source } = directive;
  const bits = INTEGER_BITS[type.kind];
  if (conversion === "b") return (value) => String(value !== false).slice(0, precision);
  if (conversion === "s") {
    const print = plainConversion(type);
    return (value) => print(value).slice(0, precision);
  }
  if (conversion === "c" && bits && bits < 64) {
    return (value) => characterText(value as number, directive);
  }
  if ("dox".includes(conversion) && bits) {
    return (value) => integerText(BigInt(value as Int64), bits, directive);
  }
  if ("efg".includes(conversion) && isFloating(type)) {
    return (value) => floatingText(value as number, directive);
  }
  const advice = "Cast it to BIGINT for %d or to DOUBLE for %f, or use %s";
  return failing(() => badDirective(source, `cannot print ${sqlText(type)}. ${advice}`));
}

function directiveWriter(
  directive: Directive,
  types: readonly DataType[],
): (values: ListDatum) => string {
  const { argument, conversion, precision, source, upperCase } = directive;
  if (argument < 0 || argument >= types.length) {
    throw badDirective(
      source,
      `has no value to print, because the format was given ${counted(types.length, "argument")}`,
    );
  }
  const convert = presentConversion(directive, types[argument]);
  const nullText = (conversion === "b" ? "false" : "null").slice(0, precision);
  return (values) => {
    const text = values[argument] === null ? nullText : convert(values[argument]);
    return padded(upperCase ? text.toUpperCase() : text, directive);
  };
}

export function formatter(
  format: string,
  types: readonly DataType[],
): (values: ListDatum) => string {
  const writers = parseFormat(format).map((part) =>
    typeof part === "string" ? () => part : directiveWriter(part, types),
  );
  return (values) => withoutLoneSurrogates(writers.map((write) => write(values)).join(""));
}
