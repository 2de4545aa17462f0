// PySpark's constructors of data types. Each type carries the JS type of its values.

import type { CastTarget, CheckedType, Input, StructRow, TypedField } from "../../types/index.js";
import { checkedString } from "../column/operands.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import {
  UserDefined,
  type ArrayOf,
  type DataType,
  type DayTimeInterval,
  type DayTimeUnit,
  type DecimalOf,
  type Field,
  type JsValueOf,
  type Long,
  type MapOf,
  type PlainType,
  type StructOf,
  type YearMonthInterval,
  type YearMonthUnit,
} from "../data/schema/data-type.js";
import * as types from "../data/schema/types.js";
import type { Decimal } from "../data/values/decimal.js";
import type { Interval } from "../data/values/interval.js";
import { dataTypeFrom } from "../sql/parser/data-types.js";

/** The type of a column that holds only null. */
export function NullType(): PlainType<"void", null> {
  return types.VOID as never;
}

/** True or false. */
export function BooleanType(): PlainType<"boolean", boolean> {
  return types.BOOLEAN as never;
}

/** An 8-bit integer. */
export function ByteType(): PlainType<"byte", number> {
  return types.BYTE as never;
}

/** A 16-bit integer. */
export function ShortType(): PlainType<"short", number> {
  return types.SHORT as never;
}

/** A 32-bit integer. */
export function IntegerType(): PlainType<"int", number> {
  return types.INT as never;
}

/** A 32-bit floating-point number. */
export function FloatType(): PlainType<"float", number> {
  return types.FLOAT as never;
}

/** A 64-bit floating-point number. */
export function DoubleType(): PlainType<"double", number> {
  return types.DOUBLE as never;
}

/** Text. */
export function StringType(): PlainType<"string", string> {
  return types.STRING as never;
}

/** Bytes. */
export function BinaryType(): PlainType<"binary", Uint8Array> {
  return types.BINARY as never;
}

/** A day, which reads as its midnight in UTC. */
export function DateType(): PlainType<"date", Date> {
  return types.DATE as never;
}

/** An instant, to the microsecond. */
export function TimestampType(): PlainType<"timestamp", Date> {
  return types.TIMESTAMP as never;
}

/** A wall-clock time with no zone. */
export function TimestampNTZType(): PlainType<"timestamp_ntz", Date> {
  return types.TIMESTAMP_NTZ as never;
}

/** An interval of months, days and microseconds together. */
export function CalendarIntervalType(): PlainType<"calendar_interval", Interval> {
  return types.CALENDAR_INTERVAL as never;
}

/** A 64-bit integer that reads as a number. */
export function LongType(): Long<number> {
  return types.LONG;
}

/** Spark's long, read as a bigint. */
export function Int64Type(): Long<bigint> {
  return types.INT64;
}

/** An exact number of `precision` digits, of which `scale` follow the point. */
export function DecimalType(precision = 10, scale = 0): DecimalOf<Decimal> {
  return types.decimalOf(precision, scale) as never;
}

function intervalType(start: string, end: string): never {
  return dataTypeFrom(start === end ? `interval ${start}` : `interval ${start} to ${end}`) as never;
}

/** An interval from one unit to another, by default from year to month. */
export function YearMonthIntervalType(
  start?: YearMonthUnit,
  end = start,
): YearMonthInterval<Interval> {
  return intervalType(start ?? "year", end ?? "month");
}

/** An interval from one unit to another, by default from day to second. */
export function DayTimeIntervalType(start?: DayTimeUnit, end = start): DayTimeInterval<Interval> {
  return intervalType(start ?? "day", end ?? "second");
}

type OrNull<Type, Nullable> = JsValueOf<Type> | (true extends Nullable ? null : never);

function checkedFlag(flag: unknown = true): boolean {
  if (typeof flag === "boolean") return flag;
  throw invalidArgument(`Whether null is allowed must be a boolean, not ${describeJsValue(flag)}.`);
}

/** An array, whose elements may be null unless `containsNull` is false. */
export function ArrayType<Element extends DataType, Nullable extends boolean = true>(
  elementType: Element,
  containsNull?: Nullable,
): ArrayOf<OrNull<Element, NoInfer<Nullable>>[]> {
  return types.arrayOf(dataTypeFrom(elementType), checkedFlag(containsNull)) as never;
}

/** A map, whose values may be null unless `valueContainsNull` is false. */
export function MapType<
  Key extends DataType,
  Value extends DataType,
  Nullable extends boolean = true,
>(
  keyType: Key,
  valueType: Value,
  valueContainsNull?: Nullable,
): MapOf<Map<JsValueOf<Key>, OrNull<Value, NoInfer<Nullable>>>> {
  return types.mapOf(
    dataTypeFrom(keyType),
    dataTypeFrom(valueType),
    checkedFlag(valueContainsNull),
  ) as never;
}

/** A field for `StructType`, which may be null unless `nullable` is false. */
export function StructField<
  const Name extends string,
  Type extends DataType,
  Nullable extends boolean = true,
>(
  name: Name,
  dataType: Type,
  nullable?: Nullable,
): TypedField<Name, OrNull<Type, NoInfer<Nullable>>> {
  return types.fieldOf(
    checkedString(name, "A field's name"),
    dataTypeFrom(dataType),
    checkedFlag(nullable),
  ) as never;
}

/** A struct, or the schema of a frame. */
export function StructType<const Fields extends readonly Field[]>(
  fields: Fields,
): StructOf<StructRow<Fields>> {
  if (!Array.isArray(fields)) {
    throw invalidArgument(
      `StructType takes an array of StructFields, not ${describeJsValue(fields)}.`,
    );
  }
  const checked = Array.from(fields, (field?: Field) =>
    StructField(field?.name as string, field?.dataType as DataType, field?.nullable),
  );
  return types.structOf(checked) as never;
}

export interface UserDefinedTypeSpec<Value, Storage> {
  /** How the type shows in a schema. */
  readonly name: string;
  /** What is stored, as a data type or as text such as "struct<x: double, y: double>". */
  readonly sqlType: CheckedType<Storage>;
  /** Gives what is stored for an instance. */
  serialize(value: Value): Input<CastTarget<NoInfer<Storage>>>;
  /** Makes an instance of what was stored. */
  deserialize(stored: CastTarget<NoInfer<Storage>>): Value;
}

/** Lets a column hold instances of a class. Queries compare and sort them by what is stored. */
export function UserDefinedType<Value, const Storage extends string | DataType>(
  spec: UserDefinedTypeSpec<Value, Storage>,
): UserDefined<Value> {
  if (typeof spec?.serialize !== "function" || typeof spec.deserialize !== "function") {
    throw invalidArgument("UserDefinedType takes { name, sqlType, serialize, deserialize }.");
  }
  return new UserDefined(
    checkedString(spec.name, "A type's name"),
    dataTypeFrom(spec.sqlType),
    (value) => spec.serialize(value as Value),
    (stored) => spec.deserialize(stored as never),
  );
}
