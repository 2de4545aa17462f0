import { match, P } from "ts-pattern";
import { withRelation, type StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { sameName, type Settings } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { declaredText } from "../../data/schema/char-varchar.js";
import type { DataType } from "../../data/schema/data-type.js";
import { fieldOf, structOf } from "../../data/schema/types.js";
import type {
  AddedColumn,
  AlterColumn,
  AlterTable,
  ColumnDefinition,
  TableChange,
} from "../../plan/command.js";
import { allowingNull, checkColumns, columnNamed, positionOf, withColumns } from "./columns.js";
import { tableNamed, type CommandContext, type Outcome } from "./command-context.js";
import { checkProperties } from "./create-table.js";
import { isPlainFiles, lacksOperation, mapsColumns } from "./formats.js";
import { withPartitionChange } from "./partition-commands.js";

type Change<Kind extends TableChange["kind"]> = Extract<TableChange, { kind: Kind }>;

/** Columns or fields with one more, at the place that the command names. */
function placed<Item extends { readonly name: string }>(
  items: readonly Item[],
  item: Item,
  { place }: AddedColumn,
  settings: Settings,
): Item[] {
  if (positionOf(items, item.name, settings) >= 0)
    throw new SparkError(
      "FIELD_ALREADY_EXISTS",
      `There is already a column or field ${quoted(item.name)}.`,
    );
  if (place === undefined) return [...items, item];
  if (place === "first") return [item, ...items];
  const position = positionOf(items, place.after, settings);
  if (position >= 0) return items.toSpliced(position + 1, 0, item);
  throw new SparkError("FIELD_NOT_FOUND", `There is no column or field ${quoted(place.after)}.`);
}

function withField(
  type: DataType,
  path: readonly string[],
  added: AddedColumn,
  settings: Settings,
): DataType {
  const position =
    type.kind === "struct" && path.length > 0 ? positionOf(type.fields, path[0], settings) : 0;
  if (type.kind !== "struct" || position < 0)
    throw unsupported(
      `Adding a field to ${quoted(added.parent.join("."))}`,
      "A field can only be added to an existing struct that is not inside an array or a map.",
    );
  if (path.length === 0)
    return structOf(placed(type.fields, fieldOf(added.name, added.type), added, settings));
  const inner = withField(type.fields[position].dataType, path.slice(1), added, settings);
  return structOf(
    type.fields.map((field, i) => (i === position ? { ...field, dataType: inner } : field)),
  );
}

function checkAddable(table: StoredTable, column: AddedColumn): void {
  const isDelta = table.format === "delta";
  if (!column.nullable) {
    throw new SparkError(
      isDelta ? "DELTA_OPERATION_NOT_ALLOWED" : "UNSUPPORTED_FEATURE.TABLE_OPERATION",
      `A new column cannot be NOT NULL, since the rows of ${shownName(table.id)} have no value for it.`,
    );
  }
  if (column.default && isDelta) {
    throw new SparkError(
      "WRONG_COLUMN_DEFAULTS_FOR_DELTA_ALTER_TABLE_ADD_COLUMN_NOT_SUPPORTED",
      "Delta cannot add a column with a default. " +
        `Add ${quoted(column.name)}, and then use ALTER COLUMN … SET DEFAULT.`,
    );
  }
  if (column.parent.length > 0 && isPlainFiles(table))
    throw lacksOperation(table, "a new nested field");
}

/** With plain files a new column comes just before the partition columns, whatever place is named. */
function withAdded(table: StoredTable, added: AddedColumn, context: CommandContext): StoredTable {
  const { settings } = context;
  const { columns } = table;
  checkAddable(table, added);
  const column: ColumnDefinition = allowingNull(added);
  if (isPlainFiles(table))
    return withColumns(
      table,
      columns.toSpliced(columns.length - table.partitionBy.length, 0, column),
      context,
    );
  if (added.parent.length === 0)
    return withColumns(table, placed(columns, column, added, settings), context);
  const [name, ...path] = added.parent;
  const parent = columnNamed(table, name, settings);
  return withColumns(
    table,
    replaced(table, parent, { type: withField(parent.type, path, added, settings) }),
    context,
  );
}

function replaced(
  { columns }: StoredTable,
  column: ColumnDefinition,
  parts: Partial<ColumnDefinition>,
): ColumnDefinition[] {
  return columns.map((one) => (one === column ? { ...one, ...parts } : one));
}

function checkMapsColumns(table: StoredTable, operation: "DROP" | "RENAME"): void {
  if (isPlainFiles(table)) throw lacksOperation(table, `${operation} COLUMN`);
  if (table.format !== "delta" || mapsColumns(table)) return;
  throw new SparkError(
    `DELTA_UNSUPPORTED_${operation}_COLUMN`,
    `For ${operation} COLUMN, ${shownName(table.id)} needs TBLPROPERTIES ('delta.columnMapping.mode' = 'name').`,
  );
}

function withoutColumns(
  table: StoredTable,
  { names, ifExists }: Change<"dropColumns">,
  context: CommandContext,
): StoredTable {
  const { settings } = context;
  const present =
    ifExists ? names.filter((name) => positionOf(table.columns, name, settings) >= 0) : names;
  const dropped = present.map((name) => columnNamed(table, name, settings));
  checkMapsColumns(table, "DROP");
  const kept = table.columns.filter((column) => !dropped.includes(column));
  if (kept.length === 0 || dropped.some(({ name }) => table.partitionBy.includes(name)))
    throw lacksOperation(
      table,
      "this DROP COLUMN",
      "A table must keep its partition columns, and at least one column.",
    );
  return withColumns(table, kept, context);
}

function withRenamed(
  table: StoredTable,
  { from, to }: Change<"renameColumn">,
  context: CommandContext,
): StoredTable {
  const column = columnNamed(table, from, context.settings);
  checkMapsColumns(table, "RENAME");
  if (table.columns.some((other) => other !== column && sameName(other.name, to, context.settings)))
    throw new SparkError("FIELD_ALREADY_EXISTS", `There is already a column ${quoted(to)}.`);
  const renamed = (names: readonly string[]): string[] =>
    names.map((name) => (name === column.name ? to : name));
  const columns = replaced(table, column, { name: to });
  return {
    ...table,
    columns,
    partitionBy: renamed(table.partitionBy),
    clusterBy: renamed(table.clusterBy),
  };
}

function withAltered(
  table: StoredTable,
  change: AlterColumn,
  { settings }: CommandContext,
): StoredTable {
  const column = columnNamed(table, change.name, settings);
  if (change.type && declaredText(change.type) !== declaredText(column.type)) {
    if (!isPlainFiles(table)) throw unsupported("In a local session, changing a column's type");
    const reason = `A column of the ${table.format} table ${shownName(table.id)} cannot change its type.`;
    throw new SparkError("NOT_SUPPORTED_CHANGE_COLUMN", reason);
  }
  const comment = change.comment ?? column.comment;
  const fallback = change.default === null ? undefined : (change.default ?? column.default);
  return { ...table, columns: replaced(table, column, { comment, default: fallback }) };
}

export function alterTable({ table: name, change }: AlterTable, context: CommandContext): Outcome {
  const table = tableNamed(context.state, name, "ALTER TABLE");
  const altered = match(change)
    .returnType<StoredTable>()
    .with({ kind: "addColumns" }, ({ columns }) =>
      columns.reduce((now, column) => withAdded(now, column, context), table),
    )
    .with({ kind: "dropColumns" }, (it) => withoutColumns(table, it, context))
    .with({ kind: "renameColumn" }, (it) => withRenamed(table, it, context))
    .with({ kind: "alterColumn" }, (it) => withAltered(table, it, context))
    .with({ kind: "comment" }, ({ comment }) => ({ ...table, comment }))
    .with({ kind: "setProperties" }, ({ properties }) => {
      checkProperties(properties);
      return { ...table, properties: { ...table.properties, ...properties } };
    })
    .with({ kind: "unsetProperties" }, ({ keys }) => {
      const kept = Object.entries(table.properties).filter(([key]) => !keys.includes(key));
      return { ...table, properties: Object.fromEntries(kept) };
    })
    .with({ kind: P.union("addPartitions", "dropPartitions") }, (it) =>
      withPartitionChange(table, it, context),
    )
    .exhaustive();
  checkColumns(altered, context);
  return { state: withRelation(context.state, altered) };
}
