// A table of WITH RECURSIVE: a first query, UNION ALL, and a second that reads the table itself.

import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { asNullable, sameStructure } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import type { Plan } from "../../plan/plan.js";
import { inputsOf, type ResolvedPlan, type UnionLoopRef } from "../../plan/resolved-plan.js";
import { newAttribute, newId } from "../../plan/resolved.js";
import { childPlansOf } from "../../plan/transform.js";
import type { Context } from "../context.js";
import { resolveToDF } from "./projections.js";
import { combine } from "./set-operations.js";
import { ONE_ROW } from "./sources.js";

/** Resolves a plan in which `name` means `table`, and calls `onRead` wherever it reads that. */
function resolveWatching(
  plan: Plan,
  [name, table]: readonly [string, ResolvedPlan],
  context: Context,
  onRead: () => void,
): ResolvedPlan {
  const watching: Context = {
    ...context,
    tables: new Map(context.tables).set(name.toLowerCase(), table),
    resolvePlan(part) {
      const isPlainName = part.kind === "namedTable" && !part.namespace;
      if (isPlainName && this.tables.get(part.name.toLowerCase()) === table) onRead();
      return context.resolvePlan.call(this, part);
    },
  };
  return watching.resolvePlan(plan);
}

/** Whether an operator needs all the rows of one of its inputs at once, and not a level at a time. */
function needsAllRows(plan: ResolvedPlan, side: "left" | "right"): boolean {
  if (plan.kind !== "join") return plan.kind === "aggregate" || plan.kind === "window";
  const keepsLeft = ["left", "semi", "anti"].includes(plan.type);
  return plan.type === "full" || (side === "right" ? keepsLeft : plan.type === "right");
}

/** Whether a plan reads the table itself. It is an error to do so under the wrong operator. */
function readsItself(root: ResolvedPlan, itself: UnionLoopRef, name: string): boolean {
  const known = new Map<ResolvedPlan, boolean>([[itself, true]]);
  const reads = (plan: ResolvedPlan): boolean => {
    const seen = known.get(plan);
    if (seen !== undefined) return seen;
    const sides = childPlansOf(plan).map(reads);
    const inputs = sides.slice(0, inputsOf(plan).length);
    if (inputs.some((does, i) => does && needsAllRows(plan, i === 0 ? "left" : "right"))) {
      throw new SparkError(
        "INVALID_RECURSIVE_REFERENCE.PLACE",
        `${quoted(name)} cannot read itself as the input of an aggregate or a window, on the ` +
          "nullable side of an outer join, or on the right of a semi or anti join.",
      );
    }
    known.set(plan, sides.includes(true));
    return sides.includes(true);
  };
  return reads(root);
}

function checkSameTypes(name: string, first: ResolvedPlan, union: ResolvedPlan): void {
  first.output.forEach((column, i) => {
    const { type } = union.output[i];
    if (sameStructure(column.type, type)) return;
    throw new SparkError(
      "CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE",
      `Column ${quoted(column.name)} of ${quoted(name)} starts as ${sqlText(column.type)}, ` +
        `and later rows need ${sqlText(type)}. Cast it in the first query.`,
    );
  });
}

/** `WITH … a UNION b` as `(WITH … a) UNION (WITH … b)`. */
function withUnionOutermost(plan: Plan): Plan {
  if (plan.kind !== "with") return plan;
  const union = withUnionOutermost(plan.input);
  if (union.kind !== "setOperation") return plan;
  return { ...union, left: { ...plan, input: union.left }, right: { ...plan, input: union.right } };
}

export function resolveRecursive(
  name: string,
  plan: Plan,
  mostLevels: number,
  context: Context,
): ResolvedPlan {
  const body = withUnionOutermost(plan.kind === "toDF" ? plan.input : plan);
  const withoutItself = (part: Plan): ResolvedPlan =>
    resolveWatching(part, [name, { ...ONE_ROW }], context, () => {
      throw new SparkError(
        "INVALID_RECURSIVE_CTE",
        `${quoted(name)} can read itself only in the query after its last UNION ALL.`,
      );
    });
  if (body.kind !== "setOperation" || body.operator !== "union") return withoutItself(plan);
  const start = withoutItself(body.left);
  const first = plan.kind === "toDF" ? resolveToDF(plan, start) : start;
  const itself: UnionLoopRef = {
    kind: "unionLoopRef",
    loopId: newId(),
    output: first.output.map((column) =>
      newAttribute(column.name, { type: asNullable(column.type), nullable: true }),
    ),
  };
  const next = {
    ...context,
    tables: new Map(context.tables).set(name.toLowerCase(), itself),
  }.resolvePlan(body.right);
  const union = combine(body, first, next, context);
  if (!readsItself(next, itself, name)) return union;
  if (union.kind === "deduplicate") {
    const reason = `${quoted(name)} reads itself, so it needs UNION ALL.`;
    throw new SparkError("UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE", reason);
  }
  checkSameTypes(name, first, union);
  const { left, right, output } = union;
  return { kind: "unionLoop", id: itself.loopId, left, right, output, mostLevels };
}
