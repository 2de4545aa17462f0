// Chooses what an operator means where an operand is a date, a timestamp or an interval.

import type { CastMode } from "../../casts/cast-rules.js";
import { implicitCast } from "../../casts/cast.js";
import { isBefore } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isDatetime, isInterval } from "../../data/schema/type-relations.js";
import { DAY_TO_SECOND } from "../../data/schema/types.js";
import type { Resolved } from "../../plan/resolved.js";
import { invoke } from "../kit/arguments.js";
import { wrongType } from "../kit/call-errors.js";
import type { CallSite } from "../kit/registry.js";
import {
  dateDifference,
  shiftedByDays,
  shiftedByInterval,
  timestampDifference,
} from "./datetime-arithmetic.js";
import {
  intervalQuotient,
  intervalSum,
  scaledInterval,
  signChanged,
} from "./interval-arithmetic.js";
import { operandMismatch } from "./numeric-operands.js";
import { swapped, type Operation, type Sign } from "./temporal-operation.js";

type TemporalOperator = "+" | "-" | "*" | "/" | "div" | "negative" | "abs";

function isTimestamp({ kind }: DataType): boolean {
  return kind === "timestamp" || kind === "timestamp_ntz";
}

/** Whether Spark takes the left operand for a time that the right one moves. */
function isShift(left: DataType, right: DataType): boolean {
  if (right.kind === "year_month") return isDatetime(left);
  return isInterval(right) && left.kind !== right.kind && left.kind !== "void";
}

/** Two intervals of one kind, of which one may be a bare NULL. */
function areAlike(left: DataType, right: DataType): boolean {
  const kinds = new Set([left.kind, right.kind].filter((kind) => kind !== "void"));
  return kinds.size === 1 && (isInterval(left) || isInterval(right));
}

function addition(operation: Operation): Resolved {
  for (const order of [operation, swapped(operation)]) {
    const [left, right] = order.args;
    if (isShift(left.type, right.type)) return shiftedByInterval(order, 1);
    if (isDatetime(left.type) && right.type.kind === "void") {
      // Older versions take a null beside a date for a number of days.
      if (left.type.kind === "date" && isBefore("4.3", order.settings))
        return invoke(order, "date_add", left, right);
      const interval = implicitCast(right, DAY_TO_SECOND, order.settings);
      return shiftedByInterval({ ...order, args: [left, interval] }, 1);
    }
  }
  const [left, right] = operation.args;
  if (left.type.kind === "date") return shiftedByDays(operation, 1);
  return right.type.kind === "date" ?
      shiftedByDays(swapped(operation), 1)
    : sumOfIntervals(operation, 1);
}

function subtraction(operation: Operation): Resolved {
  const [{ type: left }, { type: right }] = operation.args;
  if (isShift(left, right)) return shiftedByInterval(operation, -1);
  if (isTimestamp(left) || isTimestamp(right)) return timestampDifference(operation);
  const readsAsDate = right.kind === "void" || (right.kind === "string" && operation.settings.ansi);
  if (right.kind === "date" || (left.kind === "date" && readsAsDate))
    return dateDifference(operation);
  return left.kind === "date" ? shiftedByDays(operation, -1) : sumOfIntervals(operation, -1);
}

function sumOfIntervals(operation: Operation, sign: Sign): Resolved {
  const [left, right] = operation.args;
  if (areAlike(left.type, right.type)) return intervalSum(operation, sign);
  throw operandMismatch(operation, "a time and an interval, or two intervals of one kind");
}

/** An operator on dates, timestamps or intervals. Nothing where no operand is one. */
export function temporalArithmetic(
  site: CallSite,
  operator: TemporalOperator,
  mode: CastMode,
): Resolved | undefined {
  if (!site.args.some(({ type }) => isDatetime(type) || isInterval(type))) return undefined;
  const operation = { ...site, mode };
  const [left, right] = site.args;
  switch (operator) {
    case "+":
      return addition(operation);
    case "-":
      return subtraction(operation);
    case "*":
      if (isInterval(left.type)) return scaledInterval(operation, "*");
      return isInterval(right.type) ? scaledInterval(swapped(operation), "*") : undefined;
    case "/":
      return isInterval(left.type) ? scaledInterval(operation, "/") : undefined;
    case "div":
      return areAlike(left.type, right.type) ? intervalQuotient(operation) : undefined;
    case "negative":
    case "abs":
      if (isInterval(left.type)) return signChanged(operation, operator);
      throw wrongType(site, 0, "a number or an interval");
  }
}
