// The tables of a WITH, and the functions that a FROM can call.

import { implicitCast } from "../../casts/cast.js";
import { evaluate } from "../../codegen/emitter.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isNumeric } from "../../data/schema/type-relations.js";
import { LONG } from "../../data/schema/types.js";
import type { Int64 } from "../../data/values/datum.js";
import { roundedQuotient } from "../../data/values/decimal-math.js";
import { findDefinition } from "../../functions/kit/registry.js";
import { callOf } from "../../plan/expression.js";
import type { TableFunction, With } from "../../plan/plan.js";
import type { Range, ResolvedPlan } from "../../plan/resolved-plan.js";
import { isFoldable, newAttribute, type Resolved } from "../../plan/resolved.js";
import { hasRole } from "../../plan/rewrite.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { checkInVersion, checkRunsLocally } from "../expressions/routines.js";
import { scopeOf } from "../scope.js";
import { generatedColumns, generateOf } from "./generators.js";
import { resolveRecursive } from "./recursion.js";
import { ONE_ROW } from "./sources.js";

/** The context in which the names of a WITH mean its tables. */
export function withCommonTables<Outside extends Context>(
  { tables, levels }: Omit<With, "input">,
  outside: Outside,
): Outside {
  const known = new Map(outside.tables);
  tables.forEach(([name, plan], i) => {
    const context = { ...outside, tables: new Map(known) };
    known.set(
      name.toLowerCase(),
      levels ? resolveRecursive(name, plan, levels[i], context) : context.resolvePlan(plan),
    );
  });
  return { ...outside, tables: known };
}

export function resolveWith(query: With, outside: Context): ResolvedPlan {
  return withCommonTables(query, outside).resolvePlan(query.input);
}

function rangeNumber(arg: Resolved, { settings }: Context): Int64 {
  if (!isFoldable(arg)) throw new SparkError("NON_FOLDABLE_ARGUMENT", "range needs constants.");
  const isNumber = isNumeric(arg.type) || arg.type.kind === "string";
  const value = isNumber ? evaluate(implicitCast(arg, LONG, settings)) : null;
  if (value !== null) return value as Int64;
  throw new SparkError("UNEXPECTED_INPUT_TYPE", "range needs constant whole numbers.");
}

function rangeOf(args: readonly Resolved[], context: Context): Range {
  if (args.length < 1 || args.length > 4) {
    throw new SparkError(
      "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
      `range takes 1 to 4 arguments, but got ${args.length}.`,
    );
  }
  const numbers = args.map((arg) => rangeNumber(arg, context));
  const [start, end, step = 1] = numbers.length === 1 ? [0, numbers[0]] : numbers;
  if (step === 0) throw new SparkError("FAILED_FUNCTION_CALL", "range needs a step other than 0.");
  const length = Math.max(
    0,
    Number(roundedQuotient(BigInt(end) - BigInt(start), BigInt(step), "ceiling")),
  );
  return {
    kind: "range",
    start,
    step,
    length,
    output: [newAttribute("id", { type: LONG, nullable: false })],
  };
}

export function resolveTableFunction(
  { name, args }: TableFunction,
  context: Context,
): ResolvedPlan {
  const scope = scopeOf(context, ONE_ROW);
  if (name === "range")
    return rangeOf(
      args.map((arg) => resolveExpression(arg, scope)),
      context,
    );
  checkInVersion(name, context, "UNRESOLVABLE_TABLE_VALUED_FUNCTION");
  checkRunsLocally(name);
  const generator = findDefinition(name) && resolveExpression(callOf(name, args), scope);
  if (generator && hasRole(generator, "generator"))
    return generateOf(ONE_ROW, generator, generatedColumns(generator, []));
  throw new SparkError(
    "UNRESOLVABLE_TABLE_VALUED_FUNCTION",
    `${quoted(name)} is not a table function, so it cannot be used in FROM.`,
  );
}
