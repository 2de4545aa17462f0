// What every side of an OR demands is taken out of it, where it can be a join's key or a filter.
//
//   Join [(a.k = b.k AND a.x = 1) OR (a.k = b.k AND b.y = 2)]
//   =>
//   Join [a.k = b.k, a.x = 1 OR b.y = 2]

import { match, P } from "ts-pattern";
import { Identities } from "../../plan/identity.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Resolved } from "../../plan/resolved.js";
import { conjunctsOf, disjunctsOf } from "../../plan/rewrite.js";
import { mapExpressions, transformUp } from "../../plan/transform.js";
import { allOf, anyOf } from "../expressions.js";
import { isPure } from "../purity.js";
import type { Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";
import { conditionsOf } from "../plan-summary.js";

function factored(conjunct: Resolved, speculation: Speculation): Resolved[] {
  const alternatives = disjunctsOf(conjunct).map(conjunctsOf);
  const hasAnd = alternatives.some((parts) => parts.length > 1);
  if (alternatives.length === 1 || !hasAnd || !isPure(conjunct)) return [conjunct];
  const identities = new Identities();
  const numbers = alternatives.map((parts) => new Set(parts.map((part) => identities.of(part))));
  const isCommon = (part: Resolved): boolean =>
    numbers.every((own) => own.has(identities.of(part)));
  const common = alternatives[0].filter(isCommon);
  if (common.length === 0 || !speculation.mayRunEarly(conjunct)) return [conjunct];
  const rests = alternatives.map((parts) => parts.filter((part) => !isCommon(part)));
  // `a OR (a AND b)` is `a`.
  return rests.some((rest) => rest.length === 0) ? common : [...common, anyOf(rests.map(allOf))];
}

function extracted(plan: ResolvedPlan, speculation: Speculation): ResolvedPlan {
  const rewritten = (condition: Resolved): Resolved => {
    const before = conjunctsOf(condition);
    const after = before.flatMap((conjunct) => factored(conjunct, speculation));
    return after.every((conjunct, i) => conjunct === before[i]) ? condition : allOf(after);
  };
  const conditions = conditionsOf(plan);
  const changes = new Map(conditions.map((condition) => [condition, rewritten(condition)]));
  if (conditions.every((condition) => changes.get(condition) === condition)) return plan;
  return mapExpressions(plan, (expression) => changes.get(expression) ?? expression);
}

function holdsOr(plan: ResolvedPlan): boolean {
  const isOr = (conjunct: Resolved): boolean => conjunct.kind === "call" && conjunct.name === "or";
  return conditionsOf(plan).some((condition) => conjunctsOf(condition).some(isOr));
}

export const extractCommonConjuncts: Rule = {
  name: "extractCommonConjuncts",
  appliesTo: ({ operators, hasSubqueries }) =>
    (hasSubqueries || operators.some(({ kind }) => kind === "join")) && operators.some(holdsOr),
  apply: (root, { speculation }) =>
    transformUp(root, (plan) =>
      match(plan)
        .with({ kind: P.union("filter", "join") }, holdsOr, () => extracted(plan, speculation))
        .otherwise(() => plan),
    ),
};
