// The usual cases of each operator, as code in the loop itself. Its kernel serves for the others.

import type { CodeBuilder } from "../../codegen/code-builder.js";
import { binary, call, type Code } from "../../codegen/code.js";
import { exactly, timesPowerOfTen } from "../../codegen/exact-numbers.js";
import type { Boxed } from "../../codegen/staged.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isIntegral } from "../../data/schema/type-relations.js";
import type { Kernel } from "../../data/values/datum.js";
import { EXACT_DIGITS } from "../../data/values/decimal-math.js";
import type { NumberOperation } from "./number-kernels.js";

/** A kernel for two operands, with the type that it gives. */
export interface Computation {
  readonly type: DataType;
  readonly run: Kernel;
  readonly operator?: NumberOperation["operator"];
}

function scaleOf(type: DataType): number {
  return type.kind === "decimal" ? type.scale : 0;
}

/** The exact result's digits at the result's own scale, where no rounding stands between them. */
function unscaledResult({ type, operator }: Computation, a: Boxed, b: Boxed): Code | undefined {
  const [left, right, result] = [a.type, b.type, type].map(scaleOf);
  if (operator === "*") return left + right === result ? binary(a.code, "*", b.code) : undefined;
  if (operator === "%") return isIntegral(type) ? binary(a.code, "%", b.code) : undefined;
  if (operator !== "+" && operator !== "-") return undefined;
  if (Math.max(left, right) !== result || Math.abs(left - right) > EXACT_DIGITS) return undefined;
  // An operand that gains zeros is even, so it is exact up to 2^54. Past that no result is in range.
  const shifted = [timesPowerOfTen(a.code, result - left), timesPowerOfTen(b.code, result - right)];
  return binary(shifted[0], operator, shifted[1]);
}

/** Emits the computation for two values that are not null. */
export function emitComputation(
  code: CodeBuilder,
  computation: Computation,
  a: Boxed,
  b: Boxed,
): Code {
  const { type, run, operator } = computation;
  const byKernel = call(run, a.code, b.code);
  if (!operator || type.kind === "float") return byKernel;
  if (type.kind === "double") return binary(a.code, operator, b.code);
  const inDoubles = unscaledResult(computation, a, b);
  return inDoubles ? exactly(code, type, [a, b], inDoubles, byKernel) : byKernel;
}
