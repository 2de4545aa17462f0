// Splits a join's condition into keys to hash, and what is left to test on pairs.

import { joinKeyOf, sideOf, type Side } from "../plan/join-sides.js";
import type { JoinKey, ResolvedJoin, ResolvedPlan } from "../plan/resolved-plan.js";
import type { Resolved } from "../plan/resolved.js";
import { conjunctsOf } from "../plan/rewrite.js";

export type { Side };

export interface JoinPlan extends Record<Side, ResolvedPlan> {
  readonly keys: readonly JoinKey[];
  readonly residual: readonly Resolved[];
  sideOf(column: { id: number }): Side;
}

export function planJoin(join: ResolvedJoin): JoinPlan {
  const keys: JoinKey[] = [];
  const residual: Resolved[] = [];
  for (const condition of join.conditions.flatMap(conjunctsOf)) {
    const key = joinKeyOf(join, condition);
    if (key) keys.push(key);
    else residual.push(condition);
  }
  const { left, right } = join;
  return { left, right, keys, residual, sideOf: (column) => sideOf(join, column) };
}
