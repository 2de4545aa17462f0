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

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function digitCount(value: bigint): number {
  return magnitude(value).toString().length;
}

export function fitsPrecision(unscaled: bigint, precision: number): boolean {
  return magnitude(unscaled) < powerOfTen(precision);
}

export function roundedQuotient(a: bigint, b: bigint, rounding: Rounding = "half_up"): bigint {
  const quotient = a / b;
  const twiceRest = magnitude(a % b) * 2n;
  if (twiceRest === 0n) return quotient;
  const negative = a < 0n !== b < 0n;
  const away = quotient + (negative ? -1n : 1n);
  const divisor = magnitude(b);
  switch (rounding) {
    case "half_up":
      return twiceRest >= divisor ? away : quotient;
    case "half_even":
      if (twiceRest === divisor) return quotient % 2n === 0n ? quotient : away;
      return twiceRest > divisor ? away : quotient;
    case "floor":
      return negative ? away : quotient;
    case "ceiling":
      return negative ? quotient : away;
    case "down":
      return quotient;
  }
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

export function numberOfScaled(unscaled: bigint, scale: number): number {
  return Number(`${unscaled}e${-scale}`);
}

/** Digits with no exponent. */
export function plainText(unscaled: bigint, scale: number): string {
  if (scale <= 0) return rescale(unscaled, scale, 0).toString();
  const digits = String(magnitude(unscaled)).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** As Java prints a BigDecimal: with an exponent below 0.000001. */
export function scientificText(unscaled: bigint, scale: number): string {
  const digits = String(magnitude(unscaled));
  const exponent = digits.length - 1 - scale;
  if (scale >= 0 && exponent >= -6) return plainText(unscaled, scale);
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${unscaled < 0n ? "-" : ""}${mantissa}E${exponent > 0 ? "+" : ""}${exponent}`;
}
