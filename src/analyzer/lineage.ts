// Finds which side of a self-join a frame's column came from.

import { quoted } from "../common/errors/phrases.js";
import { SparkError } from "../common/errors/spark-error.js";
import { columnsWithHidden, inputsOf, type ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute } from "../plan/resolved.js";

interface Trace {
  readonly id: number;
  /** Whether the plan is the frame itself, and not something made from it. */
  readonly isDirect: boolean;
}

function traceUp(trace: Trace, node: ResolvedPlan): Trace {
  if (node.kind !== "project" || node.purpose !== "copy") return { ...trace, isDirect: false };
  const copy = node.definitions.find(
    ({ expression }) => expression.kind === "attribute" && expression.id === trace.id,
  );
  return { ...trace, id: copy?.attribute.id ?? trace.id };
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
    throw new SparkError(
      "AMBIGUOUS_COLUMN_REFERENCE",
      `Both sides of the join have column ${quoted(column.name)} from the same frame. ` +
        `Give the sides names with alias, and write col("a.${column.name}").`,
    );
  };
  return choose(plans)?.id;
}
