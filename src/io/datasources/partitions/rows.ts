// Sorts a table's rows into partition folders.

import { sameName, type Settings } from "../../../common/config.js";
import { closestNames, quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import { isNested, storageType } from "../../../data/schema/type-relations.js";
import { sqlText } from "../../../data/schema/type-text.js";
import { castStyle, printer } from "../../../data/values/value-text.js";
import { reader } from "../../../data/vectors/read.js";
import { takeRows } from "../../../data/vectors/tables.js";
import type { Table } from "../../../data/vectors/vector.js";
import { checkDistinctNames } from "../file-checks.js";
import { folderName } from "./folder-names.js";

export interface Partition {
  /** Relative to the target, with `/` between names. Empty where there are no partitions. */
  readonly folder: string;
  /** Without the partition columns. */
  readonly table: Table;
}

function positionOf(name: string, schema: StructOf, settings: Settings): number {
  const position = schema.fields.findIndex((field) => sameName(field.name, name, settings));
  if (position < 0) {
    const closest = closestNames(name, schema.fieldNames());
    throw new SparkError(
      "PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA",
      `There is no column ${quoted(name)} to partition by. The closest are ${closest}.`,
    );
  }
  const type = schema.fields[position].dataType;
  if (!isNested(storageType(type)) && type.kind !== "calendar_interval") return position;
  throw new SparkError(
    "INVALID_PARTITION_COLUMN_DATA_TYPE",
    `The column ${quoted(name)} is ${sqlText(type)}, which cannot be used in a folder name. ` +
      "Partition by a column of a simple type.",
  );
}

export function partitionPositions(
  names: readonly string[],
  schema: StructOf,
  settings: Settings,
): number[] {
  checkDistinctNames(names, settings);
  const positions = names.map((name) => positionOf(name, schema, settings));
  if (positions.length < schema.fields.length) return positions;
  throw new SparkError(
    "ALL_PARTITION_COLUMNS_NOT_ALLOWED",
    "Partitioning by every column leaves no column to write in the files. " +
      "Leave at least one out of partitionBy.",
  );
}

export function* partitionsOf(
  table: Table,
  schema: StructOf,
  positions: readonly number[],
  settings: Settings,
): Generator<Partition> {
  if (positions.length === 0) {
    yield { folder: "", table };
    return;
  }
  const namers = positions.map((position) => {
    const { name, dataType } = schema.fields[position];
    const read = reader(table.vectors[position]);
    const print = printer(dataType, castStyle(settings.zone, settings.ansi));
    return (row: number) => {
      const value = read(row);
      return folderName(name, value === null ? null : print(value));
    };
  });
  const rowsByFolder = new Map<string, number[]>();
  for (let row = 0; row < table.length; row++) {
    const folder = namers.map((nameOf) => nameOf(row)).join("/");
    const rows = rowsByFolder.get(folder);
    if (rows) rows.push(row);
    else rowsByFolder.set(folder, [row]);
  }
  const stored = table.vectors.filter((_, i) => !positions.includes(i));
  for (const [folder, rows] of rowsByFolder) yield { folder, table: takeRows(stored, rows) };
}
