import type { ResolvedPlan } from "../plan/resolved-plan.js";
import type { Rule } from "./rule.js";
import { chooseSharedColumns } from "./rules/choose-shared-columns.js";
import { eliminateOuterJoins } from "./rules/eliminate-outer-joins.js";
import { extractCommonConjuncts } from "./rules/extract-common-conjuncts.js";
import { flattenInnerJoins } from "./rules/flatten-inner-joins.js";
import { indexCorrelatedFilters } from "./rules/index-correlated-filters.js";
import { pivotInOnePass } from "./rules/pivot-in-one-pass.js";
import { placeJoinConditions } from "./rules/place-join-conditions.js";
import { pushDownFilters } from "./rules/push-down-filters.js";
import { pushFiltersIntoFileScans } from "./rules/push-filters-into-file-scans.js";
import { pushFiltersIntoShared } from "./rules/push-filters-into-shared.js";
import { searchInsteadOfLooping } from "./rules/search-instead-of-looping.js";
import { shareRepeatedPlans } from "./rules/share-repeated-plans.js";
import { subqueriesToLeftJoins } from "./rules/subqueries-to-left-joins.js";
import { subqueriesToSemiJoins } from "./rules/subqueries-to-semi-joins.js";
import { Speculation } from "./speculation.js";
import { onlyProjects, summaryOf } from "./plan-summary.js";

/** Rules that run in turn, again and again until none changes the plan or the passes are used up. */
export interface Batch {
  readonly rules: readonly Rule[];
  readonly mostPasses: number;
}

/** A filter that arrives at an outer join may make it an inner one, which lets more filters pass. */
const PUSH_DOWN: Batch = { rules: [eliminateOuterJoins, pushDownFilters], mostPasses: 4 };

/** In the order in which they run. */
export const BATCHES: readonly Batch[] = [
  { rules: [placeJoinConditions, shareRepeatedPlans, extractCommonConjuncts], mostPasses: 1 },
  PUSH_DOWN,
  { rules: [pushFiltersIntoShared], mostPasses: 1 },
  PUSH_DOWN,
  {
    rules: [
      subqueriesToSemiJoins,
      subqueriesToLeftJoins,
      indexCorrelatedFilters,
      flattenInnerJoins,
      searchInsteadOfLooping,
      pivotInOnePass,
      chooseSharedColumns,
      pushFiltersIntoFileScans,
    ],
    mostPasses: 1,
  },
];

export interface Optimized {
  readonly plan: ResolvedPlan;
  /** The names of the rules that changed the plan. */
  readonly applied: ReadonlySet<string>;
  /** Whether an error of this plan may be one that the query as written does not raise. */
  readonly speculates: boolean;
}

/** A plan that gives these columns of the same rows, in the same order, with less work. */
export function optimize(
  analyzed: ResolvedPlan,
  { columns = analyzed.output, maySpeculate = true, batches = BATCHES } = {},
): Optimized {
  let plan = analyzed;
  let summary = summaryOf(plan);
  if (onlyProjects(summary)) return { plan, applied: new Set(), speculates: false };
  const context = { columns, speculation: new Speculation(maySpeculate) };
  const applied = new Set<string>();
  /** The plan in which each rule last found nothing to change. */
  const settled = new Map<Rule, ResolvedPlan>();
  const run = (rule: Rule): void => {
    if (settled.get(rule) === plan || !rule.appliesTo(summary)) return;
    const rewritten = rule.apply(plan, context);
    if (rewritten === plan) {
      settled.set(rule, plan);
      return;
    }
    applied.add(rule.name);
    plan = rewritten;
    summary = summaryOf(plan);
  };
  for (const { rules, mostPasses } of batches) {
    for (let pass = 0; pass < mostPasses; pass++) {
      const before = plan;
      rules.forEach(run);
      if (plan === before) break;
    }
  }
  return { plan, applied, speculates: context.speculation.isUsed };
}
