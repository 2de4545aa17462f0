// A filter goes as far down as its columns allow: through projections, joins, set operations, group
// and partition keys, generators and sorts. An OR that cannot go sends a weaker filter ahead.
//
//   Filter (k = 1 AND n > 5)              Filter (n > 5)
//   +- Aggregate [k], [count(1)]     =>   +- Aggregate [k], [count(1)]
//      +- t                                  +- Filter (k = 1)
//                                               +- t

import {
  isInnerJoin,
  joinKeyOf,
  keepsUnmatched,
  onlySideOf,
  SIDES,
  testsPairs,
  type Side,
} from "../../plan/join-sides.js";
import {
  inputsOf,
  isRowWise,
  type ResolvedPlan,
  type ResolvedJoin,
  type RowWise,
} from "../../plan/resolved-plan.js";
import { hasSubqueries, type Resolved } from "../../plan/resolved.js";
import { attributesIn, conjunctsOf, readsOuterRow, substituted } from "../../plan/rewrite.js";
import { withInputs } from "../../plan/transform.js";
import { hasCorrelatedSubqueries } from "../correlation.js";
import { allOf, filteredBy, impliedBy } from "../expressions.js";
import { equalMeansSame, passagesThrough, type Passage } from "../filter-passages.js";
import {
  sourceConditionsOf,
  transformRuns,
  type Run,
  type SourceCondition,
} from "../row-wise-runs.js";
import { edit, type Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";
import { filteredOperator } from "../plan-summary.js";

/** For each input of an operator, the conditions that it is to be filtered by. */
type Filters = readonly Resolved[][];

/** The ORs that have sent their weaker filters ahead in each optimization, so that no pass does it again. */
const weakenedIn = new WeakMap<Speculation, Set<Resolved>>();

function isFirstWeakening(condition: Resolved, speculation: Speculation): boolean {
  if (condition.kind !== "call" || condition.name !== "or") return false;
  const weakened = weakenedIn.get(speculation) ?? new Set<Resolved>();
  if (weakened.has(condition)) return false;
  weakenedIn.set(speculation, weakened.add(condition));
  return true;
}

function mayMove(condition: Resolved, speculation: Speculation): boolean {
  if (hasCorrelatedSubqueries(condition) || readsOuterRow(condition)) return false;
  return speculation.mayRunEarly(condition);
}

function send(condition: Resolved, passage: Passage, filters: Filters): void {
  passage.below(condition).forEach((below, i) => below && filters[i].push(below));
}

function weakerFilter(
  condition: Resolved,
  admits: Passage["admits"],
  speculation: Speculation,
): Resolved | undefined {
  return impliedBy(
    condition,
    (part) =>
      !hasSubqueries(part) &&
      (admits(part) || attributesIn(part).length === 0) &&
      mayMove(part, speculation),
  );
}

/** What a side's filters say about its keys also holds for the rows that they match on the other side. */
function filtersByKeys(join: ResolvedJoin, from: Side, filters: readonly Resolved[]): Resolved[] {
  const to = from === "left" ? "right" : "left";
  if (filters.length === 0 || keepsUnmatched(join, to)) return [];
  const partners = new Map<number, Resolved>();
  for (const key of join.conditions.flatMap(conjunctsOf).map((one) => joinKeyOf(join, one))) {
    const [own, other] = [key?.[from], key?.[to]];
    if (own?.kind !== "attribute" || other?.kind !== "attribute") continue;
    if (own.type === other.type && equalMeansSame(own)) partners.set(own.id, other);
  }
  return filters
    .filter((one) => !hasSubqueries(one) && attributesIn(one).every(({ id }) => partners.has(id)))
    .map((one) => substituted(one, partners));
}

function withConditions(join: ResolvedJoin, conditions: readonly Resolved[]): ResolvedJoin {
  return edit(join, (draft) => {
    draft.conditions = conditions;
  });
}

/** Adds to the filters of a join's sides what its own conditions allow. */
function withOwnConditionsSent(
  join: ResolvedJoin,
  filters: Filters,
  speculation: Speculation,
): ResolvedJoin {
  const byKeys = SIDES.map((side, i) => filtersByKeys(join, side, filters[i])).reverse();
  byKeys.forEach((inferred, i) => filters[i].push(...inferred));
  const filtered = SIDES.filter((side) => !keepsUnmatched(join, side));
  const filtersOf = (side: Side): Resolved[] => filters[SIDES.indexOf(side)];
  const conjuncts = join.conditions.flatMap(conjunctsOf);
  const conditions = conjuncts.filter((condition) => {
    const only = onlySideOf(join, condition);
    if (only && filtered.includes(only) && mayMove(condition, speculation)) {
      filtersOf(only).push(condition);
      return false;
    }
    for (const side of isFirstWeakening(condition, speculation) ? filtered : []) {
      const admits = (part: Resolved): boolean => onlySideOf(join, part) === side;
      const weaker = weakerFilter(condition, admits, speculation);
      if (weaker) filtersOf(side).push(weaker);
    }
    return true;
  });
  return conditions.length === conjuncts.length ? join : withConditions(join, conditions);
}

export function withoutConditions(
  steps: readonly RowWise[],
  moved: readonly SourceCondition[],
): RowWise[] {
  const changed = new Set<RowWise>(moved.map(({ filter }) => filter));
  const gone = new Set(moved.map(({ written }) => written));
  return steps.flatMap((step) => {
    if (step.kind !== "filter" || !changed.has(step)) return [step];
    const rest = conjunctsOf(step.condition).filter((conjunct) => !gone.has(conjunct));
    if (rest.length === 0) return [];
    return edit(step, (filter) => {
      filter.condition = allOf(rest);
    });
  });
}

function pushedDown(run: Run, speculation: Speculation): Run | undefined {
  let { source } = run;
  const inputs = inputsOf(source);
  const hasFilter = run.steps.some((step) => step.kind === "filter");
  if (inputs.length === 0 || (!hasFilter && !testsPairs(source))) return undefined;
  const passages = hasFilter ? passagesThrough(source) : [];
  const filters: Filters = inputs.map(() => []);
  const moved: SourceCondition[] = [];
  for (const candidate of passages.length > 0 ? sourceConditionsOf(run) : []) {
    const { condition, written } = candidate;
    const passage = passages.find(({ admits }) => admits(condition));
    if (passage && mayMove(condition, speculation)) {
      send(condition, passage, filters);
      moved.push(candidate);
    } else if (isInnerJoin(source) && mayMove(condition, speculation)) {
      source = withConditions(source, [...source.conditions, condition]);
      moved.push(candidate);
    } else if (isFirstWeakening(written, speculation)) {
      for (const other of passages) {
        const weaker = weakerFilter(condition, other.admits, speculation);
        if (weaker) send(weaker, other, filters);
      }
    }
  }
  if (source.kind === "join") source = withOwnConditionsSent(source, filters, speculation);
  source = withInputs(
    source,
    inputs.map((input, i) => filteredBy(input, filters[i])),
  );
  return source === run.source ? undefined : { steps: withoutConditions(run.steps, moved), source };
}

function filtersAStage(plan: ResolvedPlan): boolean {
  const below = filteredOperator(plan);
  return below !== undefined && !isRowWise(below) && inputsOf(below).length > 0;
}

export const pushDownFilters: Rule = {
  name: "pushDownFilters",
  appliesTo: ({ operators }) => operators.some((plan) => testsPairs(plan) || filtersAStage(plan)),
  apply: (root, { speculation }) => transformRuns(root, (run) => pushedDown(run, speculation)),
};
