// `df.write.saveAsTable`. It passes over a temporary view of the same name, as Spark does.

import {
  keyOf,
  withRelation,
  type Relation,
  type StoredTable,
  type TableId,
} from "../../analyzer/catalog/catalog-state.js";
import { idOf, shownName } from "../../analyzer/catalog/names.js";
import { sameName } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { Insert, SaveAsTable } from "../../plan/command.js";
import { reference } from "../../plan/expression.js";
import { positionOf } from "./columns.js";
import type { CommandContext, Outcome } from "./command-context.js";
import { alreadyExists, checkPlace, tableOfQuery } from "./create-table.js";
import { checkNotAppendOnly, formatFor, isPlainFiles } from "./formats.js";
import { inserted } from "./insert.js";
import { checkNotRead } from "./overwrite.js";
import { givenOptions, isDynamic } from "./table-options.js";

function mismatch(table: StoredTable, fault: string): SparkError {
  return new SparkError("INCOMPATIBLE_DATA_FOR_TABLE", `${shownName(table.id)} ${fault}`);
}

function listed(names: readonly string[]): string {
  return names.map(quoted).join(", ") || "no column";
}

/** For plain files the write repeats the table's partition columns. For the others it may leave them out. */
function checkSamePartitions(
  { partitionBy }: SaveAsTable,
  table: StoredTable,
  { settings }: CommandContext,
): void {
  if (partitionBy.length === 0 && !isPlainFiles(table)) return;
  const isSame =
    partitionBy.length === table.partitionBy.length &&
    partitionBy.every((name, i) => sameName(name, table.partitionBy[i], settings));
  if (isSame) return;
  throw mismatch(
    table,
    `is partitioned by ${listed(table.partitionBy)}, but partitionBy names ${listed(partitionBy)}.`,
  );
}

function checkSameColumns(
  { query }: SaveAsTable,
  table: StoredTable,
  context: CommandContext,
): void {
  const { output } = context.resolvePlan(query);
  const hasAll = table.columns.every(({ name }) => positionOf(output, name, context.settings) >= 0);
  if (hasAll && output.length === table.columns.length) return;
  const [wanted, given] = [table.columns, output].map((all) => listed(all.map(({ name }) => name)));
  throw mismatch(table, `has the columns ${wanted}, but the frame has ${given}.`);
}

function written(
  command: SaveAsTable,
  table: StoredTable,
  overwrite: Insert["overwrite"],
  context: CommandContext,
): StoredTable {
  const { query, options } = command;
  checkSamePartitions(command, table, context);
  const writer = "saveAsTable";
  return inserted(
    {
      kind: "insert",
      table: table.id,
      query,
      matching: "name",
      partition: [],
      overwrite,
      options,
      writer,
    },
    table,
    context,
  );
}

function appended(
  command: SaveAsTable,
  existing: Relation,
  format: string,
  context: CommandContext,
): StoredTable {
  if (existing.kind === "view") {
    const reason = `saveAsTable cannot add to ${shownName(existing.id)}, which is a view.`;
    throw new SparkError("EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE", reason);
  }
  if (existing.format !== format)
    throw mismatch(
      existing,
      `is a ${existing.format} table, but the write is ${format}. Add format("${existing.format}").`,
    );
  if (isPlainFiles(existing)) checkSameColumns(command, existing, context);
  return written(command, existing, undefined, context);
}

function created(
  { query, format, partitionBy, options }: SaveAsTable,
  id: TableId,
  context: CommandContext,
): StoredTable {
  const spec = {
    format,
    partitionBy: partitionBy.map((name) => reference(name)),
    options,
    properties: {},
  };
  return tableOfQuery(id, query, spec, context);
}

function warnIfPartitionsGo(
  { options }: SaveAsTable,
  table: StoredTable,
  context: CommandContext,
): void {
  if (table.partitionBy.length === 0 || !isDynamic(options, context)) return;
  context.warn({
    condition: "FLINTFRAME_OPTION_IGNORED",
    message:
      `saveAsTable replaces all of ${shownName(table.id)}, even when partitionOverwriteMode is dynamic. ` +
      "To keep the other partitions, use insertInto.",
  });
}

/** Delta keeps the table and its schema, and replaces rows. The other formats make a new table. */
function overwritten(
  command: SaveAsTable,
  existing: Relation,
  format: string,
  context: CommandContext,
): StoredTable {
  if (existing.kind === "view") return created(command, existing.id, context);
  if (isPlainFiles({ format })) {
    checkNotRead(existing, context.resolvePlan(command.query));
    warnIfPartitionsGo(command, existing, context);
  }
  if (format !== "delta" || existing.format !== format)
    return created(command, existing.id, context);
  if (!givenOptions(command.options).flag("overwriteSchema"))
    return written(command, existing, "asConfigured", context);
  checkNotAppendOnly(existing);
  return { ...created(command, existing.id, context), properties: existing.properties };
}

export function saveAsTable(command: SaveAsTable, context: CommandContext): Outcome {
  const { state } = context;
  const id = idOf(state, command.table);
  checkPlace(state, id);
  const existing = state.relations.get(keyOf(id));
  if (!existing) return { state: withRelation(state, created(command, id, context)) };
  if (command.mode === "ignore") return {};
  if (command.mode === "errorIfExists") throw alreadyExists(id);
  const write = command.mode === "append" ? appended : overwritten;
  const format = formatFor(id, command.format, context);
  return { state: withRelation(state, write(command, existing, format, context)) };
}
