// The commands that tell of one table or view.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { findRelation } from "../../analyzer/catalog/names.js";
import { columnOf } from "../../analyzer/catalog/table-columns.js";
import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { declaredText } from "../../data/schema/char-varchar.js";
import { fieldOf, STRING } from "../../data/schema/types.js";
import { compareStrings } from "../../data/values/text.js";
import type {
  ColumnDefinition,
  Describe,
  Maintain,
  QualifiedName,
  ShowProperties,
} from "../../plan/command.js";
import type { LocalRows, Plan } from "../../plan/plan.js";
import { namedTable } from "../../sql/parser/table-names.js";
import { columnNamed, positionOf } from "./columns.js";
import {
  relationNamed,
  resultOf,
  tableNamed,
  tempViewNamed,
  type CommandContext,
  type Outcome,
} from "./command-context.js";
import { isPlainFiles } from "./formats.js";
import { checkHasPartitions } from "./partitions.js";

type Line = readonly (string | null)[];

export function textResult(names: readonly string[], lines: readonly Line[]): LocalRows {
  return resultOf(
    names.map((name) => fieldOf(name, STRING, name === "comment")),
    lines,
  );
}

export interface Described {
  readonly columns: readonly ColumnDefinition[];
  /** Missing for a view. */
  readonly table?: StoredTable;
}

export function described(name: QualifiedName, context: CommandContext): Described {
  const relation =
    tempViewNamed(context.state, name) === undefined && relationNamed(context.state, name);
  if (relation && relation.kind === "table") return { columns: relation.columns, table: relation };
  return { columns: context.resolvePlan(namedTable(name)).output.map(columnOf) };
}

function describedColumn(
  columns: readonly ColumnDefinition[],
  name: string,
  { settings }: CommandContext,
): ColumnDefinition {
  const column = columns[positionOf(columns, name, settings)];
  if (column) return column;
  const closest = closestNames(
    name,
    columns.map((it) => it.name),
  );
  throw new SparkError(
    "COLUMN_NOT_FOUND",
    `There is no column ${quoted(name)}. The closest are ${closest}.`,
  );
}

const HEADINGS = ["col_name", "data_type", "comment"];

function columnLine({ name, type, comment }: ColumnDefinition, showsLengths: boolean): Line {
  return [name, showsLengths ? declaredText(type) : type.simpleString(), comment ?? null];
}

function sections(table: StoredTable, context: CommandContext): Line[] {
  if (table.transforms.length > 0)
    throw unsupported("Describing a table that has a partition transform");
  const section = (title: string, names: readonly string[]): Line[] => {
    const lines = names.map((name) =>
      columnLine(columnNamed(table, name, context.settings), isPlainFiles(table)),
    );
    return lines.length > 0 ?
        [[title, "", ""], ["# col_name", "data_type", "comment"], ...lines]
      : [];
  };
  const defaults = table.columns.flatMap(({ name, type, default: fallback }) =>
    fallback && isPlainFiles(table) ? [[name, type.simpleString(), fallback.text]] : [],
  );
  return [
    ...section("# Partition Information", table.partitionBy),
    ...section("# Clustering Information", table.clusterBy),
    ...(defaults.length > 0 ?
      [["", "", ""], ["# Column Default Values", "", ""], ...defaults]
    : []),
  ];
}

export function describe(
  { table: name, column: path }: Describe,
  context: CommandContext,
): Outcome {
  const { columns, table } = described(name, context);
  const lineOf = (column: ColumnDefinition): Line =>
    columnLine(column, !table || isPlainFiles(table));
  if (!path)
    return {
      result: textResult(HEADINGS, [
        ...columns.map(lineOf),
        ...(table ? sections(table, context) : []),
      ]),
    };
  if (path.length > 1)
    throw new SparkError(
      "UNSUPPORTED_FEATURE.DESC_TABLE_COLUMN_NESTED",
      "DESCRIBE takes a whole column, not a field.",
    );
  const values = lineOf({ ...describedColumn(columns, path[0], context), name: path[0] });
  return {
    result: textResult(
      ["info_name", "info_value"],
      HEADINGS.map((heading, i) => [heading, values[i] ?? "NULL"]),
    ),
  };
}

export function describeQuery(query: Plan, context: CommandContext): Outcome {
  const lines = context
    .resolvePlan(query)
    .output.map((column) => columnLine(columnOf(column), false));
  return { result: textResult(HEADINGS, lines) };
}

export function showColumns(name: QualifiedName, context: CommandContext): Outcome {
  return {
    result: textResult(
      ["col_name"],
      described(name, context).columns.map((column) => [column.name]),
    ),
  };
}

export function showProperties(
  { table: name, key }: ShowProperties,
  context: CommandContext,
): Outcome {
  const { table } = described(name, context);
  const entries = Object.entries(table?.properties ?? {}).sort(([a], [b]) => compareStrings(a, b));
  const chosen = key === undefined ? entries : entries.filter(([other]) => other === key);
  // Views, Delta and Iceberg have properties of their own, and a missing key is answered in Spark's words.
  const isWhole = key === undefined ? table && isPlainFiles(table) : chosen.length > 0;
  if (isWhole) return { result: textResult(["key", "value"], chosen) };
  throw unsupported("In a local session, showing properties that were not set here");
}

/** Nothing in memory needs refreshing, caching or statistics. */
export function maintain(
  { table: name, ifExists, columns = [], needsPartitions, cache }: Maintain,
  context: CommandContext,
): Outcome {
  const { state } = context;
  if (ifExists && !findRelation(state, name)) return {};
  if (needsPartitions)
    checkHasPartitions(tableNamed(state, name, "This command"), "NOT_A_PARTITIONED_TABLE");
  const known = described(name, context).columns;
  for (const column of columns) describedColumn(known, column, context);
  const view = cache && context.catalog.views.get(tempViewNamed(state, name) ?? "");
  if (view && !view.definition) context.cachedFrames[cache](context.resolvePlan(view.plan));
  return {};
}
