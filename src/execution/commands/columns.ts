// Finding, checking and changing a table's columns.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { sameName, type Settings } from "../../common/config.js";
import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { DataType, Field } from "../../data/schema/data-type.js";
import { asNullable } from "../../data/schema/type-relations.js";
import { arrayOf, fieldOf, mapOf, structOf } from "../../data/schema/types.js";
import type { Vector } from "../../data/vectors/vector.js";
import type { ColumnDefinition } from "../../plan/command.js";
import { fieldNameLists, repeatedName } from "../../plan/repeated-names.js";
import type { CommandContext } from "./command-context.js";
import { defaultOf } from "./defaults.js";
import { checkFormatAllows } from "./formats.js";
import { storing, type StoreRules } from "./store-assignment.js";
import { repeated } from "./table-rows.js";

type Named = Pick<Field, "name">;

export function positionOf(items: readonly Named[], name: string, settings: Settings): number {
  return items.findIndex((item) => sameName(item.name, name, settings));
}

export function columnNamed(
  table: Pick<StoredTable, "id" | "columns">,
  name: string,
  settings: Settings,
  condition = "UNRESOLVED_COLUMN.WITH_SUGGESTION",
): ColumnDefinition {
  const column = table.columns[positionOf(table.columns, name, settings)];
  if (column) return column;
  const names = table.columns.map((it) => it.name);
  throw new SparkError(
    condition,
    `${shownName(table.id)} has no column ${quoted(name)}. The closest are ${closestNames(name, names)}.`,
  );
}

export function checkDistinct(
  names: readonly string[],
  settings: Settings,
  condition = "COLUMN_ALREADY_EXISTS",
): void {
  const name = repeatedName(names, settings);
  if (name !== undefined)
    throw new SparkError(condition, `The column ${quoted(name)} is listed twice.`);
}

function checkDistinctFields(type: DataType, settings: Settings): void {
  for (const names of fieldNameLists(type)) checkDistinct(names, settings);
}

/** Fails where a table cannot have the columns that it was given. */
export function checkColumns(table: StoredTable, context: CommandContext): void {
  const { settings } = context;
  checkDistinctFields(
    structOf(table.columns.map(({ name, type }) => fieldOf(name, type))),
    settings,
  );
  checkFormatAllows(table);
  for (const column of table.columns) if (column.default) defaultValues(table, column, 1, context);
}

/** A column's default, as it is stored, for some rows. */
export function defaultValues(
  table: StoredTable,
  column: ColumnDefinition,
  length: number,
  context: CommandContext,
): Vector {
  const { type, value } = defaultOf(column, context);
  const rules: StoreRules = {
    table,
    settings: context.settings,
    policy: "ANSI",
    fieldsBy: "position",
  };
  return storing(type, column.type, column.name, rules)(repeated(type, value, length), length);
}

export function allowingNull(column: ColumnDefinition): ColumnDefinition {
  return { ...column, type: asNullable(column.type), nullable: true };
}

/** The table with other columns. Its rows keep their values by name, and get the default in a new column. */
export function withColumns(
  table: StoredTable,
  columns: readonly ColumnDefinition[],
  context: CommandContext,
): StoredTable {
  const { settings } = context;
  const { length, vectors } = table.rows;
  const changed = { ...table, columns };
  checkColumns(changed, context);
  const rules: StoreRules = { table, settings, policy: "anyCast", fieldsBy: "someNames" };
  const values = columns.map((column) => {
    const position = positionOf(table.columns, column.name, settings);
    if (position < 0) return defaultValues(changed, column, length, context);
    const { type } = table.columns[position];
    if (type === column.type) return vectors[position];
    return storing(type, column.type, column.name, rules)(vectors[position], length);
  });
  return { ...changed, rows: { length, vectors: values } };
}

const WIDENED = ["byte", "short", "int"];

/** `type` with the fields that only `given` has. It is `type` itself where there are none. */
function mergedType(
  type: DataType,
  given: DataType,
  widens: boolean,
  settings: Settings,
): DataType {
  const merged = (part: DataType, other: DataType): DataType =>
    mergedType(part, other, widens, settings);
  if (type.kind === "array" && given.kind === "array") {
    const element = merged(type.elementType, given.elementType);
    return element === type.elementType ? type : arrayOf(element, type.containsNull);
  }
  if (type.kind === "map" && given.kind === "map") {
    const value = merged(type.valueType, given.valueType);
    return value === type.valueType ? type : mapOf(type.keyType, value, type.valueContainsNull);
  }
  if (type.kind !== "struct" || given.kind !== "struct") {
    const rank = WIDENED.indexOf(type.kind);
    return widens && rank >= 0 && rank < WIDENED.indexOf(given.kind) ? given : type;
  }
  const kept = type.fields.map((field) => {
    const other = given.fields[positionOf(given.fields, field.name, settings)];
    const dataType = other ? merged(field.dataType, other.dataType) : field.dataType;
    return dataType === field.dataType ? field : { ...field, dataType };
  });
  const added = given.fields
    .filter(({ name }) => positionOf(type.fields, name, settings) < 0)
    .map(({ name, dataType }) => fieldOf(name, asNullable(dataType)));
  const isSame = added.length === 0 && kept.every((field, i) => field === type.fields[i]);
  return isSame ? type : structOf([...kept, ...added]);
}

/** Delta's schema evolution: the table with the columns and fields that only `given` has. */
export function withMergedSchema(
  table: StoredTable,
  given: readonly ColumnDefinition[],
  widens: boolean,
  context: CommandContext,
): StoredTable {
  const { settings } = context;
  const kept = table.columns.map((column) => {
    const other = given[positionOf(given, column.name, settings)];
    const type = other ? mergedType(column.type, other.type, widens, settings) : column.type;
    return type === column.type ? column : { ...column, type };
  });
  const added = given.filter(({ name }) => positionOf(table.columns, name, settings) < 0);
  if (added.length === 0 && kept.every((column, i) => column === table.columns[i])) return table;
  return withColumns(table, [...kept, ...added.map(allowingNull)], context);
}
