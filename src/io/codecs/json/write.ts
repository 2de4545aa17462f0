// Writes a value as JSON text.

import { match, P } from "ts-pattern";
import { unsupported } from "../../../common/errors/spark-error.js";
import type { DataType, MapOf, StructOf } from "../../../data/schema/data-type.js";
import {
  childTypes,
  isDatetime,
  isIntegral,
  isInterval,
  storageType,
} from "../../../data/schema/type-relations.js";
import { sqlText } from "../../../data/schema/type-text.js";
import {
  untyped,
  type Datum,
  type Kernel,
  type ListDatum,
  type MapDatum,
} from "../../../data/values/datum.js";
import { doubleText, floatText } from "../../../data/values/floating-text.js";
import { castStyle, printer } from "../../../data/values/value-text.js";
import { datetimeWriters, type DatetimeWriters } from "../temporal.js";
import type { JsonOptions } from "./options.js";
import { ESCAPING, jsonFloating, jsonString } from "./text.js";

type Writer = (value: Datum) => string;

interface Layout {
  readonly options: JsonOptions;
  readonly datetimes: DatetimeWriters;
  /** The objects around a value. Arrays stay on one line, so they do not count. */
  readonly depth: number;
}

function stringText(text: string, { options }: Layout): string {
  const { nonAscii, minimal } = ESCAPING;
  return jsonString(text, options.writeNonAsciiCharacterAsCodePoint ? nonAscii : minimal);
}

function labelText(name: string, layout: Layout): string {
  return stringText(name, layout) + (layout.options.pretty ? " : " : ":");
}

function objectText(entries: readonly string[], { options, depth }: Layout): string {
  if (!options.pretty) return `{${entries.join(",")}}`;
  const line = `\n${"  ".repeat(depth)}`;
  return entries.length === 0 ? "{ }" : `{${line}  ${entries.join(`,${line}  `)}${line}}`;
}

function arrayText(elements: readonly string[], { options }: Layout): string {
  if (!options.pretty) return `[${elements.join(",")}]`;
  return elements.length === 0 ? "[ ]" : `[ ${elements.join(", ")} ]`;
}

/** The positions of names in the order of writing. Spark sorts these by UTF-16 unit. */
function writingOrder(names: readonly string[], { options }: Layout): number[] {
  const positions = names.map((_, i) => i);
  if (!options.sortKeys) return positions;
  return positions.sort((a, b) => Number(names[a] > names[b]) - Number(names[a] < names[b]));
}

function structWriter(type: StructOf, layout: Layout): Kernel<string> {
  const inner = { ...layout, depth: layout.depth + 1 };
  const fields = writingOrder(type.fieldNames(), layout).map((position) => ({
    position,
    label: labelText(type.fields[position].name, layout),
    write: writerFor(type.fields[position].dataType, inner),
  }));
  return (row: ListDatum) => {
    const entries: string[] = [];
    for (const { position, label, write } of fields) {
      const value = row[position];
      if (value !== null || !layout.options.ignoreNullFields) entries.push(label + write(value));
    }
    return objectText(entries, layout);
  };
}

/** Spark names a key by the form in which it holds it, so a date is its count of days. */
function keyNamer(keyType: DataType, options: JsonOptions): Writer {
  const type = storageType(keyType);
  if (type.kind === "binary" || type.kind === "map") {
    throw unsupported(`Writing ${sqlText(type)} in a map's key as JSON`, "Cast it to a string.");
  }
  if (isDatetime(type) || type.kind === "year_month" || type.kind === "day_time") return String;
  if (type.kind !== "array" && type.kind !== "struct") {
    return printer(type, castStyle(options.zone, false));
  }
  const namers = childTypes(type).map((part) => keyNamer(part, options));
  const partName = (part: Datum, i: number): string =>
    part === null ? "null" : namers[type.kind === "array" ? 0 : i](part);
  return (key) => `[${(key as ListDatum).map(partName).join(",")}]`;
}

function mapWriter(type: MapOf, layout: Layout): Kernel<string> {
  const nameOf = keyNamer(type.keyType, layout.options);
  const write = writerFor(type.valueType, { ...layout, depth: layout.depth + 1 });
  return ({ keys, values }: MapDatum) => {
    const names = keys.map((key) => nameOf(key));
    const entry = (i: number): string => labelText(names[i], layout) + write(values[i]);
    return objectText(writingOrder(names, layout).map(entry), layout);
  };
}

function base64Text(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function presentWriter(type: DataType, layout: Layout): Kernel<string> {
  const asCast = (): Writer => printer(type, castStyle(layout.options.zone, false));
  const inQuotes = (print: Kernel<string>): Writer => {
    return (value) => stringText(untyped(print)(value), layout);
  };
  return match(type)
    .returnType<Kernel<string>>()
    .with({ kind: "string" }, () => (text: string) => stringText(text, layout))
    .with({ kind: "float" }, () => (value: number) => jsonFloating(value, floatText))
    .with({ kind: "double" }, () => (value: number) => jsonFloating(value, doubleText))
    .with({ kind: "binary" }, () => inQuotes(base64Text))
    .with({ kind: P.union("date", "timestamp", "timestamp_ntz") }, ({ kind }) =>
      inQuotes(layout.datetimes[kind]),
    )
    .with({ kind: "struct" }, (struct) => structWriter(struct, layout))
    .with({ kind: "map" }, (map) => mapWriter(map, layout))
    .with({ kind: "array" }, ({ elementType }) => {
      const write = writerFor(elementType, layout);
      return (elements: ListDatum) => arrayText(elements.map(write), layout);
    })
    .when(isInterval, () => inQuotes(asCast()))
    .with({ kind: P.union("void", "boolean", "decimal", "udt") }, asCast)
    .when(isIntegral, asCast)
    .exhaustive();
}

function writerFor(type: DataType, layout: Layout): Writer {
  const write = untyped(presentWriter(storageType(type), layout));
  return (value) => (value === null ? "null" : write(value));
}

/** A function that writes any value of a type as JSON. */
export function jsonWriter(type: DataType, options: JsonOptions): Writer {
  return writerFor(type, { options, datetimes: datetimeWriters(options), depth: 0 });
}
