// Runs a MERGE: one join finds the pairs, and each clause then takes the rows that are still left.

import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { projectOf } from "../../analyzer/plans/columns.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { messageText } from "../../data/values/value-text.js";
import { reader } from "../../data/vectors/read.js";
import type { Table } from "../../data/vectors/vector.js";
import type { Merge } from "../../plan/command.js";
import type { ResolvedJoin } from "../../plan/resolved-plan.js";
import { attributesIn, conjunctsOf } from "../../plan/rewrite.js";
import { changed } from "./assignments.js";
import { defaultValues } from "./columns.js";
import type { CommandContext, Outcome } from "./command-context.js";
import { resolveMerge, type ResolvedClause, type ResolvedMerge } from "./merge-analysis.js";
import { edited, opened, outcomeOf, type Replacement } from "./row-changes.js";
import {
  numberedScan,
  otherPositions,
  positionsIn,
  positionsWhere,
  rowsAt,
  type Rows,
} from "./table-rows.js";

/** The rows that the clauses of one kind choose among, with the place of each in the table. */
interface Candidates {
  readonly rows: Rows;
  readonly positions: Int32Array;
}

function matchingPairs(
  { target, condition }: ResolvedMerge,
  source: Rows,
  context: CommandContext,
): [inTable: Int32Array, inSource: Int32Array] {
  const [left, right] = [numberedScan(target.rows), numberedScan(source)];
  const join: ResolvedJoin = {
    kind: "join",
    type: "inner",
    left: left.scan,
    right: right.scan,
    conditions: conjunctsOf(condition),
    output: [...left.scan.output, ...right.scan.output],
  };
  const pairs = context.catalog.execute(projectOf(join, [left.position, right.position]));
  return [positionsIn(pairs, 0), positionsIn(pairs, 1)];
}

/** Several source rows for one of the table's are harmless to a plain DELETE, and to inserts. */
function needsOneMatch({ target, clauses }: ResolvedMerge): boolean {
  const matched = clauses.filter(({ when }) => when === "matched");
  if (matched.length === 1) return matched[0].action !== "delete" || !!matched[0].condition;
  return (
    matched.length > 1 ||
    (target.table.format === "delta" && clauses.some(({ when }) => when === "notMatchedBySource"))
  );
}

function checkOneMatch({ target, condition }: ResolvedMerge, positions: Int32Array): void {
  const { table, rows } = target;
  const isSeen = new Uint8Array(table.rows.length);
  const row = positions.find((position) => isSeen[position]++ > 0);
  if (row === undefined) return;
  const keyIds = new Set(attributesIn(condition).map(({ id }) => id));
  const key = rows.output.flatMap(({ id, name, type }, i) =>
    keyIds.has(id) ? `${name} = ${messageText(reader(rows.table.vectors[i])(row), type)}` : [],
  );
  throw new SparkError(
    table.format === "delta" ?
      "DELTA_MULTIPLE_SOURCE_ROW_MATCHING_TARGET_ROW_IN_MERGE"
    : "MERGE_CARDINALITY_VIOLATION",
    `Several rows of the source match one row of ${shownName(table.id)}${key.length > 0 ? ` (${key.join(", ")})` : ""}. ` +
      "Keep one source row for each key, as dropDuplicates does.",
  );
}

function besides(left: Rows, right: Rows): Rows {
  const vectors = [...left.table.vectors, ...right.table.vectors];
  return {
    output: [...left.output, ...right.output],
    table: { length: left.table.length, vectors },
  };
}

function among({ rows, positions }: Candidates, chosen: Int32Array): Candidates {
  return { rows: rowsAt(rows, chosen), positions: chosen.map((i) => positions[i]) };
}

interface MergeEdits {
  readonly updates: Replacement[];
  readonly deleted: Int32Array[];
  readonly inserted: Table[];
}

function apply(
  { when, action }: ResolvedClause,
  { rows, positions }: Candidates,
  table: StoredTable,
  edits: MergeEdits,
  context: CommandContext,
): void {
  const { length } = positions;
  if (action === "delete") {
    edits.deleted.push(positions);
  } else if (when === "notMatched") {
    const defaults = table.columns.map((column) => defaultValues(table, column, length, context));
    edits.inserted.push({ length, vectors: changed(defaults, action, rows, context) });
  } else {
    const before = rows.table.vectors.slice(0, table.columns.length);
    edits.updates.push({
      positions,
      rows: { length, vectors: changed(before, action, rows, context) },
    });
  }
}

function editsOf(merge: ResolvedMerge, context: CommandContext): MergeEdits {
  const { target } = merge;
  const source: Rows = {
    output: merge.source.output,
    table: context.catalog.execute(merge.source),
  };
  const [inTable, inSource] = matchingPairs(merge, source, context);
  if (needsOneMatch(merge)) checkOneMatch(merge, inTable);
  const unmatched = (rows: Rows, matched: Int32Array): Candidates => {
    const positions = otherPositions(rows.table.length, matched);
    return { rows: rowsAt(rows, positions), positions };
  };
  const left: Record<ResolvedClause["when"], Candidates> = {
    matched: {
      rows: besides(rowsAt(target.rows, inTable), rowsAt(source, inSource)),
      positions: inTable,
    },
    notMatched: unmatched(source, inSource),
    notMatchedBySource: unmatched(target.rows, inTable),
  };
  const edits: MergeEdits = { updates: [], deleted: [], inserted: [] };
  for (const clause of merge.clauses) {
    const candidates = left[clause.when];
    const chosen = positionsWhere(candidates.rows, clause.condition, context);
    apply(clause, among(candidates, chosen), target.table, edits, context);
    left[clause.when] = among(candidates, otherPositions(candidates.positions.length, chosen));
  }
  return edits;
}

function rowCount(parts: readonly { readonly length: number }[]): number {
  return parts.reduce((count, { length }) => count + length, 0);
}

export function merge(command: Merge, outside: CommandContext): Outcome {
  const { table: before, context } = opened(command, outside);
  const resolved = resolveMerge(command, before, context);
  const edits = editsOf(resolved, context);
  const table = edited(resolved.target.table, edits, context);
  const updated = rowCount(edits.updates.map(({ rows }) => rows));
  const inserted = rowCount(edits.inserted);
  const deleted = before.rows.length + inserted - table.rows.length;
  return outcomeOf(
    table,
    { affected: updated + deleted + inserted, updated, deleted, inserted },
    context,
  );
}
