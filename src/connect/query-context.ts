// Each call in a request says which step it is part of. Spark quotes that in an error, as its query context.

import { resolve } from "node:path";
import { startAtStep } from "../common/errors/error-stack.js";
import { SparkError } from "../common/errors/spark-error.js";
import { placeText, userCallIn, type CapturedStack } from "../common/errors/stacks.js";
import { originOf } from "../plan/origins.js";
import type { Plan } from "../plan/plan.js";
import type { Message } from "./protocol/messages.js";

type Common = Message<"ExpressionCommon">;

/** The text of a stack is slow to make, and a step is sent with each action. */
const messages = new WeakMap<CapturedStack, Common | undefined>();

/** Spark has a place for Python's calls and one for the JVM's. The first takes any text. */
export function originMessage(step: Plan): Common | undefined {
  const origin = originOf(step);
  if (origin && !messages.has(origin)) {
    const call = userCallIn(origin);
    const python_origin = call && {
      fragment: call.callee ?? step.kind,
      call_site: placeText(call),
    };
    messages.set(origin, python_origin && { origin: { python_origin } });
  }
  return origin && messages.get(origin);
}

export function pointAtStep(error: unknown): void {
  if (!(error instanceof SparkError)) return;
  const place = /^== DataFrame ==\n".*" was called from\n(.+:\d+:\d+)$/m.exec(error.reason)?.[1];
  if (place) startAtStep(error, `    at ${resolve(place)}`);
}
