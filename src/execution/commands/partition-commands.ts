// TRUNCATE, and the commands that list, add and drop partitions.

import { withRelation, type StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { fieldOf, STRING } from "../../data/schema/types.js";
import { compareStrings } from "../../data/values/text.js";
import { folderName } from "../../io/datasources/partitions/folder-names.js";
import type { OnPartitions, PartitionSpec, TableChange } from "../../plan/command.js";
import { resultOf, tableNamed, type CommandContext, type Outcome } from "./command-context.js";
import { lacksOperation } from "./formats.js";
import {
  checkHasPartitions,
  fixedValues,
  hasValues,
  positionsInPartitions,
  wholePartition,
  type PartitionTest,
} from "./partitions.js";
import { withoutRows } from "./table-rows.js";

function noSuchPartition(table: StoredTable): SparkError {
  return new SparkError("PARTITIONS_NOT_FOUND", `${shownName(table.id)} has no such partition.`);
}

function emptied(table: StoredTable, test: PartitionTest, context: CommandContext): StoredTable {
  return { ...table, rows: withoutRows(table.rows, positionsInPartitions(table, test, context)) };
}

/** The partitions stay, with no rows. */
export function truncate(
  { table: name, partition }: OnPartitions,
  context: CommandContext,
): Outcome {
  const table = tableNamed(context.state, name, "TRUNCATE");
  if (partition.length > 0) checkHasPartitions(table, "NOT_A_PARTITIONED_TABLE");
  if (table.format === "delta") throw lacksOperation(table, "TRUNCATE", "Use DELETE FROM.");
  const fixed = fixedValues(table, partition, context);
  const test = hasValues(table, fixed, context);
  if (wholePartition(table, fixed, context) && !table.partitions.some(test))
    throw noSuchPartition(table);
  return { state: withRelation(context.state, emptied(table, test, context)) };
}

export function showPartitions(
  { table: name, partition }: OnPartitions,
  context: CommandContext,
): Outcome {
  const table = tableNamed(context.state, name, "SHOW PARTITIONS");
  checkHasPartitions(table, "INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY");
  const folders = table.partitions
    .filter(hasValues(table, fixedValues(table, partition, context), context))
    .map((values) => values.map((value, i) => folderName(table.partitionBy[i], value)).join("/"))
    .sort(compareStrings);
  return {
    result: resultOf(
      [fieldOf("partition", STRING, false)],
      folders.map((folder) => [folder]),
    ),
  };
}

type PartitionChange = Extract<TableChange, { partitions: unknown }>;

function withOneChange(
  table: StoredTable,
  spec: PartitionSpec,
  { kind, isLenient }: PartitionChange,
  context: CommandContext,
): StoredTable {
  const fixed = fixedValues(table, spec, context);
  const whole = wholePartition(table, fixed, context);
  const test = hasValues(table, fixed, context);
  const exists = table.partitions.some(test);
  const needsAll = `Give a value for each of ${table.partitionBy.map(quoted).join(", ")}.`;
  if (kind === "dropPartitions") {
    if (!exists && !isLenient) throw noSuchPartition(table);
    // Spark's catalogs differ on this.
    if (exists && !whole)
      throw unsupported("Dropping partitions by only some of the partition columns", needsAll);
    return {
      ...emptied(table, test, context),
      partitions: table.partitions.filter((it) => !test(it)),
    };
  }
  if (!whole) throw new SparkError("INVALID_PARTITION_SPEC", needsAll);
  if (!exists) return { ...table, partitions: [...table.partitions, whole] };
  if (isLenient) return table;
  throw new SparkError(
    "PARTITIONS_ALREADY_EXIST",
    `${shownName(table.id)} already has that partition.`,
  );
}

export function withPartitionChange(
  table: StoredTable,
  change: PartitionChange,
  context: CommandContext,
): StoredTable {
  checkHasPartitions(table, "NOT_A_PARTITIONED_TABLE");
  return change.partitions.reduce((now, spec) => withOneChange(now, spec, change, context), table);
}
