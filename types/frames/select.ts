// The columns that a select gives. The twin of src/analyzer/plans/projections.ts.

import type { Alternative, InEvery, IsDynamic, IsUnion, Text } from "../choices.js";
import type { As } from "../marks.js";
import type { LastName, UnlistedEntries } from "../names.js";
import type { Aggregated, Alias, LeftOut, Unlisted, LeftOutOf, UnlistedOf } from "../notes.js";
import type { StarSource, StarTarget } from "../places.js";
import type { Resolve, Settled } from "../resolve.js";
import type { EntriesOfRow } from "../rows.js";
import type { Generated } from "../rules/generators.js";
import type {
  Entries,
  Entry,
  EntryOf,
  NamesOf,
  NotesOf,
  OpenEntry,
  ScopeWith,
  WithoutOpen,
} from "../scope.js";
import type {
  AnyProblem,
  Bound,
  Chain,
  NamedTypeOf,
  PathOf,
  ProblemIn,
  Ref,
  Step,
  Typed,
} from "../terms.js";
import type { AnyArray, NullIn, Present } from "../values.js";
import type { AnyFunction, AsList, NameOf, Returned } from "./arguments.js";
import type { HasAggregate, ScopeAt } from "./select-list.js";

type FieldEntries<Struct, Name = keyof Present<Struct>> =
  unknown extends Struct ? OpenEntry
  : [Struct] extends [AnyProblem] ? OpenEntry
  : Name extends keyof Present<Struct> & string ?
    EntryOf<Name, Present<Struct>[Name] | NullIn<Struct>>
  : never;

type EntriesTaken<All, S> =
  All extends Entry<infer Name, infer Was> ?
    string extends Name ?
      OpenEntry
    : EntryOf<
        Name,
        Settled<Bound<Name extends `${string}.${string}` ? `\`${Name}\`` : Name, Was>, S>
      >
  : never;

/** `df.col("*")` is the columns of `df` alone, whatever has been joined to it. */
type StarEntries<T, S> =
  [T] extends [Bound<"*", infer Row>] ? EntriesTaken<EntriesOfRow<Row>, S>
  : [StarTarget<T>] extends [never] ? Entries<S>
  : FieldEntries<StarSource<StarTarget<T>, S>>;

type UnnamedEntries<Value> =
  Value extends Generated<infer Columns> ? EntriesOfRow<Columns>
  : Value extends AnyProblem ? OpenEntry
  : never;

/** After a slip the row is open, so that the steps that follow give no errors of their own. */
export type NamedEntry<Name extends string, T, S> =
  [ProblemIn<Resolve<T, S>>] extends [never] ? EntryOf<Name, Settled<T, S>> : OpenEntry;

type EntriesOfOne<C, S> =
  [NameOf<C>] extends [never] ? UnnamedEntries<Resolve<NamedTypeOf<C>, S>>
  : IsDynamic<NameOf<C>> extends true ? OpenEntry
  : [NameOf<C>] extends ["*"] ? StarEntries<NamedTypeOf<C>, S>
  : NamedEntry<NameOf<C>, NamedTypeOf<C>, S>;

type NamesOfEach<Each> = Each extends [infer All] ? Alternative<NamesOf<WithoutOpen<All>>> : never;

type InCommon<All, Names> =
  All extends Entry<infer Name> ?
    Name extends Names ?
      All
    : OpenEntry
  : never;

/** Of a choice, only the columns that every alternative gives are certain to be there. */
type Chosen<Each extends [unknown]> =
  true extends IsUnion<Each> ? InCommon<Each[0], InEvery<NamesOfEach<Each>>> : Each[0];

/** The entries that one item adds to a select. A column with no name adds none. */
type Selected<C, S> = Chosen<
  unknown extends C ? [OpenEntry]
  : C extends Typed | string ? [EntriesOfOne<C, S>]
  : C extends AnyArray | AnyFunction ? [SelectedAll<AsList<Returned<C>>, S>]
  : C extends number ? [OpenEntry]
  : [never]
>;

type ListedEntry<Name, T, S> =
  Name extends string ?
    string extends Name ? OpenEntry
    : [T, Name] extends [Ref<string>, PathOf<T>] ? NamedEntry<Name, Ref<Name>, S>
    : NamedEntry<Name, T, S>
  : never;

/** `names.map((name) => col(name))` is taken to hold a column for each of the known names. */
type Mapped<C, S> =
  [C, IsUnion<C>, true] extends [Typed, false, IsUnion<NameOf<C>>] ?
    ListedEntry<NameOf<C>, NamedTypeOf<C>, S>
  : never;

type SelectedInList<List extends AnyArray, S> =
  number extends List["length"] ?
    List extends readonly [infer First, ...infer Others] ?
      Selected<First, S> | SelectedInList<Others, S>
    : List extends readonly [...infer Others, infer Last] ?
      Selected<Last, S> | SelectedInList<Others, S>
    : OpenEntry | Mapped<List[number], S>
  : { [I in keyof List]-?: Selected<List[I], ScopeAt<List, I, S>> }[number];

export type SelectedAll<List, S> = Chosen<
  List extends AnyArray ? [SelectedInList<List, S>] : [OpenEntry]
>;

/** Spark names a column with no alias after its expression. Such a name has a bracket in it. */
export type DefaultName = `${string}(${string}`;

interface Callees {
  sum: "sum";
  avg: "avg";
  min: "min";
  max: "max";
  count: "count";
}

type DefaultEntry<T, S> =
  | Entry<DefaultName>
  | (T extends (
      Chain<
        infer Head,
        [Step<infer Name extends keyof Callees, unknown, As<"aggregate", unknown>, []>]
      >
    ) ?
      IsDynamic<PathOf<Head>> extends true ? never
      : [PathOf<Head>] extends [LastName<PathOf<Head>>] ?
        EntryOf<`${Name}(${PathOf<Head> extends "*" ? 1 : PathOf<Head>})`, Settled<T, S>>
      : never
    : never);

type DefaultOf<C, S> =
  C extends Typed ?
    [NameOf<C>] extends [never] ?
      DefaultEntry<NamedTypeOf<C>, S>
    : never
  : C extends string | number ? never
  : Entry<DefaultName>;

/** A note of the columns that a list leaves with no alias. */
export type UnlistedIn<List, S> =
  DefaultOf<(List & AnyArray)[number], S> extends infer All ?
    [All] extends [never] ?
      never
    : UnlistedOf<All>
  : never;

/** A sort above a select can still read "a.id", as if the alias were a struct that was left out. */
type AliasEntry<Notes> = Notes extends Alias<infer Name, infer Row> ? EntryOf<Name, Row> : never;

type NotesAfterSelect<List, S> =
  | UnlistedIn<List, S>
  | (HasAggregate<List> extends true ? Aggregated
    : | LeftOutOf<Entries<S> | UnlistedEntries<S> | AliasEntry<NotesOf<S>>>
      | Extract<NotesOf<S>, LeftOut | Aggregated>
      | ("*" extends NameOf<(List & AnyArray)[number]> ? Extract<NotesOf<S>, Unlisted> : never));

export type Selection<List, S> = ScopeWith<SelectedAll<List, S>, NotesAfterSelect<List, S>>;

/** A row type does not record the order of its columns, so `toDF` knows only the new names. */
export type NamedEntries<Names> =
  Names extends readonly string[] ?
    number extends Names["length"] ?
      OpenEntry
    : {
        [I in keyof Names]: IsDynamic<Text<Names[I]>> extends true ? OpenEntry
        : Entry<Text<Names[I]>>;
      }[number]
  : OpenEntry;
