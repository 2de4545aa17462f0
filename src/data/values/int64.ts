import type { Int64 } from "./datum.js";

export const MAX_INT = 2 ** 31 - 1;
export const MIN_INT64 = -(2n ** 63n);
export const MAX_INT64 = 2n ** 63n - 1n;

/** Puts an integer in the one form of `Int64`. It does not check the range. */
export function int64(value: bigint): Int64 {
  const near = Number(value);
  return Number.isSafeInteger(near) ? near : value;
}

export function fitsInt(value: Int64): boolean {
  return value >= -MAX_INT - 1 && value <= MAX_INT;
}

export function fitsInt64(value: Int64): boolean {
  return typeof value === "number" || (value >= MIN_INT64 && value <= MAX_INT64);
}

/** Keeps the low 64 bits, as Java's arithmetic does. */
export function wrapInt64(value: Int64): Int64 {
  return typeof value === "number" ? value : int64(BigInt.asIntN(64, value));
}

// The results below are exact, so they may need more than 64 bits.

export function exactSum(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (Number.isSafeInteger(sum)) return sum;
  }
  return int64(BigInt(a) + BigInt(b));
}

export function exactDifference(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (Number.isSafeInteger(difference)) return difference;
  }
  return int64(BigInt(a) - BigInt(b));
}

export function exactProduct(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (Number.isSafeInteger(product)) return product + 0;
  }
  return int64(BigInt(a) * BigInt(b));
}

/** The remainder with the sign of `a`. */
export function remainder(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") return (a % b) + 0;
  return int64(BigInt(a) % BigInt(b));
}

/** The quotient rounded toward zero. */
export function truncatedQuotient(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") return (a - (a % b)) / b + 0;
  return int64(BigInt(a) / BigInt(b));
}

/** The remainder from 0 up to a positive `b`. */
export function floorMod(a: Int64, b: number): number {
  const rest = Number(remainder(a, b));
  return rest < 0 ? rest + b : rest;
}

/** The quotient by a positive `b`, rounded down. */
export function floorDiv(a: Int64, b: number): Int64 {
  return truncatedQuotient(exactDifference(a, floorMod(a, b)), b);
}

const WIDTHS = { byte: 8, short: 16, int: 32, long: 64 } as const;
export type IntegralKind = keyof typeof WIDTHS;

export function bitWidth(kind: IntegralKind): number {
  return WIDTHS[kind];
}

/** A test of whether an integer fits a type. */
export function rangeTest(kind: IntegralKind): (value: Int64) => boolean {
  if (kind === "long") return fitsInt64;
  const bound = 2 ** (WIDTHS[kind] - 1);
  return (value) => value >= -bound && value < bound;
}

/** A function that keeps as many low bits of an integer as a type has. */
export function wrapper(kind: IntegralKind): (value: Int64) => Int64 {
  if (kind === "long") return wrapInt64;
  const width = WIDTHS[kind];
  const spare = 32 - width;
  return (value) =>
    typeof value === "number" ? (value << spare) >> spare : Number(BigInt.asIntN(width, value));
}
