// The formats of tables. All keep their rows in memory, and differ in what they allow.

import type { StoredTable, TableId } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import type { DataType } from "../../data/schema/data-type.js";
import { containsType, isInterval, isNested } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import type { ColumnDefinition } from "../../plan/command.js";
import { isOn, type CommandContext } from "./command-context.js";

/** Each format, with the types that it cannot hold beside calendar intervals. */
const FORMATS = new Map<string, (type: DataType) => boolean>([
  ["parquet", () => false],
  ["json", () => false],
  ["orc", ({ kind }) => kind === "void"],
  ["csv", (type) => type.kind === "void" || isNested(type)],
  ["delta", isInterval],
  ["iceberg", isInterval],
]);

const CLUSTER_FORMATS = /^(avro|text|xml|jdbc|hive|hudi|paimon|binaryfile)$|\./;

/** Whether the table is a folder of plain files, with no log that lets rows change in place. */
export function isPlainFiles({ format }: Pick<StoredTable, "format">): boolean {
  return format !== "delta" && format !== "iceberg";
}

/** The format that a new table gets. */
export function formatFor(
  [catalog]: TableId,
  given: string | undefined,
  context: CommandContext,
): string {
  const isIceberg = /iceberg\.spark\.SparkCatalog/.test(
    context.config(`spark.sql.catalog.${catalog}`) ?? "",
  );
  const name = given ?? (isIceberg ? "iceberg" : context.config("spark.sql.sources.default"));
  const format = (name ?? "parquet").toLowerCase();
  if (FORMATS.has(format)) return format;
  const wayOut = `Use one of ${[...FORMATS.keys()].join(", ")}.`;
  if (CLUSTER_FORMATS.test(format))
    throw unsupported(`In a local session, a table of format ${quoted(format)}`, wayOut);
  throw new SparkError("DATA_SOURCE_NOT_FOUND", `There is no format ${quoted(format)}. ${wayOut}`);
}

export function lacksOperation(
  table: Pick<StoredTable, "id" | "format">,
  operation: string,
  wayOut = "It needs a table of format delta or iceberg.",
): SparkError {
  return new SparkError(
    "UNSUPPORTED_FEATURE.TABLE_OPERATION",
    `The ${table.format} table ${shownName(table.id)} does not support ${operation}. ${wayOut}`,
  );
}

/** Whether a Delta table finds its columns by ids, so that their names are free. */
export function mapsColumns({ properties }: StoredTable): boolean {
  return /^(name|id)$/i.test(properties["delta.columnMapping.mode"] ?? "");
}

function checkType({ name, type }: ColumnDefinition, { format }: StoredTable): void {
  const isRefused = FORMATS.get(format) ?? (() => false);
  if (containsType(type, (part) => part.kind === "calendar_interval" || isRefused(part))) {
    throw new SparkError(
      format === "delta" ? "DELTA_UNSUPPORTED_DATA_TYPES" : "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
      `A ${format} table cannot hold ${quoted(name)}, which is ${sqlText(type)}.`,
    );
  }
  const hasVoid = containsType(type, ({ kind }) => kind === "void");
  if (hasVoid && !isPlainFiles({ format }))
    throw unsupported(
      `The untyped NULL of ${quoted(name)} in a ${format} table`,
      "Cast it to a type.",
    );
  const hasOtherKeys = (part: DataType): boolean =>
    part.kind === "map" && part.keyType.kind !== "string";
  if (format === "json" && containsType(type, hasOtherKeys))
    throw unsupported(
      `In a json table, the map ${quoted(name)}`,
      "Spark reads back only string keys.",
    );
}

const NOT_IN_DELTA_NAMES = /[ ,;{}()\n\t=]/;

function checkDeltaColumn(column: ColumnDefinition, table: StoredTable): void {
  const hasOddField = (type: DataType): boolean =>
    type.kind === "struct" && type.fields.some(({ name }) => NOT_IN_DELTA_NAMES.test(name));
  const isOdd = NOT_IN_DELTA_NAMES.test(column.name) || containsType(column.type, hasOddField);
  if (isOdd && !mapsColumns(table)) {
    throw new SparkError(
      "DELTA_INVALID_CHARACTERS_IN_COLUMN_NAMES",
      `In a Delta table, ${quoted(column.name)} and its fields cannot have a space or any of ,;{}()= in their names. Rename it.`,
    );
  }
  const feature = "delta.feature.allowColumnDefaults";
  if (column.default && !/^(supported|enabled)$/i.test(table.properties[feature] ?? "")) {
    throw new SparkError(
      "WRONG_COLUMN_DEFAULTS_FOR_DELTA_FEATURE_NOT_ENABLED",
      `For the default of ${quoted(column.name)}, the table needs TBLPROPERTIES ('${feature}' = 'supported').`,
    );
  }
}

/** These change which writes Delta takes. */
const UNFOLLOWED_PROPERTIES = /^delta\.(constraints\.|enableTypeWidening)/i;

/** Fails where the format cannot hold the table's columns, or we cannot follow its properties. */
export function checkFormatAllows(table: StoredTable): void {
  for (const column of table.columns) checkType(column, table);
  if (table.format !== "delta") return;
  for (const column of table.columns) checkDeltaColumn(column, table);
  const key = Object.keys(table.properties).find((name) => UNFOLLOWED_PROPERTIES.test(name));
  if (key) throw unsupported(`In a local session, the table property ${key}`);
}

/** For a command that would take rows away or change them. */
export function checkNotAppendOnly({ format, properties, id }: StoredTable): void {
  if (format !== "delta" || !isOn(properties["delta.appendOnly"])) return;
  throw new SparkError(
    "DELTA_CANNOT_MODIFY_APPEND_ONLY",
    `${shownName(id)} has delta.appendOnly, so its rows cannot be changed or removed.`,
  );
}
