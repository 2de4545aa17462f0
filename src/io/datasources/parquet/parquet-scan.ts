// One pass over Parquet files, which reads only the row groups and columns that a query needs.

import { checkNotAborted } from "../../../common/errors/abort.js";
import { concatRuns } from "../../../data/vectors/concat.js";
import { taking } from "../../../data/vectors/take.js";
import type { Table, Vector } from "../../../data/vectors/vector.js";
import type { RowFilter, ScanRequest, ValueBounds } from "../../../plan/file-source.js";
import type { Group } from "../../codecs/parquet/footer.js";
import { rowsOf } from "../file-errors.js";
import { partitionVector, type FileTable } from "../file-table.js";
import { SLOT_BYTES, type MemoryBudget } from "../memory/memory-budget.js";
import { TableParts } from "../memory/table-parts.js";
import type { ActionOptions } from "../requests.js";
import type { SkippedFiles } from "../skipped-files.js";
import type { BytesAt, ParquetFile } from "./parquet-file.js";

/** A table's files, by their positions. */
export interface OpenFiles {
  readonly table: FileTable;
  bytesOf(position: number): BytesAt;
  /** Reads the footer. */
  open(position: number): ParquetFile;
}

/** One row group. */
export interface Part {
  readonly position: number;
  readonly file: ParquetFile;
  readonly group: Group;
}

export function mayMatch(
  { columns }: FileTable,
  part: Part,
  filter: RowFilter | undefined,
): boolean {
  const boundsOf = (column: number): ValueBounds | undefined => {
    const { partition } = columns[column];
    if (!partition) return part.file.bounds(part.group, column);
    const value = partition.values[part.position];
    if (value === null) return { mayHaveNulls: true, mayHaveValues: false };
    return { mayHaveNulls: false, mayHaveValues: true, range: { least: value, greatest: value } };
  };
  return filter?.mayMatch(boundsOf) ?? true;
}

export class ParquetScan {
  readonly #files: OpenFiles;
  readonly #request: ScanRequest;
  readonly #memory: MemoryBudget;
  readonly #action: ActionOptions;
  readonly #parts: TableParts;
  readonly #positions: readonly number[];
  #completedTasks = 0;
  #bytesRead = 0;

  constructor(files: OpenFiles, request: ScanRequest, memory: MemoryBudget, action: ActionOptions) {
    const { columns, listed } = files.table;
    this.#files = files;
    this.#request = request;
    this.#memory = memory;
    this.#action = action;
    this.#parts = new TableParts(
      request.columns.map((i) => columns[i].field.dataType),
      memory,
    );
    this.#positions = Array.from(request.files ?? listed.keys());
  }

  run(skipped: SkippedFiles): Table {
    for (const position of this.#positions) {
      if (this.#missingRows <= 0) break;
      const { path, size } = this.#files.table.listed[position];
      try {
        if (size > 0) this.#readFile(position, path);
      } catch (error) {
        skipped.skip(path, error);
      }
      this.#completedTasks++;
      this.#report();
    }
    return this.#parts.join();
  }

  get #missingRows(): number {
    return (this.#request.rowLimit ?? Infinity) - this.#parts.length;
  }

  #readFile(position: number, path: string): void {
    const { filter, columns } = this.#request;
    const file = this.#files.open(position);
    for (const group of file.footer.rowGroups) {
      const part = { position, file, group };
      if (this.#missingRows <= 0) return;
      if (!mayMatch(this.#files.table, part, filter)) continue;
      const rows = filter ? this.#matchingRows(part, filter) : this.#firstRows(part);
      this.#parts.add(rows, rowsOf(path));
      if (filter || columns.length > 0) this.#report();
    }
  }

  #firstRows(part: Part): Table {
    const length = Math.min(Number(part.group.num_rows), this.#missingRows);
    return {
      length,
      vectors: this.#request.columns.map((column) => this.#vector(part, column, length)),
    };
  }

  /** The other columns are read only where some row passes, and only as far as the last that does. */
  #matchingRows(part: Part, filter: RowFilter): Table {
    const rows = Number(part.group.num_rows);
    const tested = filter.columns.map((column) => this.#vector(part, column, rows));
    const positions = filter.select({ length: rows, vectors: tested }, this.#missingRows);
    const { length } = positions;
    if (length === 0) return { length, vectors: [] };
    const take = taking(positions);
    const vectors = this.#request.columns.map((column) => {
      const whole =
        tested[filter.columns.indexOf(column)] ??
        this.#vector(part, column, positions[length - 1] + 1);
      if (length === rows) return whole;
      // A copy, since what `take` gives keeps all the rows alive.
      const { dataType } = this.#files.table.columns[column].field;
      return concatRuns(dataType, [{ vector: take(whole), start: 0, end: length }]);
    });
    return { length, vectors };
  }

  #vector({ position, file, group }: Part, column: number, length: number): Vector {
    const { columns, listed } = this.#files.table;
    const { partition } = columns[column];
    if (partition) {
      this.#memory.reserve(
        { heap: length * SLOT_BYTES, buffers: 0 },
        rowsOf(listed[position].path),
      );
      return partitionVector(partition, position, length);
    }
    const bytes = file.ranges(group, column).map(this.#files.bytesOf(position));
    for (const chunk of bytes) this.#bytesRead += chunk.length;
    return file.decode(group, column, bytes, length, this.#memory);
  }

  #report(): void {
    const { onProgress, signal } = this.#action;
    onProgress?.({
      completedTasks: this.#completedTasks,
      totalTasks: this.#positions.length,
      bytesRead: this.#bytesRead,
    });
    checkNotAborted(signal);
  }
}
