// Calls that are not computed one row at a time. The analyzer moves each into an operator of its own.

import type { Field } from "../data/schema/data-type.js";
import type { Datum } from "../data/values/datum.js";
import type { SortDirection } from "../data/values/ordering.js";
import type { Vector } from "../data/vectors/vector.js";

/** Each row's group, as a number below `count`. */
export interface Groups {
  readonly numbers: Int32Array;
  readonly count: number;
}

/** How an aggregate folds rows. The engine keeps one state for each group or frame. */
export interface AggregateFunction<State = unknown> {
  start(): State;
  /** Takes one row's arguments. It may change the state and return it. */
  add(this: void, state: State, ...values: never[]): State;
  /** Joins the states of two runs of rows, and changes neither. It makes wide sliding frames fast. */
  merge?(earlier: State, later: State): State;
  /**
   * A faster way to the states that `add` would reach, for all groups at once. It leaves out the
   * rows with a null itself. It gives nothing where the arguments are not stored as it needs them.
   */
  foldColumns?(args: readonly Vector[], groups: Groups): ((group: number) => State) | undefined;
  /** Set where only the arguments' nulls matter. `foldColumns` may then be handed no arguments. */
  readonly ignoresValues?: boolean;
  /** Must leave the state usable, and share nothing with it that `add` changes. */
  result(state: State): Datum;
}

export interface AggregateRole {
  readonly kind: "aggregate";
  readonly aggregateFunction: AggregateFunction;
  /** Whether rows with a null argument reach `add`. */
  readonly seesNulls?: boolean;
  /** Set where Spark allows the call over a whole partition only, with no order or frame. */
  readonly wholePartitionOnly?: boolean;
  readonly distinct?: boolean;
  /** Whether the last argument is the condition of a FILTER. */
  readonly filtered?: boolean;
}

/** The rows of one window partition, in order. Every end is one past the last row. */
export interface Partition {
  readonly length: number;
  argument(position: number, row: number): Datum;
  /** The run of rows that the order does not tell from this one. */
  peersStart(row: number): number;
  peersEnd(row: number): number;
  frameStart(row: number): number;
  frameEnd(row: number): number;
}

/** A ranking or offset function. */
export interface RankingRole {
  readonly kind: "ranking";
  /** The one frame that it allows, as Spark prints it. */
  readonly frameText?: string;
  /** The result is called for each row in turn. */
  over(partition: Partition): (row: number) => Datum;
}

/** `rows` counts rows from the current one. `value` is an argument that holds a bound for the sort key. */
export type ResolvedBound =
  | { readonly kind: "unbounded" | "peers" }
  | { readonly kind: "rows"; readonly offset: number }
  | { readonly kind: "value"; readonly argument: number };

/** A call with its OVER. The arguments are the function's, the partition's, the order's, and the bounds. */
export interface WindowedRole {
  readonly kind: "windowed";
  readonly inner: AggregateRole | RankingRole;
  readonly innerArity: number;
  readonly partitionArity: number;
  readonly directions: readonly SortDirection[];
  readonly start: ResolvedBound;
  readonly end: ResolvedBound;
}

/** Gives a row for each entry of its one argument, an array or a map. */
export interface GeneratorRole {
  readonly kind: "generator";
  readonly fields: readonly Field[];
  /** Whether the first field is the entry's position. */
  readonly numbered: boolean;
  /** Whether each element is a struct, whose fields become the columns. */
  readonly spreads: boolean;
  /** Whether a null or empty argument gives one row of nulls. */
  readonly outer: boolean;
}

/** `window(…)`: its one argument lists the time windows of a row, which repeats once for each. */
interface TimeWindowRole {
  readonly kind: "timeWindow";
}

/** `grouping` and `grouping_id`. */
interface GroupingRole {
  readonly kind: "grouping";
}

export type Role =
  AggregateRole | RankingRole | WindowedRole | GeneratorRole | TimeWindowRole | GroupingRole;
