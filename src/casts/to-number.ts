import type { DataType, DecimalOf } from "../data/schema/data-type.js";
import { isFloating, type IntegralType } from "../data/schema/type-relations.js";
import { MAX_PRECISION } from "../data/schema/types.js";
import { MICROS_PER_SECOND } from "../data/values/calendar.js";
import type { Datum, Int64, Kernel, Unscaled } from "../data/values/datum.js";
import {
  fitsPrecision,
  numberOfScaled,
  parseScaled,
  rescale,
  rescaled,
  unscaledOfNumber,
  wholeDigits,
  type Scaled,
} from "../data/values/decimal-math.js";
import { floatOfDigits, floatOfScaled } from "../data/values/floats.js";
import {
  floorDiv,
  int64,
  MAX_INT,
  MAX_INT64,
  MIN_INT64,
  rangeTest,
  wrapper,
} from "../data/values/int64.js";
import { trimBlanks, trimWhere, withAsciiDigits } from "../data/values/text.js";
import { castFailure, type CastContext } from "./cast-context.js";

function trimSpaces(text: string): string {
  return trimWhere(text, (code) => code <= 0x20);
}

function stringToIntegral(context: CastContext<DataType, IntegralType>): Kernel {
  const fits = rangeTest(context.to.kind);
  // With ANSI off a fraction is dropped, even one with no digits before it.
  const form = context.mode === "legacy" ? /^([+-]?)(?=.)(\d*)(?:\.\d*)?$/ : /^([+-]?)(\d+)$/;
  return (text: string) => {
    const parts = form.exec(trimBlanks(text));
    const value = parts && int64(BigInt(`${parts[1]}0${parts[2]}`));
    return value !== null && fits(value) ? value : castFailure(context, "CAST_INVALID_INPUT", text);
  };
}

/** Java's conversion of a double: toward zero, stopping at the ends of the range, NaN as 0. */
export function saturated(value: number, kind: "int" | "long"): Int64 {
  if (Number.isNaN(value)) return 0;
  if (kind === "int") return Math.trunc(Math.max(-MAX_INT - 1, Math.min(MAX_INT, value))) + 0;
  if (Math.abs(value) >= 2 ** 63) return value > 0 ? MAX_INT64 : MIN_INT64;
  return int64(BigInt(Math.trunc(value)));
}

function floatingToIntegral(context: CastContext<DataType, IntegralType>): Kernel {
  const { kind } = context.to;
  const wrap = wrapper(kind);
  // The largest long rounds up to 2^63 as a double, and Spark compares them as doubles.
  const fits = kind === "long" ? (whole: number) => Math.abs(whole) <= 2 ** 63 : rangeTest(kind);
  return (value: number) =>
    context.mode === "legacy" || fits(Math.trunc(value)) ?
      wrap(saturated(value, kind === "long" ? "long" : "int"))
    : castFailure(context, "CAST_OVERFLOW", value);
}

export function toIntegral(context: CastContext<DataType, IntegralType>): Kernel {
  const { from, to, mode } = context;
  if (from.kind === "string") return stringToIntegral(context);
  if (from.kind === "boolean") return Number;
  if (isFloating(from)) return floatingToIntegral(context);
  const fits = rangeTest(to.kind);
  const wrap = wrapper(to.kind);
  const wraps = mode === "legacy" && (from.kind !== "timestamp" || context.wrapsTimestamps);
  const narrow = (whole: Int64, original: Datum): Datum => {
    if (fits(whole)) return whole;
    return wraps ? wrap(whole) : castFailure(context, "CAST_OVERFLOW", original);
  };
  if (from.kind === "decimal") {
    return (value: Unscaled) => narrow(rescaled(value, from.scale, 0, "down"), value);
  }
  if (from.kind === "timestamp") {
    return (micros: Int64) => narrow(floorDiv(micros, MICROS_PER_SECOND), micros);
  }
  return (value: Int64) => narrow(value, value);
}

const DECIMAL_FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?=[fd]?$)/i;
const HEX_FLOAT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i;

/** Reads what Java's parseDouble reads, and Spark's own spellings of NaN and infinity. */
export function parseFloating(text: string, kind: "float" | "double" = "double"): number | null {
  const trimmed = trimSpaces(text);
  const digits = DECIMAL_FLOAT.exec(trimmed);
  if (digits) return kind === "float" ? floatOfDigits(digits[0]) : Number(digits[0]);
  if (/^[+-]?inf(inity)?$/i.test(trimmed)) return trimmed.startsWith("-") ? -Infinity : Infinity;
  if (/^nan$/i.test(trimmed) || /^[+-]NaN$/.test(trimmed)) return NaN;
  const hex = HEX_FLOAT.exec(trimmed);
  if (!hex) return null;
  const [, sign, whole, fraction = "", exponent] = hex;
  const size = Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
  return (sign === "-" ? -1 : 1) * (kind === "float" ? Math.fround(size) : size);
}

function nearestFloatOf(value: Int64 | boolean): number {
  if (typeof value === "bigint") return floatOfScaled({ unscaled: value, scale: 0 });
  return Math.fround(Number(value));
}

export function toFloating(context: CastContext): Kernel {
  const { from, to } = context;
  const kind = to.kind === "float" ? "float" : "double";
  const round = kind === "float" ? Math.fround : Number;
  switch (from.kind) {
    case "string":
      return (text: string) =>
        parseFloating(text, kind) ?? castFailure(context, "CAST_INVALID_INPUT", text);
    case "decimal":
      return kind === "float" ?
          (unscaled: Unscaled) => floatOfScaled({ unscaled: BigInt(unscaled), scale: from.scale })
        : (unscaled: Unscaled) => numberOfScaled(unscaled, from.scale);
    case "timestamp":
      return (micros: Int64) => round(Number(micros) / MICROS_PER_SECOND);
    default:
      return kind === "float" ? nearestFloatOf : Number;
  }
}

/** Rounds a number to a decimal type, or gives null where it does not fit. */
export function fitDecimal(number: Scaled, { precision, scale }: DecimalOf): Unscaled | null {
  if (number.scale < 0 && wholeDigits(number) > precision - scale) return null;
  const unscaled = rescale(number.unscaled, number.scale, scale);
  return fitsPrecision(unscaled, precision) ? int64(unscaled) : null;
}

export function toDecimal(context: CastContext<DataType, DecimalOf>): Kernel {
  const { from, to } = context;
  const tooLong = (original: Datum): Datum =>
    castFailure(context, "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", original);
  const fitExact = (unscaled: Unscaled, scale: number, original: Datum): Datum => {
    const digits = rescaled(unscaled, scale, to.scale);
    return fitsPrecision(digits, to.precision) ? digits : tooLong(original);
  };
  const fitFloating = (value: number, original: Datum): Datum =>
    Number.isFinite(value) ? fitExact(unscaledOfNumber(value, to.scale), to.scale, original) : null;
  switch (from.kind) {
    case "string":
      return (text: string) => {
        const number = parseScaled(withAsciiDigits(trimSpaces(text)));
        if (!number) return castFailure(context, "CAST_INVALID_INPUT", text);
        if (wholeDigits(number) <= MAX_PRECISION) return fitDecimal(number, to) ?? tooLong(text);
        return castFailure(context, "NUMERIC_OUT_OF_SUPPORTED_RANGE", text);
      };
    case "float":
    case "double":
      return (value: number) => fitFloating(value, value);
    case "timestamp":
      return (micros: Int64) => fitFloating(Number(micros) / MICROS_PER_SECOND, micros);
    case "decimal":
      return (unscaled: Unscaled) => fitExact(unscaled, from.scale, unscaled);
    default:
      return (value: Int64 | boolean) =>
        fitExact(typeof value === "boolean" ? Number(value) : value, 0, value);
  }
}
