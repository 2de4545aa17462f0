// Where in the user's code each step was built, for the message of an error in the data.

import { captureStack, type CapturedStack } from "../common/errors/stacks.js";
import type { Expression } from "./expression.js";
import type { Plan } from "./plan.js";
import type { ResolvedPlan } from "./resolved-plan.js";

/**
 * Each frame costs a small query about 1%, so there are just enough: the caller of `noteOrigin`, one
 * helper, the public method, and the user's call of it.
 */
const FRAMES = 4;

const origins = new WeakMap<Plan | ResolvedPlan, CapturedStack>();

const NEVER_FAILS: ReadonlySet<Plan["kind"]> = new Set([
  "localRows",
  "limit",
  "offset",
  "rename",
  "toDF",
  "drop",
  "tableAlias",
  "hint",
  "repartition",
]);

function isBare(part: Expression): boolean {
  if (part.kind === "sortOrder") return isBare(part.child);
  return part.kind === "reference" || part.kind === "star";
}

/** Whether a step may compute something, which is all that can fail on a row. */
function computes(step: Plan): boolean {
  if (step.kind === "sort") return !step.orders.every(isBare);
  if (step.kind === "select") return !step.columns.every(isBare);
  return !NEVER_FAILS.has(step.kind);
}

/** `isText` marks a whole query in SQL, whose last step says nothing of those under it. */
export function noteOrigin(step: Plan, isText = false): void {
  if (isText || computes(step)) origins.set(step, captureStack(FRAMES, noteOrigin));
}

/** A step that resolves to its input, as a hint does, leaves that input its own origin. */
export function passOriginOn(step: Plan | ResolvedPlan, resolved: ResolvedPlan): void {
  const origin = origins.get(step);
  if (origin && !origins.has(resolved)) origins.set(resolved, origin);
}

export function originOf(step: Plan | ResolvedPlan): CapturedStack | undefined {
  return origins.get(step);
}
