// Which side of a join a column, an expression or a condition belongs to.

import type { JoinKey, ResolvedJoin, ResolvedPlan } from "./resolved-plan.js";
import type { Attribute, Resolved } from "./resolved.js";
import { attributesIn, conjunctsOf } from "./rewrite.js";

export type Side = "left" | "right";

export const SIDES: readonly Side[] = ["left", "right"];

/** Rewriting an operator keeps its list of columns, so each list is indexed once. */
const idsOfLists = new WeakMap<readonly Attribute[], ReadonlySet<number>>();

/** A list up to this long is searched sooner than it is indexed. */
const MOST_SEARCHED = 32;

function isListed(columns: readonly Attribute[], id: number): boolean {
  if (columns.length <= MOST_SEARCHED) return columns.some((column) => column.id === id);
  let ids = idsOfLists.get(columns);
  if (!ids) idsOfLists.set(columns, (ids = new Set(columns.map((column) => column.id))));
  return ids.has(id);
}

/** Whether a column is in a plan's output, or among its hidden ones. */
export function hasColumn({ output, hidden }: ResolvedPlan, { id }: { id: number }): boolean {
  return isListed(output, id) || (hidden !== undefined && isListed(hidden, id));
}

/** A join that stands for a filter also delivers the columns that its left side does not list. */
export function sideOf(join: ResolvedJoin, column: { id: number }): Side {
  return hasColumn(join.right, column) ? "right" : "left";
}

/** The side that an expression reads, unless it reads both or none. */
export function onlySideOf(join: ResolvedJoin, expression: Resolved): Side | undefined {
  if (expression.kind === "attribute") return sideOf(join, expression);
  const sides = attributesIn(expression).map((column) => sideOf(join, column));
  return sides.every((side) => side === sides[0]) ? sides[0] : undefined;
}

/** A call of two arguments, of which one reads only the left side and the other only the right. */
export function operandsBySide(
  join: ResolvedJoin,
  condition: Resolved,
): Record<Side, Resolved> | undefined {
  if (condition.kind !== "call" || condition.args.length !== 2) return undefined;
  const [first, second] = condition.args;
  const [firstSide, secondSide] = [onlySideOf(join, first), onlySideOf(join, second)];
  if (!firstSide || !secondSide || firstSide === secondSide) return undefined;
  return firstSide === "left" ? { left: first, right: second } : { left: second, right: first };
}

export function isEquality(condition: Resolved): boolean {
  return condition.kind === "call" && (condition.name === "=" || condition.name === "<=>");
}

/** The key that a condition is, where it equates the two sides. */
export function joinKeyOf(join: ResolvedJoin, condition: Resolved): JoinKey | undefined {
  const operands = isEquality(condition) ? operandsBySide(join, condition) : undefined;
  if (!operands || condition.kind !== "call") return undefined;
  return { left: operands.left, right: operands.right, nullsMatch: condition.name === "<=>" };
}

/** Whether a plan is a join with some condition that is not a key. */
export function testsPairs(plan: ResolvedPlan): boolean {
  if (plan.kind !== "join") return false;
  return plan.conditions.some((all) => conjunctsOf(all).some((one) => !joinKeyOf(plan, one)));
}

export function isInnerJoin(
  plan: ResolvedPlan,
): plan is ResolvedJoin & { type: "inner" | "cross" } {
  return plan.kind === "join" && (plan.type === "inner" || plan.type === "cross");
}

/** Whether a side's rows stay even where they match nothing. */
export function keepsUnmatched({ type }: ResolvedJoin, side: Side): boolean {
  return type === side || type === "full" || (type === "anti" && side === "left");
}

/** Whether a side's columns are null in the rows that the other side keeps unmatched. */
export function isPadded({ type }: ResolvedJoin, side: Side): boolean {
  return type === "full" || type === (side === "left" ? "right" : "left");
}
