// For files that fit in memory: a column is decoded by the first query that needs much of it, and kept.

import { isLimitExceeded } from "../../../common/errors/limits.js";
import { positionsFrom, takeRows } from "../../../data/vectors/tables.js";
import type { Table, Vector } from "../../../data/vectors/vector.js";
import type { ScanRequest } from "../../../plan/file-source.js";
import { mayMatch, type OpenFiles } from "./parquet-scan.js";

/** A query that needs less of the rows reads just those, and keeps nothing. */
const LEAST_SHARE_TO_KEEP = 0.25;

export class KeptColumns {
  readonly #files: OpenFiles;
  readonly #scan: (request: ScanRequest) => Table;
  readonly #vectors = new Map<number, Vector>();
  /** The first row of each file, and then the number of all rows. */
  readonly #starts = [0];

  /** `scan` decodes anew each time. */
  constructor(files: OpenFiles, scan: (request: ScanRequest) => Table) {
    this.#files = files;
    this.#scan = scan;
    for (const position of files.table.listed.keys()) {
      this.#starts.push(this.#starts[position] + this.#rowsToRead(position, { columns: [] }));
    }
  }

  scan(request: ScanRequest): Table {
    const { columns, files, filter, rowLimit = Infinity } = request;
    const needed = new Set([...columns, ...(filter?.columns ?? [])]);
    const missing = [...needed].filter((column) => !this.#vectors.has(column));
    const isKept = missing.length === 0 || (this.#needsMuch(request) && this.#keep(missing));
    if (needed.size === 0 || !isKept) return this.#scan(request);
    const inFiles = files && this.#rowsIn(files);
    const tableOf = (wanted: readonly number[]): Table => {
      const vectors = wanted.map((column) => this.#vectors.get(column) as Vector);
      return inFiles ? takeRows(vectors, inFiles) : { length: this.#length, vectors };
    };
    const rows = tableOf(columns);
    return filter ? takeRows(rows.vectors, filter.select(tableOf(filter.columns), rowLimit)) : rows;
  }

  get #length(): number {
    return this.#starts[this.#starts.length - 1];
  }

  /** False where the program has since filled the heap. The rows that a query needs may still fit. */
  #keep(columns: readonly number[]): boolean {
    try {
      const { vectors } = this.#scan({ columns });
      columns.forEach((column, i) => this.#vectors.set(column, vectors[i]));
      return true;
    } catch (error) {
      if (isLimitExceeded(error)) return false;
      throw error;
    }
  }

  #needsMuch(request: ScanRequest): boolean {
    const { files = this.#files.table.listed.keys(), rowLimit = Infinity } = request;
    const rows = Array.from(files).reduce((all, file) => all + this.#rowsToRead(file, request), 0);
    return Math.min(rows, rowLimit) >= this.#length * LEAST_SHARE_TO_KEEP;
  }

  #rowsToRead(position: number, { filter }: ScanRequest): number {
    const { table } = this.#files;
    if (table.listed[position].size === 0) return 0;
    const file = this.#files.open(position);
    return file.footer.rowGroups
      .filter((group) => mayMatch(table, { position, file, group }, filter))
      .reduce((rows, group) => rows + Number(group.num_rows), 0);
  }

  #rowsIn(files: ArrayLike<number>): Int32Array {
    const runs = Array.from(files, (file) =>
      positionsFrom(this.#starts[file], this.#starts[file + 1]),
    );
    const rows = new Int32Array(runs.reduce((all, { length }) => all + length, 0));
    let next = 0;
    for (const run of runs) {
      rows.set(run, next);
      next += run.length;
    }
    return rows;
  }
}
