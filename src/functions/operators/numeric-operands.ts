import type { CastMode } from "../../casts/cast-rules.js";
import { implicitCast } from "../../casts/cast.js";
import { commonType, typeBesideString } from "../../casts/common-type.js";
import { castBoth, decimalOperands, type Operands } from "../../casts/operands.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isNumeric, sameType } from "../../data/schema/type-relations.js";
import { DOUBLE } from "../../data/schema/types.js";
import type { Resolved } from "../../plan/resolved.js";
import { describeArgument, mismatch } from "../kit/call-errors.js";
import type { CallSite } from "../kit/registry.js";

function withoutStrings({ args, settings }: CallSite, mode: CastMode): Operands {
  const [left, right] = args;
  if (!settings.ansi) {
    const asNumber = (side: Resolved): Resolved =>
      side.type.kind === "string" ? implicitCast(side, DOUBLE, settings) : side;
    return [asNumber(left), asNumber(right)];
  }
  const other = left.type.kind === "string" ? right : left;
  const hasString = left.type.kind === "string" || right.type.kind === "string";
  const type = hasString && isNumeric(other.type) && typeBesideString(other.type, settings);
  if (!type) return [left, right];
  return [implicitCast(left, type, settings, mode), implicitCast(right, type, settings, mode)];
}

/** Two operands of one numeric type, or two decimals that each keep their own. */
export function numericOperands(
  site: CallSite,
  mode: CastMode,
  forBareNulls: DataType = DOUBLE,
): Operands {
  const { settings } = site;
  const operands = withoutStrings(site, mode);
  const decimals = decimalOperands(operands, settings);
  if (decimals) return decimals;
  const [left, right] = operands;
  const common = commonType(left.type, right.type, "lossless", settings);
  const type = common?.kind === "void" ? forBareNulls : common;
  if (type && isNumeric(type)) return castBoth(operands, type, settings);
  throw operandMismatch(site, "numbers");
}

export function operandMismatch(site: CallSite, expected: string): Error {
  const given = site.args.map((arg) => describeArgument(site, arg)).join(" and ");
  const alike = sameType(site.args[0].type, site.args[1].type);
  const subcondition = alike ? "BINARY_OP_WRONG_TYPE" : "BINARY_OP_DIFF_TYPES";
  return mismatch(subcondition, `${site.name} needs ${expected}, but got ${given}.`);
}
