// What each arithmetic operator computes, for each numeric type.

import type { CastMode } from "../../casts/cast-rules.js";
import { fitDecimal } from "../../casts/to-number.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType, DecimalOf } from "../../data/schema/data-type.js";
import { isIntegral, type IntegralType } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { decimalOf, MAX_PRECISION } from "../../data/schema/types.js";
import type { Int64, Kernel } from "../../data/values/datum.js";
import {
  digitCount,
  fitsPrecision,
  plainText,
  powerOfTen,
  rescale,
  roundedQuotient,
  type Scaled,
} from "../../data/values/decimal-math.js";
import {
  exactDifference,
  exactProduct,
  exactSum,
  rangeTest,
  remainder,
  wrapper,
} from "../../data/values/int64.js";

export interface NumberOperation {
  readonly symbol: string;
  /** The function that gives null where this one raises. */
  readonly tryName: string;
  floating(a: number, b: number): number;
  /** Exact, even beyond the range of the type. */
  integral(a: Int64, b: Int64): Int64;
  /** The digits and scale that an exact result needs. */
  decimalSize(a: DecimalOf, b: DecimalOf): [precision: number, scale: number];
  decimal(a: Scaled, b: Scaled, resultScale: number): Scaled;
}

const wholeDigitsOf = ({ precision, scale }: DecimalOf): number => precision - scale;

function atCommonScale(combine: (a: bigint, b: bigint) => bigint): NumberOperation["decimal"] {
  return (a, b) => {
    const scale = Math.max(a.scale, b.scale);
    const unscaled = combine(
      rescale(a.unscaled, a.scale, scale),
      rescale(b.unscaled, b.scale, scale),
    );
    return { unscaled, scale };
  };
}

export const ADDITION: NumberOperation = {
  symbol: "+",
  tryName: "try_add",
  floating: (a, b) => a + b,
  integral: exactSum,
  decimalSize(a, b) {
    const scale = Math.max(a.scale, b.scale);
    return [Math.max(wholeDigitsOf(a), wholeDigitsOf(b)) + scale + 1, scale];
  },
  decimal: atCommonScale((a, b) => a + b),
};

export const SUBTRACTION: NumberOperation = {
  symbol: "-",
  tryName: "try_subtract",
  floating: (a, b) => a - b,
  integral: exactDifference,
  decimalSize: ADDITION.decimalSize,
  decimal: atCommonScale((a, b) => a - b),
};

export const MULTIPLICATION: NumberOperation = {
  symbol: "*",
  tryName: "try_multiply",
  floating: (a, b) => a * b,
  integral: exactProduct,
  decimalSize: (a, b) => [a.precision + b.precision + 1, a.scale + b.scale],
  decimal: (a, b) => ({ unscaled: a.unscaled * b.unscaled, scale: a.scale + b.scale }),
};

export const REMAINDER: NumberOperation = {
  symbol: "%",
  tryName: "try_mod",
  floating: (a, b) => a % b,
  integral: remainder,
  decimalSize(a, b) {
    const scale = Math.max(a.scale, b.scale);
    return [Math.min(wholeDigitsOf(a), wholeDigitsOf(b)) + scale, scale];
  },
  decimal: atCommonScale((a, b) => a % b),
};

/** Adding the divisor is done in Java's arithmetic for the type, so it may wrap or round. */
export function positiveRemainder({ kind }: DataType): NumberOperation {
  const wrap = wrapper(kind === "long" ? kind : "int");
  const round = kind === "float" ? Math.fround : Number;
  return {
    ...REMAINDER,
    floating: (a, b) => (a % b < 0 ? round((a % b) + b) % b : a % b),
    integral(a, b) {
      const rest = remainder(a, b);
      return rest < 0 ? remainder(wrap(exactSum(rest, b)), b) : rest;
    },
    decimal: atCommonScale((a, b) => (a % b < 0n ? ((a % b) + b) % b : a % b)),
  };
}

const LEAST_KEPT_SCALE = 6;

/** Integers never reach it: Spark divides them as doubles. */
export const DIVISION: Omit<NumberOperation, "integral"> = {
  symbol: "/",
  tryName: "try_divide",
  floating: (a, b) => a / b,
  decimalSize(a, b) {
    const scale = Math.max(LEAST_KEPT_SCALE, a.scale + b.precision + 1);
    return [wholeDigitsOf(a) + b.scale + scale, scale];
  },
  decimal(a, b, scale) {
    const dividend = a.unscaled * powerOfTen(scale + b.scale);
    return { unscaled: roundedQuotient(dividend, b.unscaled * powerOfTen(a.scale)), scale };
  },
};

/** Past 38 digits Spark gives up decimal places, but keeps six of them. */
export function adjustedDecimal(precision: number, scale: number): DecimalOf {
  if (precision <= MAX_PRECISION) return decimalOf(precision, scale);
  const kept = Math.max(MAX_PRECISION - (precision - scale), Math.min(scale, LEAST_KEPT_SCALE));
  return decimalOf(MAX_PRECISION, kept);
}

export function overflowError(
  calculation: string,
  type: DataType,
  wayOut: string,
  condition = "ARITHMETIC_OVERFLOW",
): SparkError {
  return new SparkError(
    condition,
    `${calculation} is out of the range of ${sqlText(type)}. ${wayOut}`,
  );
}

const NEGATION_DIGITS = 34;

/** Spark negates with Scala's default precision, so it rounds the longest decimals in any mode. */
function decimalNegation(type: DecimalOf): Kernel {
  if (type.precision <= NEGATION_DIGITS) return (value: bigint) => -value;
  return (value: bigint) => {
    if (fitsPrecision(value, NEGATION_DIGITS)) return -value;
    const unit = powerOfTen(digitCount(value) - NEGATION_DIGITS);
    const negated = roundedQuotient(-value, unit, "half_even") * unit;
    if (fitsPrecision(negated, type.precision)) return negated;
    throw new SparkError(
      "NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION",
      `Turning the sign of ${plainText(value, type.scale)} rounds it to ${NEGATION_DIGITS} digits, ` +
        `which takes it out of ${sqlText(type)}. Subtract it from 0 instead.`,
    );
  };
}

export function negation(type: DataType, ansi: boolean): Kernel {
  if (type.kind === "decimal") return decimalNegation(type);
  if (!isIntegral(type)) return (value: number) => -value;
  const fits = rangeTest(type.kind);
  const wrap = wrapper(type.kind);
  return (value: Int64) => {
    const negated = exactDifference(0, value);
    if (fits(negated) || !ansi) return wrap(negated);
    throw overflowError(`-(${value})`, type, "Cast to a wider type first.");
  };
}

export function integralKernel(
  operation: NumberOperation,
  type: IntegralType,
  mode: CastMode,
): Kernel {
  const { integral, symbol, tryName } = operation;
  const fits = rangeTest(type.kind);
  const wrap = wrapper(type.kind);
  return (a: Int64, b: Int64) => {
    const exact = integral(a, b);
    if (fits(exact)) return exact;
    if (mode !== "ansi") return mode === "legacy" ? wrap(exact) : null;
    throw overflowError(
      `${a} ${symbol} ${b}`,
      type,
      `Cast to a wider type, or use ${tryName} to get null.`,
      type.kind === "byte" || type.kind === "short" ? "BINARY_ARITHMETIC_OVERFLOW" : undefined,
    );
  };
}

export function decimalKernel(
  operation: Omit<NumberOperation, "integral">,
  [left, right, result]: readonly DecimalOf[],
  mode: CastMode,
): Kernel {
  return (a: bigint, b: bigint) => {
    const exact = operation.decimal(
      { unscaled: a, scale: left.scale },
      { unscaled: b, scale: right.scale },
      result.scale,
    );
    const fitted = fitDecimal(exact, result);
    if (fitted !== null || mode !== "ansi") return fitted;
    throw new SparkError(
      "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
      `${plainText(exact.unscaled, exact.scale)} has too many digits for ${sqlText(result)}. ` +
        `Use ${operation.tryName} to get null instead.`,
    );
  };
}
