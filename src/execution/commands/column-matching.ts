// Which of a query's columns goes into which of a table's.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { columnOf } from "../../analyzer/catalog/table-columns.js";
import { counted, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { ColumnDefinition, Insert } from "../../plan/command.js";
import type { Attribute } from "../../plan/resolved.js";
import { checkDistinct, columnNamed, positionOf, withMergedSchema } from "./columns.js";
import type { CommandContext } from "./command-context.js";
import { isPlainFiles } from "./formats.js";
import type { FixedValues } from "./partitions.js";
import { mergesSchema } from "./table-options.js";

/** The columns that the query is to fill, in order. Those with a fixed value are not among them. */
export function openColumns(
  { matching }: Insert,
  table: StoredTable,
  fixed: FixedValues,
  { settings }: CommandContext,
): readonly ColumnDefinition[] {
  if (typeof matching === "string") return table.columns.filter(({ name }) => !fixed.has(name));
  checkDistinct(matching, settings);
  return matching.map((name) => columnNamed(table, name, settings));
}

function countError(
  table: StoredTable,
  wanted: readonly ColumnDefinition[],
  given: number,
  fixed: FixedValues,
): SparkError {
  const side = given > wanted.length ? "TOO_MANY_DATA_COLUMNS" : "NOT_ENOUGH_DATA_COLUMNS";
  let condition = `INSERT_COLUMN_ARITY_MISMATCH.${side}`;
  if (fixed.size > 0 && isPlainFiles(table)) condition = "INSERT_PARTITION_COLUMN_ARITY_MISMATCH";
  if (table.format === "delta" && given < wanted.length)
    condition = "DELTA_INSERT_COLUMN_ARITY_MISMATCH";
  const names = wanted.map(({ name }) => quoted(name)).join(", ");
  return new SparkError(
    condition,
    `The write to ${shownName(table.id)} needs ${counted(wanted.length, "column")} (${names}), but is given ${given}.`,
  );
}

/** The query's columns, each under the name of the table's column that it goes into. */
function namedForTable(
  insert: Insert,
  table: StoredTable,
  output: readonly Attribute[],
  fixed: FixedValues,
  context: CommandContext,
): ColumnDefinition[] {
  const given = output.map(columnOf);
  if (insert.matching === "name") return given;
  const open = openColumns(insert, table, fixed, context);
  // Delta takes further columns for new ones.
  const mayHaveMore = table.format === "delta" && insert.matching === "position";
  if (given.length < open.length || (given.length > open.length && !mayHaveMore))
    throw countError(table, open, given.length, fixed);
  return given.map((column, i) => ({ ...column, name: open[i]?.name ?? column.name }));
}

/** The table with the columns and fields that a write adds to it. */
function evolved(
  insert: Insert,
  table: StoredTable,
  given: readonly ColumnDefinition[],
  context: CommandContext,
): StoredTable {
  const byName = insert.matching === "name" && insert.writer !== undefined;
  const isNew = ({ name }: ColumnDefinition): boolean =>
    positionOf(table.columns, name, context.settings) < 0;
  const merged = withMergedSchema(table, byName ? given : given.filter(isNew), byName, context);
  if (merged === table || mergesSchema(table, insert.options, context)) return merged;
  const changed = merged.columns.filter((column) => !table.columns.includes(column));
  throw new SparkError(
    "DELTA_METADATA_MISMATCH",
    `The write would add or change ${changed.map(({ name }) => quoted(name)).join(", ")} in ${shownName(table.id)}. ` +
      "To allow that, set the option mergeSchema, or overwriteSchema for an overwrite.",
  );
}

function checkNames(
  table: StoredTable,
  given: readonly ColumnDefinition[],
  fixed: FixedValues,
  { settings }: CommandContext,
): void {
  const open = table.columns.filter(({ name }) => !fixed.has(name));
  if (given.length > open.length) throw countError(table, open, given.length, fixed);
  const extra = given.find(({ name }) => positionOf(open, name, settings) < 0);
  if (!extra) return;
  if (positionOf(table.columns, extra.name, settings) < 0)
    columnNamed(table, extra.name, settings, "INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS");
  throw new SparkError(
    "STATIC_PARTITION_COLUMN_IN_INSERT_COLUMN_LIST",
    `${quoted(extra.name)} gets its value from the PARTITION clause, so leave it ` +
      "out of the inserted columns.",
  );
}

export interface Matching {
  /** With any columns that the write adds. */
  readonly table: StoredTable;
  /** For each of its columns, the position of the query's column that fills it, or -1. */
  readonly sources: readonly number[];
}

export function matchColumns(
  insert: Insert,
  before: StoredTable,
  output: readonly Attribute[],
  fixed: FixedValues,
  context: CommandContext,
): Matching {
  const { settings } = context;
  const isDelta = before.format === "delta";
  const given = namedForTable(insert, before, output, fixed, context);
  checkDistinct(
    given.map(({ name }) => name),
    settings,
    isDelta ? "DELTA_DUPLICATE_COLUMNS_FOUND" : "INCOMPATIBLE_DATA_FOR_TABLE.AMBIGUOUS_COLUMN_NAME",
  );
  const table = isDelta ? evolved(insert, before, given, context) : before;
  checkNames(table, given, fixed, context);
  const sources = table.columns.map(({ name }) => positionOf(given, name, settings));
  const lacking = table.columns.find(
    (column, i) => sources[i] < 0 && !fixed.has(column.name) && !column.nullable && !column.default,
  );
  if (!lacking) return { table, sources };
  const ofDelta =
    insert.writer ? "DELTA_MISSING_NOT_NULL_COLUMN_VALUE" : "DELTA_INSERT_COLUMN_MISMATCH";
  throw new SparkError(
    isDelta ? ofDelta : "INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_FIND_DATA",
    `${quoted(lacking.name)} of ${shownName(table.id)} is NOT NULL, but the write has no value for it.`,
  );
}
