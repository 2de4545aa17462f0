// Operators after analysis. One that keeps its input's rows can also deliver any column of that
// input, listed in its output or not. That is how a sort or a filter reads a column that was not selected.

import type { StructOf } from "../data/schema/data-type.js";
import { fieldOf, structOf } from "../data/schema/types.js";
import type { Datum, Int64 } from "../data/values/datum.js";
import type { Table } from "../data/vectors/vector.js";
import type { FileSource, InputFiles } from "./file-source.js";
import type { JoinType } from "./plan.js";
import type { Attribute, Resolved, ResolvedCall, SortKey } from "./resolved.js";

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly output: readonly Attribute[];
  /** Columns that only a qualified name or `df.col` finds: each side's keys after a join by names. */
  readonly hidden?: readonly Attribute[];
}

interface Step<Kind extends string> extends Node<Kind> {
  readonly input: ResolvedPlan;
}

interface Pair<Kind extends string> extends Node<Kind> {
  readonly left: ResolvedPlan;
  readonly right: ResolvedPlan;
}

/** Stored rows, with a vector for each attribute. */
export interface Scan extends Node<"scan"> {
  readonly table: Table;
  readonly files?: InputFiles;
  /** Set where the scan only stands in for rows on a cluster. Those of a table have its name. */
  readonly onCluster?: { readonly tableName?: readonly string[] };
  /** Set for a table of a local catalog, which may be written to after the scan is made. */
  readonly stored?: {
    readonly id: readonly [catalog: string, database: string, name: string];
    rowsNow(): Table;
  };
  /** Set where the rows are those that `cache` keeps. */
  readonly isCached?: boolean;
}

/** Rows in files, with an attribute for each column of the source. */
export interface FileScan extends Node<"fileScan"> {
  readonly source: FileSource;
  readonly files: InputFiles;
  /** Conditions on partition columns alone, which choose the files. */
  readonly partitionFilters: readonly Resolved[];
  /** The other conditions that each row must pass. None holds a subquery. */
  readonly dataFilters: readonly Resolved[];
}

export interface Range extends Node<"range"> {
  readonly start: Int64;
  readonly step: Int64;
  readonly length: number;
}

export interface Definition<Expression extends Resolved = Resolved> {
  readonly attribute: Attribute;
  readonly expression: Expression;
}

/** Each output attribute is one of the input's, or is defined here. */
export interface Project extends Step<"project"> {
  /** A definition may read those before it. */
  readonly definitions: readonly Definition[];
  /** An alias hides the names below it. A copy gives the right side of a self-join ids of its own. */
  readonly purpose?: "alias" | "copy";
}

export interface ResolvedFilter extends Step<"filter"> {
  readonly condition: Resolved;
}

export interface ResolvedLimit extends Step<"limit"> {
  readonly count: number;
}

export interface ResolvedOffset extends Step<"offset"> {
  readonly count: number;
}

export interface ResolvedSort extends Step<"sort"> {
  readonly keys: readonly SortKey[];
}

/** Keeps the first row for each value of the keys. */
export interface Deduplicate extends Step<"deduplicate"> {
  readonly keys: readonly Attribute[];
  /** Above SQL's DISTINCT, no column that was not selected can be named. */
  readonly hidesInput?: boolean;
}

/** In a correlated subquery, the rows whose keys equal values of the outer row. The index is built once. */
export interface LookUp extends Step<"lookUp"> {
  readonly keys: readonly Resolved[];
  readonly sought: readonly Resolved[];
}

/** Rows that several operators read. They are computed once in a run. */
export interface Shared extends Step<"shared"> {
  /** What its readers need between them, which is computed for the first that asks. */
  readonly columns: readonly Attribute[];
}

export interface GroupingSets {
  readonly sets: readonly (readonly number[])[];
  /** Has a bit for each key, set where the row's set lacks that key. */
  readonly id: Attribute;
}

export interface ResolvedAggregate extends Step<"aggregate"> {
  readonly keys: readonly Definition[];
  readonly aggregates: readonly Definition<ResolvedCall>[];
  readonly grouping?: GroupingSets;
}

/** One column of a pivot: `source`, from the row that has this value in the pivot column. */
export interface PivotCell {
  readonly attribute: Attribute;
  readonly value: Datum;
  readonly source: Attribute;
  readonly whenAbsent: Datum;
}

/** Makes one row of those with the same keys. No two of them have the same value in `column`. */
export interface ResolvedPivot extends Step<"pivot"> {
  readonly keys: readonly Attribute[];
  readonly column: Attribute;
  readonly cells: readonly PivotCell[];
}

/** Windowed calls that share one partitioning and order. */
export interface ResolvedWindow extends Step<"window"> {
  readonly definitions: readonly Definition<ResolvedCall>[];
}

export interface Generate extends Step<"generate"> {
  readonly generator: ResolvedCall;
  readonly generated: readonly Attribute[];
}

/** What the right side of a lateral join reads of a left row. Its outer references name the id. */
export interface OuterRow {
  readonly id: number;
  readonly columns: readonly Attribute[];
}

/** Two values that a join wants equal, one from each side. */
export interface JoinKey {
  readonly left: Resolved;
  readonly right: Resolved;
  readonly nullsMatch: boolean;
}

/** A comparison of the two sides, as it reads with the right side's value first. */
export interface JoinBound {
  readonly right: Resolved;
  readonly relation: "<" | "<=" | ">" | ">=";
  readonly left: Resolved;
}

/** How a join finds pairs that may match, beside hashing its keys. The conditions still decide. */
export type JoinSearch =
  | { readonly kind: "range"; readonly bounds: readonly JoinBound[] }
  | { readonly kind: "anyKey"; readonly alternatives: readonly (readonly JoinKey[])[] };

export interface ResolvedJoin extends Pair<"join"> {
  readonly type: JoinType;
  /** All of them must be true. */
  readonly conditions: readonly Resolved[];
  /** Set where the right side reads the left row. */
  readonly lateral?: OuterRow;
  /** Made of parts of the conditions, once those are final. */
  readonly search?: JoinSearch;
}

/**
 * An inner join of three or more inputs, whose order is chosen once their sizes are known. Its rows
 * come by their position in the first input, then in the second, and so on.
 */
export interface MultiJoin extends Node<"multiJoin"> {
  readonly inputs: readonly ResolvedPlan[];
  /** Each may be computed for any rows of the inputs that it reads. */
  readonly conditions: readonly Resolved[];
}

/** The sides have the same types, column by column. A union keeps duplicates. */
export interface ResolvedSetOperation extends Pair<"setOperation"> {
  readonly operator: "union" | "intersect" | "except";
  readonly all: boolean;
}

/** The rows of the left side, and then those of the right, run again on its last rows until it gives none. */
export interface UnionLoop extends Pair<"unionLoop"> {
  readonly id: number;
  readonly mostLevels: number;
}

/** Where a recursive table reads itself: the rows that its loop gave last. */
export interface UnionLoopRef extends Node<"unionLoopRef"> {
  readonly loopId: number;
}

/** Operators that look at one row at a time. A run of them compiles into one function. */
export type RowWise = Project | ResolvedFilter | ResolvedLimit;

export type ResolvedPlan =
  | Scan
  | FileScan
  | Range
  | RowWise
  | ResolvedOffset
  | ResolvedSort
  | Deduplicate
  | LookUp
  | Shared
  | ResolvedAggregate
  | ResolvedPivot
  | ResolvedWindow
  | Generate
  | ResolvedJoin
  | MultiJoin
  | ResolvedSetOperation
  | UnionLoop
  | UnionLoopRef;

export function isRowWise(plan: ResolvedPlan): plan is RowWise {
  return plan.kind === "project" || plan.kind === "filter" || plan.kind === "limit";
}

export function inputsOf(plan: ResolvedPlan): readonly ResolvedPlan[] {
  if ("input" in plan) return [plan.input];
  if (plan.kind === "multiJoin") return plan.inputs;
  return "left" in plan ? [plan.left, plan.right] : [];
}

export function columnsWithHidden({ output, hidden }: ResolvedPlan): readonly Attribute[] {
  return hidden ? [...output, ...hidden] : output;
}

/** The fields of an operator that leaves its input's columns as they are. */
export function passing(input: ResolvedPlan): Pick<Step<never>, "input" | "output" | "hidden"> {
  return { input, output: input.output, hidden: input.hidden };
}

export function schemaOf(output: readonly Attribute[]): StructOf {
  return structOf(
    output.map(({ name, type, nullable, metadata }) => fieldOf(name, type, nullable, metadata)),
  );
}
