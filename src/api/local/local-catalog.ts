// A local session's catalog: the one place where its value is replaced.

import { contextOf } from "../../analyzer/analyze.js";
import {
  DEFAULT_DATABASE,
  keyOf,
  NEW_CATALOG,
  withCatalog,
  withCurrent,
  withoutTempView,
  withTempView,
  type CatalogState,
} from "../../analyzer/catalog/catalog-state.js";
import { findRelation, namespaceOf } from "../../analyzer/catalog/names.js";
import type { Catalog, View } from "../../analyzer/context.js";
import { catalogMadeBy } from "../../common/table-config.js";
import type { Table } from "../../data/vectors/vector.js";
import { CachedFrames } from "../../execution/cached-rows.js";
import { tempViewNamed, type CommandContext } from "../../execution/commands/command-context.js";
import { described } from "../../execution/commands/describe.js";
import { databasesIn, tablesIn, type Listed } from "../../execution/commands/listing.js";
import { runCommand } from "../../execution/commands/run-command.js";
import { describeFailure } from "../../execution/failures/describe.js";
import { queryTable } from "../../execution/run-query.js";
import type { CatalogCommand, QualifiedName } from "../../plan/command.js";
import type { UserFunction } from "../../plan/expression.js";
import type { LocalRows } from "../../plan/plan.js";
import type { ResolvedPlan } from "../../plan/resolved-plan.js";
import { parseQualifiedName } from "../../sql/parser/table-names.js";
import type { Backend } from "../backend.js";
import type {
  CatalogCalls,
  CatalogColumn,
  CatalogDatabase,
  CatalogTable,
} from "../catalog-entries.js";

function tableEntry({ name, isTemporary, relation }: Listed): CatalogTable {
  const comment = relation?.kind === "view" ? relation.view.comment : relation?.comment;
  const storedType = relation?.kind === "table" ? "MANAGED" : "VIEW";
  return {
    name,
    catalog: relation && !isTemporary ? relation.id[0] : null,
    namespace: relation ? [relation.id[1]] : [],
    description: comment ?? null,
    tableType: isTemporary ? "TEMPORARY" : storedType,
    isTemporary,
  };
}

export class LocalCatalog implements CatalogCalls {
  readonly cachedFrames = new CachedFrames();
  #state = NEW_CATALOG;
  readonly #functions = new Map<string, UserFunction>();

  constructor(private readonly session: Pick<Backend, "settings" | "getConfig" | "warn">) {}

  get state(): CatalogState {
    return this.#state;
  }

  /** The catalog as it is now, for the analyzer. */
  get forAnalysis(): Catalog {
    const state = this.#state;
    const stored = { state, now: () => this.#state };
    return { views: state.tempViews, functions: this.#functions, execute: queryTable, stored };
  }

  /** Gives the command's result, if it has one. */
  run(command: CatalogCommand): LocalRows | undefined {
    const { state, result } = runCommand(command, this.#context());
    if (state) this.#state = state;
    return result;
  }

  /** Follows a config key that makes a catalog, or chooses one. */
  configured(key: string, value: string): void {
    const isChoice = key === "spark.sql.defaultCatalog";
    const name = isChoice ? value.toLowerCase() : catalogMadeBy(key);
    if (name !== undefined) this.#state = withCatalog(this.#state, name);
    if (name !== undefined && isChoice)
      this.#state = withCurrent(this.#state, [name, DEFAULT_DATABASE]);
  }

  register(callee: UserFunction): void {
    this.#functions.set(callee.name.toLowerCase(), callee);
  }

  setTempView(name: string, view: View): void {
    this.#state = withTempView(this.#state, name, view);
  }

  dropTempView(name: string): boolean {
    const before = this.#state;
    this.#state = withoutTempView(before, name);
    return this.#state !== before;
  }

  /** A frame may have made a view of any name, so such a name is taken as it is. */
  nameOf(text: string): QualifiedName {
    return this.#state.tempViews.has(text.toLowerCase()) ? [text] : parseQualifiedName(text);
  }

  /** "view" for a view of any kind, or else the table's format. */
  kindOf(name: QualifiedName): string | undefined {
    if (tempViewNamed(this.#state, name) !== undefined) return "view";
    const relation = findRelation(this.#state, name);
    return relation?.kind === "table" ? relation.format : relation?.kind;
  }

  async currentDatabase(): Promise<string> {
    return this.#state.current[1];
  }

  async setCurrentDatabase(name: string): Promise<void> {
    this.run({ kind: "use", name: parseQualifiedName(name), as: "database" });
  }

  async databaseExists(name: string): Promise<boolean> {
    return this.#state.databases.has(keyOf(namespaceOf(this.#state, parseQualifiedName(name))));
  }

  async listDatabases(pattern: string | undefined): Promise<CatalogDatabase[]> {
    return databasesIn(this.#state, this.#state.current[0], pattern).map(({ id, comment }) => ({
      name: id[1],
      catalog: id[0],
      description: comment ?? "",
      locationUri: null,
    }));
  }

  async listTables(
    database: string | undefined,
    pattern: string | undefined,
  ): Promise<CatalogTable[]> {
    const within = database === undefined ? [] : parseQualifiedName(database);
    return tablesIn(this.#state, within, pattern).map(tableEntry);
  }

  async listColumns(name: string): Promise<CatalogColumn[]> {
    const { columns, table } = described(this.nameOf(name), this.#context());
    return columns.map((column) => ({
      name: column.name,
      description: column.comment ?? null,
      dataType: column.type.simpleString(),
      nullable: column.nullable,
      isPartition: table?.partitionBy.includes(column.name) ?? false,
      isBucket: table?.bucketBy.includes(column.name) ?? false,
      isCluster: table?.clusterBy.includes(column.name) ?? false,
    }));
  }

  #context(): CommandContext {
    const { session } = this;
    const config = (key: string): string | undefined => session.getConfig(key);
    const { settings, warn } = session;
    const execute = (plan: ResolvedPlan): Table => {
      try {
        return queryTable(plan);
      } catch (error) {
        describeFailure(error, plan, settings.zone);
        throw error;
      }
    };
    const context = contextOf(settings, { ...this.forAnalysis, execute });
    return { state: this.#state, config, warn, cachedFrames: this.cachedFrames, ...context };
  }
}
