import type { Settings } from "../common/config.js";
import type { Table } from "../data/vectors/vector.js";
import type { UserFunction } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import type { Attribute, Resolved, ResolvedCall } from "../plan/resolved.js";
import type { CatalogState, Namespace } from "./catalog/catalog-state.js";
import type { Decisions } from "./decisions.js";

export interface View {
  readonly plan: Plan;
  /** Those in force when it was made. */
  readonly settings: Settings;
  /** The current database of that time, in a local session. */
  readonly namespace?: Namespace;
  /** A permanent view sees no temporary ones. */
  readonly isPermanent?: boolean;
  readonly comment?: string;
  /** Set for a local view from SQL text: its query, and the columns that it took from that. */
  readonly definition?: { readonly query: Plan; readonly columns: readonly ViewColumn[] };
}

export interface ViewColumn {
  /** The name and the position that it had in the query. */
  readonly source: string;
  readonly position: number;
  readonly column: Attribute;
}

/** What a session has registered, by lower-case name. */
export interface Catalog {
  readonly views: ReadonlyMap<string, View>;
  readonly functions: ReadonlyMap<string, UserFunction>;
  /** A local session's databases and tables: at the time of the analysis, and at any later one. */
  readonly stored?: { readonly state: CatalogState; readonly now: () => CatalogState };
  /** For the one step that needs data in order to know its columns: a pivot with no values. */
  execute(plan: ResolvedPlan): Table;
}

/** The query that a subquery stands in. */
export interface OuterQuery {
  /** A column of the outer row, as a value that is constant for one run of the subquery. */
  find(path: readonly string[]): Resolved | undefined;
  /** The same for each column of one of its tables, which only a lateral subquery can ask for. */
  columnsOf(table: string): Resolved[];
  /** An aggregate that reads only the outer query's columns, as a value that the outer query computes. */
  aggregate(call: ResolvedCall): Resolved;
}

/** What every part of the analyzer is handed. */
export interface Context {
  readonly settings: Settings;
  readonly catalog: Catalog;
  /** The tables of the enclosing WITH clauses. */
  readonly tables: ReadonlyMap<string, ResolvedPlan>;
  /** The views that are being resolved, outermost first. */
  readonly openViews: readonly string[];
  /** The innermost of them. */
  readonly view?: View;
  readonly outer?: OuterQuery;
  /** What `input_file_name` reads in the step that is being resolved. */
  readonly fileName?: Attribute;
  /** Filled in as the analysis goes. */
  readonly decisions: Decisions;
  resolvePlan(this: Context, plan: Plan): ResolvedPlan;
}
