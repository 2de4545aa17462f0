// DISTINCT, FILTER, IGNORE NULLS and WITHIN GROUP.

import type { Settings } from "../../common/config.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { requireRelease } from "../../common/versions.js";
import { invoke } from "../../functions/kit/arguments.js";
import type { FunctionDefinition } from "../../functions/kit/registry.js";
import type { Call } from "../../plan/expression.js";
import { hasUdfs, isDeterministic, resolvedCall, type Resolved } from "../../plan/resolved.js";
import { findRole, hasRole, type WithRole } from "../../plan/rewrite.js";
import { writtenWithFilter } from "../../plan/written.js";

const NO_SUCH_CLAUSE = "INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX";

export function checkClauses(
  call: Call,
  { aggregates, clauses = [], syntaxSince }: FunctionDefinition,
  settings: Settings,
): void {
  if (call.ignoreNulls && syntaxSince && clauses.includes("ignoreNulls"))
    requireRelease(syntaxSince, settings, `${call.name} with IGNORE NULLS`, NO_SUCH_CLAUSE);
  const refused = [
    call.distinct && !aggregates && "DISTINCT",
    call.filter && !aggregates && "FILTER",
    call.ignoreNulls && !clauses.includes("ignoreNulls") && "IGNORE NULLS",
    call.withinGroup && !clauses.includes("withinGroup") && "WITHIN GROUP",
  ].find(Boolean);
  if (!refused) return;
  throw new SparkError(NO_SUCH_CLAUSE, `${call.name} cannot be used with ${refused}.`);
}

function checkFilter(condition: Resolved): void {
  const refuse = (subcondition: string, need: string): SparkError =>
    new SparkError(
      `INVALID_AGGREGATE_FILTER.${subcondition}`,
      `The condition of a FILTER must ${need}.`,
    );
  if (condition.type.kind !== "boolean") throw refuse("NOT_BOOLEAN", "be a boolean");
  if (findRole(condition, "windowed"))
    throw refuse("CONTAINS_WINDOW_FUNCTION", "not contain a window function");
  if (findRole(condition, "aggregate"))
    throw refuse("CONTAINS_AGGREGATE", "not contain an aggregate");
  if (!isDeterministic(condition)) throw refuse("NON_DETERMINISTIC", "not contain a random value");
}

/** Makes an aggregate skip the rows for which a condition is not true. */
export function withFilter(aggregate: WithRole<"aggregate">, condition: Resolved): Resolved {
  return resolvedCall({
    ...aggregate,
    args: [...aggregate.args, condition],
    shownArgs: [...(aggregate.shownArgs ?? aggregate.args), condition],
    role: { ...aggregate.role, filtered: true },
    written: writtenWithFilter(aggregate, condition),
    text: (texts) => `${aggregate.text(texts.slice(0, -1))} FILTER (WHERE ${texts.at(-1)})`,
  });
}

/** Arguments are computed only for the rows that pass, so `sum(1 / n) FILTER (WHERE n <> 0)` works. */
export function guardedBy(resolved: Resolved, filter: Resolved, settings: Settings): Resolved {
  if (!hasRole(resolved, "aggregate") || resolved.role.distinct || hasUdfs(filter)) return resolved;
  const guarded = (arg: Resolved): Resolved =>
    arg.kind === "call" && !arg.foldable && arg !== filter ?
      invoke({ settings }, "when", filter, arg)
    : arg;
  return resolvedCall({ ...resolved, args: resolved.args.map(guarded) });
}

export function withClauses(
  resolved: Resolved,
  distinct: boolean,
  filter: Resolved | undefined,
): Resolved {
  if (!hasRole(resolved, "aggregate")) return resolved;
  const text = (texts: readonly string[]): string =>
    resolved.text(texts).replace("(", "(DISTINCT ");
  const aggregate =
    distinct ? { ...resolved, role: { ...resolved.role, distinct }, text } : resolved;
  if (!filter) return aggregate;
  checkFilter(filter);
  return withFilter(aggregate, filter);
}
