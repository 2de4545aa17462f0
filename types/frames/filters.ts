// What a filter or a sort can read, and what a filter proves about nulls.

import type { MarksOf, Paths } from "../marks.js";
import type { AliasedRow, SplitPath } from "../names.js";
import type { LeftOut, UnlistedOf } from "../notes.js";
import type {
  Entries,
  EntryOf,
  KnownNames,
  NotesOf,
  ScopeWith,
  TypeAt,
  Without,
} from "../scope.js";
import type { Typed, TypeOf } from "../terms.js";
import type { HasMethods, KindOf, Present } from "../values.js";

/** The scope of a filter or a sort, which also reaches the columns that were left out. */
export type Above<S> =
  [Extract<NotesOf<S>, LeftOut>] extends [never] ? S
  : ScopeWith<Entries<S>, NotesOf<S> | UnlistedOf<Extract<NotesOf<S>, LeftOut>["leftOut"]>>;

/** The rests of those paths that start with `Name`. */
type Below<Split, Name> = Split extends [Name, ...infer Rest] ? Rest : never;

type NarrowedFields<Struct, Split> = {
  [Name in keyof Struct]: Narrowed<Struct[Name], Below<Split, Name>>;
} & {};

/** Where a field is not null, the struct around it is not either. */
type Narrowed<T, Split> =
  [Split] extends [never] ? T
  : [Split] extends [[]] ? Present<T>
  : [KindOf<T>] extends [never] ? T
  : [KindOf<T>, HasMethods<Present<T>>] extends ["struct", false] ?
    NarrowedFields<Present<T>, Split>
  : Present<T>;

type Heads<Split, S> =
  Split extends [infer Name extends KnownNames<S> & string, ...infer Rest] ?
    Rest extends [] ?
      null extends TypeAt<S, Name> ?
        Name
      : never
    : AliasedRow<S, Name> extends [] ? Name
    : never
  : never;

type NarrowedEntry<Name, Split, S> =
  Name extends string ? EntryOf<Name, Narrowed<TypeAt<S, Name>, Below<Split, Name>>> : never;

/** The scope in which these paths, each a list of names, are not null. It is "same" where none was. */
export type WithPresent<S, Split> =
  [Heads<Split, S>] extends [never] ? "same"
  : ScopeWith<
      Without<Entries<S>, Heads<Split, S>> | NarrowedEntry<Heads<Split, S>, Split, S>,
      NotesOf<S>
    >;

export type Filtered<S, Condition> =
  [Condition] extends [Typed] ?
    WithPresent<S, SplitPath<Paths<MarksOf<TypeOf<Condition>>, "proves">>>
  : "same";
