// One Parquet file, read as a given schema. Its errors name it.

import { SparkError } from "../../../common/errors/spark-error.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import type { Vector } from "../../../data/vectors/vector.js";
import type { ValueBounds } from "../../../plan/file-source.js";
import {
  footerRange,
  parseFooter,
  tailRange,
  type ByteRange,
  type Footer,
  type Group,
} from "../../codecs/parquet/footer.js";
import { ColumnReader, type ParquetOptions } from "../../codecs/parquet/read.js";
import { quotedPath, rowsOf, unreadableFile } from "../file-errors.js";
import type { InputFile } from "../file-format.js";
import {
  leastSize,
  SLOT_BYTES,
  sumOf,
  type MemoryBudget,
  type Size,
} from "../memory/memory-budget.js";
import { decodingBytes, keptSize } from "./sizes.js";

interface NamedFile {
  readonly path: string;
  readonly size: number;
}

/** Gives bytes at once, in an ArrayBuffer of their own. */
export type BytesAt = (range: ByteRange) => Uint8Array;

/** Makes an error name the file. The libraries report damage as any kind of error. */
export function inFile<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof SparkError)
      throw new SparkError(error.condition, `In the file ${quotedPath(path)}: ${error.reason}`);
    const isExplained = !(error instanceof TypeError || error instanceof RangeError);
    const reason = isExplained ? (error as Error).message : "its content is damaged";
    throw unreadableFile(path, `${reason}.`, error);
  }
}

export async function readFooter(file: InputFile): Promise<Footer> {
  const { path, size } = file;
  const tail = await file.bytes(...inFile(path, () => tailRange(size)));
  const bytes = await file.bytes(...inFile(path, () => footerRange(tail, size)));
  return inFile(path, () => parseFooter(bytes));
}

export function readFooterSync({ path, size }: NamedFile, bytesAt: BytesAt): Footer {
  const tail = bytesAt(inFile(path, () => tailRange(size)));
  const bytes = bytesAt(inFile(path, () => footerRange(tail, size)));
  return inFile(path, () => parseFooter(bytes));
}

/** Columns go by their positions in the schema. */
export class ParquetFile {
  readonly #file: NamedFile;
  readonly #schema: StructOf;
  readonly #options: ParquetOptions;
  readonly #readers: (ColumnReader | undefined)[] = [];

  constructor(
    file: NamedFile,
    readonly footer: Footer,
    schema: StructOf,
    options: ParquetOptions,
  ) {
    this.#file = file;
    this.#schema = schema;
    this.#options = options;
  }

  /** What all of its rows would take in memory. Throws where a column does not fit the schema. */
  size(): Size & { values: number } {
    let values = 0;
    const sizes = this.footer.rowGroups.flatMap((group) =>
      this.#schema.fields.map(({ dataType }, column) => {
        const rows = Number(group.num_rows);
        const chunks = this.#withReader(column, (reader) => reader.chunks(group));
        values += Math.max(
          rows,
          chunks.reduce((all, chunk) => all + Number(chunk.num_values), 0),
        );
        return chunks.length > 0 ? keptSize(chunks, dataType) : leastSize(dataType, rows);
      }),
    );
    return { ...sumOf(sizes), values };
  }

  bounds(group: Group, column: number): ValueBounds | undefined {
    return this.#withReader(column, (reader) => reader.bounds(group));
  }

  ranges(group: Group, column: number): ByteRange[] {
    return this.#withReader(column, (reader) => reader.ranges(group, this.#file.size));
  }

  /** The first `length` rows of a column, from the bytes of each of its `ranges`. */
  decode(
    group: Group,
    column: number,
    bytes: readonly Uint8Array[],
    length: number,
    memory: MemoryBudget,
  ): Vector {
    const { dataType } = this.#schema.fields[column];
    const chunks = this.#withReader(column, (reader) => reader.chunks(group));
    const share = length / Number(group.num_rows);
    const heap = Math.max(share * decodingBytes(chunks, dataType), length * SLOT_BYTES);
    memory.reserve({ heap, buffers: 0 }, rowsOf(this.#file.path));
    return this.#withReader(column, (reader) => reader.decode(group, bytes, length));
  }

  /** As in Spark, a column's type is checked only once there is a row to read. */
  #withReader<Result>(column: number, work: (reader: ColumnReader) => Result): Result {
    return inFile(this.#file.path, () => {
      const field = this.#schema.fields[column];
      return work((this.#readers[column] ??= new ColumnReader(this.footer, field, this.#options)));
    });
  }
}
