// `spark.catalog` on a cluster.

import type {
  CatalogCalls,
  CatalogColumn,
  CatalogDatabase,
  CatalogTable,
} from "../api/catalog-entries.js";
import { parseQualifiedName } from "../sql/parser/table-names.js";
import { identifier } from "./encode/expressions.js";
import type { Message } from "./protocol/messages.js";

/** The rows of a relation, as JS objects, once the commands before it are done. */
export type AskRows = <Row>(relation: Message<"Relation">) => Promise<Row[]>;

const PLAIN_FILES = /^(parquet|orc|csv|json|text|avro|xml|hive)$/i;

export class ClusterCatalog implements CatalogCalls {
  constructor(
    private readonly ask: AskRows,
    /** A name as the server must be sent it. */
    private readonly sent: (name: string) => string,
  ) {}

  currentDatabase(): Promise<string> {
    return this.#value({ current_database: {} });
  }

  async setCurrentDatabase(db_name: string): Promise<void> {
    await this.ask({ catalog: { set_current_database: { db_name } } });
  }

  databaseExists(db_name: string): Promise<boolean> {
    return this.#value({ database_exists: { db_name } });
  }

  listDatabases(pattern: string | undefined): Promise<CatalogDatabase[]> {
    return this.ask({ catalog: { list_databases: { pattern } } });
  }

  listTables(db_name: string | undefined, pattern: string | undefined): Promise<CatalogTable[]> {
    return this.ask({ catalog: { list_tables: { db_name, pattern } } });
  }

  async listColumns(table: string): Promise<CatalogColumn[]> {
    const catalog = { list_columns: { table_name: this.sent(table) } };
    const columns = await this.ask<CatalogColumn>({ catalog });
    // Spark 3.5 does not tell this.
    return columns.map((column) => ({ ...column, isCluster: column.isCluster === true }));
  }

  /** Whether a table is a folder of plain files, and not one of Delta, Iceberg or their like. */
  async isPlainFiles(table: string): Promise<boolean> {
    const query = `DESCRIBE TABLE EXTENDED ${identifier(parseQualifiedName(table))}`;
    const lines = await this.ask<{ col_name: string; data_type: string }>({ sql: { query } });
    return PLAIN_FILES.test(
      lines.findLast((line) => line.col_name === "Provider")?.data_type ?? "",
    );
  }

  async #value<Value>(catalog: Message<"Catalog">): Promise<Value> {
    const [row] = await this.ask<Record<string, Value>>({ catalog });
    return Object.values(row)[0];
  }
}
