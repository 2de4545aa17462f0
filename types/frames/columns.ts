// Adding, renaming and dropping columns. The twin of src/analyzer/plans/with-columns.ts and by-name.ts.

import type { Checked, Lenient, Refusal, Takes, TakesAll, Verdict } from "../checks.js";
import type { CertainKeys, IsDynamic, IsUnion, PossibleKeys, Text, ValueAt } from "../choices.js";
import type { Hint } from "../context.js";
import type {
  AliasedRow,
  ColumnIn,
  LastName,
  LookUp,
  NoColumn,
  OtherCase,
  UnlistedEntries,
} from "../names.js";
import type { Alias, Ambiguity, AliasOf, LeftOutOf } from "../notes.js";
import type { Adding, Or } from "../places.js";
import type { Settled } from "../resolve.js";
import type { EntriesOfRow, PlainRow } from "../rows.js";
import type {
  Entries,
  Entry,
  EntryOf,
  IsOpen,
  KnownEntries,
  KnownNames,
  NamesOf,
  NotesOf,
  OpenEntry,
  ScopeWith,
  TypeAt,
  Without,
} from "../scope.js";
import type { AnyText } from "../suggestions.js";
import type { Bound, Held, PathOf, Problem, ProblemIn, Typed, TypeOf } from "../terms.js";
import type { AnyArray, NullIn, Present } from "../values.js";
import type { AnyFunction, CheckedColumn, CheckedItem, ColumnsIn, Returned } from "./arguments.js";
import type { NamedEntry } from "./select.js";

/** A column that was replaced, renamed or dropped no longer answers to its frame's alias. */
type Disowned<Notes, Names> =
  Notes extends Alias<infer Name, infer Row> ?
    AliasOf<Name, PlainRow<Without<EntriesOfRow<Row>, Names>>>
  : Notes;

/** The scope after a step that changed the columns of these names. */
export type Changed<S, All, Names, More = never> = ScopeWith<
  All,
  | More
  | ([Extract<NotesOf<S>, Alias>] extends [never] ? NotesOf<S>
    : Disowned<NotesOf<S>, string extends Names ? never : Names>)
>;

/** `df.col(path)` */
export type BoundTo<Path extends string, S> =
  IsDynamic<Path> extends true ? unknown
  : Path extends "*" ? Bound<"*", PlainRow<Entries<S>>>
  : [ProblemIn<LookUp<`${Path}`, S>>] extends [never] ? Bound<`${Path}`, LookUp<`${Path}`, S>>
  : unknown;

export type OwnPath<Path extends string, S> = Takes<Path, CheckedItem<Path, S, "part">>;

type CaseClash<Name extends string, Names extends string> =
  IsDynamic<Name> extends true ? never
  : [OtherCase<Name, Names>] extends [never] ? never
  : Problem<`'${Name}' differs from column '${OtherCase<Name, Names>}' by case alone, and Spark takes them for one`>;

/** The name of a column to add or to replace. */
export type NewName<Name extends string, S> = Takes<
  Name,
  [CaseClash<`${Name}`, KnownNames<S>>] extends [never] ? AnyText | Exclude<KnownNames<S>, "...">
  : Refusal<CaseClash<`${Name}`, KnownNames<S>>>
>;

/** A name that is built at run time may replace any column that it could equal. */
type MaybeReplaced<All, Name, T> =
  All extends Entry<infer Old, infer Was> ?
    Old extends Name ?
      EntryOf<Old, Was | T>
    : All
  : never;

export type WithColumn<S, Name extends string, T> =
  IsDynamic<Name> extends true ?
    Changed<S, MaybeReplaced<KnownEntries<S>, Name, Settled<T, S>> | OpenEntry, never>
  : Changed<S, Without<Entries<S>, Name> | NamedEntry<Name, T, S>, Name>;

type AnyColumns<S> = { readonly [name: string]: Typed | Hint<S, Adding<string>> };

type NamesGiven<Table> = string extends keyof Table ? string : PossibleKeys<Table>;

type CheckedEntry<C, Name extends string, S, Names extends string> =
  [CaseClash<Name, KnownNames<S> | Names>] extends [never] ?
    CheckedColumn<Exclude<C, undefined>, S, Adding<Names>>
  : Refusal<CaseClash<Name, KnownNames<S> | Names>>;

type CheckedTable<Table, S> =
  unknown extends Table ? AnyColumns<S>
  : Table extends AnyArray | Typed | string | number | boolean | null | undefined ? AnyColumns<S>
  : { [Key in keyof Table]: Lenient<CheckedEntry<Table[Key], Text<Key>, S, NamesGiven<Table>>> };

type CheckedOrScopedTable<Given, S> =
  unknown extends Given ? AnyColumns<S> | ((columns: ColumnsIn<S>) => AnyColumns<S>)
  : [Given] extends [AnyFunction] ?
    (columns: ColumnsIn<S>) => Lenient<CheckedTable<Returned<Given>, S>>
  : CheckedTable<Given, S>;

/** The argument of `withColumns`. */
export type NewColumns<Given, S> = Takes<Given, CheckedOrScopedTable<Given, S>, AnyColumns<S>>;

type TableEntry<Name, Table, S> =
  Name extends string ?
    Name extends CertainKeys<Table> ? NamedEntry<Name, TypeOf<ValueAt<Table, Name>>, S>
    : Name extends KnownNames<S> ?
      EntryOf<Name, TypeAt<S, Name> | Settled<TypeOf<ValueAt<Table, Name>>, S>>
    : OpenEntry
  : never;

export type WithColumns<S, Table> =
  unknown extends Table ? WithColumn<S, string, unknown>
  : true extends (Table extends unknown ? IsDynamicKey<PossibleKeys<Table>> : never) ?
    WithColumn<S, PossibleKeys<Table>, unknown>
  : Changed<
      S,
      Without<Entries<S>, PossibleKeys<Table>> | TableEntry<PossibleKeys<Table>, Table, S>,
      PossibleKeys<Table>
    >;

type IsDynamicKey<Key> = Key extends string ? IsDynamic<Key> : never;

/** For methods that take a column's whole name, dots and all. */
export type Missing<Name extends string, S> =
  Name extends KnownNames<S> | NamesOf<UnlistedEntries<S>> ? never
  : true extends IsOpen<S> | IsDynamic<Name> ? CaseClash<Name, KnownNames<S>>
  : NoColumn<Name, S>;

export type OwnNames<S> = Exclude<KnownNames<S>, "...">;

export type CheckedName<Name extends string, S> = Verdict<Name, Missing<`${Name}`, S>, OwnNames<S>>;

/** The name of a column that is there. */
export type OldName<Name extends string, S> = Takes<Name, CheckedName<Name, S>>;

/** A step's stand-in notes each name that goes, since the caller may have had a column of that name. */
type EntriesWithout<S, Names extends string> =
  "..." extends Exclude<KnownNames<S>, Names> ?
    Without<Entries<S>, Names | "..."> | EntryOf<"...", Noting<TypeAt<S, "...">, Names>>
  : Without<Entries<S>, Names>;

type Noting<StandIn, Names extends string> =
  unknown extends StandIn ? unknown : (Present<StandIn> & Record<Names, unknown>) | NullIn<StandIn>;

/** `col("a.x")`, where `a` is an alias, drops the column `x`. */
type DroppedPath<Path extends string, S> =
  Path extends `\`${string}\`` ? LastName<Path>
  : Path extends `${infer Table}.${infer Name}` ?
    AliasedRow<S, Table> extends [] ?
      never
    : Name
  : Path;

type DroppedName<C, S> =
  C extends string ? `${C}`
  : C extends Typed ?
    unknown extends Held<C> ? string
    : [PathOf<Held<C>>] extends [never] ? never
    : DroppedPath<PathOf<Held<C>>, S>
  : string;

type CheckedDrop<C, S> =
  unknown extends C ? AnyText | OwnNames<S> | Typed | Hint<S, "part">
  : [C] extends [string] ? CheckedName<C, S>
  : CheckedColumn<C, S, "part", string>;

export type DropArguments<Args extends AnyArray, S> = TakesAll<
  Args,
  { [I in keyof Args]: Lenient<CheckedDrop<Args[I], S>> },
  Hint<S, "part">
>;

type Uncertain<Args extends AnyArray, S> =
  number extends Args["length"] ? true
  : IsUnion<Args> | { [I in keyof Args]: IsDynamic<DroppedName<Args[I], S>> }[number];

/** Dropping one side's column of a name that both sides have leaves the other's. */
type Remaining<C, S> =
  C extends Typed<unknown, infer Name> ?
    Name extends KnownNames<S> ?
      TypeAt<S, Name> extends Ambiguity<infer Either> ?
        EntryOf<Name, Either>
      : never
    : never
  : never;

/** One side of a join keeps a column that is dropped from the other. */
type Disowning<C, S> =
  C extends unknown ?
    [Remaining<C, S>] extends [never] ?
      DroppedName<C, S>
    : never
  : never;

export type Dropped<S, Args extends AnyArray> = Changed<
  S,
  | EntriesWithout<S, DroppedName<Args[number], S>>
  | Remaining<Args[number], S>
  | (true extends Uncertain<Args, S> ? OpenEntry : never),
  Disowning<Args[number], S>,
  LeftOutOf<Extract<KnownEntries<S>, { name: DroppedName<Args[number], S> }>>
>;

type RenameFault<From extends string, To extends string, S> =
  To extends Exclude<KnownNames<S>, From> ?
    IsDynamic<From> extends true ?
      never
    : Problem<`There is already a column '${To}'. Drop it first`>
  : CaseClash<To, Exclude<KnownNames<S>, From>>;

export type RenameTarget<From extends string, To extends string, S> = Checked<
  To,
  RenameFault<`${From}`, `${To}`, S>
>;

type RenamedEntry<From extends string, To extends string, S> =
  true extends IsDynamic<From> | IsDynamic<To> ? OpenEntry
  : [Missing<From, S>] extends [never] ? EntryOf<To, ColumnIn<S, From>>
  : OpenEntry;

export type WithRenamed<S, From extends string, To extends string> = Changed<
  S,
  EntriesWithout<S, From> | RenamedEntry<From, To, S>,
  From
>;

type CheckedRename<From extends string, To, S> =
  [To] extends [string | undefined] ?
    [Or<Missing<From, S>, RenameFault<From, Text<To>, S>>] extends [never] ?
      To
    : Refusal<Or<Missing<From, S>, RenameFault<From, Text<To>, S>>>
  : string;

type Offered<S> = { readonly [Name in OwnNames<S>]?: string };

type CheckedRenames<Names, S> =
  unknown extends Names ? Offered<S>
  : { [From in keyof Names]: Lenient<CheckedRename<Text<From>, Names[From], S>> };

/** The argument of `withColumnsRenamed`. */
export type Renames<Names, S> = Takes<Names, CheckedRenames<Names, S>>;

type RenamedEntries<S, Names, From = PossibleKeys<Names>> =
  From extends CertainKeys<Names> ? RenamedEntry<From, Text<ValueAt<Names, From>>, S> : OpenEntry;

export type WithAllRenamed<S, Names> =
  string extends PossibleKeys<Names> ? ScopeWith<OpenEntry>
  : Changed<
      S,
      EntriesWithout<S, PossibleKeys<Names>> | RenamedEntries<S, Names>,
      PossibleKeys<Names>
    >;
