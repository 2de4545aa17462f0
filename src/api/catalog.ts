// What a session keeps by name: databases, tables, views and udfs.

import type { CastTarget, Typed } from "../../types/index.js";
import { checkedString } from "../column/operands.js";
import type { DataType } from "../data/schema/data-type.js";
import { quoteIfNeeded } from "../data/schema/type-text.js";
import {
  udfOf,
  userFunction,
  type Udf,
  type UdfArguments,
} from "../functions/kit/user-functions.js";
import type { Backend } from "./backend.js";
import type { CatalogColumn, CatalogDatabase, CatalogTable } from "./catalog-entries.js";

export interface ViewCatalog {
  /**
   * Whether a table or view of this name exists. The name may include a database, as in
   * "shop.orders".
   *
   * @example
   * const spark = createSession();
   * spark.range(3).createOrReplaceTempView("tickets");
   * await spark.catalog.tableExists("tickets"); // true
   */
  tableExists(name: string): Promise<boolean>;
  /**
   * Drops a temporary view, and returns whether it existed.
   *
   * @example
   * const spark = createSession();
   * spark.range(3).createOrReplaceTempView("tickets");
   * await spark.catalog.dropTempView("tickets"); // true
   * await spark.catalog.dropTempView("tickets"); // false
   */
  dropTempView(name: string): Promise<boolean>;
  /**
   * The current database, which is used for table names that do not include one.
   *
   * @example
   * await createSession().catalog.currentDatabase(); // "default"
   */
  currentDatabase(): Promise<string>;
  /**
   * Sets the current database, as SQL's USE does.
   *
   * @example
   * const spark = createSession();
   * spark.sql("CREATE DATABASE shop");
   * await spark.catalog.setCurrentDatabase("shop");
   * await spark.catalog.currentDatabase(); // "shop"
   */
  setCurrentDatabase(name: string): Promise<void>;
  /**
   * Whether there is a database of this name.
   *
   * @example
   * await createSession().catalog.databaseExists("shop"); // false
   */
  databaseExists(name: string): Promise<boolean>;
  /**
   * Lists the databases of the current catalog. In the optional pattern, `*` matches any text and
   * `|` separates alternatives.
   *
   * @example
   * const databases = await createSession().catalog.listDatabases();
   * databases.map(({ name }) => name); // ["default"]
   */
  listDatabases(pattern?: string): Promise<CatalogDatabase[]>;
  /**
   * Lists the tables and views of a database, together with the temporary views. The default is the
   * current database.
   *
   * @example
   * const spark = createSession();
   * await spark.range(3).write.saveAsTable("tickets");
   * const tables = await spark.catalog.listTables("default", "tick*");
   * tables.map(({ name, tableType }) => [name, tableType]); // [["tickets", "MANAGED"]]
   */
  listTables(database?: string, pattern?: string): Promise<CatalogTable[]>;
  /**
   * The columns of a table or view.
   *
   * @example
   * const spark = createSession();
   * await spark.range(3).write.saveAsTable("tickets");
   * const columns = await spark.catalog.listColumns("tickets");
   * columns.map(({ name, dataType }) => [name, dataType]); // [["id", "bigint"]]
   */
  listColumns(table: string): Promise<CatalogColumn[]>;
}

export interface UdfRegistry {
  /**
   * Lets this session's SQL call a function that `udf` made.
   *
   * @example
   * const spark = createSession();
   * spark.udf.register("with_tax", udf((net: number) => net * 1.25, "double"));
   * spark.sql("SELECT with_tax(8) AS gross"); // [{ gross: 10 }]
   */
  register<Made extends (...columns: never) => Typed>(name: string, udf: Made): Made;
  /**
   * Lets this session's SQL call a JS function by name. It also returns the function as a udf that
   * takes columns.
   *
   * @example
   * const spark = createSession();
   * spark.udf.register("with_tax", (net: number) => net * 1.25, "double");
   * spark.sql("SELECT with_tax(8) AS gross"); // [{ gross: 10 }]
   */
  register<Takes extends unknown[], const To extends string | DataType = "string">(
    name: string,
    ...args: UdfArguments<Takes, To>
  ): Udf<Takes, CastTarget<To>>;
}

function optionalString(value: unknown, what: string): string | undefined {
  return value === undefined || value === null ? undefined : checkedString(value, what);
}

/** PySpark also takes the database after the table's name. That must not be passed over. */
function tableName(name: unknown, database: unknown): string {
  const table = checkedString(name, "A table's name");
  return typeof database === "string" ?
      `${quoteIfNeeded(database)}.${quoteIfNeeded(table)}`
    : table;
}

export function viewCatalog(backend: Backend): ViewCatalog {
  const { catalog } = backend;
  const databaseName = (name: unknown): string => checkedString(name, "A database's name");
  return {
    tableExists: async (name, database?: unknown) => backend.hasTable(tableName(name, database)),
    dropTempView: async (name) => backend.dropView(checkedString(name, "A view's name")),
    currentDatabase: async () => catalog.currentDatabase(),
    setCurrentDatabase: async (name) => catalog.setCurrentDatabase(databaseName(name)),
    databaseExists: async (name) => catalog.databaseExists(databaseName(name)),
    listDatabases: async (pattern) => catalog.listDatabases(optionalString(pattern, "A pattern")),
    listTables: async (database, pattern) =>
      catalog.listTables(
        optionalString(database, "A database's name"),
        optionalString(pattern, "A pattern"),
      ),
    listColumns: async (name, database?: unknown) => catalog.listColumns(tableName(name, database)),
  };
}

export function udfRegistry(backend: Backend): UdfRegistry {
  return {
    register(name: string, run: unknown, returnType?: unknown) {
      const callee = userFunction(run, returnType, checkedString(name, "A udf's name"));
      backend.register(callee);
      return udfOf(callee);
    },
  };
}
