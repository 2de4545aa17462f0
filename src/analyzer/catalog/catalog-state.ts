// A local session's databases, tables and views, as one immutable value. A command gives a new
// value or throws, so one that fails changes nothing.

import { enableMapSet, produce, type Draft } from "immer";
import type { Table } from "../../data/vectors/vector.js";
import type { ColumnDefinition, Properties } from "../../plan/command.js";
import type { Expression } from "../../plan/expression.js";
import type { View } from "../context.js";

enableMapSet();

export const SESSION_CATALOG = "spark_catalog";
export const DEFAULT_DATABASE = "default";
/** Where global temporary views are. It is no database of its own. */
export const GLOBAL_DATABASE = "global_temp";

export type Namespace = readonly [catalog: string, database: string];

/** In lower case. */
export type TableId = readonly [catalog: string, database: string, name: string];

export interface Database {
  readonly id: Namespace;
  readonly comment?: string;
}

/** A partition's value in each partition column, as text. */
export type PartitionValues = readonly (string | null)[];

export interface StoredTable {
  readonly kind: "table";
  readonly id: TableId;
  /** In lower case. */
  readonly format: string;
  readonly columns: readonly ColumnDefinition[];
  readonly partitionBy: readonly string[];
  /** Iceberg's partitions by a function of a column, such as `days(at)`. */
  readonly transforms: readonly Expression[];
  readonly bucketBy: readonly string[];
  readonly clusterBy: readonly string[];
  readonly options: Properties;
  readonly properties: Properties;
  readonly comment?: string;
  readonly rows: Table;
  /** The partitions of a table of plain files. One may be empty. */
  readonly partitions: readonly PartitionValues[];
}

export interface StoredView {
  readonly kind: "view";
  readonly id: TableId;
  readonly view: View;
}

export type Relation = StoredTable | StoredView;

export interface CatalogState {
  readonly catalogs: readonly string[];
  /** The database is spelled as USE gave it. */
  readonly current: Namespace;
  /** These two are keyed by `keyOf`. */
  readonly databases: ReadonlyMap<string, Database>;
  readonly relations: ReadonlyMap<string, Relation>;
  /** By lower-case name. */
  readonly tempViews: ReadonlyMap<string, View>;
}

export function keyOf(id: Namespace | TableId): string {
  return JSON.stringify(id).toLowerCase();
}

/** immer leaves a frozen object as it is, so it never walks the rows or plans inside an entry. */
function sealed<Entry extends object>(entry: Entry): Draft<Entry> {
  return Object.freeze(entry) as Draft<Entry>;
}

export function withDatabase(state: CatalogState, database: Database): CatalogState {
  return produce(state, ({ databases }) => {
    databases.set(keyOf(database.id), sealed(database));
  });
}

export function relationsIn(state: CatalogState, namespace: Namespace): Relation[] {
  const key = keyOf(namespace);
  return [...state.relations.values()].filter(({ id }) => keyOf([id[0], id[1]]) === key);
}

export function withoutDatabase(state: CatalogState, id: Namespace): CatalogState {
  return produce(state, ({ databases, relations }) => {
    databases.delete(keyOf(id));
    for (const relation of relationsIn(state, id)) relations.delete(keyOf(relation.id));
  });
}

export function withRelation(state: CatalogState, relation: Relation): CatalogState {
  return produce(state, ({ relations }) => {
    relations.set(keyOf(relation.id), sealed(relation));
  });
}

export function withoutRelation(state: CatalogState, id: TableId): CatalogState {
  return produce(state, ({ relations }) => {
    relations.delete(keyOf(id));
  });
}

export function withTempView(state: CatalogState, name: string, view: View): CatalogState {
  return produce(state, ({ tempViews }) => {
    tempViews.set(name.toLowerCase(), sealed(view));
  });
}

export function withoutTempView(state: CatalogState, name: string): CatalogState {
  return produce(state, ({ tempViews }) => {
    tempViews.delete(name.toLowerCase());
  });
}

export function withCurrent(state: CatalogState, namespace: Namespace): CatalogState {
  return produce(state, (draft) => {
    draft.current = [...namespace];
  });
}

/** A catalog starts with a database named default. */
export function withCatalog(state: CatalogState, name: string): CatalogState {
  if (state.catalogs.includes(name)) return state;
  const listed = produce(state, ({ catalogs }) => {
    catalogs.push(name);
  });
  return withDatabase(listed, { id: [name, DEFAULT_DATABASE], comment: "default database" });
}

export const NEW_CATALOG = withCatalog(
  {
    catalogs: [],
    current: [SESSION_CATALOG, DEFAULT_DATABASE],
    databases: new Map(),
    relations: new Map(),
    tempViews: new Map(),
  },
  SESSION_CATALOG,
);
