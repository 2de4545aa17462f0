import { match, P } from "ts-pattern";
import { quoted } from "../../common/errors/phrases.js";
import type { DataType } from "../schema/data-type.js";
import { dateText, wallClockText } from "./datetime-text.js";
import {
  untyped,
  type Datum,
  type Int64,
  type Kernel,
  type ListDatum,
  type MapDatum,
  type Unscaled,
} from "./datum.js";
import { plainText, scientificText } from "./decimal-math.js";
import { doubleText, floatText } from "./floating-text.js";
import { calendarText, dayTimeText, yearMonthText } from "./interval-text.js";
import { hexText, utf8Text } from "./text.js";
import { toWallClock, UTC, type TimeZone } from "./time-zone.js";
import { jsReader } from "./to-js.js";

/** The points on which a cast to a string and `show` print a value differently. */
interface TextStyle {
  readonly zone: TimeZone;
  readonly nullText: string;
  readonly binaryText: (bytes: Uint8Array) => string;
  readonly plainDecimals: boolean;
}

export function castStyle(zone: TimeZone, plainDecimals: boolean): TextStyle {
  return { zone, nullText: "null", binaryText: utf8Text, plainDecimals };
}

export function showStyle(zone: TimeZone): TextStyle {
  const binaryText = (bytes: Uint8Array): string => `[${hexText(bytes, " ")}]`;
  return { zone, nullText: "NULL", binaryText, plainDecimals: true };
}

/** A function that prints any value of a type, null included. */
export function printer(type: DataType, style: TextStyle): (value: Datum) => string {
  const print = untyped(presentPrinter(type, style));
  return (value) => (value === null ? style.nullText : print(value));
}

function presentPrinter(type: DataType, style: TextStyle): Kernel<string> {
  const decimalText = style.plainDecimals ? plainText : scientificText;
  return match(type)
    .returnType<Kernel<string>>()
    .with({ kind: P.union("void", "boolean", "string") }, () => String)
    .with({ kind: P.union("byte", "short", "int", "long") }, () => String)
    .with({ kind: "float" }, () => floatText)
    .with({ kind: "double" }, () => doubleText)
    .with({ kind: "decimal" }, (decimal) => (value: Unscaled) => decimalText(value, decimal.scale))
    .with({ kind: "binary" }, () => style.binaryText)
    .with({ kind: "date" }, () => dateText)
    .with({ kind: "timestamp" }, () => (at: Int64) => wallClockText(toWallClock(at, style.zone)))
    .with({ kind: "timestamp_ntz" }, () => wallClockText)
    .with({ kind: "year_month" }, (range) => (months: number) => yearMonthText(months, range))
    .with({ kind: "day_time" }, (range) => (micros: Int64) => dayTimeText(micros, range))
    .with({ kind: "calendar_interval" }, () => calendarText)
    .with({ kind: "array" }, ({ elementType }) => {
      const print = printer(elementType, style);
      return (elements: ListDatum) => `[${elements.map(print).join(", ")}]`;
    })
    .with({ kind: "map" }, ({ keyType, valueType }) => {
      const printKey = printer(keyType, style);
      const printValue = printer(valueType, style);
      return ({ keys, values }: MapDatum) =>
        `{${keys.map((key, i) => `${printKey(key)} -> ${printValue(values[i])}`).join(", ")}}`;
    })
    .with({ kind: "struct" }, ({ fields }) => {
      const printers = fields.map((field) => printer(field.dataType, style));
      return (values: ListDatum) => `{${values.map((value, i) => printers[i](value)).join(", ")}}`;
    })
    .with({ kind: "udt" }, (udt) => {
      const read = jsReader(udt, udt.name);
      const printStored = printer(udt.sqlType, style);
      return (stored: Datum) => {
        const text = String(read(stored));
        return text === "[object Object]" ? printStored(stored) : text;
      };
    })
    .exhaustive();
}

/** A value as an error message shows it. */
export function messageText(value: Datum, type: DataType, zone: TimeZone = UTC): string {
  const text = printer(type, showStyle(zone))(value);
  return type.kind === "string" && value !== null ? quoted(text) : text;
}
