// Values as the testing kit prints them. Unlike `show`, it tells null from "NULL" and names fields.

import { counted } from "../common/errors/phrases.js";
import type { DataType, Field } from "../data/schema/data-type.js";
import { storageType } from "../data/schema/type-relations.js";
import { quoteIfNeeded } from "../data/schema/type-text.js";
import type { Datum, ListDatum, MapDatum } from "../data/values/datum.js";
import type { TimeZone } from "../data/values/time-zone.js";
import { printer, showStyle } from "../data/values/value-text.js";

export function valueText(value: Datum, declared: DataType, zone: TimeZone): string {
  if (value === null) return "null";
  const type = storageType(declared);
  switch (type.kind) {
    case "string":
      return JSON.stringify(value);
    case "array":
      return `[${(value as ListDatum).map((one) => valueText(one, type.elementType, zone)).join(", ")}]`;
    case "map": {
      const { keys, values } = value as MapDatum;
      const entries = keys.map(
        (key, i) =>
          `${valueText(key, type.keyType, zone)} -> ${valueText(values[i], type.valueType, zone)}`,
      );
      return `{${entries.join(", ")}}`;
    }
    case "struct":
      return rowText(value as ListDatum, type.fields, zone);
    default:
      return printer(type, showStyle(zone))(value);
  }
}

export function rowText(row: ListDatum, fields: readonly Field[], zone: TimeZone): string {
  const cells = fields.map(
    ({ name, dataType }, i) => `${quoteIfNeeded(name)}: ${valueText(row[i], dataType, zone)}`,
  );
  return `{${cells.join(", ")}}`;
}

/** At most `length` characters from `start` on, with a mark at each end that was cut. */
export function excerpt(text: string, length: number, start = 0): string {
  const end = start + length;
  return (start > 0 ? "…" : "") + text.slice(start, end) + (end < text.length ? "…" : "");
}

export function andMore(count: number, noun: string): string[] {
  return count > 0 ? [`… and ${counted(count, `more ${noun}`)}`] : [];
}

/** The first items of a list, and then a count of the others. */
export function firstOf(items: readonly string[], most: number, noun: string): string[] {
  return [...items.slice(0, most), ...andMore(items.length - most, noun)];
}
