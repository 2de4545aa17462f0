import { checkedString, listed, PLAN } from "../column/operands.js";
import { describeJsValue, otherCopyAdvice } from "../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../common/errors/spark-error.js";
import { noteOrigin } from "../plan/origins.js";
import type { Plan } from "../plan/plan.js";
import type { Attribute } from "../plan/resolved.js";
import type { Backend } from "./backend.js";

export interface FrameState {
  readonly backend: Backend;
  readonly plan: Plan;
  /** Missing until `analyze()` has run, where only a cluster can tell. */
  readonly output?: readonly Attribute[];
  /** Makes another frame of the same session. */
  create(plan: Plan): object;
}

const states = new WeakMap<object, FrameState>();

export function setState(frame: object, state: FrameState): void {
  states.set(frame, state);
  Object.defineProperty(frame, PLAN, { value: state.plan, configurable: true });
}

export function stateOf(frame: unknown): FrameState {
  const state = states.get(frame as object);
  if (state) return state;
  const advice = otherCopyAdvice(frame, "DataFrame") ?? "";
  throw invalidArgument(
    `A DataFrame is needed here, not ${describeJsValue(frame)}. ${advice}`.trim(),
  );
}

export function outputOf(frame: unknown): readonly Attribute[] {
  const { output } = stateOf(frame);
  if (output) return output;
  throw new SparkError(
    "FLINTFRAME_NOT_ANALYZED",
    "Only the cluster can tell this frame's columns. Call `await df.analyze()` first.",
  );
}

type WithoutInputs<Node> = Node extends unknown ? Omit<Node, "input" | "left" | "right"> : never;

// These two are the border between static and run-time types: the caller's signature says what the rows are.

export function derive(frame: unknown, step: WithoutInputs<Extract<Plan, { input: Plan }>>): never {
  const { create, plan } = stateOf(frame);
  const next: Plan = { input: plan, ...step };
  noteOrigin(next);
  return create(next) as never;
}

export function combine(
  frame: unknown,
  other: unknown,
  step: WithoutInputs<Extract<Plan, { left: Plan }>>,
): never {
  const [left, right] = [stateOf(frame), stateOf(other)];
  if (right.backend !== left.backend && !right.backend.isLocal) {
    throw new SparkError(
      "SESSION_NOT_SAME",
      "The second frame belongs to another session, on a cluster. Make both frames in that session.",
    );
  }
  const next: Plan = { left: left.plan, right: right.plan, ...step };
  noteOrigin(next);
  return left.create(next) as never;
}

export function checkedName(name: unknown): string {
  return checkedString(name, "A column's name");
}

/** One name or a list of them. Nothing stays nothing, which means every column. */
export function nameList(names: unknown): string[] | undefined {
  return names === undefined || names === null ? undefined : listed([names]).map(checkedName);
}

/** It never throws, since loggers call it. */
export function frameText(frame: object): string {
  const columns = states
    .get(frame)
    ?.output?.map(({ name, type }) => `${name}: ${type.simpleString()}`);
  return `DataFrame[${columns?.join(", ") ?? "not analyzed yet"}]`;
}
