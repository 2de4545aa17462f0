// What a name means in a catalog.

import { closestNames, quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import type { QualifiedName } from "../../plan/command.js";
import {
  GLOBAL_DATABASE,
  keyOf,
  relationsIn,
  SESSION_CATALOG,
  type CatalogState,
  type Namespace,
  type Relation,
  type TableId,
} from "./catalog-state.js";

/** A table's name in a message. */
export function shownName([catalog, ...rest]: TableId | Namespace): string {
  return quoted((catalog === SESSION_CATALOG ? rest : [catalog, ...rest]).join("."));
}

export function namespaceOf(
  state: CatalogState,
  given: QualifiedName,
  current = state.current,
): Namespace {
  const [first, second] = given.map((part) => part.toLowerCase());
  if (given.length === 0) return [current[0], current[1].toLowerCase()];
  if (given.length === 1) return [first === GLOBAL_DATABASE ? SESSION_CATALOG : current[0], first];
  if (given.length === 2 && state.catalogs.includes(first)) return [first, second];
  throw new SparkError(
    "REQUIRES_SINGLE_PART_NAMESPACE",
    `${quoted(given.join("."))} is not a known database, with or without a catalog. ` +
      `To use ${quoted(given[0])} as a catalog, set the config key ${quoted(`spark.sql.catalog.${first}`)}.`,
  );
}

export function idOf(state: CatalogState, name: QualifiedName, current?: Namespace): TableId {
  return [...namespaceOf(state, name.slice(0, -1), current), name[name.length - 1].toLowerCase()];
}

export function findRelation(
  state: CatalogState,
  name: QualifiedName,
  current?: Namespace,
): Relation | undefined {
  return state.relations.get(keyOf(idOf(state, name, current)));
}

/** The key of the temporary view that a name could mean. Such a view may be called `session.name`. */
export function tempViewKey(name: QualifiedName): string | undefined {
  const qualifier = name.slice(0, -1).join(".").toLowerCase();
  const fits = ["", "session", "system.session"].includes(qualifier);
  return fits ? name[name.length - 1].toLowerCase() : undefined;
}

export function checkDatabase(state: CatalogState, id: Namespace): void {
  if (state.databases.has(keyOf(id))) return;
  throw new SparkError(
    "SCHEMA_NOT_FOUND",
    `There is no database ${shownName(id)}. Make it with CREATE DATABASE.`,
  );
}

const FILE_FORMATS = ["parquet", "csv", "json", "orc", "text", "delta"];

/** `others` are the further names that would have done. */
export function tableNotFound(
  state: CatalogState | undefined,
  name: QualifiedName,
  others: Iterable<string> = state?.tempViews.keys() ?? [],
): SparkError {
  if (name.length === 2 && FILE_FORMATS.includes(name[0].toLowerCase()) && /[/.]/.test(name[1]))
    return unsupported("Naming files as a table", "Use spark.read, and make a view of the frame.");
  const namespace = state && namespaceOf(state, name.slice(0, -1));
  const stored = namespace ? relationsIn(state, namespace).map(({ id }) => id[2]) : [];
  const known = name.length > 1 ? stored : [...others, ...stored];
  const hint =
    known.length > 0 ?
      `The closest are ${closestNames(name[name.length - 1], known)}.`
    : "Make one with saveAsTable, CREATE TABLE or createOrReplaceTempView.";
  return new SparkError(
    "TABLE_OR_VIEW_NOT_FOUND",
    `There is no table or view ${quoted(name.join("."))}. ${hint}`,
  );
}
