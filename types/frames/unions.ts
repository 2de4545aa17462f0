// The twin of src/analyzer/plans/set-operations.ts.

import type { Lenient, Refusal } from "../checks.js";
import type { ColumnIn } from "../names.js";
import type { Origin, Unlisted, UnlistedOf } from "../notes.js";
import type { IfFits, Merge } from "../rules/common-type.js";
import type {
  Entry,
  EntryOf,
  IsOpen,
  KnownNames,
  NotesOf,
  OpenEntry,
  Openness,
  ScopeWith,
  TypeAt,
} from "../scope.js";
import type { Problem, ProblemIn } from "../terms.js";
import type { NullIn, Present } from "../values.js";
import type { DefaultName } from "./select.js";

type Only<S, Other> = Exclude<KnownNames<S>, KnownNames<Other>>;
type Shared<Left, Right> = KnownNames<Left> & KnownNames<Right>;
type AnyOpen<Left, Right> = true extends IsOpen<Left> | IsOpen<Right> ? true : false;

/** A row type has no order, so columns that pair by position are only known where the names are the same. */
type PairsByName<Left, Right> =
  [Only<Left, Right> | Only<Right, Left>, AnyOpen<Left, Right>] extends [never, false] ? true
  : false;

type Merged<Left, Right, Name> =
  Name extends string ? EntryOf<Name, Merge<ColumnIn<Left, Name>, ColumnIn<Right, Name>>> : never;

type Unknowns<Name> = Name extends string ? Entry<Name> : never;

type OriginOf<S> = Extract<NotesOf<S>, Origin>;

/** In a generic helper, two frames of one row type give that type again. */
type SharedOrigin<Left, Right> = OriginOf<Right> extends OriginOf<Left> ? OriginOf<Right> : never;

/** The columns with no alias keep the left side's names, and their types are no longer known. */
type Combined<All, Left, Right> = ScopeWith<
  All,
  | ([Extract<NotesOf<Left>, Unlisted>] extends [never] ? never : UnlistedOf<Entry<DefaultName>>)
  | SharedOrigin<Left, Right>
>;

type PairedEntries<Left, Right> =
  PairsByName<Left, Right> extends true ? Merged<Left, Right, KnownNames<Left>>
  : Unknowns<KnownNames<Left>> | Openness<Left>;

export type United<Left, Right> = Combined<PairedEntries<Left, Right>, Left, Right>;

type WithOwnNulls<All, Left> =
  All extends Entry<infer Name, infer T> ?
    unknown extends T ?
      All
    : EntryOf<Name, Present<T> | NullIn<TypeAt<Left, Name>>>
  : never;

/** `intersect` and `except` give only the left side's rows, though in the common type. */
export type Subtracted<Left, Right> = Combined<
  WithOwnNulls<PairedEntries<Left, Right>, Left>,
  Left,
  Right
>;

/** Beside the other frame's own type, this is what refuses it. */
type Refused<Fault> = [Fault] extends [never] ? unknown : Refusal<Fault>;

type TypeFault<Left, Right, Name = Shared<Left, Right>> =
  Name extends string ?
    ProblemIn<IfFits<`Column '${Name}'`, ColumnIn<Left, Name>, ColumnIn<Right, Name>, never>>
  : never;

type PairFault<Left, Right> =
  PairsByName<Left, Right> extends true ? TypeFault<Left, Right> : never;

export type PairsWith<Left, Right> = Lenient<Refused<PairFault<Left, Right>>>;

type Lacking<Name, S> =
  IsOpen<S> extends true ? never
  : Name extends string ?
    Problem<`Only one side of unionByName has a column '${Name}'. Pass true to fill in nulls`>
  : never;

type ByNameFault<Left, Right, Fills> =
  Fills extends true ? Exclude<TypeFault<Left, Right>, Problem<`${string}same fields${string}`>>
  : TypeFault<Left, Right> | Lacking<Only<Left, Right>, Right> | Lacking<Only<Right, Left>, Left>;

export type PairsByNameWith<Left, Right, Fills> = Lenient<Refused<ByNameFault<Left, Right, Fills>>>;

type OneSided<S, Other, Name = Only<S, Other>> =
  Name extends string ?
    EntryOf<Name, IsOpen<Other> extends true ? unknown : ColumnIn<S, Name> | null>
  : never;

/** Structs that gain fields are left to the analyzer. */
type MergedOrUnknown<Left, Right, Name = Shared<Left, Right>> =
  Name extends string ?
    [TypeFault<Left, Right, Name>] extends [never] ?
      Merged<Left, Right, Name>
    : Entry<Name>
  : never;

export type UnitedByName<Left, Right> = Combined<
  | MergedOrUnknown<Left, Right>
  | OneSided<Left, Right>
  | OneSided<Right, Left>
  | (AnyOpen<Left, Right> extends true ? OpenEntry : never),
  Left,
  Right
>;
