// Turns a run of row-wise operators into the steps of one loop. Like Spark's optimizer it drops
// unused columns, filters before it computes, and moves a column that is read once to its reader.

import { isRowWise, type Definition, type ResolvedPlan } from "../plan/resolved-plan.js";
import { heightOf, isDeterministic, type Attribute, type Resolved } from "../plan/resolved.js";
import { columnUses, type ColumnUse } from "./column-uses.js";

export type PipelineStep =
  | ({ readonly kind: "compute" } & Definition)
  | { readonly kind: "filter"; readonly condition: Resolved }
  | { readonly kind: "limit"; readonly count: number };

export interface Pipeline {
  readonly source: ResolvedPlan;
  /** How many rows of the source can matter: a limit's, where no filter stands before it. */
  readonly sourceLimit: number;
  /** How many rows can come out: the smallest limit's. */
  readonly limit: number;
  /** The columns of the source that are read. */
  readonly reads: readonly Attribute[];
  /** Columns that are computed where they are read, with no step of their own. */
  readonly inlined: readonly Definition[];
  readonly steps: readonly PipelineStep[];
  readonly outputs: readonly Attribute[];
}

/** Inlining nests code, so a long chain of columns is cut at this depth. */
const DEEPEST_INLINING = 40;

function flatten(plan: ResolvedPlan): { source: ResolvedPlan; lastFirst: PipelineStep[] } {
  const lastFirst: PipelineStep[] = [];
  let node = plan;
  for (; isRowWise(node); node = node.input) {
    if (node.kind !== "project") lastFirst.push(node);
    else
      for (const definition of node.definitions.toReversed())
        lastFirst.push({ kind: "compute", ...definition });
  }
  return { source: node, lastFirst };
}

class Usage {
  readonly #uses = new Map<number, ColumnUse[]>();

  add(use: ColumnUse): void {
    const known = this.#uses.get(use.column.id);
    if (known) known.push(use);
    else this.#uses.set(use.column.id, [use]);
  }

  addAll(expression: Resolved, enclosingDepth = 0): void {
    for (const use of columnUses(expression))
      this.add({ ...use, depth: use.depth + enclosingDepth + 1 });
  }

  /** Removes a column that the pipeline defines, so that only those of its source remain. */
  settle({ id }: Attribute): readonly ColumnUse[] {
    const uses = this.#uses.get(id) ?? [];
    this.#uses.delete(id);
    return uses;
  }

  unsettled(): Attribute[] {
    return [...this.#uses.values()].map(([{ column }]) => column);
  }
}

function canInline({ expression }: Definition, uses: readonly ColumnUse[]): boolean {
  if (uses.length > 1 || uses[0].inLambda || !isDeterministic(expression)) return false;
  return uses[0].depth + heightOf(expression) <= DEEPEST_INLINING;
}

/** Moves each computed column down to the first filter that needs it, or else past them all. */
function filtersFirst(
  steps: readonly PipelineStep[],
  inlined: readonly Definition[],
): PipelineStep[] {
  const waiting = new Map<number, PipelineStep & Definition>();
  const inlinedById = new Map(
    inlined.map(({ attribute, expression }) => [attribute.id, expression]),
  );
  const positions = new Map(steps.map((step, i) => [step, i]));
  const positionOf = (step: PipelineStep): number => positions.get(step) as number;
  const ordered: PipelineStep[] = [];
  const placeInputsOf = (root: Resolved): void => {
    const due: (PipelineStep & Definition)[] = [];
    const pending = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      for (const { column } of columnUses(next)) {
        const { id } = column;
        const step = waiting.get(id);
        if (step && waiting.delete(id)) due.push(step);
        const expression = step?.expression ?? inlinedById.get(id);
        if (expression) pending.push(expression);
      }
    }
    for (const step of due.sort((a, b) => positionOf(a) - positionOf(b))) ordered.push(step);
  };
  for (const step of steps) {
    if (step.kind === "compute" && isDeterministic(step.expression)) {
      waiting.set(step.attribute.id, step);
      continue;
    }
    if (step.kind !== "limit")
      placeInputsOf(step.kind === "filter" ? step.condition : step.expression);
    ordered.push(step);
  }
  return [...ordered, ...waiting.values()];
}

/** The loop that gives some of a plan's columns. */
export function planPipeline(plan: ResolvedPlan, outputs: readonly Attribute[]): Pipeline {
  const { source, lastFirst } = flatten(plan);
  const usage = new Usage();
  for (const column of outputs) usage.add({ column, inLambda: false, depth: 0 });
  const inlined: Definition[] = [];
  const steps: PipelineStep[] = [];
  for (const step of lastFirst) {
    if (step.kind === "filter") usage.addAll(step.condition);
    if (step.kind !== "compute") {
      steps.push(step);
      continue;
    }
    const uses = usage.settle(step.attribute);
    if (uses.length === 0) continue;
    const inlines = canInline(step, uses);
    usage.addAll(step.expression, inlines ? uses[0].depth : 0);
    if (inlines) inlined.push(step);
    else steps.push(step);
  }
  const reads = usage.unsettled();
  const first = lastFirst.findLast((step) => step.kind !== "compute");
  const sourceLimit = first?.kind === "limit" ? first.count : Infinity;
  const limit = steps.reduce(
    (least, step) => (step.kind === "limit" ? Math.min(least, step.count) : least),
    Infinity,
  );
  const ordered = filtersFirst(steps.reverse(), inlined);
  return { source, sourceLimit, limit, reads, inlined, steps: ordered, outputs };
}
