// The files of a read as one table: their stored columns, and those that their folders add.

import { sameName, type Settings } from "../../common/config.js";
import type { Field, StructOf } from "../../data/schema/data-type.js";
import { pack } from "../../data/vectors/pack.js";
import type { Datum } from "../../data/values/datum.js";
import type { Vector } from "../../data/vectors/vector.js";
import type { ListedFile } from "./disk/listing.js";
import type { InputFile } from "./file-format.js";
import type { PartitionColumn } from "./partitions/columns.js";
import type { ReadProgress } from "./read-progress.js";
import type { SkippedFiles } from "./skipped-files.js";

export interface OutputColumn {
  readonly field: Field;
  /** Missing for a stored column, whose position among those is the same as among all. */
  readonly partition?: PartitionColumn;
}

export interface FileTable {
  readonly listed: readonly ListedFile[];
  /** The same files, opened with `progress`. */
  readonly files: readonly InputFile[];
  readonly progress: ReadProgress;
  readonly skipped: SkippedFiles;
  /** What is read from the files themselves. */
  readonly stored: StructOf;
  readonly partitions: readonly PartitionColumn[];
  readonly columns: readonly OutputColumn[];
}

/** A partition column takes the place of a stored column of its name, and otherwise comes last. */
export function outputColumns(
  stored: StructOf,
  partitions: readonly PartitionColumn[],
  settings: Settings,
): OutputColumn[] {
  const inPlace = stored.fields.map((field) => {
    const partition = partitions.find((one) => sameName(one.field.name, field.name, settings));
    return { field: partition?.field ?? field, partition };
  });
  const added = partitions.filter((one) => !inPlace.some(({ partition }) => partition === one));
  return [...inPlace, ...added.map((partition) => ({ field: partition.field, partition }))];
}

/** One file's value, for each of its rows. */
export function partitionVector(
  { field, values }: PartitionColumn,
  file: number,
  length: number,
): Vector {
  return pack(field.dataType, new Array<Datum>(length).fill(values[file]));
}
