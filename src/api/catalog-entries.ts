// What `spark.catalog` tells of databases, tables and columns, under PySpark's names.

/** A database, as `listDatabases` gives it. */
export interface CatalogDatabase {
  /** The name, without any catalog or database before it. */
  readonly name: string;
  /** The catalog that it is in. */
  readonly catalog: string | null;
  /** Its comment. */
  readonly description: string | null;
  /** Where a cluster keeps its files. It is null in a local session. */
  readonly locationUri: string | null;
}

/** A table or view, as `listTables` gives it. */
export interface CatalogTable {
  /** The name, without any catalog or database before it. */
  readonly name: string;
  /** The catalog that it is in, or null for a temporary view. */
  readonly catalog: string | null;
  /** The database that it is in, or nothing for a temporary view. */
  readonly namespace: readonly string[] | null;
  /** Its comment. */
  readonly description: string | null;
  /** "MANAGED", "VIEW" or "TEMPORARY". A cluster may have more. */
  readonly tableType: string;
  /** Whether it is a temporary view. */
  readonly isTemporary: boolean;
}

/** A column, as `listColumns` gives it. */
export interface CatalogColumn {
  /** The column's name. */
  readonly name: string;
  /** Its comment. */
  readonly description: string | null;
  /** Its type, as `dtypes` writes it. */
  readonly dataType: string;
  /** Whether it may be null. */
  readonly nullable: boolean;
  /** Whether the table is partitioned by it. */
  readonly isPartition: boolean;
  /** Whether the table has buckets by it. */
  readonly isBucket: boolean;
  /** Whether the table is clustered by it. */
  readonly isCluster: boolean;
}

/** The questions that a backend answers for `spark.catalog`. */
export interface CatalogCalls {
  currentDatabase(): Promise<string>;
  setCurrentDatabase(name: string): Promise<void>;
  databaseExists(name: string): Promise<boolean>;
  listDatabases(pattern: string | undefined): Promise<CatalogDatabase[]>;
  listTables(database: string | undefined, pattern: string | undefined): Promise<CatalogTable[]>;
  listColumns(table: string): Promise<CatalogColumn[]>;
}
