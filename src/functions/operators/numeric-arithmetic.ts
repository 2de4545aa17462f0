import type { CastMode } from "../../casts/cast-rules.js";
import { castBoth, type Operands } from "../../casts/operands.js";
import { call, count, equals, NULL, type Code } from "../../codegen/code.js";
import type { Emitter } from "../../codegen/emitter.js";
import { boxed, isNull, type Boxed, type Staged } from "../../codegen/staged.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import { asKind, isIntegral } from "../../data/schema/type-relations.js";
import { DOUBLE, INT64, LONG } from "../../data/schema/types.js";
import type { Int64, Unscaled } from "../../data/values/datum.js";
import { shiftedQuotient } from "../../data/values/decimal-math.js";
import { fitsInt64, truncatedQuotient, wrapInt64 } from "../../data/values/int64.js";
import { infixText, readableText } from "../../plan/resolved-text.js";
import type { Resolved } from "../../plan/resolved.js";
import { anyNullable, emitted } from "../kit/calls.js";
import type { CallSite } from "../kit/registry.js";
import { emitComputation, type Computation } from "./inline-arithmetic.js";
import {
  adjustedDecimal,
  decimalKernel,
  DIVISION,
  integralKernel,
  overflowError,
  type NumberOperation,
} from "./number-kernels.js";
import { numericOperands, operandMismatch } from "./numeric-operands.js";

function decimalComputation(
  operation: Omit<NumberOperation, "integral">,
  operands: Operands,
  mode: CastMode,
): Computation {
  const [left, right] = operands.map((operand) => asKind(operand.type, "decimal"));
  const type = adjustedDecimal(...operation.decimalSize(left, right));
  return {
    type,
    operator: operation.operator,
    run: decimalKernel(operation, [left, right, type], mode),
  };
}

function computation(operation: NumberOperation, operands: Operands, mode: CastMode): Computation {
  const { type } = operands[0];
  const { floating, operator } = operation;
  if (type.kind === "decimal") return decimalComputation(operation, operands, mode);
  if (isIntegral(type)) return { type, operator, run: integralKernel(operation, type, mode) };
  return {
    type,
    operator,
    run: type.kind === "float" ? (a: number, b: number) => Math.fround(floating(a, b)) : floating,
  };
}

/** `+`, `-` or `*` on numbers. */
export function numberArithmetic(
  site: CallSite,
  operation: NumberOperation,
  mode: CastMode,
): Resolved {
  const args = numericOperands(site, mode);
  const computed = computation(operation, args, mode);
  const { type } = computed;
  const givesNull = mode === "try" || (mode === "legacy" && type.kind === "decimal");
  return emitted(site, {
    args,
    type,
    nullable: givesNull || anyNullable(args),
    text: infixText(operation.symbol),
    emit: (emitter, operands) =>
      emitter.strictly(operands, type, (values) => {
        const [a, b] = values.map((value) => emitter.box(value));
        return boxed(type, emitComputation(emitter.code, computed, a, b), givesNull);
      }),
  });
}

interface Division extends Computation {
  readonly mode: CastMode;
  zeroError(): SparkError;
}

function isZero(divisor: Boxed): Code {
  return equals(divisor.code, count(0));
}

/** The divisor comes first, as in Spark: where it is null the dividend is not evaluated. */
function emitDivision(
  emitter: Emitter,
  [left, right]: readonly Resolved[],
  division: Division,
): Staged {
  const { code } = emitter;
  const result = code.variable(NULL);
  let nullable = division.mode !== "ansi";
  code.block((leave) => {
    const divisor = emitter.boxed(right);
    code.if(isNull(divisor), leave);
    if (division.mode !== "ansi") code.if(isZero(divisor), leave);
    const dividend = emitter.boxed(left);
    code.if(isNull(dividend), leave);
    const raise = (): never => {
      throw division.zeroError();
    };
    if (division.mode === "ansi") code.if(isZero(divisor), () => code.run(call(raise)));
    code.assign(result, emitComputation(code, division, dividend, divisor));
    nullable ||= divisor.nullable || dividend.nullable;
  });
  return boxed(division.type, result, nullable);
}

function dividing(
  site: CallSite,
  args: Operands,
  { symbol, tryName }: Pick<NumberOperation, "symbol" | "tryName">,
  computed: Computation,
  mode: CastMode,
): Resolved {
  const zeroError = (): SparkError =>
    new SparkError(
      tryName === "try_mod" && !isBefore("4.3", site.settings) ?
        "REMAINDER_BY_ZERO"
      : "DIVIDE_BY_ZERO",
      `The divisor ${readableText(args[1], site.settings.zone)} is zero. Use ${tryName} to get null instead.`,
    );
  return emitted(site, {
    args,
    type: computed.type,
    nullable: true,
    text: infixText(symbol),
    emit: (emitter, operands) => emitDivision(emitter, operands, { ...computed, mode, zeroError }),
  });
}

/** `%`, or another operation that needs a divisor other than zero and keeps the operands' type. */
export function numberRemainder(
  site: CallSite,
  operationFor: (type: DataType) => NumberOperation,
  mode: CastMode,
): Resolved {
  const args = numericOperands(site, mode);
  const operation = operationFor(args[0].type);
  return dividing(site, args, operation, computation(operation, args, mode), mode);
}

export function numberDivision(site: CallSite, mode: CastMode): Resolved {
  const operands = numericOperands(site, mode);
  if (operands[0].type.kind === "decimal") {
    return dividing(site, operands, DIVISION, decimalComputation(DIVISION, operands, mode), mode);
  }
  const doubles = castBoth(operands, DOUBLE, site.settings);
  return dividing(
    site,
    doubles,
    DIVISION,
    { type: DOUBLE, operator: "/", run: DIVISION.floating },
    mode,
  );
}

/** `div`, which always gives a long. */
export function integerDivision(site: CallSite, mode: CastMode): Resolved {
  const args = numericOperands(site, mode, LONG);
  const [{ type: left }, { type: right }] = args;
  const operation = { symbol: "div", tryName: "try_divide" };
  if (left.kind === "decimal" && right.kind === "decimal") {
    const run = (a: Unscaled, b: Unscaled): Int64 =>
      wrapInt64(shiftedQuotient(a, right.scale - left.scale, b, "down"));
    return dividing(site, args, operation, { type: LONG, run }, mode);
  }
  if (!isIntegral(left)) throw operandMismatch(site, "integers or decimals");
  const run = (a: Int64, b: Int64): Int64 => {
    const quotient = truncatedQuotient(a, b);
    if (fitsInt64(quotient) || mode !== "ansi") return wrapInt64(quotient);
    throw overflowError(`${a} div ${b}`, LONG, "Cast to a decimal first.");
  };
  return dividing(site, args, operation, { type: left === INT64 ? INT64 : LONG, run }, mode);
}
