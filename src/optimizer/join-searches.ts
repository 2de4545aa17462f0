// Finds the parts of a join's conditions by which its pairs can be looked up, where no key does that.

import { isOrderable } from "../data/schema/type-relations.js";
import { joinKeyOf, operandsBySide } from "../plan/join-sides.js";
import type { JoinBound, JoinSearch, ResolvedJoin } from "../plan/resolved-plan.js";
import type { Resolved } from "../plan/resolved.js";
import { conjunctsOf, disjunctsOf, rewriteDown } from "../plan/rewrite.js";

const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

/** Each alternative of an OR costs a hash join of its own. */
const MOST_ALTERNATIVES = 16;

function isRelation(name: string): name is JoinBound["relation"] {
  return Object.hasOwn(MIRRORED, name);
}

/** BETWEEN holds its two comparisons, in a lambda where the tested value is computed. */
function comparisonsIn(conjunct: Resolved): Resolved[] {
  if (conjunct.kind !== "call" || conjunct.name !== "between") return [conjunct];
  const [inner] = conjunct.args;
  const [value, lambda] = inner.kind === "call" ? inner.args : [];
  if (lambda?.kind !== "lambda") return conjunctsOf(inner);
  const [{ id }] = lambda.parameters;
  return conjunctsOf(
    rewriteDown(lambda.body, (node) =>
      node.kind === "variable" && node.id === id ? value : undefined,
    ),
  );
}

function boundOf(join: ResolvedJoin, comparison: Resolved): JoinBound[] {
  if (comparison.kind !== "call" || !isRelation(comparison.name)) return [];
  const operands = operandsBySide(join, comparison);
  if (!operands || !isOrderable(operands.left.type)) return [];
  const { name, args } = comparison;
  return [{ relation: args[0] === operands.right ? name : MIRRORED[name], ...operands }];
}

/** Two bounds from opposite directions leave the fewest pairs. */
function rangeSearch(join: ResolvedJoin, conjuncts: readonly Resolved[]): JoinSearch | undefined {
  const [first, ...others] = conjuncts.flatMap(comparisonsIn).flatMap((one) => boundOf(join, one));
  if (!first) return undefined;
  const second = others.find(({ relation }) => relation[0] !== first.relation[0]) ?? others.at(0);
  return { kind: "range", bounds: second ? [first, second] : [first] };
}

function anyKeySearch(join: ResolvedJoin, conjuncts: readonly Resolved[]): JoinSearch | undefined {
  for (const disjuncts of conjuncts.map(disjunctsOf)) {
    if (disjuncts.length === 1 || disjuncts.length > MOST_ALTERNATIVES) continue;
    const alternatives = disjuncts.map((disjunct) =>
      conjunctsOf(disjunct).flatMap((part) => joinKeyOf(join, part) ?? []),
    );
    if (alternatives.every((keys) => keys.length > 0)) return { kind: "anyKey", alternatives };
  }
  return undefined;
}

/** A search computes its values for all the rows of each side, so it uses only conjuncts that allow that. */
export function joinSearchOf(
  join: ResolvedJoin,
  mayRunEarly: (conjunct: Resolved) => boolean,
): JoinSearch | undefined {
  const conjuncts = join.conditions.flatMap(conjunctsOf);
  const tested = conjuncts.filter((conjunct) => !joinKeyOf(join, conjunct));
  const usable = tested.filter(mayRunEarly);
  const hasKeys = tested.length < conjuncts.length || join.lateral !== undefined;
  return (hasKeys ? undefined : anyKeySearch(join, usable)) ?? rangeSearch(join, usable);
}
