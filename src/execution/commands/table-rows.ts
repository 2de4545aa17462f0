// The ways in which commands read and rebuild a table's rows.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { defined, projectOf } from "../../analyzer/plans/columns.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { INT } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { pack } from "../../data/vectors/pack.js";
import { concatTables, positionsFrom, readAll, takeRows } from "../../data/vectors/tables.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import type { ColumnDefinition } from "../../plan/command.js";
import type { Scan } from "../../plan/resolved-plan.js";
import { newAttribute, type Attribute, type Resolved } from "../../plan/resolved.js";
import type { CommandContext } from "./command-context.js";

/** Rows, with the columns that expressions know them by. */
export interface Rows {
  readonly output: readonly Attribute[];
  readonly table: Table;
}

export function noRows(columns: readonly ColumnDefinition[]): Table {
  return { length: 0, vectors: columns.map(({ type }) => pack(type, [])) };
}

export function repeated(type: DataType, value: Datum, length: number): Vector {
  return pack(type, new Array<Datum>(length).fill(value));
}

export function joinedRows({ columns }: StoredTable, parts: readonly Table[]): Table {
  const filled = parts.filter(({ length }) => length > 0);
  const types = columns.map(({ type }) => type);
  return filled.length > 0 ? concatTables(types, filled) : noRows(columns);
}

export function rowsAt({ output, table }: Rows, positions: ArrayLike<number>): Rows {
  return { output, table: takeRows(table.vectors, positions) };
}

/** The positions below `length` that are not among the given ones. */
export function otherPositions(length: number, positions: Iterable<number>): Int32Array {
  const isGiven = new Uint8Array(length);
  for (const position of positions) isGiven[position] = 1;
  return positionsFrom(0, length).filter((position) => !isGiven[position]);
}

export function withoutRows(table: Table, positions: Int32Array): Table {
  if (positions.length === 0) return table;
  return takeRows(table.vectors, otherPositions(table.length, positions));
}

/** A scan with one more column, which holds each row's position. */
export function numberedScan({ output, table }: Rows): { scan: Scan; position: Attribute } {
  const position = newAttribute("position", { type: INT, nullable: false });
  const positions: Vector = { layout: "flat", values: positionsFrom(0, table.length), nulls: null };
  const numbered = { length: table.length, vectors: [...table.vectors, positions] };
  return { scan: { kind: "scan", output: [...output, position], table: numbered }, position };
}

export function positionsIn({ length, vectors }: Table, column: number): Int32Array {
  return Int32Array.from(readAll(vectors[column], length) as ArrayLike<number>).subarray(0, length);
}

/** The positions of the rows for which a condition is true. With no condition, all of them. */
export function positionsWhere(
  rows: Rows,
  condition: Resolved | undefined,
  { catalog }: CommandContext,
): Int32Array {
  if (!condition) return positionsFrom(0, rows.table.length);
  const { scan, position } = numberedScan(rows);
  const chosen = projectOf({ kind: "filter", input: scan, output: scan.output, condition }, [
    position,
  ]);
  return positionsIn(catalog.execute(chosen), 0);
}

export function computed(
  rows: Rows,
  values: readonly Resolved[],
  { catalog }: CommandContext,
): readonly Vector[] {
  const columns = values.map((value) => defined("value", value));
  return catalog.execute(projectOf({ kind: "scan", ...rows }, columns)).vectors;
}

function nullCount({ nulls }: Vector): number {
  return nulls?.reduce((count, isNull) => count + isNull, 0) ?? 0;
}

/** Fails where rows for a table have a null that it rules out. */
export function checkNotNull(table: StoredTable, rows: Table): void {
  const isDelta = table.format === "delta";
  const check = (
    vector: Vector,
    type: DataType,
    nullable: boolean,
    path: string,
    allowed: number,
  ): void => {
    if (!nullable && nullCount(vector) > allowed) {
      throw new SparkError(
        isDelta ? "DELTA_NOT_NULL_CONSTRAINT_VIOLATED" : "NOT_NULL_ASSERT_VIOLATION",
        `${quoted(path)} of ${shownName(table.id)} is NOT NULL, but is given null.`,
      );
    }
    if (type.kind !== "struct" || vector.layout !== "struct") return;
    // To Delta, the fields of a null struct are null too.
    const excused = isDelta ? 0 : nullCount(vector);
    type.fields.forEach((field, i) =>
      check(vector.fields[i], field.dataType, field.nullable, `${path}.${field.name}`, excused),
    );
  };
  table.columns.forEach(({ name, type, nullable }, i) =>
    check(rows.vectors[i], type, nullable, name, 0),
  );
}
