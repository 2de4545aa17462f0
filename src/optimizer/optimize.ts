import type { ResolvedPlan } from "../plan/resolved-plan.js";
import type { PlanRewrite } from "../plan/transform.js";
import { indexCorrelatedFilters } from "./rules/index-correlated-filters.js";

/** In the order in which they run. Each takes a whole plan. */
const RULES: readonly PlanRewrite[] = [indexCorrelatedFilters];

/** A plan that gives the same rows with less work. */
export function optimize(analyzed: ResolvedPlan): ResolvedPlan {
  return RULES.reduce((plan, rule) => rule(plan), analyzed);
}
