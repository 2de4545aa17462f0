// A run is a chain of projections, filters and limits. It compiles into one loop over its source.

import {
  isRowWise,
  type Definition,
  type ResolvedFilter,
  type ResolvedPlan,
  type RowWise,
} from "../plan/resolved-plan.js";
import { childrenOf, hasUdfs, isDeterministic, type Resolved } from "../plan/resolved.js";
import { attributesIn, conjunctsOf, readsOuterRow, substituted } from "../plan/rewrite.js";
import { expressionsOf, transformDown, withInputs } from "../plan/transform.js";

export interface Run {
  /** From the one that reads the source to the last. */
  readonly steps: readonly RowWise[];
  readonly source: ResolvedPlan;
}

export function runOf(top: ResolvedPlan): Run {
  const steps: RowWise[] = [];
  let source = top;
  for (; isRowWise(source); source = source.input) steps.push(source);
  return { steps: steps.reverse(), source };
}

export function stacked({ steps, source }: Run): ResolvedPlan {
  return steps.reduce<ResolvedPlan>((input, step) => withInputs(step, [input]), source);
}

/** Rewrites from the top down, a whole run at a time. A run may have no steps. */
export function transformRuns(
  root: ResolvedPlan,
  rewrite: (run: Run) => Run | undefined,
): ResolvedPlan {
  const inner = new Set<ResolvedPlan>();
  return transformDown(root, (plan) => {
    if (inner.has(plan)) return plan;
    const changed = rewrite(runOf(plan));
    const result = changed ? stacked(changed) : plan;
    const { steps, source } = runOf(result);
    for (const step of steps) inner.add(step);
    inner.add(source);
    return result;
  });
}

/** A definition is copied into a condition only while that stays this small. */
const MOST_COPIED_PARTS = 40;

function isSmall(root: Resolved): boolean {
  const pending = [root];
  for (let parts = 0, node = pending.pop(); node; node = pending.pop()) {
    if (++parts > MOST_COPIED_PARTS) return false;
    for (const child of childrenOf(node)) pending.push(child);
  }
  return true;
}

/** Writes expressions over a run's computed columns as expressions over its source. */
class Inliner {
  readonly #values = new Map<number, Resolved>();
  readonly #tooLarge = new Set<number>();
  readonly #waiting: Definition[] = [];

  define(definitions: readonly Definition[]): void {
    for (const definition of definitions) this.#waiting.push(definition);
  }

  inlined(expression: Resolved): Resolved | undefined {
    for (const { attribute, expression: defined } of this.#waiting.splice(0)) {
      const value = isSmall(defined) ? this.#inline(defined) : undefined;
      if (value && isSmall(value)) this.#values.set(attribute.id, value);
      else this.#tooLarge.add(attribute.id);
    }
    return this.#inline(expression);
  }

  #inline(expression: Resolved): Resolved | undefined {
    const ids = attributesIn(expression).map(({ id }) => id);
    if (ids.some((id) => this.#tooLarge.has(id))) return undefined;
    const readsDefinition = ids.some((id) => this.#values.has(id));
    return readsDefinition ? substituted(expression, this.#values) : expression;
  }
}

export interface SourceCondition {
  readonly filter: ResolvedFilter;
  /** One of the filter's conjuncts. */
  readonly written: Resolved;
  /** The same, over the columns of the run's source. */
  readonly condition: Resolved;
}

/** Whether a step's result, or its calls of a udf, would change if it saw fewer rows. */
function isBarrier(step: RowWise): boolean {
  if (step.kind === "limit" || !expressionsOf(step).every(isDeterministic)) return true;
  return step.kind === "filter" && hasUdfs(step.condition);
}

/** The conditions that could as well be tested on the source. One on the outer row is left in place. */
export function sourceConditionsOf({ steps }: Run): SourceCondition[] {
  const inliner = new Inliner();
  const found: SourceCondition[] = [];
  for (const step of steps) {
    if (isBarrier(step)) break;
    if (step.kind === "project") inliner.define(step.definitions);
    if (step.kind !== "filter") continue;
    for (const written of conjunctsOf(step.condition)) {
      const condition = inliner.inlined(written);
      if (condition && !readsOuterRow(condition)) found.push({ filter: step, written, condition });
    }
  }
  return found;
}
