// A read or a write, as plain data. A cluster is sent the same requests.

import type { StructOf } from "../../data/schema/data-type.js";

/** How far a long action has come. */
export interface Progress {
  /** How many tasks are done on a cluster, or how many files in a local read or scan. */
  readonly completedTasks: number;
  /** How many tasks or files there are in all. */
  readonly totalTasks: number;
  /** How many bytes have been read so far. */
  readonly bytesRead: number;
}

/** What an action takes, to cancel it or to follow its progress. */
export interface ActionOptions {
  /** Ends the action, on a cluster too. The action then fails with `OPERATION_CANCELED`. */
  readonly signal?: AbortSignal;
  /** Called now and then while a cluster works or files are read. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Spark's options for a format, with each value as Spark would print it. Names may be in any case. */
export type FormatOptions = Readonly<Record<string, string>>;

export interface ReadRequest extends ActionOptions {
  /** Without one, the default format is read, which is Parquet. */
  readonly format?: string;
  readonly paths: readonly string[];
  readonly options: FormatOptions;
  readonly schema?: StructOf;
}

export type SaveMode = "append" | "overwrite" | "ignore" | "errorIfExists";

export type WriteTarget =
  /** A format such as JDBC has no path: its options say where the rows go. */
  | { readonly kind: "path"; readonly path?: string }
  | { readonly kind: "saveAsTable" | "insertInto"; readonly table: string };

export interface WriteRequest extends ActionOptions {
  readonly format?: string;
  readonly target: WriteTarget;
  readonly mode: SaveMode;
  readonly options: FormatOptions;
  readonly partitionBy: readonly string[];
}
