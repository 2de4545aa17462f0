// The types with no types inside them. Each carries the JS type of its values.

import {
  DAY_TIME_UNITS,
  YEAR_MONTH_UNITS,
  type DataType,
  type DayTimeInterval,
  type DayTimeUnit,
  type DecimalOf,
  type Int64Long,
  type Long,
  type PlainKind,
  type PlainType,
  type TypeKind,
  type YearMonthInterval,
  type YearMonthUnit,
} from "../../data/schema/data-type.js";
import * as types from "../../data/schema/types.js";
import type { Decimal } from "../../data/values/decimal.js";
import type { Interval } from "../../data/values/interval.js";
import { dataTypeFrom } from "../../sql/parser/data-types.js";
import { classOf, kindClass, type Maker, type TypeClass } from "./type-class.js";

type PlainClass<Kind extends PlainKind, Js> = TypeClass<Kind> & Maker<PlainType<Kind, Js>>;

function plainClass(name: string, type: DataType): never {
  return kindClass(name, type.kind, () => type);
}

/**
 * The type of a column that holds only null.
 *
 * @example
 * const schema = StructType([StructField("note", NullType())]);
 * createDataFrame([{ note: null }], schema); // [{ note: null }]
 */
export const NullType: PlainClass<"void", null> = plainClass("NullType", types.VOID);

/**
 * The type of true and false.
 *
 * @example
 * const df = createDataFrame([{ answer: "yes" }]);
 * df.select(col("answer").cast(BooleanType()).as("agreed")); // [{ agreed: true }]
 */
export const BooleanType: PlainClass<"boolean", boolean> = plainClass("BooleanType", types.BOOLEAN);

/**
 * An 8-bit integer.
 *
 * @example
 * const df = createDataFrame([{ text: "42" }]);
 * df.select(col("text").cast(ByteType()).as("age")); // [{ age: 42 }]
 */
export const ByteType: PlainClass<"byte", number> = plainClass("ByteType", types.BYTE);

/**
 * A 16-bit integer.
 *
 * @example
 * const df = createDataFrame([{ text: "2025" }]);
 * df.select(col("text").cast(ShortType()).as("year")); // [{ year: 2025 }]
 */
export const ShortType: PlainClass<"short", number> = plainClass("ShortType", types.SHORT);

/**
 * A 32-bit integer.
 *
 * @example
 * const df = createDataFrame([{ text: "120000" }]);
 * df.select(col("text").cast(IntegerType()).as("visits")); // [{ visits: 120000 }]
 */
export const IntegerType: PlainClass<"int", number> = plainClass("IntegerType", types.INT);

/**
 * A 32-bit floating-point number.
 *
 * @example
 * const df = createDataFrame([{ text: "2.5" }]);
 * df.select(col("text").cast(FloatType()).as("kilos")); // [{ kilos: 2.5 }]
 */
export const FloatType: PlainClass<"float", number> = plainClass("FloatType", types.FLOAT);

/**
 * A 64-bit floating-point number.
 *
 * @example
 * const df = createDataFrame([{ text: "2.5" }]);
 * df.select(col("text").cast(DoubleType()).as("kilos")); // [{ kilos: 2.5 }]
 */
export const DoubleType: PlainClass<"double", number> = plainClass("DoubleType", types.DOUBLE);

/**
 * Text.
 *
 * @example
 * const df = createDataFrame([{ id: 42 }]);
 * df.select(col("id").cast(StringType()).as("label")); // [{ label: "42" }]
 */
export const StringType: PlainClass<"string", string> = plainClass("StringType", types.STRING);

/**
 * Bytes.
 *
 * @example
 * const df = createDataFrame([{ text: "Hi" }]);
 * df.select(col("text").cast(BinaryType()).as("bytes")); // [{ bytes: Uint8Array.of(72, 105) }]
 */
export const BinaryType: PlainClass<"binary", Uint8Array> = plainClass("BinaryType", types.BINARY);

/**
 * A date with no time of day. It is collected as a `Date` at midnight UTC.
 *
 * @example
 * const df = createDataFrame([{ text: "2025-03-14" }]);
 * df.select(col("text").cast(DateType()).as("day")); // [{ day: new Date("2025-03-14") }]
 */
export const DateType: PlainClass<"date", Date> = plainClass("DateType", types.DATE);

/**
 * An instant, to the microsecond.
 *
 * @example
 * const df = createDataFrame([{ text: "2025-03-14 09:30:00+01:00" }]);
 * df.select(col("text").cast(TimestampType()).as("at")); // [{ at: new Date("2025-03-14T08:30Z") }]
 */
export const TimestampType: PlainClass<"timestamp", Date> = plainClass(
  "TimestampType",
  types.TIMESTAMP,
);

/**
 * A wall-clock time with no zone.
 *
 * @example
 * const df = createDataFrame([{ text: "2025-03-14 09:30:00" }]);
 * df.select(col("text").cast(TimestampNTZType()).as("at"));
 * // [{ at: new Date("2025-03-14T09:30Z") }]
 */
export const TimestampNTZType: PlainClass<"timestamp_ntz", Date> = plainClass(
  "TimestampNTZType",
  types.TIMESTAMP_NTZ,
);

/**
 * An interval of months, days and microseconds together.
 *
 * @example
 * const schema = StructType([StructField("trial", CalendarIntervalType())]);
 * createDataFrame([{ trial: new Interval({ months: 1, days: 7 }) }], schema);
 * // [{ trial: new Interval({ months: 1, days: 7 }) }]
 */
export const CalendarIntervalType: PlainClass<"calendar_interval", Interval> = plainClass(
  "CalendarIntervalType",
  types.CALENDAR_INTERVAL,
);

/**
 * A 64-bit integer that is collected as a JS number. For a bigint, use `Int64Type`, which also
 * counts as a `LongType` in `instanceof`.
 *
 * @example
 * const df = createDataFrame([{ text: "120000" }]);
 * df.select(col("text").cast(LongType()).as("visits")); // [{ visits: 120000 }]
 */
export const LongType: TypeClass<"long"> & Maker<Long<number>> = plainClass("LongType", types.LONG);

/**
 * A 64-bit integer that is collected as a JS bigint. To Spark it is the same type as `LongType`.
 *
 * @example
 * const df = createDataFrame([{ text: "9007199254740993" }]);
 * df.select(col("text").cast(Int64Type()).as("id")); // [{ id: 9007199254740993n }]
 */
export const Int64Type: TypeClass<"long", Int64Long> & Maker<Long<bigint>> = classOf(
  "Int64Type",
  (value) => value === types.INT64,
  () => types.INT64,
  { typeName: () => types.INT64.typeName() },
);

/**
 * An exact number of `precision` digits, of which `scale` follow the point.
 *
 * @example
 * const df = createDataFrame([{ price: 3.456 }]);
 * df.select(col("price").cast(DecimalType(5, 2)).as("exact")); // [{ exact: new Decimal("3.46") }]
 */
export const DecimalType: TypeClass<"decimal"> &
  Maker<DecimalOf<Decimal>, [precision?: number, scale?: number]> = kindClass(
  "DecimalType",
  "decimal",
  (precision: number = 10, scale: number = 0) => types.decimalOf(precision, scale),
);
export type DecimalType = DecimalOf;

/** An interval's class has a constant for each of its units, such as `DAY`. */
type IntervalClass<Made extends DataType, Unit extends string> = TypeClass<Made["kind"]> &
  Maker<Made, [start?: Unit, end?: Unit]> & { readonly [One in Unit as Uppercase<One>]: One };

function intervalClass(name: string, kind: TypeKind, units: readonly string[]): never {
  const make = (given?: string, last = given): DataType => {
    const [start, end] = [given ?? units[0], last ?? units[units.length - 1]];
    return dataTypeFrom(start === end ? `interval ${start}` : `interval ${start} to ${end}`);
  };
  const constants = Object.fromEntries(units.map((unit) => [unit.toUpperCase(), unit]));
  return kindClass(name, kind, make, constants);
}

/**
 * An interval from one unit to another, by default from year to month.
 *
 * @example
 * const df = createDataFrame([{ years: 2 }]);
 * df.select(col("years").cast(YearMonthIntervalType("year")).as("lease"));
 * // [{ lease: new Interval({ months: 24 }) }]
 */
export const YearMonthIntervalType: IntervalClass<
  YearMonthInterval<Interval>,
  YearMonthUnit
> = intervalClass("YearMonthIntervalType", "year_month", YEAR_MONTH_UNITS);

/**
 * An interval from one unit to another, by default from day to second.
 *
 * @example
 * const df = createDataFrame([{ days: 3 }]);
 * df.select(col("days").cast(DayTimeIntervalType("day")).as("stay"));
 * // [{ stay: new Interval({ days: 3 }) }]
 */
export const DayTimeIntervalType: IntervalClass<
  DayTimeInterval<Interval>,
  DayTimeUnit
> = intervalClass("DayTimeIntervalType", "day_time", DAY_TIME_UNITS);
