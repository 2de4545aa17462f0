// A subquery, the right side of a lateral join and the step of a union loop run many times. Their
// parts differ from one run to the next only where they read the outer row or the loop's last level.

import type { ResolvedPlan } from "./resolved-plan.js";
import type { Resolved } from "./resolved.js";
import { partsOf, readsOuterRow } from "./rewrite.js";
import { expressionsOf, foldPlan, subqueriesIn } from "./transform.js";

function outerRowsRead(expression: Resolved): number[] {
  return [...partsOf(expression)].flatMap((part) =>
    part.kind === "call" && part.outerReference ? [part.outerReference.outerRowId] : [],
  );
}

const NONE: ReadonlySet<number> = new Set();

function freeIn(plan: ResolvedPlan, children: readonly ReadonlySet<number>[]): ReadonlySet<number> {
  const expressions = expressionsOf(plan);
  const readsNone = plan.kind !== "unionLoopRef" && !expressions.some(readsOuterRow);
  if (readsNone && children.every((ids) => ids.size === 0)) return NONE;
  const free = new Set([
    ...children.flatMap((ids) => [...ids]),
    ...expressions.flatMap(outerRowsRead),
  ]);
  for (const { outerRowId } of subqueriesIn(expressions)) free.delete(outerRowId);
  if (plan.kind === "join" && plan.lateral) free.delete(plan.lateral.id);
  if (plan.kind === "unionLoop") free.delete(plan.id);
  if (plan.kind === "unionLoopRef") free.add(plan.loopId);
  return free;
}

/** A plan never changes, so what is found for it holds for every later query. */
const known = new WeakMap<ResolvedPlan, ReadonlySet<number>>();

/**
 * The ids of the outer rows and union loops that a plan reads but does not itself provide. With
 * none, it reads the same rows on every run.
 */
export function freeReferences(plan: ResolvedPlan): ReadonlySet<number> {
  return known.get(plan) ?? foldPlan<ReadonlySet<number>>(plan, freeIn, known);
}
