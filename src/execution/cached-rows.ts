// The rows that `cache` keeps. The first action that reads a cached frame computes all of its
// columns, and later ones read those, also through the frames and views that are made from it.

import { anyTableWasRead } from "../analyzer/catalog/table-scan.js";
import { isLimitExceeded } from "../common/errors/limits.js";
import type { Table } from "../data/vectors/vector.js";
import { foldTree } from "../plan/fold-tree.js";
import { hasColumn } from "../plan/join-sides.js";
import { columnsWithHidden, type ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";
import { attributesIn } from "../plan/rewrite.js";
import {
  childPlansOf,
  expressionsOf,
  operatorsOf,
  withChildPlans,
  withInputs,
} from "../plan/transform.js";

interface Entry {
  /** A vector for each column, hidden ones last. */
  table?: Table;
  isTooLarge?: boolean;
  isCurrent?: () => boolean;
}

const owners = new WeakMap<ResolvedPlan, CachedFrames>();

/** Spares a program that never caches the search of each plan. */
let isInUse = false;

/** As in Spark, a frame and its aliases are cached together. A view of a frame is such an alias. */
function withoutAliases(frame: ResolvedPlan): ResolvedPlan {
  let plan = frame;
  while (plan.kind === "project" && plan.purpose === "alias") plan = plan.input;
  return plan;
}

/** The frames that one session has cached. */
export class CachedFrames {
  /** The rows go when the last frame that could read them does. */
  #entries = new WeakMap<ResolvedPlan, Entry>();

  add(frame: ResolvedPlan): void {
    isInUse = true;
    const plan = withoutAliases(frame);
    owners.set(plan, this);
    if (!this.#entries.has(plan)) this.#entries.set(plan, {});
  }

  remove(frame: ResolvedPlan): void {
    this.#entries.delete(withoutAliases(frame));
  }

  clear(): void {
    this.#entries = new WeakMap();
  }

  /** As in Spark, a write to a table drops the rows that were computed from it. */
  entryOf(plan: ResolvedPlan): Entry | undefined {
    const entry = this.#entries.get(plan);
    if (entry?.isCurrent?.() === false) this.#entries.set(plan, {});
    return this.#entries.get(plan);
  }
}

function entryOf(plan: ResolvedPlan): Entry | undefined {
  return owners.get(plan)?.entryOf(plan);
}

/** Gives a test of whether the tables that a plan reads still have the rows that they have now. */
function watchTables(plan: ResolvedPlan): () => boolean {
  const tables = operatorsOf(plan).flatMap((scan) => (scan.kind === "scan" && scan.stored) || []);
  const rows = tables.map((table) => table.rowsNow());
  return () => tables.every((table, i) => table.rowsNow() === rows[i]);
}

type Compute = (plan: ResolvedPlan, columns: readonly Attribute[]) => Table;

function storedPlan(frame: ResolvedPlan, table: Table): ResolvedPlan {
  const { output, hidden } = frame;
  const scan: ResolvedPlan = {
    kind: "scan",
    output: columnsWithHidden(frame),
    table,
    isCached: true,
  };
  return hidden?.length ? { kind: "project", input: scan, output, hidden, definitions: [] } : scan;
}

/**
 * A filter or a sort may read a column that was dropped below it, and which no cache there holds.
 * This gives the operators above the one that has the column, from the top down.
 */
function stepsWithoutColumns(plan: ResolvedPlan): ResolvedPlan[] {
  if (plan.kind !== "filter" && plan.kind !== "sort") return [];
  const steps: ResolvedPlan[] = [];
  let lacking = expressionsOf(plan).flatMap(attributesIn);
  for (let step = plan.input; "input" in step; step = step.input) {
    const current = step;
    lacking = lacking.filter((column) => !hasColumn(current, column));
    if (lacking.length === 0) break;
    steps.push(step);
  }
  return steps;
}

function replaceFrames(
  root: ResolvedPlan,
  rowsOf: (entry: Entry, plan: ResolvedPlan, frame: ResolvedPlan) => Table | undefined,
): ResolvedPlan {
  if (!isInUse) return root;
  const replaced = new Map<ResolvedPlan, ResolvedPlan>();
  const pastCaches = (plan: ResolvedPlan, steps: readonly ResolvedPlan[]): ResolvedPlan => {
    const last = steps[steps.length - 1];
    const base = "input" in last ? replaceIn(last.input) : last;
    return withInputs(plan, [steps.reduceRight((input, step) => withInputs(step, [input]), base)]);
  };
  const replace = (plan: ResolvedPlan, children: readonly ResolvedPlan[]): ResolvedPlan => {
    const entry = entryOf(plan);
    if (entry?.table) return storedPlan(plan, entry.table);
    let rewritten = withChildPlans(plan, children);
    const steps = rewritten === plan ? [] : stepsWithoutColumns(plan);
    if (steps.length > 0) rewritten = pastCaches(rewritten, steps);
    const table = entry && rowsOf(entry, rewritten, plan);
    return table ? storedPlan(plan, table) : rewritten;
  };
  const replaceIn = (top: ResolvedPlan): ResolvedPlan =>
    foldTree<ResolvedPlan, ResolvedPlan>(
      top,
      (plan) => (replaced.has(plan) || entryOf(plan)?.table ? [] : childPlansOf(plan)),
      (plan, children) => {
        const result = replaced.get(plan) ?? replace(plan, children);
        replaced.set(plan, result);
        return result;
      },
    );
  return replaceIn(root);
}

/** The plan with stored rows in place of its cached frames. Those that have none yet are computed. */
export function withCachedRows(root: ResolvedPlan, compute: Compute): ResolvedPlan {
  return replaceFrames(root, (entry, plan, frame) => {
    if (anyTableWasRead()) entry.isCurrent = watchTables(frame);
    try {
      if (!entry.isTooLarge) entry.table = compute(plan, columnsWithHidden(plan));
    } catch (error) {
      // A query may still read a part of a frame that is too large to keep.
      if (!isLimitExceeded(error)) throw error;
      entry.isTooLarge = true;
    }
    return entry.table;
  });
}

/** As `withCachedRows`, for a plan that is only shown. Nothing is computed. */
export function withCacheMarks(root: ResolvedPlan): ResolvedPlan {
  return replaceFrames(root, ({ isTooLarge }) =>
    isTooLarge ? undefined : { length: 0, vectors: [] },
  );
}
