// Turns the JS arguments of the DSL into expressions.

import { checkNesting } from "../common/errors/limits.js";
import { counted, describeJsValue, otherCopyAdvice } from "../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../common/errors/spark-error.js";
import { loadValue } from "../data/from-js/rows.js";
import { BOOLEAN, INT, STRING } from "../data/schema/types.js";
import {
  literal,
  type Expression,
  type Lambda,
  type LambdaParameter,
  type Reference,
  type Star,
} from "../plan/expression.js";
import { parsePath } from "../plan/path.js";
import type { Plan } from "../plan/plan.js";
import { watchingConditions, withDropped } from "./dropped-conditions.js";

/** The key under which a Column holds its tree. */
export const EXPRESSION = Symbol("expression");

/** The key under which a DataFrame offers its plan, for use as a subquery. */
export const PLAN = Symbol("plan");

/** The key of the method that Node's `console.log` calls. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

export function planIn(value: unknown): Plan | undefined {
  const isFrame = typeof value === "object" && value !== null && PLAN in value;
  return isFrame ? (value[PLAN] as Plan) : undefined;
}

export interface HasExpression {
  readonly [EXPRESSION]: Expression;
}

export function isColumn(value: unknown): value is HasExpression {
  return typeof value === "object" && value !== null && EXPRESSION in value;
}

export function checkedString(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw invalidArgument(`${what} must be a string, not ${describeJsValue(value)}.`);
}

/** A bigint, or a number that is whole and exact. */
export function isWhole(value: unknown): value is number | bigint {
  return typeof value === "bigint" || Number.isSafeInteger(value);
}

export function columnNamed(name: string): Reference | Star {
  if (name === "*") return { kind: "star", path: [] };
  if (name.endsWith(".*")) return { kind: "star", path: parsePath(name.slice(0, -2)) };
  return { kind: "reference", path: parsePath(name) };
}

export function columnOrLiteral(operand: unknown): Expression {
  if (isColumn(operand)) return operand[EXPRESSION];
  if (typeof operand === "string") return literal(STRING, operand);
  if (typeof operand === "boolean") return literal(BOOLEAN, operand);
  if (typeof operand === "number" && Object.is(operand | 0, operand)) return literal(INT, operand);
  if (operand === undefined) {
    throw invalidArgument("An argument is undefined. Pass a column or a value, or null for NULL.");
  }
  const { type, value } = loadValue(operand, "literal");
  return literal(type, value);
}

export function columnOrName(operand: unknown): Expression {
  return typeof operand === "string" ? columnNamed(operand) : columnOrLiteral(operand);
}

/** For arguments where a plain value is more likely a slip than a literal. */
export function requireColumn(value: unknown, what: string): Expression {
  if (isColumn(value)) return value[EXPRESSION];
  const advice =
    typeof value === "boolean" ?
      "JS operators do not work on columns: write a.gt(b) or a.equalTo(b), not a > b or a === b."
    : 'Use col("name") for a column and lit(value) for a value.';
  const reason = `${what} must be a Column, not ${describeJsValue(value)}. ${otherCopyAdvice(value, "Column") ?? advice}`;
  throw new SparkError("NOT_COLUMN", reason);
}

/** As in PySpark, a method of many arguments also takes them in one list. */
export function listed(args: readonly unknown[]): readonly unknown[] {
  return args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
}

/** The columns in what a callback gave: one, a list of them, or an object of them. */
export function columnsIn(result: unknown): Expression[] {
  const isGroup = typeof result === "object" && result !== null && !isColumn(result);
  const values: unknown[] = isGroup ? Object.values(result).flat() : [result];
  return values.filter(isColumn).map((column) => column[EXPRESSION]);
}

const PARAMETER_NAMES = ["x", "y", "z"];
let lambdaDepth = 0;

/** Calls a user's lambda once, with columns that stand for its parameters, and keeps what it built. */
export function captureLambda(
  lambda: unknown,
  [least, most]: readonly [least: number, most: number],
  wrap: (parameter: Expression) => unknown,
): Lambda {
  if (typeof lambda !== "function") {
    throw invalidArgument(`A lambda must be a function, not ${describeJsValue(lambda)}.`);
  }
  if (lambda.length > most) {
    throw new SparkError(
      "INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH",
      `The lambda has ${counted(lambda.length, "parameter")}, but this function passes it at most ${most}.`,
    );
  }
  const parameters = PARAMETER_NAMES.slice(0, Math.max(least, lambda.length)).map(
    (name): LambdaParameter => ({ kind: "parameter", name: `${name}_${lambdaDepth + 1}` }),
  );
  try {
    checkNesting(++lambdaDepth, "A lambda");
    const [result, dropped] = watchingConditions(() => lambda(...parameters.map(wrap)), columnsIn);
    const body = requireColumn(result, "The result of a lambda");
    return withDropped({ kind: "lambda", parameters, byName: false, body }, dropped);
  } finally {
    lambdaDepth--;
  }
}

/** A Column or a column's name, where a plain value would be a slip. */
export function selectable(column: unknown): Expression {
  return typeof column === "string" ?
      columnNamed(column)
    : requireColumn(column, "An argument that is not a column name");
}
