// What a table gives back for the rows that were written to it. Some formats do not give back all.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { schemaOfColumns } from "../../analyzer/catalog/table-columns.js";
import { quoted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import { sqlText } from "../../data/schema/type-text.js";
import { STRING } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { pack } from "../../data/vectors/pack.js";
import { positionsFrom, readAll } from "../../data/vectors/tables.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import { invoke } from "../../functions/kit/arguments.js";
import { NULL_PARTITION } from "../../io/datasources/partitions/folder-names.js";
import {
  newAttribute,
  resolvedLiteral,
  type Attribute,
  type Resolved,
} from "../../plan/resolved.js";
import type { CommandContext } from "./command-context.js";
import { storing } from "./store-assignment.js";
import { checkNotNull, computed, withoutRows } from "./table-rows.js";

/** A folder's name cannot tell these from null. */
function standsForNull(value: Datum): boolean {
  return value === "" || value === NULL_PARTITION;
}

function withNullForEmpty(table: StoredTable, { length, vectors }: Table): Table {
  const changed = table.columns.map(({ name, type }, i) => {
    if (type.kind !== "string" || !table.partitionBy.includes(name)) return vectors[i];
    const values = Array.from(readAll(vectors[i], length));
    if (!values.some(standsForNull)) return vectors[i];
    return pack(
      type,
      values.map((value) => (standsForNull(value) ? null : value)),
    );
  });
  return { length, vectors: changed };
}

function optionArguments({ options }: StoredTable, context: CommandContext): Resolved[] {
  const entries = Object.entries(options).filter(([name]) => !/^(header|compression)$/i.test(name));
  const parts = entries.flat().map((text) => resolvedLiteral(STRING, text));
  return parts.length > 0 ? [invoke(context, "map", ...parts)] : [];
}

/** Writes each row as a line of CSV or JSON, and reads it again. The partition columns come last and stay. */
function throughText(table: StoredTable, rows: Table, context: CommandContext): Table {
  const { length } = rows;
  const width = table.columns.length - table.partitionBy.length;
  const schema = schemaOfColumns(table.columns.slice(0, width));
  const options = optionArguments(table, context);
  const apply = (
    vector: Vector,
    input: Attribute,
    values: readonly Resolved[],
  ): readonly Vector[] =>
    computed({ output: [input], table: { length, vectors: [vector] } }, values, context);

  const record = newAttribute("record", { type: schema, nullable: false });
  const records: Vector = { layout: "struct", fields: rows.vectors.slice(0, width), nulls: null };
  const [lines] = apply(records, record, [
    invoke(context, `to_${table.format}`, record, ...options),
  ]);
  const texts = readAll(lines, length) as ArrayLike<string | null>;
  const broken = Array.from(texts).find((text) => text !== null && /[\r\n]/.test(text));
  if (broken)
    throw unsupported(
      `In a csv table, the line break in ${quoted(broken)}`,
      "Spark reads it back as two rows.",
    );

  const line = newAttribute("line", { type: STRING, nullable: true });
  const ddl = resolvedLiteral(STRING, sqlText(schema));
  const parsed = invoke(context, `from_${table.format}`, line, ddl, ...options);
  const [read] = apply(lines, line, [parsed]);
  // A CHAR gets back the spaces that CSV trimmed.
  const rules = {
    table,
    settings: context.settings,
    policy: "ANSI",
    fieldsBy: "position",
  } as const;
  const fields = (read.layout === "struct" ? read.fields : []).map((values, i) => {
    const { name, type } = table.columns[i];
    return storing(type, type, name, rules)(values, length);
  });
  const blank = positionsFrom(0, length).filter((row) => !texts[row]?.trim());
  return withoutRows({ length, vectors: [...fields, ...rows.vectors.slice(width)] }, blank);
}

/** Takes rows that have the table's types, and fails where they break its NOT NULL. */
export function storedRows(table: StoredTable, rows: Table, context: CommandContext): Table {
  if (rows.length === 0) return rows;
  const stored = table.format === "iceberg" ? rows : withNullForEmpty(table, rows);
  checkNotNull(table, stored);
  return ["csv", "json"].includes(table.format) ? throughText(table, stored, context) : stored;
}
