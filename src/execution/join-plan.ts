// Splits a join's condition into filters on one side, keys to hash, and what is left to test on pairs.

import {
  columnsWithHidden,
  passing,
  type ResolvedJoin,
  type ResolvedPlan,
} from "../plan/resolved-plan.js";
import { isDeterministic, type Resolved } from "../plan/resolved.js";
import { attributesIn, conjunctsOf } from "../plan/rewrite.js";

export type Side = "left" | "right";

export interface JoinKey extends Record<Side, Resolved> {
  readonly nullsMatch: boolean;
}

export interface JoinPlan extends Record<Side, ResolvedPlan> {
  readonly keys: readonly JoinKey[];
  readonly residual: readonly Resolved[];
  sideOf(column: { id: number }): Side;
}

/** An inner join with one more condition, or nothing where the plan is not one. */
export function withCondition(plan: ResolvedPlan, condition: Resolved): ResolvedJoin | undefined {
  const isInner = plan.kind === "join" && (plan.type === "inner" || plan.type === "cross");
  return isInner && isDeterministic(condition) ?
      { ...plan, conditions: [...plan.conditions, condition] }
    : undefined;
}

/** A side whose rows stay even where they match nothing cannot be filtered beforehand. */
const KEEPS_UNMATCHED = { left: ["left", "full", "anti"], right: ["right", "full"] };

export function planJoin(join: ResolvedJoin): JoinPlan {
  const leftIds = new Set(columnsWithHidden(join.left).map(({ id }) => id));
  const sideOf = ({ id }: { id: number }): Side => (leftIds.has(id) ? "left" : "right");
  const onlySide = (expression: Resolved): Side | undefined => {
    const [side, other] = new Set(attributesIn(expression).map(sideOf));
    return other ? undefined : side;
  };
  const sides = { left: join.left, right: join.right };
  const keys: JoinKey[] = [];
  const residual: Resolved[] = [];
  for (const condition of join.conditions.flatMap(conjunctsOf)) {
    const side = onlySide(condition);
    const equated =
      condition.kind === "call" && ["=", "<=>"].includes(condition.name) ? condition : undefined;
    const [left, right] = ["left", "right"].map((wanted) =>
      equated?.args.find((arg) => onlySide(arg) === wanted),
    );
    if (side && !KEEPS_UNMATCHED[side].includes(join.type))
      sides[side] = { kind: "filter", ...passing(sides[side]), condition };
    else if (left && right) keys.push({ left, right, nullsMatch: equated?.name === "<=>" });
    else residual.push(condition);
  }
  return { ...sides, keys, residual, sideOf };
}
