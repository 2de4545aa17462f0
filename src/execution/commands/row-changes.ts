// UPDATE and DELETE, and what MERGE shares with them.

import { withRelation, type StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { withCommonTables } from "../../analyzer/plans/tables.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { fieldOf, LONG } from "../../data/schema/types.js";
import { positionsFrom, takeRows } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import type { Delete, Merge, Update } from "../../plan/command.js";
import { isDeterministic } from "../../plan/resolved.js";
import { changed, changeRules, checkApart, resolveAssignments } from "./assignments.js";
import { rowCondition, targetOf } from "./change-target.js";
import { resultOf, tableNamed, type CommandContext, type Outcome } from "./command-context.js";
import { checkNotAppendOnly, isPlainFiles, lacksOperation } from "./formats.js";
import { storedRows } from "./stored-rows.js";
import { joinedRows, positionsWhere, rowsAt } from "./table-rows.js";

/** The table that a command changes, and the context with the tables of its WITH. */
export function opened(
  command: Update | Delete | Merge,
  outside: CommandContext,
): { table: StoredTable; context: CommandContext } {
  const verb = command.kind.toUpperCase();
  const table = tableNamed(outside.state, command.table, verb);
  if (isPlainFiles(table)) throw lacksOperation(table, verb);
  const { commonTables } = command;
  return { table, context: commonTables ? withCommonTables(commonTables, outside) : outside };
}

export function conflictCondition({ format }: StoredTable): string {
  return format === "delta" ?
      "DELTA_CONFLICT_SET_COLUMN"
    : "DATATYPE_MISMATCH.INVALID_ROW_LEVEL_OPERATION_ASSIGNMENTS";
}

/** New values for the rows at some positions. */
export interface Replacement {
  readonly positions: Int32Array;
  readonly rows: Table;
}

export interface Edits {
  readonly updates?: readonly Replacement[];
  readonly deleted?: readonly Int32Array[];
  readonly inserted?: readonly Table[];
}

const DELETED = -1;

/** An updated row keeps its place, and inserted ones come last. */
export function edited(
  table: StoredTable,
  { updates = [], deleted = [], inserted = [] }: Edits,
  context: CommandContext,
): StoredTable {
  const written = [...updates.map(({ rows }) => rows), ...inserted].map((rows) =>
    storedRows(table, rows, context),
  );
  const all = joinedRows(table, [table.rows, ...written]);
  const order = positionsFrom(0, all.length);
  let next = table.rows.length;
  for (const { positions } of updates) {
    for (const position of positions) {
      order[position] = next;
      order[next++] = DELETED;
    }
  }
  for (const positions of deleted) for (const position of positions) order[position] = DELETED;
  const kept = order.filter((position) => position !== DELETED);
  if (kept.length === all.length) return { ...table, rows: all };
  checkNotAppendOnly(table);
  return { ...table, rows: takeRows(all.vectors, kept) };
}

/** Delta answers with counts of rows, and Iceberg with nothing. */
export function outcomeOf(
  table: StoredTable,
  counts: Readonly<Record<string, number>>,
  { state }: CommandContext,
): Outcome {
  const fields = Object.keys(counts).map((name) => fieldOf(`num_${name}_rows`, LONG));
  const result = table.format === "delta" ? resultOf(fields, [Object.values(counts)]) : undefined;
  return { state: withRelation(state, table), result };
}

export function update(command: Update, outside: CommandContext): Outcome {
  const { table, context } = opened(command, outside);
  const target = targetOf(table, command.alias, context);
  const rules = changeRules(target, false, context);
  const changes = resolveAssignments(command.assignments, target, target.scope, rules, context);
  checkApart(changes, conflictCondition(table));
  if (table.format === "delta" && !changes.every(({ value }) => isDeterministic(value))) {
    const reason = "In an UPDATE, Delta takes no random value. Use MERGE.";
    throw new SparkError("INVALID_NON_DETERMINISTIC_EXPRESSIONS", reason);
  }
  const condition = command.condition && rowCondition(command.condition, target.scope, table);
  const positions = positionsWhere(target.rows, condition, context);
  const chosen = rowsAt(target.rows, positions);
  const rows = {
    length: positions.length,
    vectors: changed(chosen.table.vectors, changes, chosen, context),
  };
  return outcomeOf(
    edited(table, { updates: [{ positions, rows }] }, context),
    { affected: positions.length },
    context,
  );
}

export function deleteFrom(command: Delete, outside: CommandContext): Outcome {
  const { table, context } = opened(command, outside);
  const { rows, scope } = targetOf(table, command.alias, context);
  const condition = command.condition && rowCondition(command.condition, scope, table);
  const positions = positionsWhere(rows, condition, context);
  return outcomeOf(
    edited(table, { deleted: [positions] }, context),
    { affected: positions.length },
    context,
  );
}
