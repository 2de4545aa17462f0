import { inputsOf, isRowWise, type ResolvedPlan } from "../plan/resolved-plan.js";
import { hasSubqueries, hasUdfs, type Resolved } from "../plan/resolved.js";
import { hasRole } from "../plan/rewrite.js";
import { childPlansOf, expressionsOf } from "../plan/transform.js";

/** What a plan and its subqueries hold. */
export interface Survey {
  readonly kinds: ReadonlySet<ResolvedPlan["kind"]>;
  readonly joinCount: number;
  readonly hasOuterJoins: boolean;
  readonly hasLateralJoins: boolean;
  /** Whether some operator reads other operators' rows as a table, and not in one loop with them. */
  readonly hasStages: boolean;
  readonly hasFilteredAggregates: boolean;
  readonly hasSubqueries: boolean;
  readonly hasUdfs: boolean;
  /** Whether an operator other than a source is read in two places. */
  readonly hasRepeats: boolean;
}

function isFiltered(expression: Resolved): boolean {
  return hasRole(expression, "aggregate") && expression.role.filtered === true;
}

export function surveyOf(root: ResolvedPlan): Survey {
  const survey = {
    kinds: new Set<ResolvedPlan["kind"]>(),
    joinCount: 0,
    hasOuterJoins: false,
    hasLateralJoins: false,
    hasStages: false,
    hasFilteredAggregates: false,
    hasSubqueries: false,
    hasUdfs: false,
    hasRepeats: false,
  };
  const found = new Set([root]);
  for (const plan of found) {
    const expressions = expressionsOf(plan);
    const holdsSubqueries = expressions.some(hasSubqueries);
    const children = holdsSubqueries ? childPlansOf(plan) : inputsOf(plan);
    survey.kinds.add(plan.kind);
    if (plan.kind === "join") {
      survey.joinCount++;
      survey.hasLateralJoins ||= plan.lateral !== undefined;
      survey.hasOuterJoins ||= ["left", "right", "full"].includes(plan.type);
    }
    survey.hasFilteredAggregates ||= plan.kind === "aggregate" && expressions.some(isFiltered);
    survey.hasStages ||= children.length > 0 && !isRowWise(plan);
    survey.hasSubqueries ||= holdsSubqueries;
    survey.hasUdfs ||= expressions.some(hasUdfs);
    for (const child of children) {
      survey.hasRepeats ||= found.has(child) && inputsOf(child).length > 0;
      found.add(child);
    }
  }
  return survey;
}
