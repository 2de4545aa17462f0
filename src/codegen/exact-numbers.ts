// Arithmetic on integers and decimals, written into the loop for the values that a double holds exactly.

import type { DataType } from "../data/schema/data-type.js";
import { isIntegral } from "../data/schema/type-relations.js";
import { EXACT_DIGITS } from "../data/values/decimal-math.js";
import { bitWidth } from "../data/values/int64.js";
import type { CodeBuilder } from "./code-builder.js";
import { and, binary, constant, count, NULL, TRUE, type Code } from "./code.js";
import type { Boxed } from "./staged.js";

/** Whether a type's values, or a decimal's unscaled ones, may be too large for a number. */
function mayBeBigInt(type: DataType): boolean {
  if (type.kind === "decimal") return type.precision > EXACT_DIGITS;
  return !isIntegral(type) || type.kind === "long";
}

/** Whether a value that is not null is a number, and not a bigint. */
export function isNumber({ type, code, isNumber: isKnown }: Boxed): Code {
  if (isKnown || !mayBeBigInt(type)) return TRUE;
  if (code.kind === "constant") return constant(typeof code.value === "number");
  return { kind: "isNumber", value: code };
}

/** The values of an integral or decimal type that are numbers. */
function rangeOf(type: DataType): [lowest: number, highest: number] {
  if (mayBeBigInt(type)) return [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];
  if (type.kind === "decimal") return [1 - 10 ** type.precision, 10 ** type.precision - 1];
  const bound = isIntegral(type) ? 2 ** (bitWidth(type.kind) - 1) : 0;
  return [-bound, bound - 1];
}

/** A whole number with so many zeros added, up to `EXACT_DIGITS`. */
export function timesPowerOfTen(value: Code, zeros: number): Code {
  return zeros === 0 ? value : binary(value, "*", count(10 ** zeros));
}

/**
 * A value of an integral or decimal type. `inDoubles` serves where the operands are numbers and it
 * lands in the type's range, and must be exact there. `otherwise` handles bigints and overflow.
 */
export function exactly(
  code: CodeBuilder,
  type: DataType,
  operands: readonly Boxed[],
  inDoubles: Code,
  otherwise: Code,
): Code {
  const [lowest, highest] = rangeOf(type);
  const result = code.variable(NULL);
  code.block((leave) => {
    code.if(operands.map(isNumber).reduce(and), () => {
      // Adding 0 turns -0 into 0.
      code.assign(result, binary(inDoubles, "+", count(0)));
      const fits = and(binary(result, ">=", count(lowest)), binary(result, "<=", count(highest)));
      code.if(fits, leave);
    });
    code.assign(result, otherwise);
  });
  return result;
}
