// Tells from the bounds of some rows' columns whether any of them can pass a condition.

import { mayGiveNull } from "../../casts/cast-rules.js";
import { evaluate } from "../../codegen/emitter.js";
import { isIntegral, isNumeric, sameType } from "../../data/schema/type-relations.js";
import type { Datum } from "../../data/values/datum.js";
import { comparator } from "../../data/values/ordering.js";
import { constantOf } from "../../optimizer/purity.js";
import type { ValueBounds } from "../../plan/file-source.js";
import {
  resolvedCall,
  resolvedLiteral,
  type Attribute,
  type Resolved,
  type ResolvedCall,
} from "../../plan/resolved.js";
import { conjunctsOf, disjunctsOf } from "../../plan/rewrite.js";

type BoundsOf = (column: Attribute) => ValueBounds | undefined;

/** By how the least and the greatest value compare with a constant. */
const MAY_HOLD = new Map<string, (least: number, greatest: number) => boolean>([
  ["=", (least, greatest) => least <= 0 && greatest >= 0],
  ["<=>", (least, greatest) => least <= 0 && greatest >= 0],
  ["<", (least) => least < 0],
  ["<=", (least) => least <= 0],
  [">", (_, greatest) => greatest > 0],
  [">=", (_, greatest) => greatest >= 0],
]);

const MIRRORED = new Map([
  ["<", ">"],
  ["<=", ">="],
  [">", "<"],
  [">=", "<="],
]);

/** Such a cast never fails, gives no null and keeps the order of its values. */
function keepsOrder({ name, type: to, args }: ResolvedCall): boolean {
  if (name !== "cast") return false;
  const from = args[0].type;
  const widens = isNumeric(from) && isNumeric(to) && !mayGiveNull(from, to, "try");
  return widens && (isIntegral(from) || from.kind === "decimal");
}

function boundsOfValue(value: Resolved, boundsOf: BoundsOf): ValueBounds | undefined {
  if (value.kind === "attribute") return boundsOf(value);
  if (value.kind !== "call") return undefined;
  if (value.name === "alias") return boundsOfValue(value.args[0], boundsOf);
  const bounds = keepsOrder(value) ? boundsOfValue(value.args[0], boundsOf) : undefined;
  if (!bounds?.range) return bounds;
  const cast = (bound: Datum): Datum =>
    evaluate(resolvedCall({ ...value, args: [resolvedLiteral(value.args[0].type, bound)] }));
  const { least, greatest } = bounds.range;
  return { ...bounds, range: { least: cast(least), greatest: cast(greatest) } };
}

function mayCompare(
  relation: string,
  value: Resolved,
  other: Resolved,
  boundsOf: BoundsOf,
): boolean {
  const mayHold = MAY_HOLD.get(relation);
  const constant = constantOf(other);
  if (!mayHold || constant === undefined || constant === null) return true;
  const bounds = boundsOfValue(value, boundsOf);
  if (!bounds?.range || !sameType(value.type, other.type)) return bounds?.mayHaveValues ?? true;
  const compare = comparator(value.type);
  return mayHold(compare(bounds.range.least, constant), compare(bounds.range.greatest, constant));
}

/** False only where the condition is true for none of the rows. */
export function mayPass(condition: Resolved, boundsOf: BoundsOf): boolean {
  if (condition.kind === "attribute") return boundsOf(condition)?.range?.greatest !== false;
  if (condition.kind !== "call") return true;
  const { name, args } = condition;
  const [first, second] = args;
  switch (name) {
    case "and":
      return conjunctsOf(condition).every((part) => mayPass(part, boundsOf));
    case "or":
      return disjunctsOf(condition).some((part) => mayPass(part, boundsOf));
    // Its one argument is the two comparisons that it stands for.
    case "between":
      return mayPass(first, boundsOf);
    case "in":
      return (
        args.length === 1 || args.slice(1).some((other) => mayCompare("=", first, other, boundsOf))
      );
    case "isnull":
      return boundsOfValue(first, boundsOf)?.mayHaveNulls ?? true;
    case "isnotnull":
      return boundsOfValue(first, boundsOf)?.mayHaveValues ?? true;
    default:
      if (!MAY_HOLD.has(name)) return true;
      return (
        mayCompare(name, first, second, boundsOf) &&
        mayCompare(MIRRORED.get(name) ?? name, second, first, boundsOf)
      );
  }
}
