// How Spark converts the two sides of an operator, which differs from other common types.

import type { Settings } from "../common/config.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { DataType } from "../data/schema/data-type.js";
import {
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  sameStructure,
} from "../data/schema/type-relations.js";
import { decimalOf, DOUBLE } from "../data/schema/types.js";
import type { Int64 } from "../data/values/datum.js";
import { digitCount } from "../data/values/decimal-math.js";
import type { Resolved } from "../plan/resolved.js";
import { decimalFor } from "./cast-rules.js";
import { implicitCast } from "./cast.js";
import { commonType, typeBesideString, widerDecimal } from "./common-type.js";

export type Operands = readonly [left: Resolved, right: Resolved];

/** Beside a decimal, an integer literal takes only the digits that it needs. */
function asDecimal(operand: Resolved, settings: Settings): Resolved {
  const isBare =
    operand.kind === "literal" && operand.value !== null && operand.type.kind !== "byte";
  if (!isBare || !isIntegral(operand.type)) {
    return implicitCast(operand, decimalFor(operand.type), settings);
  }
  return implicitCast(operand, decimalOf(digitCount(operand.value as Int64), 0), settings);
}

export function castBoth([left, right]: Operands, type: DataType, settings: Settings): Operands {
  return [implicitCast(left, type, settings), implicitCast(right, type, settings)];
}

/** Where one side is a decimal and the other a number: two decimals, or two doubles. */
export function decimalOperands(operands: Operands, settings: Settings): Operands | undefined {
  const types = operands.map((operand) => operand.type);
  if (!types.some((type) => type.kind === "decimal")) return undefined;
  if (types.some(isFloating)) return castBoth(operands, DOUBLE, settings);
  if (!types.every((type) => type.kind === "decimal" || isIntegral(type))) return undefined;
  return [asDecimal(operands[0], settings), asDecimal(operands[1], settings)];
}

function typeComparedWithString(other: DataType, settings: Settings): DataType | undefined {
  if (settings.ansi) return typeBesideString(other, settings);
  if (isNested(other) || other.kind === "udt" || other.kind === "calendar_interval")
    return undefined;
  if (isInterval(other)) {
    const reason = "A string cannot be compared with an interval. Cast it first.";
    settings.refuse(new SparkError("DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES", reason));
  }
  return other.kind === "decimal" ? DOUBLE : other;
}

/** The sides of a comparison in one form, or nothing where Spark cannot compare them. */
export function comparisonOperands(given: Operands, settings: Settings): Operands | undefined {
  if (sameStructure(given[0].type, given[1].type)) return given;
  const operands = decimalOperands(given, settings) ?? given;
  const [{ type: a }, { type: b }] = operands;
  let type = commonType(a, b, "lossless", settings);
  if (a.kind === "decimal" && b.kind === "decimal") type = widerDecimal(a, b, settings);
  if (!type && (a.kind === "string" || b.kind === "string")) {
    type = typeComparedWithString(a.kind === "string" ? b : a, settings);
  }
  return type && castBoth(operands, type, settings);
}
