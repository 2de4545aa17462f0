import { inputsOf, type ResolvedPlan } from "../plan/resolved-plan.js";
import { hasSubqueries, type Resolved } from "../plan/resolved.js";
import { childPlansOf, expressionsOf } from "../plan/transform.js";

/** What one walk finds in a plan and its subqueries. */
export interface PlanSummary {
  readonly operators: readonly ResolvedPlan[];
  readonly hasSubqueries: boolean;
  /** Whether an operator other than a source is read in two places. */
  readonly hasRepeats: boolean;
}

export function summaryOf(root: ResolvedPlan): PlanSummary {
  const summary = { operators: [root], hasSubqueries: false, hasRepeats: false };
  const found = new Set<ResolvedPlan>();
  for (const plan of summary.operators) {
    const expressions = expressionsOf(plan);
    const holdsSubqueries = expressions.some(hasSubqueries);
    summary.hasSubqueries ||= holdsSubqueries;
    for (const child of holdsSubqueries ? childPlansOf(plan) : inputsOf(plan)) {
      if (!found.has(child)) summary.operators.push(child);
      else summary.hasRepeats ||= inputsOf(child).length > 0;
      found.add(child);
    }
  }
  return summary;
}

/** Such a plan, as many in unit tests are, has nothing for a rule to change. */
export function onlyProjects({ operators, hasSubqueries }: PlanSummary): boolean {
  return !hasSubqueries && operators.every(({ kind }) => kind === "project" || kind === "scan");
}

/** For a filter, the first operator below it that is no projection. */
export function filteredOperator(plan: ResolvedPlan): ResolvedPlan | undefined {
  if (plan.kind !== "filter") return undefined;
  let below = plan.input;
  while (below.kind === "project") below = below.input;
  return below;
}

/** Those of a filter or a join. */
export function conditionsOf(plan: ResolvedPlan): readonly Resolved[] {
  if (plan.kind === "filter") return [plan.condition];
  return plan.kind === "join" ? plan.conditions : [];
}
