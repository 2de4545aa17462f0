// Stored values as engine values, for each type that Spark can read a stored column as.
// The library's own conversions are not used: they round decimals and timestamps, and repair text.

import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import type { DataType, DecimalOf } from "../../../data/schema/data-type.js";
import { viewOf } from "../../../data/values/byte-view.js";
import { MICROS_PER_DAY, microsAt } from "../../../data/values/calendar.js";
import type { Datum, Int64, Kernel, Unscaled } from "../../../data/values/datum.js";
import { fitsPrecision, rescaled } from "../../../data/values/decimal-math.js";
import { fitsInt64, int64, rangeTest } from "../../../data/values/int64.js";
import { utf8Text } from "../../../data/values/text.js";
import type { Leaf } from "./layout.js";
import type { Rebase } from "./rebase.js";

export interface Calendars {
  readonly datetime: Rebase;
  readonly int96: Rebase;
}

const JULIAN_DAY_OF_1970 = 2_440_588n;
const DAY_MICROS = BigInt(MICROS_PER_DAY);
/** The digits that any integer of a stored type fits in, by Spark's count. */
const INTEGER_DIGITS: Readonly<Record<string, number>> = { INT32: 10, INT64: 20 };

const asStored = (value: Datum): Datum => value;

function isUnsigned({ annotation }: Leaf): boolean {
  return annotation?.type === "INTEGER" && !annotation.isSigned;
}

/** Big-endian, in two's complement. */
function integerOfBytes(bytes: Uint8Array): bigint {
  let value = 0n;
  for (const byte of bytes) value = (value << 8n) | BigInt(byte);
  return BigInt.asIntN(8 * bytes.length, value);
}

function unscaledReader({ type }: Leaf): (stored: never) => Unscaled {
  if (type === "INT32") return Number;
  return type === "INT64" ? int64 : (bytes: Uint8Array) => int64(integerOfBytes(bytes));
}

function checkedMicros(micros: Int64): Int64 {
  if (fitsInt64(micros)) return micros;
  throw new SparkError("DATETIME_OVERFLOW", `The time ${micros} µs is beyond Spark's range.`);
}

/** Nanoseconds of the day, and then the Julian day. Spark's own arithmetic wraps at the far ends. */
function microsOfInt96(bytes: Uint8Array): Int64 {
  const view = viewOf(bytes);
  const days = BigInt(view.getInt32(8, true)) - JULIAN_DAY_OF_1970;
  return int64(BigInt.asIntN(64, days * DAY_MICROS + view.getBigInt64(0, true) / 1000n));
}

function microsDecoder({ type, annotation }: Leaf): ((stored: never) => Int64) | undefined {
  if (type === "INT96") return microsOfInt96;
  if (type !== "INT64" || annotation?.type !== "TIMESTAMP") return undefined;
  if (annotation.unit === "MICROS") return int64;
  if (annotation.unit === "NANOS") return undefined;
  return (millis: bigint) => checkedMicros(int64(millis * 1000n));
}

function storedDigits(leaf: Leaf): Pick<DecimalOf, "precision" | "scale"> | undefined {
  const { type, annotation } = leaf;
  if (annotation?.type === "DECIMAL") return annotation;
  const isSignedInteger = !annotation || (annotation.type === "INTEGER" && annotation.isSigned);
  const precision = isSignedInteger ? INTEGER_DIGITS[type] : undefined;
  return precision ? { precision, scale: 0 } : undefined;
}

/** A decimal may gain digits on either side of its point, and may lose none. */
function decimalDecoder(leaf: Leaf, { precision, scale }: DecimalOf): Kernel | undefined {
  if (leaf.type === "INT64" && isUnsigned(leaf) && precision === 20 && scale === 0)
    return (stored: bigint) => int64(BigInt.asUintN(64, stored));
  const digits = storedDigits(leaf);
  if (!digits || scale < digits.scale || precision - scale < digits.precision - digits.scale)
    return undefined;
  const unscaledOf = unscaledReader(leaf);
  return (stored: never) => {
    const value = unscaledOf(stored);
    if (!fitsPrecision(value, digits.precision)) throw new Error("a decimal has too many digits");
    return rescaled(value, digits.scale, scale);
  };
}

/** Spark takes the stored bits as they are, whatever they mean. Where that alters a number, we refuse. */
function altered(what: string, type: DataType): never {
  throw unsupported(
    `Reading ${what} as ${type.simpleString()}`,
    "Spark would give a different number from the one stored. Read it as its stored type, and then cast it.",
  );
}

function checkWhole({ annotation }: Leaf, type: DataType): void {
  if (annotation?.type === "DECIMAL" && annotation.scale !== 0) altered("a decimal", type);
}

function int32Decoder(leaf: Leaf, type: DataType, { datetime }: Calendars): Kernel | undefined {
  const { kind } = type;
  if (kind === "date") return datetime.days;
  if (kind === "timestamp_ntz" && leaf.annotation?.type === "DATE")
    return (days: number) => checkedMicros(microsAt(datetime.days(days)));
  if (!["byte", "short", "int", "long", "double", "year_month"].includes(kind)) return undefined;
  checkWhole(leaf, type);
  const unsigned = isUnsigned(leaf);
  if (unsigned && kind === "long") return (stored: number) => stored >>> 0;
  if (!unsigned && kind !== "byte" && kind !== "short") return asStored;
  const fits = rangeTest(kind === "byte" || kind === "short" ? kind : "int");
  return (stored: number) => {
    const value = unsigned ? stored >>> 0 : stored;
    return fits(value) ? value : altered(String(value), type);
  };
}

function int64Decoder(leaf: Leaf, type: DataType): Kernel | undefined {
  checkWhole(leaf, type);
  if (!isUnsigned(leaf)) return int64;
  return (stored: bigint) =>
    stored >= 0n ? int64(stored) : altered(String(BigInt.asUintN(64, stored)), type);
}

function timestampDecoder(leaf: Leaf, calendars: Calendars): Kernel | undefined {
  const micros = microsDecoder(leaf);
  const rebase = leaf.type === "INT96" ? calendars.int96 : calendars.datetime;
  return micros && ((stored: never) => rebase.micros(micros(stored)));
}

/** Nothing where Spark cannot read the column as that type. */
export function valueDecoder(leaf: Leaf, type: DataType, calendars: Calendars): Kernel | undefined {
  const storedAs = (...physical: Leaf["type"][]): boolean => physical.includes(leaf.type);
  const fromInt32 = (): Kernel | undefined =>
    storedAs("INT32") ? int32Decoder(leaf, type, calendars) : undefined;
  switch (type.kind) {
    case "void":
      return leaf.annotation?.type === "NULL" ? () => null : undefined;
    case "boolean":
      return storedAs("BOOLEAN") ? Boolean : undefined;
    case "byte":
    case "short":
    case "int":
    case "date":
    case "year_month":
      return fromInt32();
    case "long":
    case "day_time":
      return storedAs("INT64") ? int64Decoder(leaf, type) : fromInt32();
    case "float":
      return storedAs("FLOAT") ? asStored : undefined;
    case "double":
      return storedAs("FLOAT", "DOUBLE") ? asStored : fromInt32();
    case "decimal":
      return decimalDecoder(leaf, type);
    case "string":
      return storedAs("BYTE_ARRAY") ? utf8Text : undefined;
    case "binary":
      return storedAs("BYTE_ARRAY", "FIXED_LEN_BYTE_ARRAY") ? asStored : undefined;
    case "timestamp":
      return timestampDecoder(leaf, calendars);
    case "timestamp_ntz":
      return microsDecoder(leaf) ?? fromInt32();
    case "calendar_interval":
    case "array":
    case "map":
    case "struct":
    case "udt":
      return undefined;
  }
}
