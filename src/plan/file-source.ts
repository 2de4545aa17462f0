// Files that are read when an action runs, and only as far as it needs them. Columns go by position.

import type { Datum } from "../data/values/datum.js";
import type { Table } from "../data/vectors/vector.js";

/** What is known of a column's values in some rows, without reading them. */
export interface ValueBounds {
  readonly mayHaveNulls: boolean;
  readonly mayHaveValues: boolean;
  /** No value lies outside it. */
  readonly range?: { readonly least: Datum; readonly greatest: Datum };
}

export interface RowFilter {
  /** The columns that `select` is given. */
  readonly columns: readonly number[];
  /** False only where no row with such values can pass. */
  mayMatch(boundsOf: (column: number) => ValueBounds | undefined): boolean;
  /** The positions of the first rows that pass, in order. */
  select(rows: Table, most: number): ArrayLike<number>;
}

export interface ScanRequest {
  readonly columns: readonly number[];
  /** The positions of the files to read, in order. All of them where this is missing. */
  readonly files?: ArrayLike<number>;
  readonly filter?: RowFilter;
  /** The scan may stop once it has this many rows. */
  readonly rowLimit?: number;
}

export interface FileSource {
  /** For `explain`, such as "parquet, 12 files". */
  readonly description: string;
  /** The columns whose values come from the names of folders. */
  readonly partitionColumns: readonly number[];
  /** Those columns, with a row for each file. */
  readonly partitions: Table;
  scan(request: ScanRequest): Table;
}

/** For where the rows themselves must be sent or printed. */
export function allRowsOf(source: FileSource, columns: readonly unknown[]): Table {
  return source.scan({ columns: columns.map((_, i) => i) });
}

/** The files that some rows were read from, in the order of the rows. */
export interface InputFiles {
  /** Whole paths, from the root. */
  readonly paths: readonly string[];
  /** How many rows each gave, where they are already in memory. */
  readonly lengths?: readonly number[];
}
