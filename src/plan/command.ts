// The statements that are no queries. SQL and the writers both build them, and they are never changed.

import type { DataType } from "../data/schema/data-type.js";
import type { Expression } from "./expression.js";
import type { Plan } from "./plan.js";

interface Node<Kind extends string> {
  readonly kind: Kind;
}

/** A name as written: the catalog and the database may stand before it. */
export type QualifiedName = readonly string[];

interface OnTable<Kind extends string> extends Node<Kind> {
  readonly table: QualifiedName;
}

export type Properties = Readonly<Record<string, string>>;

export interface ColumnDefault {
  readonly expression: Expression;
  /** As written, for DESCRIBE. */
  readonly text: string;
}

export interface ColumnDefinition {
  readonly name: string;
  /** As declared, so with the lengths of CHAR and VARCHAR. */
  readonly type: DataType;
  readonly nullable: boolean;
  readonly comment?: string;
  readonly default?: ColumnDefault;
}

/** What a CREATE TABLE says beside its columns. */
export interface TableSpec {
  readonly format?: string;
  /** Columns, or transforms of them such as `days(at)`. */
  readonly partitionBy: readonly Expression[];
  readonly bucketBy?: readonly string[];
  readonly clusterBy?: readonly string[];
  readonly options: Properties;
  readonly properties: Properties;
  readonly comment?: string;
}

export interface CreateTable extends OnTable<"createTable"> {
  readonly mode: "create" | "createIfMissing" | "replace" | "createOrReplace";
  /** There are either columns or a query. */
  readonly columns: readonly ColumnDefinition[];
  readonly query?: Plan;
  readonly spec: TableSpec;
}

export interface CreateTableLike extends OnTable<"createTableLike"> {
  readonly model: QualifiedName;
  readonly ifMissing: boolean;
  readonly spec: TableSpec;
}

/** The entries of `PARTITION (…)`. One with no value takes it from the rows. */
export type PartitionSpec = readonly { readonly name: string; readonly value?: Expression }[];

/** Which rows an insert replaces. "asConfigured" is all, or in dynamic mode the partitions written. */
export type Overwrite = "asConfigured" | "partitions" | { readonly where: Expression };

export interface Insert extends OnTable<"insert"> {
  readonly query: Plan;
  /** How the query's columns find the table's. A list names the table's column for each in turn. */
  readonly matching: "position" | "name" | readonly string[];
  readonly partition: PartitionSpec;
  readonly overwrite?: Overwrite;
  readonly ifPartitionMissing?: boolean;
  readonly options: Properties;
  /** The method of a frame that built it. Their rules differ from SQL's. */
  readonly writer?: "insertInto" | "saveAsTable" | "writeTo";
}

export interface SaveAsTable extends OnTable<"saveAsTable"> {
  readonly query: Plan;
  readonly mode: "append" | "overwrite" | "ignore" | "errorIfExists";
  readonly format?: string;
  readonly partitionBy: readonly string[];
  readonly options: Properties;
}

export interface Assignment {
  /** A column, or a field in one. */
  readonly path: readonly string[];
  readonly value: Expression;
}

interface RowChange<Kind extends string> extends OnTable<Kind> {
  readonly alias?: string;
  /** The tables of a WITH before the statement. */
  readonly commonTables?: Omit<Extract<Plan, { kind: "with" }>, "input">;
}

export interface Update extends RowChange<"update"> {
  readonly assignments: readonly Assignment[];
  readonly condition?: Expression;
}

export interface Delete extends RowChange<"delete"> {
  readonly condition?: Expression;
}

export interface MergeClause {
  readonly when: "matched" | "notMatched" | "notMatchedBySource";
  readonly condition?: Expression;
  /** "all" takes each column from the source. Assignments insert where nothing matched, or else update. */
  readonly action: "delete" | "all" | readonly Assignment[];
}

export interface Merge extends RowChange<"merge"> {
  readonly source: Plan;
  readonly condition: Expression;
  readonly clauses: readonly MergeClause[];
  readonly evolvesSchema: boolean;
}

export interface AddedColumn extends ColumnDefinition {
  /** The path of the struct that gets it. Empty for the table itself. */
  readonly parent: readonly string[];
  readonly place?: "first" | { readonly after: string };
}

export interface AlterColumn extends Node<"alterColumn"> {
  readonly name: string;
  readonly comment?: string;
  /** Null drops it. */
  readonly default?: ColumnDefault | null;
  readonly type?: DataType;
}

export type TableChange =
  | (Node<"addColumns"> & { readonly columns: readonly AddedColumn[] })
  | (Node<"dropColumns"> & { readonly names: readonly string[]; readonly ifExists: boolean })
  | (Node<"renameColumn"> & { readonly from: string; readonly to: string })
  | AlterColumn
  | (Node<"setProperties"> & { readonly properties: Properties })
  | (Node<"unsetProperties"> & { readonly keys: readonly string[] })
  | (Node<"comment"> & { readonly comment?: string })
  | (Node<"addPartitions" | "dropPartitions"> & {
      readonly partitions: readonly PartitionSpec[];
      /** Set by IF NOT EXISTS, or IF EXISTS. */
      readonly isLenient: boolean;
    });

export interface AlterTable extends OnTable<"alterTable"> {
  readonly change: TableChange;
}

export interface CreateView extends Node<"createView"> {
  readonly view: QualifiedName;
  readonly lifetime: "temporary" | "global" | "permanent";
  readonly mode: "create" | "createIfMissing" | "replace" | "createOrReplace";
  readonly columns?: readonly { readonly name: string; readonly comment?: string }[];
  readonly comment?: string;
  /** The query after AS, and where it starts in the text. */
  readonly query: { readonly plan: Plan; readonly start: number };
  /** The query under the view's own column names. */
  readonly plan: Plan;
}

export interface Drop extends OnTable<"dropTable" | "dropView"> {
  readonly ifExists: boolean;
}

export interface Rename extends OnTable<"renameTable" | "renameView"> {
  readonly to: QualifiedName;
}

export interface CreateDatabase extends Node<"createDatabase"> {
  readonly database: QualifiedName;
  readonly ifMissing: boolean;
  readonly comment?: string;
}

export interface DropDatabase extends Node<"dropDatabase"> {
  readonly database: QualifiedName;
  readonly ifExists: boolean;
  readonly cascades: boolean;
}

export interface Use extends Node<"use"> {
  readonly name: QualifiedName;
  /** Without one, a single name is a catalog if there is such a catalog. */
  readonly as?: "catalog" | "database";
}

export interface ShowNames extends Node<"showDatabases" | "showTables" | "showViews"> {
  readonly within?: QualifiedName;
  readonly pattern?: string;
}

export interface OnPartitions extends OnTable<"truncate" | "showPartitions"> {
  readonly partition: PartitionSpec;
}

export interface Describe extends OnTable<"describe"> {
  readonly column?: readonly string[];
}

export interface ShowProperties extends OnTable<"showProperties"> {
  readonly key?: string;
}

/** REFRESH, CACHE, ANALYZE and their like. In memory most only check their names. */
export interface Maintain extends OnTable<"maintain"> {
  readonly ifExists?: boolean;
  readonly columns?: readonly string[];
  readonly needsPartitions?: boolean;
  /** What CACHE TABLE and UNCACHE TABLE do with the frame behind a view. */
  readonly cache?: "add" | "remove";
}

export type CatalogCommand =
  | CreateTable
  | CreateTableLike
  | Insert
  | (Node<"multiInsert"> & { readonly inserts: readonly Insert[] })
  | SaveAsTable
  | Update
  | Delete
  | Merge
  | AlterTable
  | CreateView
  | Drop
  | Rename
  | CreateDatabase
  | DropDatabase
  | Use
  | ShowNames
  | OnPartitions
  | Describe
  | (Node<"describeQuery"> & { readonly query: Plan })
  | OnTable<"showColumns">
  | ShowProperties
  | Node<"showCurrentNamespace">
  | Node<"clearCache">
  | Maintain;

export type ConfigCommand =
  /** With no value, it shows the key. */
  | (Node<"set"> & { readonly key: string; readonly value?: string })
  /** With no key, it resets them all. */
  | (Node<"reset"> & { readonly key?: string });

export type Statement = (Node<"query"> & { readonly plan: Plan }) | CatalogCommand | ConfigCommand;
