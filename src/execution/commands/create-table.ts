import {
  keyOf,
  withRelation,
  type CatalogState,
  type StoredTable,
  type TableId,
} from "../../analyzer/catalog/catalog-state.js";
import {
  checkDatabase,
  findRelation,
  idOf,
  shownName,
  tableNotFound,
} from "../../analyzer/catalog/names.js";
import { columnOf } from "../../analyzer/catalog/table-columns.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isNested } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import type {
  ColumnDefinition,
  CreateTable,
  CreateTableLike,
  Properties,
  TableSpec,
} from "../../plan/command.js";
import type { Expression } from "../../plan/expression.js";
import type { Plan } from "../../plan/plan.js";
import { namedTable } from "../../sql/parser/table-names.js";
import { allowingNull, checkColumns, checkDistinct, columnNamed } from "./columns.js";
import { tempViewNamed, type CommandContext, type Outcome } from "./command-context.js";
import { formatFor, isPlainFiles, lacksOperation } from "./formats.js";
import { inserted } from "./insert.js";
import { checkOptions } from "./table-options.js";
import { noRows } from "./table-rows.js";

export function checkNewName(name: string): void {
  if (/^\w+$/.test(name)) return;
  throw new SparkError(
    "INVALID_SCHEMA_OR_RELATION_NAME",
    `${quoted(name)} cannot name a database, table or view. Use letters, digits and _.`,
  );
}

export function alreadyExists(id: TableId): SparkError {
  return new SparkError(
    "TABLE_OR_VIEW_ALREADY_EXISTS",
    `There is already a table or view ${shownName(id)}. Drop it, or write with another mode.`,
  );
}

/** Fails unless a table or view can be made under this name. */
export function checkPlace(state: CatalogState, [catalog, database, name]: TableId): void {
  checkDatabase(state, [catalog, database]);
  checkNewName(name);
}

export function checkProperties(properties: Properties): void {
  const reserved = ["provider", "location", "owner", "external"].find((key) => key in properties);
  if (!reserved) return;
  throw new SparkError(
    "UNSUPPORTED_FEATURE.SET_TABLE_PROPERTY",
    `The table property ${reserved} is reserved by Spark, so it cannot be set.`,
  );
}

function columnName(field: Expression): string[] {
  return field.kind === "reference" && field.path.length === 1 ? [field.path[0]] : [];
}

function checkPartitioning({
  id,
  format,
  columns,
  partitionBy,
  transforms,
  bucketBy,
}: StoredTable): void {
  if (transforms.length > 0 && format !== "iceberg") {
    throw new SparkError(
      format === "delta" ? "DELTA_OPERATION_NOT_ALLOWED" : "UNSUPPORTED_PARTITION_TRANSFORM",
      `A ${format} table can only be partitioned by columns, not by expressions. ` +
        "Add the value as a column, and partition by that.",
    );
  }
  if (bucketBy.length > 0 && format === "delta")
    throw new SparkError("DELTA_OPERATION_NOT_ALLOWED_DETAIL", "A Delta table cannot be bucketed.");
  if (partitionBy.length === columns.length && format !== "iceberg") {
    const reason =
      `Every column of ${shownName(id)} would be a partition column. ` +
      "Leave at least one out of the partitioning.";
    throw new SparkError("ALL_PARTITION_COLUMNS_NOT_ALLOWED", reason);
  }
  const nested = columns.find(({ name, type }) => partitionBy.includes(name) && isNested(type));
  if (!nested) return;
  throw new SparkError(
    "INVALID_PARTITION_COLUMN_DATA_TYPE",
    `${quoted(nested.name)} is ${sqlText(nested.type)}, so it cannot be a partition column.`,
  );
}

/** A table with no rows. Plain files allow null everywhere, and have their partition columns last. */
function newTable(
  id: TableId,
  given: readonly ColumnDefinition[],
  spec: TableSpec,
  context: CommandContext,
): StoredTable {
  const { settings } = context;
  const { options, properties, comment } = spec;
  const format = formatFor(id, spec.format, context);
  checkOptions(options, format);
  checkProperties(properties);
  if (given.length === 0)
    throw new SparkError("UNABLE_TO_INFER_SCHEMA", `${shownName(id)} needs at least one column.`);
  const find = (name: string): ColumnDefinition =>
    columnNamed({ id, columns: given }, name, settings, "COLUMN_NOT_DEFINED_IN_TABLE");
  const namesOf = (names: readonly string[] = []): string[] => {
    checkDistinct(names, settings);
    return names.map((name) => find(name).name);
  };
  checkDistinct(
    given.map(({ name }) => name),
    settings,
  );
  const partitionBy = namesOf(spec.partitionBy.flatMap(columnName));
  const transforms = spec.partitionBy.filter((field) => columnName(field).length === 0);
  namesOf([
    ...new Set(transforms.flatMap((it) => (it.kind === "call" ? it.args.flatMap(columnName) : []))),
  ]);
  const columns =
    isPlainFiles({ format }) ?
      [...given.filter(({ name }) => !partitionBy.includes(name)), ...partitionBy.map(find)].map(
        allowingNull,
      )
    : given;
  const table: StoredTable = {
    kind: "table",
    id,
    format,
    columns,
    partitionBy,
    transforms,
    bucketBy: namesOf(spec.bucketBy),
    clusterBy: namesOf(spec.clusterBy),
    options,
    properties,
    comment,
    rows: noRows(columns),
    partitions: [],
  };
  checkPartitioning(table);
  checkColumns(table, context);
  return table;
}

/** A new table with a query's columns and rows. */
export function tableOfQuery(
  id: TableId,
  query: Plan,
  spec: TableSpec,
  context: CommandContext,
): StoredTable {
  const columns = context.resolvePlan(query).output.map(columnOf).map(allowingNull);
  const table = newTable(id, columns, spec, context);
  const fill = {
    kind: "insert",
    table: id,
    query,
    matching: "name",
    partition: [],
    options: {},
    writer: "saveAsTable",
  } as const;
  return inserted(fill, table, context);
}

/** Only a format with a log can replace a table, and only one of its own kind. */
function checkReplaceable(
  { table, mode, spec }: CreateTable,
  id: TableId,
  context: CommandContext,
): void {
  const format = formatFor(id, spec.format, context);
  if (isPlainFiles({ format }))
    throw lacksOperation(
      { id, format },
      "REPLACE",
      "Drop it first, or use the format delta or iceberg.",
    );
  const existing = context.state.relations.get(keyOf(id));
  if (!existing && mode === "replace") throw tableNotFound(context.state, table);
  if (existing && (existing.kind === "view" || existing.format !== format))
    throw otherFormat(id, format);
}

function otherFormat(id: TableId, format: string): SparkError {
  return new SparkError(
    format === "delta" ? "DELTA_NOT_A_DELTA_TABLE" : "UNSUPPORTED_FEATURE.TABLE_OPERATION",
    `${shownName(id)} exists, but its format is not ${format}. Drop it first.`,
  );
}

export function createTable(command: CreateTable, context: CommandContext): Outcome {
  const { mode, query, columns, spec } = command;
  const { state } = context;
  const id = idOf(state, command.table);
  if (query) context.resolvePlan(query);
  checkPlace(state, id);
  const exists = state.relations.has(keyOf(id));
  if (exists && mode === "createIfMissing") return {};
  if (exists && mode === "create") throw alreadyExists(id);
  if (mode === "replace" || mode === "createOrReplace") checkReplaceable(command, id, context);
  const table =
    query ? tableOfQuery(id, query, spec, context) : newTable(id, columns, spec, context);
  return { state: withRelation(state, table) };
}

export function createTableLike(
  { table, model, ifMissing, spec }: CreateTableLike,
  context: CommandContext,
): Outcome {
  const { state } = context;
  const { output } = context.resolvePlan(namedTable(model));
  const relation =
    tempViewNamed(state, model) === undefined ? findRelation(state, model) : undefined;
  const source = relation?.kind === "table" ? relation : undefined;
  const partitionBy = source?.partitionBy.map((name): Expression => ({
    kind: "reference",
    path: [name],
  }));
  const format = spec.format ?? source?.format;
  const copied: TableSpec = {
    ...spec,
    format,
    partitionBy: [...(partitionBy ?? []), ...(source?.transforms ?? [])],
    bucketBy: source?.bucketBy,
    options: source && format === source.format ? source.options : {},
    properties: { ...(source?.format === "delta" && source.properties), ...spec.properties },
  };
  const mode = ifMissing ? "createIfMissing" : "create";
  const columns = source?.columns ?? output.map(columnOf);
  return createTable({ kind: "createTable", table, mode, columns, spec: copied }, context);
}
