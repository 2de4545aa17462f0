// Where in the user's code each step was built, for the message of an error in the data.

import { captureStack, type CapturedStack } from "../common/errors/stacks.js";
import type { Plan } from "./plan.js";
import type { ResolvedPlan } from "./resolved-plan.js";

/** Enough to get from the making of a frame, through the method that made it, to its caller. */
const FRAMES = 10;

const origins = new WeakMap<Plan | ResolvedPlan, CapturedStack>();

export function noteOrigin(step: Plan): void {
  // Stored rows cannot fail.
  if (step.kind !== "localRows" && !origins.has(step)) origins.set(step, captureStack(FRAMES));
}

/** A step that resolves to its input, as a hint does, leaves that input its own origin. */
export function passOriginOn(step: Plan | ResolvedPlan, resolved: ResolvedPlan): void {
  const origin = origins.get(step);
  if (origin && !origins.has(resolved)) origins.set(resolved, origin);
}

export function originOf(step: Plan | ResolvedPlan): CapturedStack | undefined {
  return origins.get(step);
}
