import type { Unscaled } from "./datum.js";
import { int64 } from "./int64.js";

/** The number `unscaled` × 10^-`scale`. */
export interface Scaled {
  readonly unscaled: bigint;
  readonly scale: number;
}

export type Rounding = "half_up" | "half_even" | "floor" | "ceiling" | "down";

const POWERS = Array.from({ length: 80 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return POWERS[exponent] ?? 10n ** BigInt(exponent);
}

/** Every whole number of up to this many digits is exact as a double. */
export const EXACT_DIGITS = 15;

/** The powers of ten that are exact as doubles. */
const NUMBER_POWERS = POWERS.slice(0, 23).map(Number);

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function digitsOf(value: Unscaled): string {
  return String(value < 0 ? -value : value);
}

export function digitCount(value: Unscaled): number {
  return digitsOf(value).length;
}

export function fitsPrecision(unscaled: Unscaled, precision: number): boolean {
  if (typeof unscaled === "bigint") return magnitude(unscaled) < powerOfTen(precision);
  return precision >= NUMBER_POWERS.length || Math.abs(unscaled) < NUMBER_POWERS[precision];
}

/** Whether a quotient with a rest goes away from zero. `half` has the sign of the rest less a half. */
function roundsAway(rounding: Rounding, negative: boolean, half: number, isOdd: boolean): boolean {
  switch (rounding) {
    case "half_up":
      return half >= 0;
    case "half_even":
      return half === 0 ? isOdd : half > 0;
    case "floor":
      return negative;
    case "ceiling":
      return !negative;
    case "down":
      return false;
  }
}

export function roundedQuotient(a: bigint, b: bigint, rounding: Rounding = "half_up"): bigint {
  const quotient = a / b;
  const twiceRest = magnitude(a % b) * 2n;
  if (twiceRest === 0n) return quotient;
  const negative = a < 0n !== b < 0n;
  const divisor = magnitude(b);
  const half = Number(twiceRest > divisor) - Number(twiceRest < divisor);
  const isOdd = rounding === "half_even" && quotient % 2n !== 0n;
  if (!roundsAway(rounding, negative, half, isOdd)) return quotient;
  return negative ? quotient - 1n : quotient + 1n;
}

/** The unscaled digits of the same number at another scale. */
export function rescale(
  unscaled: bigint,
  from: number,
  to: number,
  rounding: Rounding = "half_up",
): bigint {
  if (to >= from) return unscaled === 0n ? 0n : unscaled * powerOfTen(to - from);
  const dropped = from - to;
  // Past the last digit every divisor rounds alike, so 1e-999999999 needs no huge power.
  const needed = dropped < POWERS.length ? dropped : Math.min(dropped, digitCount(unscaled) + 1);
  return roundedQuotient(unscaled, powerOfTen(needed), rounding);
}

/** As `roundedQuotient`. Below 2^53 a double's quotient never rounds up to the next whole number. */
function numberQuotient(a: number, b: number, rounding: Rounding): number {
  const quotient = Math.trunc(a / b) + 0;
  const twiceRest = Math.abs(a - quotient * b) * 2;
  if (twiceRest === 0) return quotient;
  const negative = a < 0 !== b < 0;
  const isOdd = rounding === "half_even" && quotient % 2 !== 0;
  if (!roundsAway(rounding, negative, twiceRest - Math.abs(b), isOdd)) return quotient;
  return negative ? quotient - 1 : quotient + 1;
}

/** `a` × 10^`places` / `b`, rounded. It stays in plain numbers where it can. */
export function shiftedQuotient(
  a: Unscaled,
  places: number,
  b: Unscaled,
  rounding: Rounding = "half_up",
): Unscaled {
  const up = Math.max(places, 0);
  const down = Math.max(-places, 0);
  if (typeof a === "number" && typeof b === "number" && up + down < NUMBER_POWERS.length) {
    const dividend = a * NUMBER_POWERS[up];
    const divisor = b * NUMBER_POWERS[down];
    if (Number.isSafeInteger(dividend) && Number.isSafeInteger(divisor))
      return numberQuotient(dividend, divisor, rounding);
  }
  return int64(roundedQuotient(BigInt(a) * powerOfTen(up), BigInt(b) * powerOfTen(down), rounding));
}

/** As `rescale`, for a decimal inside the engine. */
export function rescaled(
  unscaled: Unscaled,
  from: number,
  to: number,
  rounding: Rounding = "half_up",
): Unscaled {
  return from === to ? unscaled : shiftedQuotient(unscaled, to - from, 1, rounding);
}

/** Digits before the decimal point; negative for numbers below 0.1. */
export function wholeDigits({ unscaled, scale }: Scaled): number {
  return unscaled === 0n ? 0 : digitCount(unscaled) - scale;
}

/** Reads `-1.50` or `15e-1`. The scale may come out negative. */
export function parseScaled(text: string): Scaled | null {
  const parts = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text);
  if (!parts) return null;
  const [, sign, whole, fraction = "", exponent = "0"] = parts;
  const scale = fraction.length - Number(exponent);
  if (whole + fraction === "" || Math.abs(scale) >= 2 ** 31) return null;
  return { unscaled: BigInt(sign + whole + fraction), scale };
}

/** The shortest decimal that reads back as a finite double. */
export function scaledOfNumber(value: number): Scaled {
  return parseScaled(String(value)) as Scaled;
}

/** A finite double's shortest digits, rounded half up to a scale. */
export function unscaledOfNumber(value: number, scale: number): Unscaled {
  const shifted = scale < NUMBER_POWERS.length ? value * NUMBER_POWERS[scale] : NaN;
  if (isClearOfTies(shifted)) return Math.round(shifted) + 0;
  const shortest = scaledOfNumber(value);
  return int64(rescale(shortest.unscaled, shortest.scale, scale));
}

/** Whether a double is so far from a half that an error in its last bits cannot change its rounding. */
export function isClearOfTies(shifted: number): boolean {
  return Math.abs(shifted) < 1e12 && Math.abs(shifted - Math.round(shifted)) < 0.499;
}

export function numberOfScaled(unscaled: Unscaled, scale: number): number {
  // The quotient of two exact doubles is rounded once, just as the digits are when they are read.
  if (typeof unscaled === "number" && scale >= 0 && scale < NUMBER_POWERS.length)
    return unscaled / NUMBER_POWERS[scale];
  return Number(`${unscaled}e${-scale}`);
}

/** Digits with no exponent. */
export function plainText(unscaled: Unscaled, scale: number): string {
  if (scale === 0) return String(unscaled);
  if (scale < 0) return rescale(BigInt(unscaled), scale, 0).toString();
  const digits = digitsOf(unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0 ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** As Java prints a BigDecimal: with an exponent below 0.000001. */
export function scientificText(unscaled: Unscaled, scale: number): string {
  const digits = digitsOf(unscaled);
  const exponent = digits.length - 1 - scale;
  if (scale >= 0 && exponent >= -6) return plainText(unscaled, scale);
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${unscaled < 0 ? "-" : ""}${mantissa}E${exponent > 0 ? "+" : ""}${exponent}`;
}
