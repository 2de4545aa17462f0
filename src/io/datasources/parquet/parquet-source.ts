// Parquet files whose rows are made when an action runs.

import { counted } from "../../../common/errors/phrases.js";
import type { WarningHandler } from "../../../common/errors/warning.js";
import { pack } from "../../../data/vectors/pack.js";
import type { Table } from "../../../data/vectors/vector.js";
import type { FileSource, ScanRequest } from "../../../plan/file-source.js";
import type { Footer } from "../../codecs/parquet/footer.js";
import { nodeModule } from "../disk/node-modules.js";
import { bytesOfListed } from "../disk/reopened-file.js";
import type { InputFile } from "../file-format.js";
import type { FileTable } from "../file-table.js";
import { loadHeap } from "../memory/heap.js";
import { MemoryBudget } from "../memory/memory-budget.js";
import { runningAction } from "../running-action.js";
import { KeptColumns } from "./kept-columns.js";
import { readFooterSync, type BytesAt, type ParquetFile } from "./parquet-file.js";
import { ParquetScan, type OpenFiles } from "./parquet-scan.js";
import type { Timing } from "./timing.js";

const WAY_OUT = "Select fewer columns, add a filter or a limit";

type Open = (file: InputFile, footer: Footer) => ParquetFile;

async function filesOnDisk(table: FileTable, open: Open): Promise<OpenFiles> {
  const fs = await nodeModule("fs");
  function bytesOf(position: number): BytesAt {
    return (range) => bytesOfListed(fs, table.listed[position], range);
  }
  return {
    table,
    bytesOf,
    open(position) {
      const file = table.files[position];
      return open(file, readFooterSync(file, bytesOf(position)));
    },
  };
}

/** Later changes to the files do not show in a copy. */
async function copiedFiles(table: FileTable, open: Open): Promise<OpenFiles> {
  const copies: Uint8Array[] = [];
  for (const file of table.files) {
    copies.push(await file.bytes(0, file.size));
    table.progress.complete(file);
  }
  const opened: (ParquetFile | undefined)[] = [];
  function bytesOf(position: number): BytesAt {
    return (range) => copies[position].slice(...range);
  }
  return {
    table,
    bytesOf,
    open(position) {
      const file = table.files[position];
      return (opened[position] ??= open(file, readFooterSync(file, bytesOf(position))));
    },
  };
}

export async function parquetSource(
  table: FileTable,
  timing: Exclude<Timing, "now">,
  open: Open,
  warn: WarningHandler,
): Promise<FileSource> {
  const { columns, listed } = table;
  const heap = await loadHeap();
  const isCopied = timing === "from a copy";
  const files = await (isCopied ? copiedFiles : filesOnDisk)(table, open);

  function scan(request: ScanRequest): Table {
    const skipped = table.skipped.anew();
    const memory = new MemoryBudget(heap, WAY_OUT);
    const rows = new ParquetScan(files, request, memory, runningAction()).run(skipped);
    skipped.report(warn);
    return rows;
  }

  const kept = isCopied ? new KeptColumns(files, scan) : undefined;
  const partitions = columns.flatMap(({ partition }) => partition ?? []);
  return {
    description: `parquet, ${counted(listed.length, "file")}`,
    partitionColumns: columns.flatMap(({ partition }, i) => (partition ? [i] : [])),
    partitions: {
      length: listed.length,
      vectors: partitions.map(({ field, values }) => pack(field.dataType, values)),
    },
    scan: kept ? (request) => kept.scan(request) : scan,
  };
}
