// Finds which side of a self-join a frame's column came from.

import { quoted } from "../common/errors/phrases.js";
import { SparkError } from "../common/errors/spark-error.js";
import {
  columnsWithHidden,
  inputsOf,
  type Project,
  type ResolvedPlan,
} from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";

interface Trace {
  readonly id: number;
  /** Whether the plan is the frame itself, and not something made from it. */
  readonly isDirect: boolean;
}

export function ambiguousFrameColumn({ name }: Attribute): SparkError {
  return new SparkError(
    "AMBIGUOUS_COLUMN_REFERENCE",
    `Column ${quoted(name)} was taken from a frame that is on both sides of a join or a set ` +
      "operation, so it is ambiguous. " +
      `Give the sides names with alias, and write col("a.${name}").`,
  );
}

const rebuiltPlans = new WeakMap<ResolvedPlan, ResolvedPlan>();

/** Notes that a plan is a frame's own, with more aggregates computed under it. */
export function rebuiltFrom<Plan extends ResolvedPlan>(original: ResolvedPlan, plan: Plan): Plan {
  rebuiltPlans.set(plan, original);
  return plan;
}

export function isFrame(plan: ResolvedPlan, frame: ResolvedPlan): boolean {
  const original = rebuiltPlans.get(plan);
  return plan === frame || (original !== undefined && isFrame(original, frame));
}

export function isCopy(node: ResolvedPlan): node is Project {
  return node.kind === "project" && node.purpose === "copy";
}

/** The id that a column of an operator's input has above it. */
export function idAbove(id: number, node: ResolvedPlan): number {
  if (!isCopy(node)) return id;
  const copy = node.definitions.find(
    ({ expression }) => expression.kind === "attribute" && expression.id === id,
  );
  return copy?.attribute.id ?? id;
}

function traceUp(trace: Trace, node: ResolvedPlan): Trace {
  return { id: idAbove(trace.id, node), isDirect: trace.isDirect && isCopy(node) };
}

/** The id that a column of `frame` has in one of `plans`. As in Spark, the frame itself wins over one made from it. */
export function traceColumn(
  plans: readonly ResolvedPlan[],
  frame: ResolvedPlan,
  column: Attribute,
): number | undefined {
  // Plans share their parts, so each is searched once.
  const known = new Map<ResolvedPlan, Trace | undefined>();
  const traceIn = (plan: ResolvedPlan): Trace | undefined => {
    if (known.has(plan)) return known.get(plan);
    const passed: ResolvedPlan[] = [];
    let node = plan;
    for (; node !== frame && "input" in node; node = node.input) passed.push(node);
    const sides = node.kind === "setOperation" ? [node.left] : inputsOf(node);
    const inSides = node === frame ? undefined : choose(sides);
    const start =
      node === frame ? { id: column.id, isDirect: true } : inSides && traceUp(inSides, node);
    known.set(plan, start && passed.reduceRight(traceUp, start));
    return known.get(plan);
  };
  const choose = (sides: readonly ResolvedPlan[]): Trace | undefined => {
    const traces = sides.flatMap((side) => {
      const trace = traceIn(side);
      const survives =
        sides.length === 1 || columnsWithHidden(side).some(({ id }) => id === trace?.id);
      return trace && survives ? [trace] : [];
    });
    const best = traces.length > 1 ? traces.filter(({ isDirect }) => isDirect) : traces;
    if (traces.length === 0 || best.length === 1) return best[0];
    throw ambiguousFrameColumn(column);
  };
  return choose(plans)?.id;
}
