import { SparkError } from "../../common/errors/spark-error.js";
import {
  ArrayOf,
  DecimalOf,
  IntervalOf,
  Long,
  MapOf,
  PlainType,
  StructOf,
  type DataType,
  type DayTimeInterval,
  type DayTimeUnit,
  type Field,
  type YearMonthInterval,
  type YearMonthUnit,
} from "./data-type.js";
import type { Metadata } from "./metadata.js";

export const VOID = new PlainType("void");
export const BOOLEAN = new PlainType("boolean");
export const BYTE = new PlainType("byte");
export const SHORT = new PlainType("short");
export const INT = new PlainType("int");
export const LONG = new Long<number>("number");
export const INT64 = new Long<bigint>("bigint");
export const FLOAT = new PlainType("float");
export const DOUBLE = new PlainType("double");
export const STRING = new PlainType("string");
export const BINARY = new PlainType("binary");
export const DATE = new PlainType("date");
export const TIMESTAMP = new PlainType("timestamp");
export const TIMESTAMP_NTZ = new PlainType("timestamp_ntz");
export const CALENDAR_INTERVAL = new PlainType("calendar_interval");
export const YEAR_TO_MONTH = yearMonthOf("year", "month");
export const DAY_TO_SECOND = dayTimeOf("day", "second");

export const MAX_PRECISION = 38;

export function decimalOf(precision: number, scale: number): DecimalOf {
  if (precision > MAX_PRECISION) {
    throw new SparkError(
      "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION",
      `A decimal holds at most ${MAX_PRECISION} digits, but this one needs ${precision}.`,
    );
  }
  if (!Number.isInteger(precision) || !Number.isInteger(scale) || scale < 0 || scale > precision) {
    throw new SparkError(
      scale > precision ? "DECIMAL_SCALE_EXCEEDS_PRECISION" : "INVALID_DECIMAL_TYPE",
      `decimal(${precision},${scale}) is not a type: the scale must be from 0 to the precision.`,
    );
  }
  return new DecimalOf(precision, scale);
}

export function yearMonthOf(start: YearMonthUnit, end: YearMonthUnit): YearMonthInterval {
  return new IntervalOf("year_month", start, end);
}

export function dayTimeOf(start: DayTimeUnit, end: DayTimeUnit): DayTimeInterval {
  return new IntervalOf("day_time", start, end);
}

export function arrayOf(elementType: DataType, containsNull = true): ArrayOf {
  return new ArrayOf(elementType, containsNull);
}

export function mapOf(keyType: DataType, valueType: DataType, valueContainsNull = true): MapOf {
  return new MapOf(keyType, valueType, valueContainsNull);
}

export function fieldOf(
  name: string,
  dataType: DataType,
  nullable = true,
  metadata?: Metadata,
): Field {
  return { name, dataType, nullable, metadata };
}

export function structOf(fields: readonly Field[]): StructOf {
  return new StructOf(fields);
}
