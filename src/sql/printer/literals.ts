// Values as SQL of exactly their type, whatever the time zone of the session that reads it.

import { match, P } from "ts-pattern";
import type { DataType, DecimalOf } from "../../data/schema/data-type.js";
import { storageType } from "../../data/schema/type-relations.js";
import { MICROS_PER_HOUR } from "../../data/values/calendar.js";
import {
  typedDatum,
  type CalendarDatum,
  type Datum,
  type Unscaled,
} from "../../data/values/datum.js";
import { digitCount, plainText } from "../../data/values/decimal-math.js";
import { hexText } from "../../data/values/text.js";
import { UTC } from "../../data/values/time-zone.js";
import { castStyle, printer } from "../../data/values/value-text.js";
import { stringSql, typeSql } from "./quoting.js";

export function castSql(text: string, type: DataType): string {
  return `CAST(${text} AS ${typeSql(type)})`;
}

/** The shortest digits of the largest float are above it, and Spark refuses them as a literal. */
const LARGEST_SAFE_FLOAT = 3.4e38;

function floatingSql(value: number, text: string, type: DataType): string {
  const isFloat = type.kind === "float";
  const isWritable = isFloat ? Math.abs(value) < LARGEST_SAFE_FLOAT : Number.isFinite(value);
  return isWritable ? `${text}${isFloat ? "F" : "D"}` : castSql(stringSql(text), type);
}

function decimalSql(unscaled: Unscaled, type: DecimalOf): string {
  const digits = plainText(unscaled, type.scale);
  if (Math.max(digitCount(unscaled), type.scale, 1) !== type.precision)
    return castSql(digits, type);
  return type.scale > 0 ? digits : `${digits}BD`;
}

function calendarSql({ months, days, micros }: CalendarDatum): string {
  const [total, hour] = [BigInt(micros), BigInt(MICROS_PER_HOUR)];
  return `make_interval(0, ${months}, 0, ${days}, ${total / hour}, 0, ${plainText(total % hour, 6)})`;
}

/** Values that Spark gives one common type. A null needs a cast only where no other value tells it. */
export function siblingsSql(values: readonly Datum[], type: DataType): string[] {
  const isTold = values.some((value) => value !== null);
  return values.map((value, i) =>
    value === null && (isTold || i > 0) ? "NULL" : literalSql(value, type),
  );
}

export function literalSql(datum: Datum, type: DataType): string {
  if (datum === null) return type.kind === "void" ? "NULL" : castSql("NULL", type);
  const text = (): string => printer(storageType(type), castStyle(UTC, true))(datum);
  return match(typedDatum(storageType(type), datum))
    .with({ kind: P.union("void", "int", "year_month", "day_time") }, text)
    .with({ kind: "boolean" }, () => text().toUpperCase())
    .with({ kind: "byte" }, () => `${text()}Y`)
    .with({ kind: "short" }, () => `${text()}S`)
    .with({ kind: "long" }, () => `${text()}L`)
    .with({ kind: P.union("float", "double") }, (it) => floatingSql(it.value, text(), it.type))
    .with({ kind: "decimal" }, (it) => decimalSql(it.value, it.type))
    .with({ kind: "string" }, ({ value }) => stringSql(value))
    .with({ kind: "binary" }, ({ value }) => `X'${hexText(value)}'`)
    .with({ kind: "date" }, () => `DATE '${text()}'`)
    .with({ kind: "timestamp" }, () => `TIMESTAMP '${text()}Z'`)
    .with({ kind: "timestamp_ntz" }, () => `TIMESTAMP_NTZ '${text()}'`)
    .with({ kind: "calendar_interval" }, ({ value }) => calendarSql(value))
    .with({ kind: "array" }, ({ type: { elementType }, value }) => {
      const elements = siblingsSql(value, elementType);
      return elements.length > 0 ? `array(${elements.join(", ")})` : castSql("array()", type);
    })
    .with({ kind: "map" }, ({ type: { keyType, valueType }, value }) => {
      const { keys, values } = value;
      const texts = siblingsSql(values, valueType);
      const entries = keys.map((key, i) => `${literalSql(key, keyType)}, ${texts[i]}`);
      return entries.length > 0 ? `map(${entries.join(", ")})` : castSql("map()", type);
    })
    .with({ kind: "struct" }, ({ type: { fields }, value }) => {
      const entries = fields.map(
        ({ name, dataType }, i) => `${stringSql(name)}, ${literalSql(value[i], dataType)}`,
      );
      return `named_struct(${entries.join(", ")})`;
    })
    .exhaustive();
}
