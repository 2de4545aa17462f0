// What each arithmetic operator computes, for each numeric type.

import type { CastMode } from "../../casts/cast-rules.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType, DecimalOf } from "../../data/schema/data-type.js";
import { isIntegral, type IntegralType } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { decimalOf, MAX_PRECISION } from "../../data/schema/types.js";
import type { Int64, Kernel, Unscaled } from "../../data/values/datum.js";
import {
  digitCount,
  fitsPrecision,
  plainText,
  powerOfTen,
  rescaled,
  roundedQuotient,
  shiftedQuotient,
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
  /** The JS operator that computes it on numbers, where one does. */
  readonly operator?: "+" | "-" | "*" | "/" | "%";
  floating(a: number, b: number): number;
  /** Exact, even beyond the range of the type. */
  integral(a: Int64, b: Int64): Int64;
  /** The digits and scale that an exact result needs. */
  decimalSize(a: DecimalOf, b: DecimalOf): [precision: number, scale: number];
  decimal(left: DecimalOf, right: DecimalOf, result: DecimalOf): DecimalComputation;
}

/** Gives digits at `scale`, which are then rounded to the result's type. */
interface DecimalComputation {
  readonly scale: number;
  compute(a: Unscaled, b: Unscaled): Unscaled;
}

const wholeDigitsOf = ({ precision, scale }: DecimalOf): number => precision - scale;

function atCommonScale(combine: DecimalComputation["compute"]): NumberOperation["decimal"] {
  return (left, right) => {
    const scale = Math.max(left.scale, right.scale);
    return {
      scale,
      compute: (a, b) => combine(rescaled(a, left.scale, scale), rescaled(b, right.scale, scale)),
    };
  };
}

export const ADDITION: NumberOperation = {
  symbol: "+",
  operator: "+",
  tryName: "try_add",
  floating: (a, b) => a + b,
  integral: exactSum,
  decimalSize(a, b) {
    const scale = Math.max(a.scale, b.scale);
    return [Math.max(wholeDigitsOf(a), wholeDigitsOf(b)) + scale + 1, scale];
  },
  decimal: atCommonScale(exactSum),
};

export const SUBTRACTION: NumberOperation = {
  symbol: "-",
  operator: "-",
  tryName: "try_subtract",
  floating: (a, b) => a - b,
  integral: exactDifference,
  decimalSize: ADDITION.decimalSize,
  decimal: atCommonScale(exactDifference),
};

export const MULTIPLICATION: NumberOperation = {
  symbol: "*",
  operator: "*",
  tryName: "try_multiply",
  floating: (a, b) => a * b,
  integral: exactProduct,
  decimalSize: (a, b) => [a.precision + b.precision + 1, a.scale + b.scale],
  decimal: (left, right) => ({ scale: left.scale + right.scale, compute: exactProduct }),
};

export const REMAINDER: NumberOperation = {
  symbol: "%",
  operator: "%",
  tryName: "try_mod",
  floating: (a, b) => a % b,
  integral: remainder,
  decimalSize(a, b) {
    const scale = Math.max(a.scale, b.scale);
    return [Math.min(wholeDigitsOf(a), wholeDigitsOf(b)) + scale, scale];
  },
  decimal: atCommonScale(remainder),
};

/** Adding the divisor is done in Java's arithmetic for the type, so it may wrap or round. */
export function positiveRemainder({ kind }: DataType): NumberOperation {
  const wrap = wrapper(kind === "long" ? kind : "int");
  const round = kind === "float" ? Math.fround : Number;
  return {
    ...REMAINDER,
    operator: undefined,
    floating: (a, b) => (a % b < 0 ? round((a % b) + b) % b : a % b),
    integral(a, b) {
      const rest = remainder(a, b);
      return rest < 0 ? remainder(wrap(exactSum(rest, b)), b) : rest;
    },
    decimal: atCommonScale((a, b) => {
      const rest = remainder(a, b);
      return rest < 0 ? remainder(exactSum(rest, b), b) : rest;
    }),
  };
}

const LEAST_KEPT_SCALE = 6;

/** Integers never reach it: Spark divides them as doubles. */
export const DIVISION: Omit<NumberOperation, "integral"> = {
  symbol: "/",
  operator: "/",
  tryName: "try_divide",
  floating: (a, b) => a / b,
  decimalSize(a, b) {
    const scale = Math.max(LEAST_KEPT_SCALE, a.scale + b.precision + 1);
    return [wholeDigitsOf(a) + b.scale + scale, scale];
  },
  decimal(left, right, { scale }) {
    const places = scale + right.scale - left.scale;
    return { scale, compute: (a, b) => shiftedQuotient(a, places, b) };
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
  return (value: Unscaled) => {
    if (typeof value === "number") return 0 - value;
    if (fitsPrecision(value, NEGATION_DIGITS)) return -value;
    const unit = powerOfTen(digitCount(value) - NEGATION_DIGITS);
    const negated = roundedQuotient(-value, unit, "half_even") * unit;
    if (fitsPrecision(negated, type.precision)) return negated;
    throw new SparkError(
      "NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION",
      `Negating ${plainText(value, type.scale)} rounds it to ${NEGATION_DIGITS} digits, ` +
        `and the result does not fit ${sqlText(type)}. Subtract it from 0 instead.`,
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
  const { scale, compute } = operation.decimal(left, right, result);
  return (a: Unscaled, b: Unscaled) => {
    const exact = compute(a, b);
    const rounded = rescaled(exact, scale, result.scale);
    if (fitsPrecision(rounded, result.precision)) return rounded;
    if (mode !== "ansi") return null;
    throw new SparkError(
      "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
      `${plainText(exact, scale)} has too many digits for ${sqlText(result)}. ` +
        `Use ${operation.tryName} to get null instead.`,
    );
  };
}
