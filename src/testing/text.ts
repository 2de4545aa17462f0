// Values as the testing kit prints them. Unlike `show`, it tells null from "NULL" and names fields.

import { counted } from "../common/errors/phrases.js";
import type { DataType, Field } from "../data/schema/data-type.js";
import { storageType, type AtomicType } from "../data/schema/type-relations.js";
import { quoteIfNeeded } from "../data/schema/type-text.js";
import { typedDatum, type Datum, type ListDatum } from "../data/values/datum.js";
import type { TimeZone } from "../data/values/time-zone.js";
import { printer, showStyle } from "../data/values/value-text.js";

export function valueText(datum: Datum, declared: DataType, zone: TimeZone): string {
  if (datum === null) return "null";
  const { kind, type, value } = typedDatum(storageType(declared), datum);
  switch (kind) {
    case "string":
      return JSON.stringify(value);
    case "array":
      return `[${value.map((one) => valueText(one, type.elementType, zone)).join(", ")}]`;
    case "map": {
      const { keys, values } = value;
      const entries = keys.map(
        (key, i) =>
          `${valueText(key, type.keyType, zone)} -> ${valueText(values[i], type.valueType, zone)}`,
      );
      return `{${entries.join(", ")}}`;
    }
    case "struct":
      return rowText(value, type.fields, zone);
    default:
      return printer(type satisfies AtomicType, showStyle(zone))(value);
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
