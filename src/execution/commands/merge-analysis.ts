// Resolves a MERGE: which table it leaves, and what each of its clauses reads and sets.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { columnOf } from "../../analyzer/catalog/table-columns.js";
import { resolveExpression } from "../../analyzer/expressions/resolve.js";
import { matchColumn, scopeOf, type Scope } from "../../analyzer/scope.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import type { ColumnDefinition, Merge, MergeClause } from "../../plan/command.js";
import type { Expression } from "../../plan/expression.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import type { Resolved } from "../../plan/resolved.js";
import {
  changeOf,
  changeRules,
  checkApart,
  resolveAssignments,
  type Change,
} from "./assignments.js";
import { rowCondition, targetOf, type Target } from "./change-target.js";
import { positionOf, withMergedSchema } from "./columns.js";
import type { CommandContext } from "./command-context.js";
import { conflictCondition } from "./row-changes.js";
import type { StoreRules } from "./store-assignment.js";
import { mergesSchema } from "./table-options.js";

export interface ResolvedClause {
  readonly when: MergeClause["when"];
  readonly condition?: Resolved;
  readonly action: "delete" | readonly Change[];
}

export interface ResolvedMerge {
  readonly target: Target;
  readonly source: ResolvedPlan;
  readonly condition: Resolved;
  readonly clauses: readonly ResolvedClause[];
}

const DELTA_FAULTS = {
  aggregate: "DELTA_AGGREGATION_NOT_SUPPORTED",
  random: "DELTA_NON_DETERMINISTIC_FUNCTION_NOT_SUPPORTED",
};
const SPARK_FAULTS = {
  aggregate: "UNSUPPORTED_MERGE_CONDITION.AGGREGATE",
  random: "UNSUPPORTED_MERGE_CONDITION.NON_DETERMINISTIC",
};

function mergeCondition(written: Expression, scope: Scope, table: StoredTable): Resolved {
  return rowCondition(
    written,
    scope,
    table,
    table.format === "delta" ? DELTA_FAULTS : SPARK_FAULTS,
  );
}

/** The source's columns that the clauses store in the table, under the names that they get there. */
function storedColumns(
  { clauses }: Merge,
  source: ResolvedPlan,
  context: CommandContext,
): ColumnDefinition[] {
  if (clauses.some(({ action }) => action === "all")) return source.output.map(columnOf);
  const names = clauses.flatMap(({ action }) =>
    typeof action === "string" ? [] : action.flatMap(({ path }) => path.slice(0, 2)),
  );
  const isStored = (name: string): boolean =>
    positionOf(
      names.map((it) => ({ name: it })),
      name,
      context.settings,
    ) >= 0;
  return source.output.filter(({ name }) => isStored(name)).map(columnOf);
}

/** `UPDATE SET *` and `INSERT *`. Where the schema evolves, the source may lack a column. */
function changesOfAll(
  target: Target,
  source: Scope,
  evolves: boolean,
  rules: StoreRules,
): Change[] {
  return target.table.columns.flatMap(({ name, type }, position) => {
    if (evolves && !matchColumn(source, [name])) return [];
    const value = resolveExpression({ kind: "reference", path: [name] }, source);
    return changeOf({ positions: [position], name, type }, value, rules);
  });
}

function checkInsert(changes: readonly Change[], table: StoredTable): void {
  const isDelta = table.format === "delta";
  const field = changes.find(({ positions }) => positions.length > 1);
  if (field) {
    throw new SparkError(
      isDelta ? "DELTA_UNSUPPORTED_NESTED_FIELD_IN_OPERATION" : conflictCondition(table),
      `An INSERT takes whole columns, not the field ${quoted(field.name)}.`,
    );
  }
  checkApart(changes, isDelta ? "DELTA_DUPLICATE_COLUMNS_ON_INSERT" : conflictCondition(table));
}

function resolveParts(
  command: Merge,
  before: StoredTable,
  source: ResolvedPlan,
  context: CommandContext,
): ResolvedMerge {
  const evolves = mergesSchema(before, {}, context);
  const table =
    evolves ?
      withMergedSchema(before, storedColumns(command, source, context), false, context)
    : before;
  const target = targetOf(table, command.alias, context);
  const rules = changeRules(target, evolves, context);
  // A column that the MERGE adds can be set, but not read.
  const known = { ...target.plan, output: target.plan.output.slice(0, before.columns.length) };
  const scopes = {
    matched: scopeOf(context, known, source),
    notMatched: scopeOf(context, source),
    notMatchedBySource: scopeOf(context, known),
  };
  const resolveAction = ({ when, action }: MergeClause): ResolvedClause["action"] => {
    if (action === "delete") return action;
    if (action === "all") return changesOfAll(target, scopes.notMatched, evolves, rules);
    const changes = resolveAssignments(action, target, scopes[when], rules, context);
    if (when === "notMatched") checkInsert(changes, table);
    else checkApart(changes, conflictCondition(table));
    return changes;
  };
  return {
    target,
    source,
    condition: mergeCondition(command.condition, scopes.matched, table),
    clauses: command.clauses.map((clause) => ({
      when: clause.when,
      condition: clause.condition && mergeCondition(clause.condition, scopes[clause.when], table),
      action: resolveAction(clause),
    })),
  };
}

const CLAUSE_NAMES = {
  matched: "MATCHED",
  notMatched: "NOT_MATCHED",
  notMatchedBySource: "NOT_MATCHED_BY_SOURCE",
};

/** SQL text has had this check from the parser. */
function checkReachable({ clauses }: Merge): void {
  const blocking = clauses.find(
    ({ when, condition }, i) =>
      !condition && clauses.slice(i + 1).some((later) => later.when === when),
  );
  if (!blocking) return;
  throw new SparkError(
    `DELTA_NON_LAST_${CLAUSE_NAMES[blocking.when]}_CLAUSE_OMIT_CONDITION`,
    "Only the last WHEN clause of each kind can leave out its condition.",
  );
}

export function resolveMerge(
  command: Merge,
  table: StoredTable,
  context: CommandContext,
): ResolvedMerge {
  checkReachable(command);
  if (command.evolvesSchema && !mergesSchema(table, {}, context)) {
    throw unsupported(
      "In a local session, a MERGE with schema evolution",
      "Its behaviour differs between releases of Delta. " +
        "For a Delta table, set spark.databricks.delta.schema.autoMerge.enabled to true.",
    );
  }
  const source = context.resolvePlan(command.source);
  try {
    return resolveParts(command, table, source, context);
  } catch (cause) {
    const isUnknownName =
      cause instanceof SparkError && cause.condition.startsWith("UNRESOLVED_COLUMN");
    if (!isUnknownName || table.format !== "delta") throw cause;
    throw new SparkError("DELTA_MERGE_UNRESOLVED_EXPRESSION", cause.reason, { cause });
  }
}
