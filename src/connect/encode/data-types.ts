// Data types, to and from the forms in which the protocol has them.

import { match } from "ts-pattern";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import {
  DAY_TIME_UNITS,
  YEAR_MONTH_UNITS,
  type DataType,
  type StructOf,
} from "../../data/schema/data-type.js";
import * as types from "../../data/schema/types.js";
import type { Message } from "../protocol/messages.js";

type TypeMessage = Message<"DataType">;

/** A type that Spark has and JS has no value for. */
export class UnreadableType extends SparkError {
  /** `approximation` is the whole schema, with VOID for each such type. */
  constructor(
    column: string,
    type: string,
    readonly approximation: StructOf,
  ) {
    super(
      "FLINTFRAME_UNSUPPORTED",
      `Column ${quoted(column)} is ${type}, which cannot be read here. Cast it to a string, or leave it out.`,
    );
  }
}

/** The types with no details, by their field in the protocol. */
const SIMPLE_TYPES = {
  null: types.VOID,
  boolean: types.BOOLEAN,
  byte: types.BYTE,
  short: types.SHORT,
  integer: types.INT,
  long: types.LONG,
  float: types.FLOAT,
  double: types.DOUBLE,
  string: types.STRING,
  char: types.STRING,
  var_char: types.STRING,
  binary: types.BINARY,
  date: types.DATE,
  timestamp: types.TIMESTAMP,
  timestamp_ntz: types.TIMESTAMP_NTZ,
  calendar_interval: types.CALENDAR_INTERVAL,
} satisfies { [Field in keyof TypeMessage]: DataType };

const SIMPLE_FIELDS = Object.keys(SIMPLE_TYPES) as (keyof typeof SIMPLE_TYPES)[];

function unitRange<Unit>(units: readonly Unit[], start: Unit, end: Unit): Message<"IntervalType"> {
  return { start_field: units.indexOf(start), end_field: units.indexOf(end) };
}

function unitsIn<Unit>(units: readonly Unit[], range: Message<"IntervalType">): [Unit, Unit] {
  return [units[range.start_field ?? 0], units[range.end_field ?? units.length - 1]];
}

export function typeMessage(type: DataType): TypeMessage {
  return match(type)
    .returnType<TypeMessage>()
    .with({ kind: "udt" }, ({ sqlType }) => typeMessage(sqlType))
    .with({ kind: "decimal" }, ({ precision, scale }) => ({ decimal: { precision, scale } }))
    .with({ kind: "year_month" }, ({ start, end }) => ({
      year_month_interval: unitRange(YEAR_MONTH_UNITS, start, end),
    }))
    .with({ kind: "day_time" }, ({ start, end }) => ({
      day_time_interval: unitRange(DAY_TIME_UNITS, start, end),
    }))
    .with({ kind: "array" }, ({ elementType, containsNull }) => ({
      array: { element_type: typeMessage(elementType), contains_null: containsNull },
    }))
    .with({ kind: "map" }, ({ keyType, valueType, valueContainsNull }) => ({
      map: {
        key_type: typeMessage(keyType),
        value_type: typeMessage(valueType),
        value_contains_null: valueContainsNull,
      },
    }))
    .with({ kind: "struct" }, ({ fields }) => ({
      struct: {
        fields: fields.map(({ name, dataType, nullable }) => ({
          name,
          data_type: typeMessage(dataType),
          nullable,
        })),
      },
    }))
    .with({ kind: "void" }, () => ({ null: {} }))
    .with({ kind: "int" }, () => ({ integer: {} }))
    .otherwise(({ kind }) => ({ [kind satisfies keyof typeof SIMPLE_TYPES]: {} }));
}

type OnUnreadable = (column: string, type: string) => void;

function typeFrom(message: TypeMessage = {}, column: string, note: OnUnreadable): DataType {
  const { decimal, year_month_interval, day_time_interval, array, map, struct, udt } = message;
  const simple = SIMPLE_FIELDS.find((field) => message[field]);
  if (simple) return SIMPLE_TYPES[simple];
  if (decimal) return types.decimalOf(decimal.precision ?? 10, decimal.scale ?? 0);
  if (year_month_interval)
    return types.yearMonthOf(...unitsIn(YEAR_MONTH_UNITS, year_month_interval));
  if (day_time_interval) return types.dayTimeOf(...unitsIn(DAY_TIME_UNITS, day_time_interval));
  if (array)
    return types.arrayOf(typeFrom(array.element_type, column, note), !!array.contains_null);
  if (map) {
    const [key, value] = [map.key_type, map.value_type].map((part) => typeFrom(part, column, note));
    return types.mapOf(key, value, !!map.value_contains_null);
  }
  if (struct) return structFrom(message, `${column}.`, note);
  if (udt) return typeFrom(udt.sql_type, column, note);
  const [kind = "a newer type"] = Object.keys(message);
  note(column, kind.toUpperCase());
  return types.VOID;
}

function structFrom(
  message: TypeMessage | undefined,
  prefix: string,
  note: OnUnreadable,
): StructOf {
  const fields = (message?.struct?.fields ?? []).map(({ name = "", data_type, nullable }) =>
    types.fieldOf(name, typeFrom(data_type, prefix + name, note), !!nullable),
  );
  return types.structOf(fields);
}

export function schemaFromMessage(message: TypeMessage | undefined): StructOf {
  const unreadable: Parameters<OnUnreadable>[] = [];
  const schema = structFrom(message, "", (...found) => unreadable.push(found));
  if (unreadable.length > 0) throw new UnreadableType(...unreadable[0], schema);
  return schema;
}
