// `a && b` gives `b`, and JS tells no one. But inside a callback we see each condition that is
// built, so one that is missing from the callback's result can be reported.

import { captureStack, userCallIn, userCallText } from "../common/errors/stacks.js";
import type { SparkWarning, WarningHandler } from "../common/errors/warning.js";
import type { Expression, Lambda } from "../plan/expression.js";
import { expressionsWithin, partsOfPlan } from "../plan/map-parts.js";
import type { Plan } from "../plan/plan.js";
import { columnText } from "../sql/printer/column-text.js";

/** Types are not known yet, so a condition is told by its function. */
const CONDITIONS = new Set(
  `= != <=> < <= > >= and or not in isnull isnotnull isnan equal_null like ilike rlike regexp
  regexp_like contains startswith endswith exists forall array_contains arrays_overlap
  map_contains_key is_valid_utf8 luhn_check`.split(/\s+/),
);

const LONGEST_TEXT = 120;
const FRAMES = 16;

/** The conditions that the innermost running callback has built. */
let built: Expression[] | undefined;

/** A lambda belongs to no session, so its warning waits for a step that uses it. */
const waiting = new WeakMap<Expression, SparkWarning>();
let waitingCount = 0;

export function noteBuilt(node: Expression): void {
  if (built && node.kind === "call" && CONDITIONS.has(node.name)) built.push(node);
}

function droppedWarning(condition: Expression): SparkWarning {
  const text = columnText(condition);
  const shown = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  const call = userCallIn(captureStack(FRAMES));
  return {
    condition: "FLINTFRAME_CONDITION_DROPPED",
    message:
      `The callback${call ? ` of ${userCallText(call)}` : ""} built the condition ${shown}, ` +
      "but did not use it in its result. On columns, JS's a && b gives just b. Write a.and(b) instead.",
  };
}

function unused(conditions: readonly Expression[], roots: readonly Expression[]): Expression[] {
  if (conditions.every((condition) => roots.includes(condition))) return [];
  const used = expressionsWithin(roots);
  return conditions.filter((condition) => !used.has(condition));
}

/** Calls a user's callback, and gives a warning beside its result where it dropped a condition. */
export function watchingConditions(
  callback: () => unknown,
  columnsIn: (result: unknown) => readonly Expression[],
): [result: unknown, dropped?: SparkWarning] {
  const outer = built;
  built = [];
  try {
    const result = callback();
    // Parts are built before the whole, so the last one is a whole condition.
    const dropped = unused(built, columnsIn(result)).at(-1);
    return [result, dropped && droppedWarning(dropped)];
  } finally {
    built = outer;
  }
}

export function withDropped(lambda: Lambda, dropped: SparkWarning | undefined): Lambda {
  if (!dropped) return lambda;
  waiting.set(lambda, dropped);
  waitingCount++;
  return lambda;
}

/** Is handed each new step. Its lambdas give their warnings, each once. */
export function warnOfDroppedConditions(step: Plan, warn: WarningHandler): void {
  if (!built && waitingCount === 0) return;
  const { expressions } = partsOfPlan(step);
  // A callback may build a frame of its own, for a subquery. That uses a condition too.
  built &&= unused(built, expressions);
  for (const part of expressionsWithin(expressions)) {
    const warning = waiting.get(part);
    if (!warning) continue;
    waiting.delete(part);
    waitingCount--;
    warn(warning);
  }
}
