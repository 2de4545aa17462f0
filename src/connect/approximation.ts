// The server cannot tell which longs are bigints, nor what our additions need. So where the local
// analyzer cannot resolve a plan, it resolves an approximation: the plan with null for what it does not know.

import { assumeResolved, resolvedFrame } from "../analyzer/analyze.js";
import { VOID } from "../data/schema/types.js";
import { findDefinition } from "../functions/kit/registry.js";
import { literal, type Expression } from "../plan/expression.js";
import {
  mapExpressionParts,
  mapPlanParts,
  partsOfPlan,
  type PartMapper,
} from "../plan/map-parts.js";
import type { Plan } from "../plan/plan.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";

const NOTHING = literal(VOID, null);

const approximations = new WeakMap<Plan, Plan>();

/** For a frame that has no schema here, because one of its types is one that only Spark has. */
export function assumeApproximation(plan: Plan, resolved: ResolvedPlan): void {
  const approximate: Plan = { kind: "clusterSource", description: "an approximation" };
  assumeResolved(approximate, resolved);
  if (!approximations.has(plan)) approximations.set(plan, approximate);
}

/** A frame as resolved, or else as approximated. */
export function nearestResolved(plan: Plan): ResolvedPlan | undefined {
  return resolvedFrame(plan) ?? resolvedFrame(approximations.get(plan) ?? plan);
}

/** `width` is the number of the result's columns, which tells that of a pivot's values. */
export function approximationOf(plan: Plan, width: number | undefined): Plan {
  const mapper: PartMapper = {
    plan: (part) =>
      approximations.get(part) ?? (resolvedFrame(part) ? part : mapPlanParts(part, mapper)),
    frame: (frame) => approximations.get(frame) ?? frame,
    expression: (part): Expression =>
      part.kind === "call" && !findDefinition(part.name) ?
        NOTHING
      : mapExpressionParts(part, mapper),
  };
  const approximate = mapPlanParts(plan, mapper);
  if (approximate.kind !== "pivot" || approximate.values) return approximate;
  const pivoted = width === undefined ? 0 : width - (approximate.keys?.length ?? 0);
  return {
    ...approximate,
    values: Array.from({ length: pivoted / approximate.aggregates.length }, () => NOTHING),
  };
}

/** The step with null for each of its columns that does not resolve by itself. */
export function withoutFailingColumns(step: Plan, resolves: (plan: Plan) => boolean): Plan {
  const keeping = (kept: readonly Expression[]): Plan =>
    mapPlanParts(step, {
      plan: (input) => input,
      expression: (part) => (kept.includes(part) ? part : NOTHING),
    });
  return keeping(partsOfPlan(step).expressions.filter((part) => resolves(keeping([part]))));
}
