import {
  DEFAULT_DATABASE,
  GLOBAL_DATABASE,
  keyOf,
  relationsIn,
  withCurrent,
  withDatabase,
  withoutDatabase,
} from "../../analyzer/catalog/catalog-state.js";
import { checkDatabase, namespaceOf, shownName } from "../../analyzer/catalog/names.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { CreateDatabase, DropDatabase, Use } from "../../plan/command.js";
import type { CommandContext, Outcome } from "./command-context.js";
import { checkNewName } from "./create-table.js";

export function createDatabase(
  { database, ifMissing, comment }: CreateDatabase,
  { state }: CommandContext,
): Outcome {
  const id = namespaceOf(state, database);
  if (id[1] === GLOBAL_DATABASE)
    throw new SparkError(
      "RESERVED_DATABASE_NAME",
      `The name ${GLOBAL_DATABASE} is reserved for global temporary views. Choose another.`,
    );
  checkNewName(id[1]);
  if (!state.databases.has(keyOf(id))) return { state: withDatabase(state, { id, comment }) };
  if (ifMissing) return {};
  throw new SparkError("SCHEMA_ALREADY_EXISTS", `There is already a database ${shownName(id)}.`);
}

export function dropDatabase(
  { database, ifExists, cascades }: DropDatabase,
  { state }: CommandContext,
): Outcome {
  const id = namespaceOf(state, database);
  if (ifExists && !state.databases.has(keyOf(id))) return {};
  checkDatabase(state, id);
  if (id[1] === DEFAULT_DATABASE)
    throw new SparkError(
      "UNSUPPORTED_FEATURE.DROP_DATABASE",
      "The default database cannot be dropped.",
    );
  if (cascades || relationsIn(state, id).length === 0) return { state: withoutDatabase(state, id) };
  throw new SparkError(
    "SCHEMA_NOT_EMPTY",
    `The database ${shownName(id)} has tables or views. Add CASCADE to drop them too.`,
  );
}

export function use({ name, as }: Use, { state }: CommandContext): Outcome {
  const first = name[0].toLowerCase();
  if (name.length === 1 && as !== "database" && state.catalogs.includes(first))
    return first === state.current[0] ?
        {}
      : { state: withCurrent(state, [first, DEFAULT_DATABASE]) };
  if (as === "catalog") {
    const reason = `There is no catalog ${quoted(name.join("."))}. Set the config key ${quoted(`spark.sql.catalog.${first}`)}.`;
    throw new SparkError("CATALOG_NOT_FOUND", reason);
  }
  const id = namespaceOf(state, name);
  checkDatabase(state, id);
  return { state: withCurrent(state, [id[0], name[name.length - 1]]) };
}
