// A frame or a table of a WITH that a query reads twice is computed once.
//
//   Join                       Join
//   :- Aggregate t        =>   :- Shared 1
//   +- Aggregate t             :  +- Aggregate t
//                              +- Shared 1

import { freeReferences } from "../../plan/free-references.js";
import { inputsOf, isRowWise, passing, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasUdfs, type Resolved } from "../../plan/resolved.js";
import { attributesIn } from "../../plan/rewrite.js";
import {
  childPlansOf,
  expressionsOf,
  foldPlan,
  readersFirst,
  withChildPlans,
} from "../../plan/transform.js";
import { runOf } from "../row-wise-runs.js";
import type { Rule } from "../rule.js";
import type { Speculation } from "../speculation.js";

interface Reading {
  /** For each operator, those that read it, once for each time that they do. */
  readonly readers: Map<ResolvedPlan, ResolvedPlan[]>;
  readonly shared: Set<ResolvedPlan>;
}

/**
 * For each loop that a row-wise operator is part of, whether that drops rows before it needs the
 * computed columns. Such a loop computes them for fewer rows than a shared table would.
 */
function narrowingOfLoops(
  top: ResolvedPlan,
  computed: ReadonlySet<number>,
  { readers, shared }: Reading,
): boolean[] {
  const derived = new Set(computed);
  const readsComputed = (expression: Resolved): boolean =>
    attributesIn(expression).some(({ id }) => derived.has(id));
  const loops: boolean[] = [];
  const pending = [...(readers.get(top) ?? [])];
  for (let plan = pending.pop(); plan; plan = pending.pop()) {
    if (plan.kind === "project" && !shared.has(plan) && readers.has(plan)) {
      for (const { attribute, expression } of plan.definitions)
        if (readsComputed(expression)) derived.add(attribute.id);
      pending.push(...(readers.get(plan) ?? []));
    } else {
      loops.push(
        plan.kind === "limit" || (plan.kind === "filter" && !readsComputed(plan.condition)),
      );
    }
  }
  return loops;
}

/** A run that is not shared is repeated in its readers' loops, and its source is shared instead. */
function isWorthSharingRun(top: ResolvedPlan, reading: Reading, speculation: Speculation): boolean {
  const { steps } = runOf(top);
  const calls = steps.flatMap(expressionsOf).filter(({ kind }) => kind === "call");
  if (calls.length === 0) return false;
  const definitions = steps.flatMap((step) => (step.kind === "project" ? step.definitions : []));
  const computed = definitions.filter(({ expression }) => expression.kind === "call");
  const ids = new Set(computed.map(({ attribute }) => attribute.id));
  const narrowing = narrowingOfLoops(top, ids, reading);
  // No udf may be called for a row that its reader would have dropped.
  const computesUdf = computed.some(({ expression }) => hasUdfs(expression));
  const isNarrowed = computesUdf ? narrowing.some(Boolean) : narrowing.every(Boolean);
  return !isNarrowed && speculation.mayReadAhead();
}

function plansToShare(root: ResolvedPlan, speculation: Speculation): Set<ResolvedPlan> {
  const reading: Reading = { readers: new Map(), shared: new Set() };
  const repeated = new Set<ResolvedPlan>();
  for (const plan of readersFirst(root)) {
    const readers = reading.readers.get(plan) ?? [];
    const isFork = readers.length > 1;
    const isRepeated = isFork || readers.some((reader) => repeated.has(reader));
    if (isRepeated && inputsOf(plan).length > 0) {
      const isShared =
        freeReferences(plan).size === 0 &&
        (!isRowWise(plan) || (isFork && isWorthSharingRun(plan, reading, speculation)));
      (isShared ? reading.shared : repeated).add(plan);
    }
    for (const child of childPlansOf(plan)) {
      const others = reading.readers.get(child);
      if (others) others.push(plan);
      else reading.readers.set(child, [plan]);
    }
  }
  return reading.shared;
}

export const shareRepeatedPlans: Rule = {
  name: "shareRepeatedPlans",
  appliesTo: ({ hasRepeats }) => hasRepeats,
  apply(root, { speculation }) {
    const shared = plansToShare(root, speculation);
    if (shared.size === 0) return root;
    return foldPlan<ResolvedPlan>(root, (plan, children) => {
      const input = withChildPlans(plan, children);
      return shared.has(plan) ? { kind: "shared", ...passing(input), columns: [] } : input;
    });
  },
};
