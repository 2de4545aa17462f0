// AND, OR and XOR of whole numbers. JS's operators are exact on numbers of up to 32 bits.

import type { Int64 } from "./datum.js";
import { int64 } from "./int64.js";

function isNarrow(value: Int64): value is number {
  return typeof value === "number" && (value | 0) === value;
}

export function bitAnd(a: Int64, b: Int64): Int64 {
  return isNarrow(a) && isNarrow(b) ? a & b : int64(BigInt(a) & BigInt(b));
}

export function bitOr(a: Int64, b: Int64): Int64 {
  return isNarrow(a) && isNarrow(b) ? a | b : int64(BigInt(a) | BigInt(b));
}

export function bitXor(a: Int64, b: Int64): Int64 {
  return isNarrow(a) && isNarrow(b) ? a ^ b : int64(BigInt(a) ^ BigInt(b));
}
