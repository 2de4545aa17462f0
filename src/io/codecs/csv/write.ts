// Writes a row as a CSV record.

import { match, P } from "ts-pattern";
import type { DataType, StructOf } from "../../../data/schema/data-type.js";
import {
  childTypes,
  isInterval,
  isNumeric,
  storageType,
} from "../../../data/schema/type-relations.js";
import {
  untyped,
  type Datum,
  type Kernel,
  type ListDatum,
  type MapDatum,
} from "../../../data/values/datum.js";
import { printer, showStyle } from "../../../data/values/value-text.js";
import { datetimeWriters, type DatetimeWriters } from "../temporal.js";
import { withoutLeadingBlanks, withoutTrailingBlanks } from "./cells.js";
import { NO_CHARACTER, type CsvOptions } from "./options.js";

interface CellStyle extends CsvOptions {
  readonly datetimes: DatetimeWriters;
}

/** Inside a cell, a null is written only where `nullValue` is set, and else loses its space too. */
function partPrinter(type: DataType, options: CellStyle): (part: Datum, space: string) => string {
  const print = untyped(cellPrinter(type, options));
  const { nullValue } = options;
  return (part, space) => {
    if (part !== null) return space + print(part);
    return nullValue === undefined ? "" : space + nullValue;
  };
}

function cellPrinter(dataType: DataType, options: CellStyle): Kernel<string> {
  const type = storageType(dataType);
  const parts = childTypes(type).map((part) => partPrinter(part, options));
  const spaceAt = (position: number): string => (position === 0 ? "" : " ");
  const asShown = (): Kernel<string> =>
    printer(type, { ...showStyle(options.zone), plainDecimals: false });
  return match(type)
    .returnType<Kernel<string>>()
    .with(
      { kind: P.union("date", "timestamp", "timestamp_ntz") },
      ({ kind }) => options.datetimes[kind],
    )
    .with({ kind: "array" }, () => (elements: ListDatum) => {
      return `[${elements.map((element, i) => parts[0](element, spaceAt(i))).join(",")}]`;
    })
    .with({ kind: "struct" }, () => (values: ListDatum) => {
      return `{${values.map((value, i) => parts[i](value, spaceAt(i))).join(",")}}`;
    })
    .with({ kind: "map" }, () => ({ keys, values }: MapDatum) => {
      const entries = keys.map((key, i) => `${parts[0](key, "")} ->${parts[1](values[i], " ")}`);
      return `{${entries.join(", ")}}`;
    })
    .with({ kind: P.union("void", "boolean", "string", "binary") }, asShown)
    .when(isNumeric, asShown)
    .when(isInterval, asShown)
    .exhaustive();
}

function inQuotes(text: string, { quote, escape, charToEscapeQuoteEscaping }: CsvOptions): string {
  let escaped = "";
  for (const char of text) {
    if (char === quote) escaped += escape;
    else if (char === escape && charToEscapeQuoteEscaping !== NO_CHARACTER) {
      escaped += charToEscapeQuoteEscaping;
    }
    escaped += char;
  }
  return quote + escaped + quote;
}

/** Trims a cell's text, and quotes it where a reader would otherwise take it apart. */
function cellEncoder(options: CsvOptions): (text: string | null, position: number) => string {
  const { quote, delimiter, quoteAll, nullValue = "", emptyValue = '""' } = options;
  const { ignoreLeadingWhiteSpace = true, ignoreTrailingWhiteSpace = true } = options;
  const comment = options.comment === NO_CHARACTER ? "#" : options.comment;
  const triggers = [delimiter, "\n", "\r"];
  if (options.escapeQuotes) triggers.push(quote);
  if (options.lineSep?.length === 1) triggers.push(options.lineSep);

  function trimmed(text: string): string {
    const rest = ignoreLeadingWhiteSpace ? withoutLeadingBlanks(text) : text;
    return ignoreTrailingWhiteSpace ? withoutTrailingBlanks(rest) : rest;
  }

  function encoded(text: string, position: number): string {
    const kept = trimmed(text);
    const searched = ignoreLeadingWhiteSpace ? withoutLeadingBlanks(text) : text;
    const needsQuotes =
      quoteAll ||
      kept.startsWith(quote) ||
      (position === 0 && text.startsWith(comment)) ||
      triggers.some((trigger) => searched.includes(trigger));
    return needsQuotes ? inQuotes(kept, options) : kept;
  }

  /** What stands for a null or an empty string may bring its own quotes. */
  function standIn(text: string, position: number): string {
    const hasQuotes = text.length >= 2 && text.startsWith(quote) && text.endsWith(quote);
    return hasQuotes ? text : encoded(text, position);
  }

  return (text, position) => {
    if (text === null) return standIn(nullValue, position);
    return trimmed(text) === "" ? standIn(emptyValue, position) : encoded(text, position);
  };
}

/** A function that writes a row as one record, with no line break after it. */
export function csvWriter({ fields }: StructOf, options: CsvOptions): (row: ListDatum) => string {
  const style = { ...options, datetimes: datetimeWriters(options) };
  const printers = fields.map((field) => untyped(cellPrinter(field.dataType, style)));
  const encode = cellEncoder(options);
  return (row) =>
    row
      .map((value, i) => encode(value === null ? null : printers[i](value), i))
      .join(options.delimiter);
}
