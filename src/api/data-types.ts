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

/**
 * The type of a column that holds only null.
 *
 * @example
 * const schema = StructType([StructField("note", NullType())]);
 * createDataFrame([{ note: null }], schema); // [{ note: null }]
 */
export function NullType(): PlainType<"void", null> {
  return types.VOID as never;
}

/**
 * The type of true and false.
 *
 * @example
 * const df = createDataFrame([{ answer: "yes" }]);
 * df.select(col("answer").cast(BooleanType()).as("agreed")); // [{ agreed: true }]
 */
export function BooleanType(): PlainType<"boolean", boolean> {
  return types.BOOLEAN as never;
}

/**
 * An 8-bit integer.
 *
 * @example
 * const df = createDataFrame([{ text: "42" }]);
 * df.select(col("text").cast(ByteType()).as("age")); // [{ age: 42 }]
 */
export function ByteType(): PlainType<"byte", number> {
  return types.BYTE as never;
}

/**
 * A 16-bit integer.
 *
 * @example
 * const df = createDataFrame([{ text: "2025" }]);
 * df.select(col("text").cast(ShortType()).as("year")); // [{ year: 2025 }]
 */
export function ShortType(): PlainType<"short", number> {
  return types.SHORT as never;
}

/**
 * A 32-bit integer.
 *
 * @example
 * const df = createDataFrame([{ text: "120000" }]);
 * df.select(col("text").cast(IntegerType()).as("visits")); // [{ visits: 120000 }]
 */
export function IntegerType(): PlainType<"int", number> {
  return types.INT as never;
}

/**
 * A 32-bit floating-point number.
 *
 * @example
 * const df = createDataFrame([{ text: "2.5" }]);
 * df.select(col("text").cast(FloatType()).as("kilos")); // [{ kilos: 2.5 }]
 */
export function FloatType(): PlainType<"float", number> {
  return types.FLOAT as never;
}

/**
 * A 64-bit floating-point number.
 *
 * @example
 * const df = createDataFrame([{ text: "2.5" }]);
 * df.select(col("text").cast(DoubleType()).as("kilos")); // [{ kilos: 2.5 }]
 */
export function DoubleType(): PlainType<"double", number> {
  return types.DOUBLE as never;
}

/**
 * Text.
 *
 * @example
 * const df = createDataFrame([{ id: 42 }]);
 * df.select(col("id").cast(StringType()).as("label")); // [{ label: "42" }]
 */
export function StringType(): PlainType<"string", string> {
  return types.STRING as never;
}

/**
 * Bytes.
 *
 * @example
 * const df = createDataFrame([{ text: "Hi" }]);
 * df.select(col("text").cast(BinaryType()).as("bytes")); // [{ bytes: Uint8Array.of(72, 105) }]
 */
export function BinaryType(): PlainType<"binary", Uint8Array> {
  return types.BINARY as never;
}

/**
 * A day, which reads as its midnight in UTC.
 *
 * @example
 * const df = createDataFrame([{ text: "2025-03-14" }]);
 * df.select(col("text").cast(DateType()).as("day")); // [{ day: new Date("2025-03-14") }]
 */
export function DateType(): PlainType<"date", Date> {
  return types.DATE as never;
}

/**
 * An instant, to the microsecond.
 *
 * @example
 * const df = createDataFrame([{ text: "2025-03-14 09:30:00+01:00" }]);
 * df.select(col("text").cast(TimestampType()).as("at")); // [{ at: new Date("2025-03-14T08:30Z") }]
 */
export function TimestampType(): PlainType<"timestamp", Date> {
  return types.TIMESTAMP as never;
}

/**
 * A wall-clock time with no zone.
 *
 * @example
 * const df = createDataFrame([{ text: "2025-03-14 09:30:00" }]);
 * df.select(col("text").cast(TimestampNTZType()).as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }]
 */
export function TimestampNTZType(): PlainType<"timestamp_ntz", Date> {
  return types.TIMESTAMP_NTZ as never;
}

/**
 * An interval of months, days and microseconds together.
 *
 * @example
 * const schema = StructType([StructField("trial", CalendarIntervalType())]);
 * createDataFrame([{ trial: new Interval({ months: 1, days: 7 }) }], schema);
 * // [{ trial: new Interval({ months: 1, days: 7 }) }]
 */
export function CalendarIntervalType(): PlainType<"calendar_interval", Interval> {
  return types.CALENDAR_INTERVAL as never;
}

/**
 * A 64-bit integer that reads as a number.
 *
 * @example
 * const df = createDataFrame([{ text: "120000" }]);
 * df.select(col("text").cast(LongType()).as("visits")); // [{ visits: 120000 }]
 */
export function LongType(): Long<number> {
  return types.LONG;
}

/**
 * Spark's long, read as a bigint.
 *
 * @example
 * const df = createDataFrame([{ text: "9007199254740993" }]);
 * df.select(col("text").cast(Int64Type()).as("id")); // [{ id: 9007199254740993n }]
 */
export function Int64Type(): Long<bigint> {
  return types.INT64;
}

/**
 * An exact number of `precision` digits, of which `scale` follow the point.
 *
 * @example
 * const df = createDataFrame([{ price: 3.456 }]);
 * df.select(col("price").cast(DecimalType(5, 2)).as("exact")); // [{ exact: new Decimal("3.46") }]
 */
export function DecimalType(precision = 10, scale = 0): DecimalOf<Decimal> {
  return types.decimalOf(precision, scale) as never;
}

function intervalType(start: string, end: string): never {
  return dataTypeFrom(start === end ? `interval ${start}` : `interval ${start} to ${end}`) as never;
}

/**
 * An interval from one unit to another, by default from year to month.
 *
 * @example
 * const df = createDataFrame([{ years: 2 }]);
 * df.select(col("years").cast(YearMonthIntervalType("year")).as("lease"));
 * // [{ lease: new Interval({ months: 24 }) }]
 */
export function YearMonthIntervalType(
  start?: YearMonthUnit,
  end = start,
): YearMonthInterval<Interval> {
  return intervalType(start ?? "year", end ?? "month");
}

/**
 * An interval from one unit to another, by default from day to second.
 *
 * @example
 * const df = createDataFrame([{ days: 3 }]);
 * df.select(col("days").cast(DayTimeIntervalType("day")).as("stay"));
 * // [{ stay: new Interval({ days: 3 }) }]
 */
export function DayTimeIntervalType(start?: DayTimeUnit, end = start): DayTimeInterval<Interval> {
  return intervalType(start ?? "day", end ?? "second");
}

type OrNull<Type, Nullable> = JsValueOf<Type> | (true extends Nullable ? null : never);

function checkedFlag(flag: unknown = true): boolean {
  if (typeof flag === "boolean") return flag;
  throw invalidArgument(`Whether null is allowed must be a boolean, not ${describeJsValue(flag)}.`);
}

/**
 * An array, whose elements may be null unless `containsNull` is false.
 *
 * @example
 * const df = createDataFrame([{ sizes: ["38", "40"] }]);
 * df.select(col("sizes").cast(ArrayType(IntegerType())).as("numbers")); // [{ numbers: [38, 40] }]
 */
export function ArrayType<Element extends DataType, Nullable extends boolean = true>(
  elementType: Element,
  containsNull?: Nullable,
): ArrayOf<OrNull<Element, NoInfer<Nullable>>[]> {
  return types.arrayOf(dataTypeFrom(elementType), checkedFlag(containsNull)) as never;
}

/**
 * A map, whose values may be null unless `valueContainsNull` is false.
 *
 * @example
 * const schema = StructType([StructField("stock", MapType(StringType(), IntegerType()))]);
 * createDataFrame([{ stock: { tea: 3 } }], schema); // [{ stock: new Map([["tea", 3]]) }]
 */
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

/**
 * A field for `StructType`, which may be null unless `nullable` is false.
 *
 * @example
 * const schema = StructType([StructField("id", IntegerType(), false)]);
 * createDataFrame([{ id: 7 }], schema); // [{ id: 7 }]
 */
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

/**
 * A struct, or the schema of a frame.
 *
 * @example
 * const schema = StructType([StructField("name", StringType()), StructField("age", ByteType())]);
 * createDataFrame([["Ada", 36]], schema); // [{ name: "Ada", age: 36 }]
 */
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

/** What `UserDefinedType` takes: how the instances of a class are stored, and read back. */
export interface UserDefinedTypeSpec<Value, Storage> {
  /** How the type shows in a schema. */
  readonly name: string;
  /** What is stored, as a data type or as text such as "struct<x: double, y: double>". */
  readonly sqlType: CheckedType<Storage>;
  /**
   * Gives what is stored for an instance.
   *
   * @example
   * const serialize = (pattern: RegExp) => pattern.source;
   * const deserialize = (source: string) => new RegExp(source);
   * const regex = UserDefinedType({ name: "regex", sqlType: "string", serialize, deserialize });
   * createDataFrame([[/^tea/]], StructType([StructField("rule", regex)])); // [{ rule: /^tea/ }]
   */
  serialize(value: Value): Input<CastTarget<NoInfer<Storage>>>;
  /**
   * Makes an instance of what was stored.
   *
   * @example
   * const serialize = (pattern: RegExp) => pattern.source;
   * const deserialize = (source: string) => new RegExp(source);
   * const regex = UserDefinedType({ name: "regex", sqlType: "string", serialize, deserialize });
   * createDataFrame([[/^tea/]], StructType([StructField("rule", regex)])); // [{ rule: /^tea/ }]
   */
  deserialize(stored: CastTarget<NoInfer<Storage>>): Value;
}

/**
 * Lets a column hold instances of a class. Queries compare and sort them by what is stored.
 *
 * @example
 * const serialize = (pattern: RegExp) => pattern.source;
 * const deserialize = (source: string) => new RegExp(source);
 * const regex = UserDefinedType({ name: "regex", sqlType: "string", serialize, deserialize });
 * createDataFrame([[/^tea/]], StructType([StructField("rule", regex)])); // [{ rule: /^tea/ }]
 */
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
