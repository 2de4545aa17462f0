// Unresolved relational operators. Nodes are never changed, so frames share them.

import type { StructOf } from "../data/schema/data-type.js";
import type { Metadata } from "../data/schema/metadata.js";
import type { Table } from "../data/vectors/vector.js";
import type { Expression, Literal, SortOrder, WindowDefinition } from "./expression.js";
import type { FileSource, InputFiles } from "./file-source.js";

interface Node<Kind extends string> {
  readonly kind: Kind;
}

interface Step<Kind extends string> extends Node<Kind> {
  readonly input: Plan;
}

export interface LocalRows extends Node<"localRows"> {
  readonly schema: StructOf;
  readonly table: Table;
  readonly files?: InputFiles;
}

/** Rows that stay in their files until an action needs them. */
export interface FileRows extends Node<"fileRows"> {
  readonly schema: StructOf;
  readonly source: FileSource;
  readonly files: InputFiles;
}

/** What a SELECT with no FROM reads. */
type OneRow = Node<"oneRow">;

export interface Values extends Node<"values"> {
  readonly rows: readonly (readonly Expression[])[];
}

export interface NamedTable extends Node<"namedTable"> {
  readonly name: string;
  /** The database, or the catalog and the database, where SQL text or a local session gives them. */
  readonly namespace?: readonly string[];
}

/** `range(…)`, or a generator, in a FROM. */
export interface TableFunction extends Node<"tableFunction"> {
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface GroupBy {
  readonly keys: readonly Expression[] | "all";
  /** For ROLLUP, CUBE and GROUPING SETS: the positions of each set's keys. */
  readonly sets?: readonly (readonly number[])[];
}

export interface Select extends Step<"select"> {
  readonly columns: readonly Expression[];
  readonly groupBy?: GroupBy;
  readonly having?: Expression;
  readonly qualify?: Expression;
  /** By lower-case name. */
  readonly windows?: ReadonlyMap<string, WindowDefinition>;
}

/** `groupBy(…).agg(…)`: the keys and then the aggregates. */
export interface Aggregate extends Step<"aggregate"> {
  readonly keys: readonly Expression[];
  readonly sets?: GroupBy["sets"];
  readonly aggregates: readonly Expression[];
}

export interface Pivot extends Step<"pivot"> {
  /** Without keys, every column that is not otherwise used is one. */
  readonly keys?: readonly Expression[];
  readonly column: Expression;
  /** Without values, those in the data are taken, in order. */
  readonly values?: readonly Expression[];
  readonly aggregates: readonly Expression[];
}

export interface UnpivotGroup {
  readonly columns: readonly Expression[];
  readonly label?: string;
}

export interface Unpivot extends Step<"unpivot"> {
  /** Where one of these two is left out, it is every column that the other does not use. */
  readonly ids?: readonly Expression[];
  readonly groups?: readonly UnpivotGroup[];
  readonly labelName: string;
  readonly valueNames: readonly string[];
  readonly keepsNulls: boolean;
}

export interface LateralView extends Step<"lateralView"> {
  readonly generator: Expression;
  readonly outer: boolean;
  readonly qualifier?: string;
  readonly names: readonly string[];
}

export type JoinType = "inner" | "cross" | "left" | "right" | "full" | "semi" | "anti";

export interface Join extends Node<"join"> {
  readonly left: Plan;
  readonly right: Plan;
  readonly type: JoinType;
  readonly condition?: Expression;
  readonly using?: readonly string[] | "natural";
  /** Whether the right side may read the columns of the left. */
  readonly lateral?: boolean;
}

export interface SetOperation extends Node<"setOperation"> {
  readonly left: Plan;
  readonly right: Plan;
  readonly operator: "union" | "intersect" | "except";
  readonly all: boolean;
  /** For `unionByName`: what to do about a column that one side lacks. */
  readonly byName?: "refuseMissing" | "fillMissing";
}

export interface Sort extends Step<"sort"> {
  readonly orders: readonly SortOrder[];
  readonly withinPartitions?: boolean;
}

export interface Distinct extends Step<"distinct"> {
  /** The columns to compare, where that is not all of them. */
  readonly names?: readonly string[];
  /** Set for SELECT DISTINCT. */
  readonly fromSql?: boolean;
}

export interface Offset extends Step<"offset"> {
  readonly count: Expression;
}

export interface Sample extends Step<"sample"> {
  readonly fraction: number;
  readonly withReplacement: boolean;
  readonly seed: number | bigint;
  /**
   * Set by `randomSplit`: a row is kept where its draw is from this up to `fraction`. The rows are
   * sorted first, so that each gets the same draw in every part.
   */
  readonly lowerBound?: number;
}

/** Passes its rows on, while an action computes these aggregates over them. */
export interface Observe extends Step<"observe"> {
  readonly name: string;
  readonly metrics: readonly Expression[];
}

/** One row, with an array of each column's frequent values. */
export interface FreqItems extends Step<"freqItems"> {
  readonly names: readonly string[];
  readonly support: number;
}

export interface With extends Step<"with"> {
  readonly tables: readonly (readonly [name: string, plan: Plan])[];
  /** Set by RECURSIVE, which lets each table read itself: the most levels that each may have. */
  readonly levels?: readonly number[];
}

export interface DropNulls extends Step<"dropNulls"> {
  readonly names?: readonly string[];
  /** How many values a row needs in order to stay. */
  readonly least: number | "all";
}

export interface FillNulls extends Step<"fillNulls"> {
  /** A fill with no name is for every column. */
  readonly fills: readonly { readonly name?: string; readonly value: Literal }[];
  /** Whether a column of another kind than the value is passed over. Otherwise the value is cast. */
  readonly matchingOnly: boolean;
}

export interface Replace extends Step<"replace"> {
  readonly names?: readonly string[];
  readonly replacements: readonly (readonly [from: Literal, to: Literal])[];
}

export interface Summary extends Step<"summary"> {
  readonly statistics: readonly string[];
}

export interface WithColumns extends Step<"withColumns"> {
  readonly columns: readonly (readonly [name: string, value: Expression])[];
  /** Set by `withMetadata`. Otherwise the new columns have none. */
  readonly metadata?: Metadata;
}

export interface Rename extends Step<"rename"> {
  readonly renames: readonly (readonly [from: string, to: string])[];
}

/** Names every column, by position. */
export interface ToDF extends Step<"toDF"> {
  readonly names: readonly string[];
}

export interface Drop extends Step<"drop"> {
  /** A string is a column's whole name, dots and all. */
  readonly columns: readonly (string | Expression)[];
}

/** `df.to(schema)`: finds each field by name, and casts it. */
export interface ToSchema extends Step<"toSchema"> {
  readonly schema: StructOf;
  /** Set by `spark.table(name, schema)`: the input is this table, and must have just these types. */
  readonly table?: string;
}

export interface Filter extends Step<"filter"> {
  readonly condition: Expression;
}

export interface Limit extends Step<"limit"> {
  readonly count: Expression;
}

/** Gives the input a name that qualifies its columns. */
interface TableAlias extends Step<"tableAlias"> {
  readonly name?: string;
}

/** Advice to a cluster's planner. It changes no answer. */
interface Hint extends Step<"hint"> {
  readonly name: string;
  readonly args: readonly Expression[];
}

/** Sets the number of a cluster's partitions. Without a shuffle it is `coalesce`. */
export interface Repartition extends Step<"repartition"> {
  readonly partitions: number;
  readonly shuffle: boolean;
}

/** Brings the rows with equal keys into one of a cluster's partitions. Sort orders do it by range. */
export interface RepartitionByExpression extends Step<"repartitionByExpression"> {
  readonly partitions?: number;
  readonly keys: readonly Expression[];
}

/** Rows that only a cluster can give, such as those of its files. The session knows how to ask. */
export interface ClusterSource extends Node<"clusterSource"> {
  /** For messages, such as "the cluster's files". */
  readonly description: string;
}

export type Plan =
  | LocalRows
  | FileRows
  | OneRow
  | Values
  | NamedTable
  | Select
  | WithColumns
  | Rename
  | ToDF
  | Drop
  | ToSchema
  | Filter
  | Limit
  | TableAlias
  | TableFunction
  | Aggregate
  | Pivot
  | Unpivot
  | LateralView
  | Join
  | SetOperation
  | Sort
  | Distinct
  | Offset
  | Sample
  | With
  | DropNulls
  | FillNulls
  | Replace
  | Summary
  | Observe
  | FreqItems
  | Hint
  | Repartition
  | RepartitionByExpression
  | ClusterSource;
