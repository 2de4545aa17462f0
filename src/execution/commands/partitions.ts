// A table's partitions. The rows are kept in one piece, and each tells its partition by its values.

import type { PartitionValues, StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { resolveExpression } from "../../analyzer/expressions/resolve.js";
import { scopeOf } from "../../analyzer/scope.js";
import { implicitCast } from "../../casts/cast.js";
import { evaluate } from "../../codegen/emitter.js";
import { sameName } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { STRING } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { castStyle, printer } from "../../data/values/value-text.js";
import { reader } from "../../data/vectors/read.js";
import { positionsFrom } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import type { ColumnDefinition, PartitionSpec } from "../../plan/command.js";
import type { Expression } from "../../plan/expression.js";
import { columnNamed } from "./columns.js";
import type { CommandContext } from "./command-context.js";
import { isPlainFiles } from "./formats.js";
import { configuredPolicy, storing } from "./store-assignment.js";
import { repeated } from "./table-rows.js";

/** The value that `PARTITION (…)` gives each column that it gives one, by the table's name for it. */
export type FixedValues = ReadonlyMap<string, Datum>;

function fixedValue(
  table: StoredTable,
  column: ColumnDefinition,
  given: Expression,
  context: CommandContext,
): Datum {
  const { settings } = context;
  const text = evaluate(implicitCast(resolveExpression(given, scopeOf(context)), STRING, settings));
  if (text === "" && isPlainFiles(table)) {
    const reason = `The partition column ${quoted(column.name)} cannot be given an empty string. Write NULL.`;
    throw new SparkError("INVALID_PARTITION_SPEC", reason);
  }
  const policy = configuredPolicy(context) === "LEGACY" ? "LEGACY" : "anyCast";
  const store = storing(STRING, column.type, column.name, {
    table,
    settings,
    policy,
    fieldsBy: "position",
  });
  return reader(store(repeated(STRING, text, 1), 1))(0);
}

export function fixedValues(
  table: StoredTable,
  spec: PartitionSpec,
  context: CommandContext,
): FixedValues {
  const values = new Map<string, Datum>();
  for (const { name, value } of spec) {
    if (!table.partitionBy.some((column) => sameName(column, name, context.settings))) {
      const known = table.partitionBy.map(quoted).join(", ") || "none";
      throw new SparkError(
        isPlainFiles(table) ? "PARTITIONS_NOT_FOUND" : "NON_PARTITION_COLUMN",
        `${quoted(name)} is not a partition column of ${shownName(table.id)}, which has ${known}.`,
      );
    }
    const column = columnNamed(table, name, context.settings);
    if (value) values.set(column.name, fixedValue(table, column, value, context));
  }
  return values;
}

function textMakers(
  table: StoredTable,
  { settings }: CommandContext,
): ((value: Datum) => string | null)[] {
  return table.partitionBy.map((name) => {
    const print = printer(columnNamed(table, name, settings).type, castStyle(settings.zone, true));
    return (value) => (value === null ? null : print(value));
  });
}

/** Gives the partition of the row at a position. */
function partitionReader(
  table: StoredTable,
  rows: Table,
  context: CommandContext,
): (row: number) => PartitionValues {
  const texts = textMakers(table, context);
  const readers = table.partitionBy.map((name) =>
    reader(rows.vectors[table.columns.findIndex((column) => column.name === name)]),
  );
  return (row) => readers.map((read, i) => texts[i](read(row)));
}

export function distinctPartitions(partitions: Iterable<PartitionValues>): PartitionValues[] {
  const byKey = new Map<string, PartitionValues>();
  for (const values of partitions) byKey.set(JSON.stringify(values), values);
  return [...byKey.values()];
}

export function partitionsOf(
  table: StoredTable,
  rows: Table,
  context: CommandContext,
): PartitionValues[] {
  if (table.partitionBy.length === 0) return rows.length > 0 ? [[]] : [];
  const read = partitionReader(table, rows, context);
  return distinctPartitions(Array.from({ length: rows.length }, (_, row) => read(row)));
}

export type PartitionTest = (values: PartitionValues) => boolean;

export function isAmong(partitions: readonly PartitionValues[]): PartitionTest {
  const keys = new Set(partitions.map((values) => JSON.stringify(values)));
  return (values) => keys.has(JSON.stringify(values));
}

/** The fixed values as text, in the order of the partition columns. Undefined stands for any value. */
function fixedTexts(
  table: StoredTable,
  fixed: FixedValues,
  context: CommandContext,
): (string | null | undefined)[] {
  const texts = textMakers(table, context);
  return table.partitionBy.map((name, i) =>
    fixed.has(name) ? texts[i](fixed.get(name) ?? null) : undefined,
  );
}

export function hasValues(
  table: StoredTable,
  fixed: FixedValues,
  context: CommandContext,
): PartitionTest {
  const wanted = fixedTexts(table, fixed, context);
  return (values) => wanted.every((text, i) => text === undefined || text === values[i]);
}

/** The one partition that has these values, where every partition column is given one. */
export function wholePartition(
  table: StoredTable,
  fixed: FixedValues,
  context: CommandContext,
): PartitionValues | undefined {
  if (fixed.size === 0 || fixed.size < table.partitionBy.length) return undefined;
  return fixedTexts(table, fixed, context).map((text) => text ?? null);
}

export function positionsInPartitions(
  table: StoredTable,
  test: PartitionTest,
  context: CommandContext,
): Int32Array {
  const { length } = table.rows;
  if (table.partitionBy.length === 0) return positionsFrom(0, test([]) ? length : 0);
  const read = partitionReader(table, table.rows, context);
  return positionsFrom(0, length).filter((row) => test(read(row)));
}

/** For the commands that list, add or drop partitions. */
export function checkHasPartitions(table: StoredTable, condition: string): void {
  if (!isPlainFiles(table)) {
    throw new SparkError(
      "INVALID_PARTITION_OPERATION.PARTITION_MANAGEMENT_IS_UNSUPPORTED",
      `The ${table.format} table ${shownName(table.id)} does not support partition commands. ` +
        "Use SELECT DISTINCT or DELETE.",
    );
  }
  if (table.partitionBy.length === 0)
    throw new SparkError(condition, `${shownName(table.id)} has no partition columns.`);
}
