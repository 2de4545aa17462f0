// Every write of a query's rows to a table ends here: INSERT, the writers, and CREATE TABLE AS.

import {
  withRelation,
  type CatalogState,
  type StoredTable,
} from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { VOID } from "../../data/schema/types.js";
import type { Table } from "../../data/vectors/vector.js";
import type { Insert } from "../../plan/command.js";
import { literal, type Literal } from "../../plan/expression.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { matchColumns, openColumns, type Matching } from "./column-matching.js";
import { defaultValues, positionOf } from "./columns.js";
import { tableNamed, type CommandContext, type Outcome } from "./command-context.js";
import { defaultOf, withDefaults } from "./defaults.js";
import { isPlainFiles } from "./formats.js";
import { checkNotRead, cleared, replacedBy } from "./overwrite.js";
import {
  distinctPartitions,
  fixedValues,
  isAmong,
  partitionsOf,
  wholePartition,
  type FixedValues,
} from "./partitions.js";
import { configuredPolicy, storing, type StoreRules } from "./store-assignment.js";
import { storedRows } from "./stored-rows.js";
import { checkOptions } from "./table-options.js";
import { joinedRows, repeated } from "./table-rows.js";

function rulesFor(
  { matching, writer }: Insert,
  table: StoredTable,
  context: CommandContext,
): StoreRules {
  const { settings } = context;
  const byName = matching === "name";
  const policy = configuredPolicy(context);
  if (table.format !== "delta") {
    // saveAsTable finds columns by name, and then inserts them by position.
    const fieldsBy =
      byName && !(writer === "saveAsTable" && isPlainFiles(table)) ? "name" : "position";
    return { table, settings, policy, fieldsBy };
  }
  if (byName && writer) return { table, settings, policy: "noCast", fieldsBy: "someNames" };
  // In SQL, BY NAME is only for whole columns.
  return {
    table,
    settings,
    policy: policy === "LEGACY" ? policy : "anyCast",
    fieldsBy: "position",
  };
}

/** With plain files, PARTITION names every partition column, and those with a value come first. */
function checkPartitionSpec({ partition }: Insert, table: StoredTable, fixed: FixedValues): void {
  if (partition.length === 0 || !isPlainFiles(table)) return;
  const fixedLead = table.partitionBy.slice(0, fixed.size).every((name) => fixed.has(name));
  if (partition.length === table.partitionBy.length && fixedLead) return;
  throw new SparkError(
    "INVALID_PARTITION_SPEC",
    `PARTITION must name ${table.partitionBy.map(quoted).join(", ")}. ` +
      "Those that are given a value must come first in the table's partitioning.",
  );
}

function resolveQuery(
  insert: Insert,
  table: StoredTable,
  fixed: FixedValues,
  context: CommandContext,
): ResolvedPlan {
  if (insert.writer) return context.resolvePlan(insert.query);
  const open = openColumns(insert, table, fixed, context);
  const defaultFor = (position: number, alias = ""): Literal => {
    const column =
      open[insert.matching === "name" ? positionOf(open, alias, context.settings) : position];
    return column ? defaultOf(column, context) : literal(VOID, null);
  };
  return context.resolvePlan(withDefaults(insert.query, defaultFor, context));
}

/** Checks the types at once, and gives a function that computes the rows for the table. */
function rowMaker(
  insert: Insert,
  { table, sources }: Matching,
  query: ResolvedPlan,
  fixed: FixedValues,
  context: CommandContext,
): () => Table {
  const rules = rulesFor(insert, table, context);
  const makers = table.columns.map((column, i) => {
    const { name, type } = column;
    if (fixed.has(name))
      return ({ length }: Table) => repeated(type, fixed.get(name) ?? null, length);
    if (sources[i] < 0) return ({ length }: Table) => defaultValues(table, column, length, context);
    const store = storing(query.output[sources[i]].type, type, name, rules);
    return ({ length, vectors }: Table) => store(vectors[sources[i]], length);
  });
  return () => {
    const given = context.catalog.execute(query);
    return storedRows(
      table,
      { length: given.length, vectors: makers.map((make) => make(given)) },
      context,
    );
  };
}

/** The table after an insert. */
export function inserted(
  insert: Insert,
  before: StoredTable,
  context: CommandContext,
): StoredTable {
  checkOptions(insert.options, before.format);
  const fixed = fixedValues(before, insert.partition, context);
  checkPartitionSpec(insert, before, fixed);
  const query = resolveQuery(insert, before, fixed, context);
  const matching = matchColumns(insert, before, query.output, fixed, context);
  const makeRows = rowMaker(insert, matching, query, fixed, context);
  const { table } = matching;
  const replaced = replacedBy(insert, table, fixed, context);
  if (replaced === "fixed" && isPlainFiles(table)) checkNotRead(table, query);
  const whole = wholePartition(table, fixed, context);
  if (insert.ifPartitionMissing && whole && isAmong(table.partitions)(whole)) return before;

  const written = makeRows();
  const kept = replaced ? cleared(table, replaced, fixed, written, context) : table;
  const rows = joinedRows(table, [kept.rows, written]);
  if (!isPlainFiles(table) || table.partitionBy.length === 0) return { ...kept, rows };
  const added = whole ? [whole] : partitionsOf(table, written, context);
  return { ...kept, rows, partitions: distinctPartitions([...kept.partitions, ...added]) };
}

export function insertInto(insert: Insert, context: CommandContext): Outcome {
  const isWriteTo = insert.writer === "writeTo";
  const table =
    isWriteTo ?
      tableNamed(context.state, insert.table, "writeTo", "VIEW_WRITE_NOT_ALLOWED")
    : tableNamed(context.state, insert.table, "An insert");
  if (isWriteTo && isPlainFiles(table)) {
    throw new SparkError(
      "UNSUPPORTED_FEATURE.TABLE_OPERATION",
      `writeTo cannot add to the ${table.format} table ${shownName(table.id)}. Use write.insertInto, or the format delta or iceberg.`,
    );
  }
  return { state: withRelation(context.state, inserted(insert, table, context)) };
}

/** Each query reads the tables as they were before the statement. */
export function insertIntoEach(inserts: readonly Insert[], context: CommandContext): Outcome {
  const step = (state: CatalogState, insert: Insert): CatalogState =>
    insertInto(insert, { ...context, state }).state ?? state;
  return { state: inserts.reduce(step, context.state) };
}
