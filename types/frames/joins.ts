// The twin of src/analyzer/plans/joins.ts.

import type { Lenient, Takes, Verdict } from "../checks.js";
import type { CertainNames, IsDynamic, PossibleNames } from "../choices.js";
import type { Hint } from "../context.js";
import type { ColumnIn, OtherCase, UnlistedEntries } from "../names.js";
import type {
  Aggregated,
  Alias,
  Ambiguity,
  Origin,
  OuterKey,
  Unlisted,
  AliasOf,
  UnlistedOf,
} from "../notes.js";
import type { EntriesOfRow, PlainRow } from "../rows.js";
import type { IfFits, Merge } from "../rules/common-type.js";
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
  Openness,
  ScopeWith,
  TypeAt,
  Without,
} from "../scope.js";
import type { Advice, AnyText } from "../suggestions.js";
import type { Problem, ProblemIn, Typed } from "../terms.js";
import type { AnyArray } from "../values.js";
import type { AnyFunction, CheckedColumn, ColumnsIn, Returned } from "./arguments.js";
import type { OwnNames } from "./columns.js";

interface JoinKinds {
  inner: "inner";
  cross: "inner";
  outer: "full";
  full: "full";
  fullouter: "full";
  full_outer: "full";
  left: "left";
  leftouter: "left";
  left_outer: "left";
  right: "right";
  rightouter: "right";
  right_outer: "right";
  semi: "semi";
  leftsemi: "semi";
  left_semi: "semi";
  anti: "semi";
  leftanti: "semi";
  left_anti: "semi";
}

/** How a join treats rows with no match: "inner", "left", "right", "full", "semi", "anti" or "cross". */
export type JoinType = keyof JoinKinds;

export interface Ambiguous<Name extends string, Either>
  extends
    Problem<`Both sides of the join have a column '${Name}'. Say which with df.col or an alias, or rename one`>,
    Ambiguity<Either> {}

type AmbiguousOf<Name extends string, Either> = Ambiguous<Name, Either> | never;

type Unambiguous<T> = T extends Ambiguity<infer Either> ? Either : T;

type OrNull<T, Null> =
  [T] extends [Ambiguous<infer Name, infer Either>] ? AmbiguousOf<Name, Either | Null> : T | Null;

type EachOrNull<All, Null> =
  All extends Entry<infer Name, infer T> ? EntryOf<Name, OrNull<T, Null>> : never;

type SideEntries<All, Null> = [Null] extends [never] ? All : EachOrNull<All, Null>;

type SideNotes<Notes, Null> =
  Notes extends Alias<infer Name, infer Row> ?
    AliasOf<Name, PlainRow<SideEntries<EntriesOfRow<Row>, Null>>>
  : Notes extends Unlisted<infer All> ? UnlistedOf<SideEntries<All, Null>>
  : Notes extends OuterKey ? Notes
  : never;

type LeftNull<Kind> = Kind extends "right" | "full" ? null : never;
type RightNull<Kind> = Kind extends "left" | "full" ? null : never;

/** Spark ignores case, so names that differ only by it clash too. */
type Clashing<Name extends string, Other> =
  Extract<KnownNames<Other>, Name> | OtherCase<Name, KnownNames<Other>>;

type EachOwn<All, Null, Other, OtherNull> =
  All extends Entry<infer Name, infer T> ?
    [Clashing<Name, Other>] extends [never] ?
      EntryOf<Name, OrNull<T, Null>>
    : EntryOf<
        Name,
        AmbiguousOf<Name, Unambiguous<T | TypeAt<Other, Clashing<Name, Other>>> | Null | OtherNull>
      >
  : never;

/** Most joins have no name on both sides but the keys, and need no look at each column. */
type OwnEntries<All, Null, Other, OtherNull> =
  [Lowercase<NamesOf<All>> & Lowercase<KnownNames<Other>>] extends [never] ? SideEntries<All, Null>
  : EachOwn<All, Null, Other, OtherNull>;

type KeyEntries<Left, Right, Keys, Kind> =
  Keys extends string ?
    EntryOf<
      Keys,
      Kind extends "right" ? ColumnIn<Right, Keys>
      : Kind extends "full" ? Merge<ColumnIn<Left, Keys>, ColumnIn<Right, Keys>>
      : ColumnIn<Left, Keys>
    >
  : never;

/** The left side with the keys. Most joins leave it as it is. */
type LeftEntries<Left, Right, Keys extends string, Kind> =
  [
    Kind,
    Keys,
    Exclude<Lowercase<KnownNames<Left>> & Lowercase<KnownNames<Right>>, Lowercase<Keys>>,
  ] extends ["inner" | "left", KnownNames<Left>, never] ?
    KnownEntries<Left>
  : | KeyEntries<Left, Right, Keys, Kind>
    | OwnEntries<Without<KnownEntries<Left>, Keys>, LeftNull<Kind>, Right, RightNull<Kind>>;

type BothSides<Left, Right, Keys extends string, Kind> = ScopeWith<
  | LeftEntries<Left, Right, Keys, Kind>
  | OwnEntries<Without<KnownEntries<Right>, Keys>, RightNull<Kind>, Left, LeftNull<Kind>>
  | Openness<Left>
  | Openness<Right>,
  | SideNotes<NotesOf<Left>, LeftNull<Kind>>
  | SideNotes<NotesOf<Right>, RightNull<Kind>>
  | ([LeftNull<Kind>] extends [never] ? Extract<NotesOf<Left>, Origin> : never)
  | (Kind extends "inner" ? never
    : Keys extends string ? OuterKey<Keys>
    : never)
>;

type MissingKey<Name extends string, S, Side extends string> =
  Name extends KnownNames<S> ? ProblemIn<TypeAt<S, Name>>
  : IsOpen<S> extends true ? never
  : Name extends NamesOf<UnlistedEntries<S>> ? never
  : Problem<`The ${Side} side of the join has no column '${Name}'${Advice<Name, OwnNames<S>>}`>;

type KeyFault<Name extends string, Left, Right> =
  Name extends unknown ?
    IsDynamic<Name> extends true ? never
    : [MissingKey<Name, Left, "left">] extends [never] ?
      [MissingKey<Name, Right, "right">] extends [never] ?
        ProblemIn<IfFits<`A join on '${Name}'`, ColumnIn<Left, Name>, ColumnIn<Right, Name>, never>>
      : MissingKey<Name, Right, "right">
    : MissingKey<Name, Left, "left">
  : never;

type KeysOf<On> = PossibleNames<Extract<On, string | readonly string[]>>;

/** With keys that are only known at run time, or wrong, so are the columns that the two sides share. */
type HasKnownKeys<On, Left, Right> =
  [KeysOf<On>, KeyFault<KeysOf<On>, Left, Right>] extends [CertainNames<On>, never] ? true : false;

type AmbiguousAsUnknown<All> =
  All extends Entry<infer Name, Ambiguity<unknown>> ? Entry<Name> : All;

type SharedAsUnknown<S> = ScopeWith<AmbiguousAsUnknown<KnownEntries<S>> | OpenEntry>;

export type Joined<Left, Right, On, How extends JoinType> =
  [JoinKinds[How]] extends ["semi"] ? "same"
  : "semi" extends JoinKinds[How] ? ScopeWith<OpenEntry>
  : HasKnownKeys<On, Left, Right> extends true ? BothSides<Left, Right, KeysOf<On>, JoinKinds[How]>
  : SharedAsUnknown<BothSides<Left, Right, never, JoinKinds[How]>>;

/** What a join's condition reads. */
type PairScope<Left, Right> = BothSides<Left, Right, never, "inner">;

type SharedNames<Left, Right> =
  | (OwnNames<Left> & OwnNames<Right>)
  | (IsOpen<Left> extends true ? OwnNames<Right> : never)
  | (IsOpen<Right> extends true ? OwnNames<Left> : never);

type AnyCondition<Left, Right> = Typed | Hint<PairScope<Left, Right>, "join">;
type AnyConditions<Left, Right> = AnyCondition<Left, Right> | readonly AnyCondition<Left, Right>[];
type AnyKey<Left, Right> = AnyText | SharedNames<Left, Right>;

type CheckedPart<On, Left, Right> =
  unknown extends On ? AnyKey<Left, Right> | AnyCondition<Left, Right>
  : [On] extends [string] ? Verdict<On, KeyFault<`${On}`, Left, Right>, SharedNames<Left, Right>>
  : CheckedColumn<On, PairScope<Left, Right>, "join", string | undefined>;

type CheckedParts<On, Left, Right> =
  [Extract<On, AnyArray>] extends [never] ? CheckedPart<On, Left, Right>
  : On extends AnyArray ? { [I in keyof On]: Lenient<CheckedPart<On[I], Left, Right>> }
  : CheckedPart<On, Left, Right>;

type CheckedOn<On, Left, Right> =
  unknown extends On ?
    | AnyKey<Left, Right>
    | readonly AnyKey<Left, Right>[]
    | AnyConditions<Left, Right>
    | ((left: ColumnsIn<Left>, right: ColumnsIn<Right>) => AnyConditions<Left, Right>)
  : [On] extends [AnyFunction] ?
    (
      left: ColumnsIn<Left>,
      right: ColumnsIn<Right>,
    ) => Lenient<CheckedParts<Returned<On>, Left, Right>>
  : CheckedParts<On, Left, Right>;

/** A name, a list of names, a condition, a list of conditions that must all hold, or the scoped form. */
export type JoinOn<On, Left, Right> = Takes<
  On,
  CheckedOn<On, Left, Right>,
  AnyConditions<Left, Right>
>;

/** `df.alias("a")` */
export type Aliased<S, Name extends string> =
  IsDynamic<Name> extends true ? ScopeWith<Entries<S> | OpenEntry>
  : ScopeWith<
      Entries<S>,
      AliasOf<`${Name}`, PlainRow<Entries<S>>> | Extract<NotesOf<S>, Unlisted | Aggregated | Origin>
    >;
