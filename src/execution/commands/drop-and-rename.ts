import {
  keyOf,
  withoutRelation,
  withoutTempView,
  withRelation,
  withTempView,
  type TableId,
} from "../../analyzer/catalog/catalog-state.js";
import { findRelation, shownName, tableNotFound } from "../../analyzer/catalog/names.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { Drop, Rename } from "../../plan/command.js";
import {
  relationNamed,
  tempViewNamed,
  type CommandContext,
  type Outcome,
} from "./command-context.js";
import { alreadyExists, checkNewName } from "./create-table.js";
import { viewExists } from "./views.js";

/** DROP TABLE also drops a view, as in Spark. */
export function drop({ kind, table, ifExists }: Drop, { state }: CommandContext): Outcome {
  const tempView = tempViewNamed(state, table);
  if (tempView !== undefined) return { state: withoutTempView(state, tempView) };
  const relation = findRelation(state, table);
  if (!relation && ifExists) return {};
  if (!relation) throw tableNotFound(state, table);
  if (kind === "dropTable" || relation.kind === "view")
    return { state: withoutRelation(state, relation.id) };
  throw new SparkError(
    "WRONG_COMMAND_FOR_OBJECT_TYPE",
    `${shownName(relation.id)} is a table. Use DROP TABLE.`,
  );
}

export function rename({ kind, table, to }: Rename, { state }: CommandContext): Outcome {
  const name = to[to.length - 1].toLowerCase();
  const key = tempViewNamed(state, table);
  const tempView = key !== undefined && state.tempViews.get(key);
  if (tempView) {
    if (state.tempViews.has(name)) throw viewExists(name);
    return { state: withTempView(withoutTempView(state, key), name, tempView) };
  }
  const relation = relationNamed(state, table);
  if (kind === "renameView" && relation.kind === "table")
    throw new SparkError(
      "EXPECT_VIEW_NOT_TABLE.USE_ALTER_TABLE",
      `${shownName(relation.id)} is a table. Use ALTER TABLE.`,
    );
  const [catalog, database] = relation.id;
  if ((to.at(-2)?.toLowerCase() ?? database) !== database) {
    const reason = `RENAME cannot move ${shownName(relation.id)} to another database.`;
    throw new SparkError("RENAME_TABLE_SOURCE_DESTINATION_DATABASE_MISMATCH", reason);
  }
  const id: TableId = [catalog, database, name];
  checkNewName(name);
  if (state.relations.has(keyOf(id))) throw alreadyExists(id);
  return { state: withRelation(withoutRelation(state, relation.id), { ...relation, id }) };
}
