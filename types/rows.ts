// Between a frame's row type, which its user sees, and its scope, which its methods work on.

import type { Alias, Ambiguity, HasNotes, NotesOn, Origin, OuterKey } from "./notes.js";
import type {
  ByName,
  Entries,
  Entry,
  EntryOf,
  Lookup,
  NamesOf,
  NotesOf,
  OpenEntry,
  ScopeWith,
  Without,
} from "./scope.js";
import type { Collected } from "./values.js";

declare const padding: unique symbol;

/** The row of a frame whose columns only the analyzer knows. */
export type UnknownRow = Record<string, unknown>;

/** The compiler works out the keys of a mapping with `as` again at each `keyof`, but keeps these. */
type Flat<Row> = { [Name in keyof Row]: Row[Name] } & {};

/** A row with these columns, and no notes. */
export type PlainRow<All> = [All] extends [Entry] ? Flat<ByName<All>> : never;

/**
 * The keys of a row that a method made: just `Names`. But the compiler remembers the arguments of a
 * union's alias, and gives them back to `infer`. So such a row keeps its scope, while it hovers and
 * compares as a plain object type, and the next step need not look at each column again.
 */
export type RowKeys<Names, All, Notes> = Names | Nothing<All | Notes>;

type Nothing<T> = [T] extends [unknown] ? never : never;

/** Only a union has an alias, so a row of under two columns gets keys that make no property. */
export interface Padding {
  readonly [padding]: true;
}

type Padded<Names, Notes> =
  [Notes] extends [never] ? Names
  : [Names] extends [never] ? ("0" | "1") & Padding
  : [RowKeys<Names, 0, 0>] extends [RowKeys<infer _Names, infer Kept, infer _Notes>] ?
    unknown extends Kept ?
      Names | (Names & Padding)
    : Names
  : never;

type Keyed<Keys extends PropertyKey, Table> = { [Name in Keys]: Lookup<Table, Name> } & {};

type WithNotes<Row, Notes> = [Notes] extends [never] ? Row : Row & HasNotes<Notes>;

/**
 * The row type of a scope. Aliases stand in the open, because a declaration file keeps only what
 * shows. While a name is generic, the row counts as unknown.
 */
export type RowFrom<All extends Entry, Notes = never> =
  [NamesOf<All>] extends [infer Names extends string] ?
    string extends Names ? OpenRow<Names, All, Notes>
    : [Extract<Notes, Alias | Origin>] extends [never] ?
      Keyed<RowKeys<Padded<Names, Notes> & string, All, Notes>, ByName<All>>
    : PlainRow<All> & HasNotes<Notes>
  : never;

type OpenRow<Names, All, Notes> =
  [NamesOf<All>] extends [infer Known] ?
    unknown extends Known ?
      WithNotes<UnknownRow, Extract<Notes, Origin>> | Nothing<Names>
    : WithNotes<PlainRow<All>, Extract<Notes, Alias | OuterKey | Origin>>
  : never;

export type RowOfScope<S> = RowFrom<Entries<S>, NotesOf<S>>;

/** A column's type as it comes back. The mark of an ambiguous name stays, to be reported. */
export type ColumnType<T> =
  [T] extends [Ambiguity<unknown>] ?
    0 extends 1 & T ?
      unknown
    : T
  : Collected<T>;

/** The keys of the properties alone. `keyof` would keep an index signature, padding, and a `NoInfer`. */
type NamedKeys<Row> = keyof { [Key in keyof Row as string extends Key ? never : Key]: 0 };

type PropertyEntry<Row, Key> =
  Key extends keyof Row & string ? EntryOf<`${Key}`, ColumnType<Row[Key]>> : never;

export type EntriesOfRow<Row> =
  PropertyEntry<Row, NamedKeys<Row>> | (string extends keyof Row ? OpenEntry : never);

type ReadScope<Row> = ScopeWith<EntriesOfRow<Row>, NotesOn<Row>>;

/** A user's mapping, such as `Record<keyof Row, string>`, has the keys of a row and other types. */
type RememberedScope<Row, Keys extends PropertyKey, All, Notes> =
  [All] extends [Entry] ?
    [Row, Keyed<Keys, ByName<All>>] extends [Keyed<Keys, ByName<All>>, Row] ?
      ScopeWith<All, Notes>
    : ReadScope<Row>
  : ReadScope<Row>;

export type ScopeOf<Row> =
  [keyof Row] extends [RowKeys<infer _Names, infer All, infer Notes>] ?
    RememberedScope<Row, keyof Row, All, Notes>
  : ReadScope<Row>;

type Finished<Row> = PlainRow<Without<Entries<ScopeOf<Row>>, "...">>;

/** The compiler takes this type, while `Row` is generic, for what it gives on `Row`'s constraint. */
type ByConstraint<Row, Whole = Row> =
  Row extends infer Known ?
    { scope: Carries<GenericScope<Known, Whole, ScopeOf<Known>>>; collected: Finished<Known> }
  : never;

type GenericScope<Known, Whole, S> =
  0 extends 1 & Known ? S
  : [Extract<NotesOf<S>, Origin>] extends [never] ?
    ScopeWith<Entries<S>, NotesOf<S> | Origin<Whole, Entries<S>>>
  : S;

/** `Known` is `unknown` while `Row` is generic. */
type View<Row> =
  [Row] extends [infer Known] ?
    unknown extends Known ?
      ByConstraint<Row>
    : { scope: Carries<ScopeOf<Known>>; collected: Finished<Known> }
  : never;

/** A row as `collect` gives it. */
export type CollectedRow<Row> = View<Row>["collected"];

/** What a frame of `Row` shows its methods. */
export type Seen<Row> = View<Row>["scope"];

declare const carried: unique symbol;

/** Lets a signature infer `T`, and has no say in what is assignable. */
export interface Carries<T> {
  readonly [carried]?: T | unknown;
}
