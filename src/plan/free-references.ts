// A subquery, the right side of a lateral join and the step of a union loop run many times. Their
// parts differ from one run to the next only where they read the outer row or the loop's last level.

import type { ResolvedPlan } from "./resolved-plan.js";
import type { Resolved } from "./resolved.js";
import { partsOf, readsOuterRow } from "./rewrite.js";
import { expressionsOf, foldPlan, subqueriesIn } from "./transform.js";

function outerRowsRead(expression: Resolved): number[] {
  if (!readsOuterRow(expression)) return [];
  return [...partsOf(expression)].flatMap((part) =>
    part.kind === "call" && part.outerReference ? [part.outerReference.outerRowId] : [],
  );
}

function freeIn(plan: ResolvedPlan, children: readonly ReadonlySet<number>[]): Set<number> {
  const expressions = expressionsOf(plan);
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

/**
 * The ids of the outer rows and union loops that a plan reads but does not itself provide. With
 * none, it reads the same rows on every run. `known` keeps results between calls.
 */
export function freeReferences(
  plan: ResolvedPlan,
  known?: Map<ResolvedPlan, ReadonlySet<number>>,
): ReadonlySet<number> {
  return foldPlan<ReadonlySet<number>>(plan, freeIn, known);
}
