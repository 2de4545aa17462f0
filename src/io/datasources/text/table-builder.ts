import type { DataType, StructOf } from "../../../data/schema/data-type.js";
import { childTypes, storageType } from "../../../data/schema/type-relations.js";
import { STRING, structOf } from "../../../data/schema/types.js";
import type { Datum, ListDatum } from "../../../data/values/datum.js";
import type { Table } from "../../../data/vectors/vector.js";
import type { CommonOptions } from "../../codecs/options.js";
import { corruptPosition } from "../../codecs/records.js";
import { rowsOf } from "../file-errors.js";
import type { MemoryBudget } from "../memory/memory-budget.js";
import { columnBuilder, type ColumnBuilder } from "./column-builder.js";

/** Short records under a wide schema make many cells of little text, so they are counted. */
const CELLS_BETWEEN_CHECKS = 250_000;

/** How many columns and fields a type has, at all its levels. */
function widthOf(type: DataType): number {
  return childTypes(storageType(type)).reduce((width, child) => width + widthOf(child), 1);
}

/** The columns that records are parsed into: all but the one for the text of malformed records. */
export function parsedSchema(schema: StructOf, options: CommonOptions): StructOf {
  const position = corruptPosition(schema, options.columnNameOfCorruptRecord);
  return structOf(schema.fields.filter((_, i) => i !== position));
}

/** Gathers rows of `parsedSchema` by column, and treats malformed ones as the mode says. */
export class TableBuilder {
  readonly #corruptPosition: number;
  readonly #keepsMalformed: boolean;
  readonly #columns: readonly ColumnBuilder[];
  readonly #corruptTexts = columnBuilder(STRING);
  readonly #rowsBetweenChecks: number;
  readonly #checkMemory: (rows: number) => void;
  #length = 0;

  constructor(schema: StructOf, options: CommonOptions, memory: MemoryBudget, path: string) {
    const types = schema.fields.map(({ dataType }) => dataType);
    this.#rowsBetweenChecks = Math.ceil(CELLS_BETWEEN_CHECKS / widthOf(schema));
    this.#checkMemory = (rows) => memory.checkRows(rows, types, rowsOf(path));
    this.#corruptPosition = corruptPosition(schema, options.columnNameOfCorruptRecord);
    this.#keepsMalformed = options.mode === "PERMISSIVE";
    this.#columns = parsedSchema(schema, options).fields.map(({ dataType }) =>
      columnBuilder(dataType),
    );
  }

  /** Sets a value of the next row, which `endRow` adds. */
  set(column: number, value: Datum): void {
    this.#columns[column].set(this.#length, value);
  }

  endRow(corruptText: string | null = null): void {
    if (this.#corruptPosition >= 0) this.#corruptTexts.set(this.#length, corruptText);
    if (++this.#length % this.#rowsBetweenChecks === 0) this.#checkMemory(this.#length);
  }

  add(row: ListDatum): void {
    for (let i = 0; i < row.length; i++) this.set(i, row[i]);
    this.endRow();
  }

  /** `row` is as much as could be read. */
  addMalformed(row: ListDatum | null, text: string): void {
    if (!this.#keepsMalformed) return;
    for (let i = 0; i < this.#columns.length; i++) this.set(i, row && row[i]);
    this.endRow(text);
  }

  /** The rows that were added since the last call. */
  take(): Table {
    const length = this.#length;
    const position = this.#corruptPosition;
    const vectors = this.#columns.map((column) => column.take(length));
    if (position >= 0) vectors.splice(position, 0, this.#corruptTexts.take(length));
    this.#length = 0;
    return { length, vectors };
  }
}
