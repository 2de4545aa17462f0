// Decides from the footers when the rows of a read are made. docs/files.md describes the three ways.

import { SparkError } from "../../../common/errors/spark-error.js";
import type { InputFile } from "../file-format.js";
import type { FileTable } from "../file-table.js";
import {
  leastSize,
  MOST_VALUES,
  SLOT_BYTES,
  sumOf,
  type MemoryBudget,
  type Size,
} from "../memory/memory-budget.js";
import type { ParquetFile } from "./parquet-file.js";

/** Decoding more takes seconds, which a look at the first rows should not wait for. */
const MOST_VALUES_AT_ONCE = 10_000_000;
const LONGEST_COPY = 2 ** 31;

/** By the read, or by each action: from a copy of the stored bytes, or from the disk. */
export type Timing = "now" | "from a copy" | "from disk";

export async function chooseTiming(
  { files, partitions, skipped }: FileTable,
  memory: MemoryBudget,
  open: (file: InputFile) => Promise<ParquetFile>,
): Promise<Timing> {
  let total: Size = { heap: 0, buffers: 0 };
  let [rows, values] = [0, 0];
  let hasFaults = skipped.ignoresCorrupt;
  for (const input of files.filter(({ size }) => size > 0)) {
    try {
      const file = await open(input);
      const size = file.size();
      const length = file.footer.rowGroups.reduce((all, group) => all + Number(group.num_rows), 0);
      const added = partitions.map(({ field }) => leastSize(field.dataType, length));
      total = sumOf([total, size, ...added]);
      rows += length;
      values += size.values;
    } catch (error) {
      if (!(error instanceof SparkError) || error.condition === "OPERATION_CANCELED") throw error;
      hasFaults = true;
    }
    // Joining a column's parts needs a second copy of it.
    const copy = total.heap > 0 ? rows * SLOT_BYTES : 0;
    if (rows > MOST_VALUES || !memory.hasRoomFor({ ...total, heap: total.heap + copy }))
      return "from disk";
  }
  // Reading at once reports a faulty file, or skips it, before the frame is made.
  if (values <= MOST_VALUES_AT_ONCE || hasFaults) return "now";
  const stored = files.reduce((bytes, { size }) => bytes + size, 0);
  const canCopy =
    files.every(({ size }) => size < LONGEST_COPY) &&
    memory.hasRoomFor({ heap: 0, buffers: total.buffers + stored });
  return canCopy ? "from a copy" : "now";
}
