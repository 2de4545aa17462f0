// A frame fixes a table's columns when it is built, and reads the rows that it has at each action.

import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sameType } from "../../data/schema/type-relations.js";
import type { Table } from "../../data/vectors/vector.js";
import type { Scan } from "../../plan/resolved-plan.js";
import { resolveLocalRows } from "../plans/sources.js";
import { keyOf, type CatalogState, type StoredTable } from "./catalog-state.js";
import { shownName } from "./names.js";
import { schemaOfColumns } from "./table-columns.js";

/** The rows of `table` as it is now, in the columns that it had. */
function rowsIn(state: CatalogState, table: StoredTable): Table {
  const now = state.relations.get(keyOf(table.id));
  if (now?.kind !== "table") {
    const reason = `The table ${shownName(table.id)} was dropped after this frame was built.`;
    throw new SparkError("TABLE_OR_VIEW_NOT_FOUND", reason);
  }
  if (now.columns === table.columns) return now.rows;
  const vectors = table.columns.map(({ name, type, nullable }) => {
    const position = now.columns.findIndex((it) => it.name.toLowerCase() === name.toLowerCase());
    const column = now.columns[position];
    if (column && sameType(column.type, type) && (nullable || !column.nullable))
      return now.rows.vectors[position];
    throw new SparkError(
      "INCOMPATIBLE_TABLE_CHANGE_AFTER_ANALYSIS.COLUMNS_MISMATCH",
      `The column ${quoted(name)} of ${shownName(table.id)} changed after this frame was built. Read the table again.`,
    );
  });
  return { length: now.rows.length, vectors };
}

let hasScans = false;

/** Spares a program that has no tables the search of each plan. */
export function anyTableWasRead(): boolean {
  return hasScans;
}

export function scanOf(table: StoredTable, stateNow: () => CatalogState): Scan {
  hasScans = true;
  const schema = schemaOfColumns(table.columns);
  const { output } = resolveLocalRows({ kind: "localRows", schema, table: table.rows });
  const stored = { id: table.id, rowsNow: () => rowsIn(stateNow(), table) };
  return { kind: "scan", output, table: table.rows, stored };
}
