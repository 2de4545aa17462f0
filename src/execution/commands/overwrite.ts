// Which of a table's rows an overwrite takes away.

import { keyOf, type StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { counted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import type { Table } from "../../data/vectors/vector.js";
import type { Insert, Overwrite } from "../../plan/command.js";
import type { Expression } from "../../plan/expression.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { operatorsOf } from "../../plan/transform.js";
import { parseExpression } from "../../sql/parser/parse.js";
import { rowCondition, targetOf } from "./change-target.js";
import type { CommandContext } from "./command-context.js";
import { checkNotAppendOnly, isPlainFiles, lacksOperation } from "./formats.js";
import {
  hasValues,
  isAmong,
  partitionsOf,
  positionsInPartitions,
  type FixedValues,
} from "./partitions.js";
import { givenOptions, isDynamic } from "./table-options.js";
import { positionsWhere, withoutRows } from "./table-rows.js";

/** "fixed" takes away the partitions that have the fixed values: with none, the whole table. */
export type Replaced = "fixed" | Exclude<Overwrite, "asConfigured">;

export function replacedBy(
  insert: Insert,
  table: StoredTable,
  fixed: FixedValues,
  context: CommandContext,
): Replaced | undefined {
  const { overwrite } = insert;
  if (overwrite !== "asConfigured") {
    if (overwrite && isPlainFiles(table))
      throw lacksOperation(table, "an overwrite by a condition");
    return overwrite;
  }
  const condition = givenOptions(insert.options).text("replaceWhere");
  if (condition !== undefined) return { where: parseExpression(condition) };
  // Spark reads this from the options of a table of plain files, and Delta from those of the write.
  const options = isPlainFiles(table) ? table.options : insert.options;
  const hasOpenPartitions = fixed.size < table.partitionBy.length + table.transforms.length;
  return isDynamic(options, context) && hasOpenPartitions ? "partitions" : "fixed";
}

/** Spark deletes plain files before it runs the query, so it refuses one that reads them. */
export function checkNotRead(table: StoredTable, query: ResolvedPlan): void {
  const key = keyOf(table.id);
  const isTable = (plan: ResolvedPlan): boolean =>
    plan.kind === "scan" && plan.stored !== undefined && keyOf(plan.stored.id) === key;
  if (!operatorsOf(query).some(isTable)) return;
  throw new SparkError(
    "UNSUPPORTED_OVERWRITE.TABLE",
    `The ${table.format} table ${shownName(table.id)} cannot be overwritten by a query that reads it. Write to another table first.`,
  );
}

function positionsMatching(
  table: StoredTable,
  where: Expression,
  written: Table,
  context: CommandContext,
): Int32Array {
  const { rows, scope } = targetOf(table, undefined, context);
  const condition = rowCondition(where, scope, table);
  const inside = positionsWhere({ output: rows.output, table: written }, condition, context);
  if (table.format === "delta" && inside.length < written.length) {
    throw new SparkError(
      "DELTA_REPLACE_WHERE_MISMATCH",
      `The overwrite of ${shownName(table.id)} writes ${counted(written.length - inside.length, "row")} for which its condition is not true.`,
    );
  }
  return positionsWhere(rows, condition, context);
}

function without(table: StoredTable, positions: Int32Array): StoredTable {
  if (positions.length > 0) checkNotAppendOnly(table);
  return { ...table, rows: withoutRows(table.rows, positions) };
}

/** The table without the rows that `written` replaces. */
export function cleared(
  table: StoredTable,
  replaced: Replaced,
  fixed: FixedValues,
  written: Table,
  context: CommandContext,
): StoredTable {
  if (typeof replaced === "object")
    return without(table, positionsMatching(table, replaced.where, written, context));
  if (replaced === "partitions" && table.transforms.length > 0)
    throw unsupported(
      "Overwriting the partitions of a transform such as days(…)",
      "Overwrite by a condition.",
    );
  const test =
    replaced === "fixed" ?
      hasValues(table, fixed, context)
    : isAmong(partitionsOf(table, written, context));
  const emptied = without(table, positionsInPartitions(table, test, context));
  return { ...emptied, partitions: table.partitions.filter((values) => !test(values)) };
}
