// What a file format implements. Paths, partition folders, save modes and progress are not its concern.

import type { Settings } from "../../common/config.js";
import type { WarningHandler } from "../../common/errors/warning.js";
import type { StructOf } from "../../data/schema/data-type.js";
import type { Table } from "../../data/vectors/vector.js";
import type { FileSource } from "../../plan/file-source.js";
import type { OptionEntries } from "../codecs/options.js";
import type { FileTable } from "./file-table.js";
import type { MemoryBudget } from "./memory/memory-budget.js";

/** Reading reports progress, and ends where the action is aborted. */
export interface InputFile {
  /** For messages. */
  readonly path: string;
  /** In bytes, as stored. */
  readonly size: number;
  /** The stored bytes from `start` up to `end`, in an ArrayBuffer of their own. */
  bytes(start: number, end: number): Promise<Uint8Array>;
  /** The whole content in order, unpacked where the file is compressed. */
  chunks(): AsyncIterable<Uint8Array>;
  /** As `chunks`, for a look that comes before the rows are read, and so is no progress. */
  preview(): AsyncIterable<Uint8Array>;
}

export interface FormatContext {
  /** Only the format's own. `GivenOptions` reads them. */
  readonly options: OptionEntries;
  readonly settings: Settings;
  readonly warn: WarningHandler;
}

export interface ReadContext extends FormatContext {
  /** A reader checks it wherever a few bytes of a file can become much data. */
  readonly memory: MemoryBudget;
}

/** Serves one read. A damaged file is reported with `unreadableFile`. */
export interface FormatReader {
  /** The schema of the files, which are at least one and not empty. Not called where one is given. */
  inferSchema(files: readonly InputFile[]): Promise<StructOf>;
  /** Gives a source where the rows are better made when an action runs. `read` is then not called. */
  defer?(table: FileTable): Promise<FileSource | undefined>;
  /** A file's rows, some at a time. `schema` is nullable throughout, and has no partition columns. */
  read(file: InputFile, schema: StructOf): AsyncIterable<Table>;
  /** Called after the last file, to give the warnings that sum up the read. */
  finish?(): void;
}

/** Serves one write. */
export interface FormatWriter {
  /** What a part file's name ends in, such as ".snappy.parquet". */
  readonly suffix: string;
  /** The content of one part file. Called once for each partition. */
  encode(table: Table): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export interface FileFormat {
  /** Set where all files of the format have one schema, even those that are empty. */
  readonly schema?: StructOf;
  reader(context: ReadContext): FormatReader;
  /** Throws for a type or an option that it cannot write. `schema` has no partition columns. */
  writer(schema: StructOf, context: FormatContext): FormatWriter;
}
