// Finds a call of the optimized plan in the plan as it was analyzed, where it has a step and a column.

import { quoted } from "../../common/errors/phrases.js";
import type { CapturedStack } from "../../common/errors/stacks.js";
import { originOf } from "../../plan/origins.js";
import type { Definition, ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Attribute, Resolved, ResolvedCall } from "../../plan/resolved.js";
import { attributesIn, partsOf } from "../../plan/rewrite.js";
import { childPlansOf, expressionsOf } from "../../plan/transform.js";

export interface WrittenPlace {
  readonly call: ResolvedCall;
  /** The whole expression that holds the call. */
  readonly whole: Resolved;
  /** What that is computed for, such as `column "total"`. */
  readonly purpose: string;
  readonly origin?: CapturedStack;
}

/** The operators that one call of the user made. */
interface Step {
  readonly origin?: CapturedStack;
  /** For each column that only passes between them, the column that it is computed for. */
  readonly feeds: Map<number, string>;
}

const PURPOSES: Partial<Record<ResolvedPlan["kind"], string>> = {
  filter: "the condition of a filter",
  join: "the condition of a join",
  sort: "a key of a sort",
};

function definitionsOf(plan: ResolvedPlan): readonly Definition[] {
  if (plan.kind === "aggregate") return [...plan.keys, ...plan.aggregates];
  return plan.kind === "project" || plan.kind === "window" ? plan.definitions : [];
}

function purposeOf(whole: Resolved, plan: ResolvedPlan, { feeds }: Step): string {
  const columns: readonly Attribute[] =
    plan.kind === "generate" ?
      plan.generated
    : definitionsOf(plan).flatMap((one) => (one.expression === whole ? [one.attribute] : []));
  if (columns.length === 0) return PURPOSES[plan.kind] ?? `a ${plan.kind}`;
  return `column ${quoted(feeds.get(columns[0].id) ?? columns[0].name)}`;
}

/** Aggregates and windows have columns of their own, under names that the user never gave. */
function noteFeeds(plan: ResolvedPlan, { feeds }: Step): void {
  if (plan.kind !== "project" && plan.kind !== "window") return;
  const below = "input" in plan ? plan.input : plan;
  if (below.kind === "project") return;
  for (const { attribute, expression } of plan.definitions) {
    const name = feeds.get(attribute.id) ?? attribute.name;
    for (const { id } of attributesIn(expression)) {
      if (!feeds.has(id) && !plan.output.some((column) => column.id === id)) feeds.set(id, name);
    }
  }
}

/** Each call of an analyzed plan. A rewriting copies a call, but keeps the functions that it holds. */
export function writtenPlaces(root: ResolvedPlan): (call: Resolved) => WrittenPlace | undefined {
  const byEmit = new Map<unknown, (() => WrittenPlace)[]>();
  const steps = new Map<ResolvedPlan, Step>([[root, { origin: originOf(root), feeds: new Map() }]]);
  for (const [plan, step] of steps) {
    for (const whole of expressionsOf(plan)) {
      for (const call of partsOf(whole)) {
        if (call.kind !== "call") continue;
        const places = byEmit.get(call.emit) ?? [];
        places.push(() => ({
          call,
          whole,
          purpose: purposeOf(whole, plan, step),
          origin: step.origin,
        }));
        byEmit.set(call.emit, places);
      }
    }
    noteFeeds(plan, step);
    for (const child of childPlansOf(plan)) {
      const origin = originOf(child);
      if (!steps.has(child)) steps.set(child, origin ? { origin, feeds: new Map() } : step);
    }
  }
  return (sought) => {
    if (sought.kind !== "call") return undefined;
    const places = byEmit.get(sought.emit)?.map((place) => place()) ?? [];
    return places.findLast(({ call }) => call.text === sought.text);
  };
}
