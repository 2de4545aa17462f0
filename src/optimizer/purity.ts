// What can be told about an expression without its rows.

import { mayGiveNull } from "../casts/cast-rules.js";
import { evaluate } from "../codegen/emitter.js";
import { SparkError } from "../common/errors/spark-error.js";
import { isFloating, isNumeric } from "../data/schema/type-relations.js";
import { keepsForm } from "../casts/cast-kernel.js";
import type { Datum } from "../data/values/datum.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import {
  childrenOf,
  hasSubqueries,
  hasUdfs,
  isDeterministic,
  isFoldable,
  type Resolved,
  type ResolvedCall,
} from "../plan/resolved.js";
import { expressionsOf, operatorsOf, subqueriesIn } from "../plan/transform.js";

function isPureItself(expression: Resolved): boolean {
  return isDeterministic(expression) && !hasUdfs(expression);
}

function isPurePlan(plan: ResolvedPlan): boolean {
  return operatorsOf(plan).every((operator) => expressionsOf(operator).every(isPureItself));
}

/** Whether an expression holds nothing random and no udf, not even in a subquery. */
export function isPure(expression: Resolved): boolean {
  if (!isPureItself(expression)) return false;
  if (!hasSubqueries(expression)) return true;
  return subqueriesIn([expression]).every(({ plan }) => isPurePlan(plan));
}

/** The value of a constant, or nothing where it is not one or it fails. */
export function constantOf(expression: Resolved): Datum | undefined {
  if (!isFoldable(expression)) return undefined;
  try {
    return evaluate(expression);
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}

/** Calls that give a value for any arguments. One that is not listed only moves less freely. */
const TOTAL_FUNCTIONS = new Set(
  `= <=> < <= > >= and or not in between isnull isnotnull isnan when if coalesce nvl let alias outer
  upper lower length trim substr substring startswith endswith contains year month day`.split(
    /\s+/,
  ),
);

function isWideningCast({ args: [{ type: from }], type: to }: ResolvedCall): boolean {
  if (keepsForm(from, to)) return true;
  if (!isNumeric(from)) return false;
  return isFloating(to) || (to.kind === "decimal" && !mayGiveNull(from, to, "try"));
}

/** A pattern fails only on a misplaced escape. */
function hasPlainPattern({ args: [, pattern, escape] }: ResolvedCall): boolean {
  const text = pattern && !escape ? constantOf(pattern) : undefined;
  return typeof text === "string" && !text.includes("\\");
}

function isTotal(call: ResolvedCall): boolean {
  if (call.name === "cast") return isWideningCast(call);
  return call.name === "like" ? hasPlainPattern(call) : TOTAL_FUNCTIONS.has(call.name);
}

/** Whether an expression is known to raise no error for any row. */
export function cannotFail(root: Resolved): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (constantOf(node) !== undefined) continue;
    if (node.kind === "call" && !isTotal(node)) return false;
    for (const child of childrenOf(node)) pending.push(child);
  }
  return true;
}
