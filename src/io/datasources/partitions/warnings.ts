// What the names of partition folders lose, here or on a cluster.

import { quoted } from "../../../common/errors/phrases.js";
import type { WarningHandler } from "../../../common/errors/warning.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import type { ListedFile } from "../disk/listing.js";
import { InferenceLosses } from "../inference-losses.js";
import type { PartitionColumn } from "./columns.js";
import { NULL_PARTITION, unescaped, unescapedAsSpark } from "./folder-names.js";

/** `month=01` is padded only so that the folders sort. */
const PART_OF_TIME = /month|day|week|hour|minute|second|^(?:mm?|dd?|hh?|hr|min)$/i;

function warnOfGarbling(files: readonly ListedFile[], warn: WarningHandler): void {
  const name = files
    .flatMap(({ partition }) => partition.map((entry) => entry.name))
    .find((one) => unescaped(one) !== unescapedAsSpark(one));
  if (name === undefined) return;
  warn({
    condition: "FLINTFRAME_FILE_FORM",
    message:
      `The folder ${quoted(name)} was read as ${quoted(unescaped(name))}. A cluster garbles such ` +
      `names, and reads ${quoted(unescapedAsSpark(name))}. For a cluster, write the data again ` +
      "with partitionBy, or rename the folders.",
  });
}

export function warnOfPartitions(
  files: readonly ListedFile[],
  columns: readonly PartitionColumn[],
  given: StructOf | undefined,
  warn: WarningHandler,
): void {
  warnOfGarbling(files, warn);
  const losses = new InferenceLosses();
  columns.forEach(({ field }, level) => {
    if (given?.fields.some((one) => one === field)) return;
    const watch = losses.watcher(field);
    for (const { partition } of files) {
      const { value } = partition[level];
      const isPadded = value.length === 2 && PART_OF_TIME.test(field.name);
      if (value !== NULL_PARTITION && !isPadded) watch?.(unescaped(value));
    }
  });
  losses.report("To keep the text, name the column as a STRING in read.schema(…).", warn);
}
