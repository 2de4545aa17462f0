// Builds the expressions that rules add to a plan.

import { settingsOf } from "../common/config.js";
import { invoke } from "../functions/kit/arguments.js";
import { passing, type Definition, type ResolvedPlan } from "../plan/resolved-plan.js";
import { newAttribute, type Resolved } from "../plan/resolved.js";
import { conjunctsOf, disjunctsOf } from "../plan/rewrite.js";

/** Rules only combine values that already have one type, which no setting affects. */
const SITE = { settings: settingsOf([]) };

export function called(name: string, ...args: readonly Resolved[]): Resolved {
  return invoke(SITE, name, ...args);
}

export function allOf(conditions: readonly Resolved[]): Resolved {
  return conditions.reduce((earlier, next) => called("and", earlier, next));
}

export function anyOf(conditions: readonly Resolved[]): Resolved {
  return conditions.reduce((earlier, next) => called("or", earlier, next));
}

/** The rows that pass each of the conditions in turn. */
export function filteredBy(plan: ResolvedPlan, conditions: readonly Resolved[]): ResolvedPlan {
  return conditions.reduce<ResolvedPlan>(
    (input, condition) => ({ kind: "filter", ...passing(input), condition }),
    plan,
  );
}

/** A column with an id that no other plan has. */
export function freshColumn<Value extends Resolved>(name: string, value: Value): Definition<Value> {
  return { attribute: newAttribute(name, value), expression: value };
}

/**
 * A weaker condition, made only of accepted parts, that holds wherever an OR does. With the parts
 * that read `a`, `(a = 1 AND b = 2) OR (a = 3 AND b = 4)` implies `a = 1 OR a = 3`.
 */
export function impliedBy(
  condition: Resolved,
  accepts: (part: Resolved) => boolean,
): Resolved | undefined {
  const alternatives = disjunctsOf(condition);
  if (alternatives.length === 1) return undefined;
  const weakened = alternatives.map((alternative) =>
    conjunctsOf(alternative).flatMap((part) =>
      accepts(part) ? part : (impliedBy(part, accepts) ?? []),
    ),
  );
  return weakened.every((parts) => parts.length > 0) ? anyOf(weakened.map(allOf)) : undefined;
}
