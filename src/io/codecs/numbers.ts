// Numbers as JSON and CSV read them, which is more strictly than a cast. Null means unfit.

import { fitDecimal, parseFloating } from "../../casts/to-number.js";
import type { DecimalOf } from "../../data/schema/data-type.js";
import { decimalOf, MAX_PRECISION } from "../../data/schema/types.js";
import type { Int64, Unscaled } from "../../data/values/datum.js";
import { digitCount, parseScaled, type Scaled } from "../../data/values/decimal-math.js";
import { int64, rangeTest, type IntegralKind } from "../../data/values/int64.js";
import { withAsciiDigits } from "../../data/values/text.js";

const WHOLE = /^[+-]?\d+$/;
const PLAIN_NUMBER = /^-?\d+\.\d+$/;
const ALWAYS_EXACT_LENGTH = 15;

const FITS = {
  byte: rangeTest("byte"),
  short: rangeTest("short"),
  int: rangeTest("int"),
  long: rangeTest("long"),
};

const [MINUS, POINT, ZERO] = Array.from("-.0", (char) => char.charCodeAt(0));

/**
 * Reads the commonest numbers without a pattern, and gives NaN for any other. Their digits and their
 * power of ten are exact as doubles, so the one division rounds rightly.
 */
function readShort(text: string, takesPoint: boolean): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === start || text.length > ALWAYS_EXACT_LENGTH) return NaN;
  let digits = 0;
  let divisor = 0;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
      divisor *= 10;
    } else if (code === POINT && takesPoint && divisor === 0 && i > start) divisor = 1;
    else return NaN;
  }
  const size = divisor === 0 ? digits : digits / divisor;
  return start === 1 ? -size : size;
}

export function readWhole(text: string, kind: Exclude<IntegralKind, "long">): number | null;
export function readWhole(text: string, kind: IntegralKind): Int64 | null;
export function readWhole(text: string, kind: IntegralKind): Int64 | null {
  // Adding 0 turns -0 into 0.
  const short = readShort(text, false) + 0;
  if (!Number.isNaN(short)) return FITS[kind](short) ? short : null;
  if (!WHOLE.test(text)) {
    const ascii = withAsciiDigits(text);
    return ascii === text ? null : readWhole(ascii, kind);
  }
  const value = text.length <= ALWAYS_EXACT_LENGTH ? Number(text) + 0 : int64(BigInt(text));
  return FITS[kind](value) ? value : null;
}

export function readDouble(text: string, kind: "float" | "double" = "double"): number | null {
  const short = kind === "double" ? readShort(text, true) : NaN;
  if (!Number.isNaN(short)) return short;
  if (kind === "double" && PLAIN_NUMBER.test(text)) return Number(text);
  const value = parseFloating(text, kind);
  if (value === null || Number.isFinite(value)) return value;
  // A cast also takes "inf" and "nan", in any case.
  return /\d|NaN|Infinity/.test(text) ? value : null;
}

/** Commas count as group separators, wherever they stand. */
export function readGrouped(text: string): Scaled | null {
  return parseScaled(withAsciiDigits(text).replaceAll(",", ""));
}

export function readDecimal(text: string, type: DecimalOf): Unscaled | null {
  const number = readGrouped(text);
  return number && fitDecimal(number, type);
}

/** The decimal type with just these digits, if there is one. */
export function tightDecimal(number: Scaled | null): DecimalOf | undefined {
  if (!number) return undefined;
  const precision = digitCount(number.unscaled);
  const exists = number.scale >= 0 && number.scale <= precision && precision <= MAX_PRECISION;
  return exists ? decimalOf(precision, number.scale) : undefined;
}
