// Refuses CSV files that can never fit in memory, long before their rows would be made.

import type { DataType, StructOf } from "../../../data/schema/data-type.js";
import { INT, STRING, VOID } from "../../../data/schema/types.js";
import type { Cell } from "../../codecs/csv/cells.js";
import { columnTypeReader } from "../../codecs/csv/infer.js";
import type { CsvOptions } from "../../codecs/csv/options.js";
import { rowsOf } from "../file-errors.js";
import { MOST_SHARED_STRINGS } from "../text/column-builder.js";
import type { TextFile } from "../text/text-file.js";
import { withDecimalPoint } from "./detect/decimal-commas.js";

/** The sample starts after this many rows, which spares a small read its cost. */
const FIRST_SAMPLED_ROW = 100_000;
const SAMPLE_ROWS = 2 * MOST_SHARED_STRINGS;
const SAMPLE_CHARACTERS = 4_000_000;
const STRING_HEADER_BYTES = 16;

/** The least that a row takes. */
interface RowSize {
  readonly types: readonly DataType[];
  readonly stringBytes: number;
}

/** For each row, on average. Nothing where the column has so few different strings that they are shared. */
function stringBytes(cells: readonly Cell[]): number {
  const distinct = new Set(cells.filter((cell) => cell !== null));
  if (distinct.size <= MOST_SHARED_STRINGS) return 0;
  let bytes = 0;
  for (const cell of distinct) bytes += STRING_HEADER_BYTES + cell.length;
  return bytes / cells.length;
}

/** Counts the rows of one or more files. */
export class RowForecast {
  readonly #schema: StructOf | undefined;
  readonly #infers: boolean;
  readonly #sample: string[] = [];
  #sampledCharacters = 0;
  #rows = 0;
  #rowSize?: RowSize;

  constructor(schema: StructOf | undefined, infers: boolean) {
    this.#schema = schema;
    this.#infers = infers;
  }

  /** Throws once the rows are too many. Each of the lines must start a row. */
  add(lines: readonly string[], file: TextFile, options: CsvOptions): void {
    this.#rows += lines.length;
    if (this.#rows < FIRST_SAMPLED_ROW || options.mode === "DROPMALFORMED") return;
    if (!this.#rowSize) {
      for (const line of lines) {
        this.#sample.push(line);
        this.#sampledCharacters += line.length;
      }
      if (this.#sample.length < SAMPLE_ROWS && this.#sampledCharacters < SAMPLE_CHARACTERS) return;
      this.#rowSize = this.#sizeOf(this.#sample.splice(0), options);
    }
    const { types, stringBytes: bytes } = this.#rowSize;
    file.memory.checkRows(this.#rows, types, rowsOf(file.path), bytes);
  }

  #sizeOf(lines: readonly string[], options: CsvOptions): RowSize {
    // Without its quoted parts, a line can be split at every separator.
    const rows = lines.map((line) =>
      line
        .split(options.quote)
        .filter((_, i) => i % 2 === 0)
        .join("")
        .split(options.delimiter),
    );
    const width = rows.reduce((least, cells) => Math.min(least, cells.length), Infinity);
    const columns = Array.from({ length: width }, (_, i) => rows.map((cells) => cells[i] || null));
    const types =
      this.#schema?.fields.map(({ dataType }) => dataType) ??
      columns.map((cells) => this.#typeOf(cells, options));
    const bytes = columns.map((cells, i) => (types[i]?.kind === "string" ? stringBytes(cells) : 0));
    return { types, stringBytes: bytes.reduce((all, one) => all + one, 0) };
  }

  #typeOf(cells: readonly Cell[], options: CsvOptions): DataType {
    if (!this.#infers) return STRING;
    const widened = columnTypeReader(options);
    const type = cells.reduce<DataType>(
      (soFar, cell) => widened(soFar, cell && withDecimalPoint(cell)),
      VOID,
    );
    return type === VOID ? INT : type;
  }
}
