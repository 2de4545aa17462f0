// The row type that each method of a frame gives, for a known row and inside a generic helper.

import type { HasNotes, Origin } from "../notes.js";
import type { PlainRow, RowFrom, RowOfScope, ScopeOf, UnknownRow } from "../rows.js";
import type { Entries, NamesOf, NotesOf, Nullable, ScopeWith } from "../scope.js";
import type { Typed, TypeOf } from "../terms.js";
import type { AnyArray } from "../values.js";
import type { Items, Returned } from "./arguments.js";
import type { Dropped, WithAllRenamed, WithColumn, WithColumns, WithRenamed } from "./columns.js";
import type { Filtered } from "./filters.js";
import type { HasRows, RowIn } from "./frame.js";
import type { Aggregation, Summary, Unpivoted } from "./groups.js";
import type { Aliased, Joined, JoinType } from "./joins.js";
import type { Filled, NullsDropped, Replaced } from "./nulls.js";
import type { Selection } from "./select.js";
import type { ConditionIn, SqlItems } from "./sql-arguments.js";
import type { AfterStep } from "./steps.js";
import type { Subtracted, United, UnitedByName } from "./unions.js";

type TypeOfColumn<C> = [C] extends [Typed] ? TypeOf<C> : unknown;

/**
 * The scope after each method, or "same". `A` are its arguments, and `Other` is the scope of a
 * second frame. The compiler only evaluates the one that is looked up.
 */
interface Transformations<in out S, in out A extends AnyArray, in out Other> {
  select: Selection<Items<A>, S>;
  selectExpr: Selection<SqlItems<A>, S>;
  withColumn: WithColumn<S, `${A[0] & string}`, TypeOfColumn<Returned<A[1]>>>;
  withColumns: WithColumns<S, Returned<A[0]>>;
  rename: WithRenamed<S, `${A[0] & string}`, `${A[1] & string}`>;
  renameAll: WithAllRenamed<S, A[0]>;
  drop: Dropped<S, A>;
  filter: Filtered<S, ConditionIn<A[0]>>;
  dropNulls: NullsDropped<S, A[0], A[1], A[2]>;
  fill: Filled<S, A[0], A[1]>;
  replace: Replaced<S, A[0], A[1], A[2]>;
  alias: Aliased<S, A[0] & string>;
  join: Joined<S, Other, A[0], A[1] & JoinType>;
  union: United<S, Other>;
  unionByName: UnitedByName<S, Other>;
  subtract: Subtracted<S, Other>;
  /** In a row that is a total, what an aggregate's expression reads of the keys is null. */
  totals: ScopeWith<Nullable<Entries<S>>>;
  aggregate: Aggregation<S, A[0], A[1], Extract<Items<A[2]>, AnyArray>>;
  unpivot: Unpivoted<S, A[0], A[1], A[2] & string, A[3] & string>;
  summary: Summary<S, A>;
  step: AfterStep<S, ScopeOf<A[0]>, Other>;
}

type Method = keyof Transformations<never, [], never>;

/** Written so that it stays closed while an argument is generic, as `ByRule` in resolve.ts is. */
type Next<Name extends Method, S, A extends AnyArray, Other> =
  [Transformations<S, A, Other>, S, A[number]] extends (
    [Record<Name, infer Result>, unknown, unknown]
  ) ?
    Result
  : never;

type RowAfter<Row, Result> = [Result] extends ["same"] ? Row : RowOfScope<Result>;

/** The methods that pass on the columns that a generic helper does not know of. */
type Passing = "withColumn" | "withColumns" | "filter" | "dropNulls" | "fill" | "replace" | "join";

/** As with a spread of objects, a generic row that gains columns is still taken for that row. */
type Extended<Noted extends Origin, Result> =
  [Noted] extends [never] ? RowOfScope<Result>
  : [PlainRow<Entries<Result>>] extends [PlainRow<Noted["promised"]>] ?
    Noted["origin"] & RowOfScope<Result>
  : RowFrom<Entries<Result>, Exclude<NotesOf<Result>, Origin>>;

type Unforeseen<Name, S, Noted extends Origin = Extract<NotesOf<S>, Origin>> =
  [Name, false] extends [Passing, [Noted] extends [never] ? true : false] ?
    Noted["origin"] & PlainRow<Entries<S>> & UnknownRow & HasNotes<Noted>
  : UnknownRow;

/** What a generic helper can tell of the row from its constraint. Its callers get the exact one. */
type Meanwhile<Name, Row, S, Result> =
  [Result, NamesOf<Entries<Result>>] extends [infer Known, unknown] ?
    unknown extends Known ? Unforeseen<Name, S>
    : [Known] extends ["same"] ? Row
    : Extended<Extract<NotesOf<Known>, Origin>, Known>
  : never;

/**
 * The row after a method of the frame `Self`. `S` and `O` are the scopes that the method's checks
 * saw of it and of a second frame. They stand in for the rows while those are generic.
 */
export type After<Name extends Method, Self, S, A extends AnyArray, Second = HasRows, O = never> =
  [RowIn<Self>, RowIn<Second>] extends [infer Row, infer OtherRow] ?
    unknown extends Row ?
      Meanwhile<Name, RowIn<Self>, S, Next<Name, S, A, O>>
    : RowAfter<Row, Next<Name, ScopeOf<Row>, A, ScopeOf<OtherRow>>>
  : never;

/** The row after `transform`, for a step that names some columns and has `OtherColumns` for the rest. */
export type AfterTransform<Self, S, In, Out, O> = After<"step", Self, S, [In], Out, O>;
