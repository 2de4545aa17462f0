// `df.na`, and lists of names. The twin of src/analyzer/plans/missing-values.ts.

import type { Lenient, Refusal, Takes, TakesAll, Verdict } from "../checks.js";
import type {
  CertainKeys,
  CertainNames,
  IsUnion,
  PossibleKeys,
  PossibleNames,
  Text,
} from "../choices.js";
import type { ColumnIn, LookUp, SplitPath } from "../names.js";
import type { IfFits } from "../rules/common-type.js";
import type { Entries, Entry, EntryOf, KnownNames } from "../scope.js";
import type { AnyText, PathsIn } from "../suggestions.js";
import type { ProblemIn } from "../terms.js";
import type { AnyArray, KindOf, LiteralType, Present, Widened } from "../values.js";
import type { Changed, CheckedName, OwnNames } from "./columns.js";
import type { WithPresent } from "./filters.js";
import type { Refilled } from "./steps.js";

export type Subset = string | readonly string[];

/** Spark ignores case, and these places have always let the analyzer judge it. */
export type FaultInAnyCase<Path extends string, S> =
  [ProblemIn<LookUp<Path, S>>] extends [never] ? never
  : Lowercase<Path> extends Lowercase<KnownNames<S> | PathsIn<S>> ? never
  : ProblemIn<LookUp<Path, S>>;

type CheckedSubsetName<Name extends string, S> =
  [Name] extends [`${string}${"." | "`"}${string}`] ?
    Verdict<Name, FaultInAnyCase<`${Name}`, S>, PathsIn<S>>
  : CheckedName<Name, S>;

type AnySubset<S> = AnyText | OwnNames<S> | readonly (AnyText | OwnNames<S>)[];

export type CheckedSubset<Names, S> =
  unknown extends Names ? AnySubset<S>
  : [Names] extends [string] ? CheckedSubsetName<Names, S>
  : Names extends string ? CheckedSubsetName<Names, S>
  : Names extends readonly string[] ?
    { [I in keyof Names]: Lenient<CheckedSubsetName<Names[I] & string, S>> }
  : Names extends undefined ? undefined
  : AnySubset<S>;

/** One name, or a list of them. */
export type SubsetOf<Names, S> = Takes<Names, CheckedSubset<Names, S>>;

export type SubsetArguments<Args extends AnyArray, S> = TakesAll<
  Args,
  { [I in keyof Args]: Lenient<CheckedSubset<Args[I], S>> }
>;

/** No subset means every column. */
type Certain<Names, S> = [Names] extends [undefined] ? KnownNames<S> : CertainNames<Names>;

type Possible<Names> = undefined extends Names ? string : PossibleNames<Names>;

export type How = "any" | "all";

export interface DropOptions<Names = Subset> {
  /** Drop a row where any of its values is missing, or only where all are. */
  readonly how?: How;
  /** How many values a row needs in order to stay. It overrides `how`. */
  readonly thresh?: number | null;
  /** The columns to look at. By default, all of them. */
  readonly subset?: Names;
}

type OptionAt<Options, Key> = Key extends keyof Options ? Options[Key] : undefined;

type CheckedDropping<First, S> =
  unknown extends First ?
    How | number | readonly (AnyText | OwnNames<S>)[] | DropOptions<AnySubset<S>>
  : First extends AnyArray ? CheckedSubset<First, S>
  : First extends object ? DropOptions<Lenient<CheckedSubset<OptionAt<First, "subset">, S>>>
  : How | number | undefined;

/** The first argument of `na.drop`: a subset, `how`, a threshold, or options. */
export type Dropping<First, S> = Takes<First, CheckedDropping<First, S>>;

/** The second: a subset, or as in PySpark a threshold. */
export type SubsetOrThreshold<Second, S> = Takes<
  Second,
  Second extends number | null ? Second : CheckedSubset<Second, S>
>;

type RowsKept<S, Way, Threshold, Names> =
  [Way, Threshold] extends ["any" | undefined, null | undefined] ?
    WithPresent<
      S,
      [Names] extends [undefined] ? Boxed<KnownNames<S>> : SplitPath<CertainNames<Names>>
    >
  : "same";

type Boxed<Name> = Name extends unknown ? [Name] : never;

export type NullsDropped<S, First, Second, Third> =
  [First] extends [AnyArray] ? RowsKept<S, "any", null, First>
  : [First] extends [object] ?
    RowsKept<S, OptionAt<First, "how">, OptionAt<First, "thresh">, OptionAt<First, "subset">>
  : [Second] extends [Subset] ? RowsKept<S, First, null, Second>
  : RowsKept<S, First, Second, Third>;

export type FillValue = string | number | bigint | boolean;

type FillFault<Name extends string, Value, S> =
  string extends Name ? never
  : [ProblemIn<ColumnIn<S, Name>>] extends [never] ?
    ProblemIn<IfFits<`Filling '${Name}'`, ColumnIn<S, Name>, LiteralType<Value>, never>>
  : ProblemIn<ColumnIn<S, Name>>;

type CheckedFill<Name extends string, Value, S> =
  [FillFault<Name, Value, S>] extends [never] ? FillValue : Refusal<FillFault<Name, Value, S>>;

type AnyFills<S> = { readonly [Name in OwnNames<S>]?: FillValue };

type CheckedFills<Value, S> =
  unknown extends Value ? FillValue | AnyFills<S> | Readonly<Record<string, FillValue>>
  : Value extends FillValue ? Value
  : Value extends AnyArray | null | undefined ? FillValue
  : AnyFills<S> & {
      [Key in keyof Value]: Lenient<CheckedFill<Text<Key>, Exclude<Value[Key], undefined>, S>>;
    };

/** One value for the columns of its kind, or an object with one for each column. */
export type Fills<Value, S> = Takes<Value, CheckedFills<Value, S>>;

/** The caller's other columns may be among those that a step changes. */
type StandIn<T, Names, Null> =
  string extends Names ? (Present<T> & Refilled) | Extract<T | Null, null> : T;

type Fill<All, Kinds, Sure, Maybe> =
  All extends Entry<infer Name, infer T> ?
    [KindOf<T>] extends [never] ? All
    : Name extends "..." ? EntryOf<Name, StandIn<T, Maybe, never>>
    : [KindOf<T>] extends [Kinds] ?
      Name extends Sure ? EntryOf<Name, Widened<Present<T>>>
      : Name extends Maybe ? EntryOf<Name, Widened<T>>
      : All
    : All
  : never;

/** The names of the columns that may have been computed anew. */
type Touched<All, Kinds, Names> =
  All extends Entry<infer Name, infer T> ?
    [Name, KindOf<T>] extends [Names, Kinds] ?
      string extends Name ?
        never
      : Name
    : never
  : never;

type FilledWith<S, Kinds, Sure, Maybe> = Changed<
  S,
  Fill<Entries<S>, Kinds, Sure, Maybe>,
  Touched<Entries<S>, Kinds, Maybe>
>;

export type Filled<S, Value, Names> =
  [Value] extends [FillValue] ?
    FilledWith<
      S,
      KindOf<Value>,
      true extends IsUnion<KindOf<Value>> ? never : Certain<Names, S>,
      Possible<Names>
    >
  : [Extract<Value, FillValue>] extends [never] ?
    FilledWith<S, string, CertainKeys<Value>, PossibleKeys<Value>>
  : FilledWith<S, string, never, string>;

export type Replacement = FillValue | null;

export type Replacements =
  | FillValue
  | readonly FillValue[]
  | ReadonlyMap<FillValue, Replacement>
  | Readonly<Record<string, Replacement>>;

/** After a Map or an object comes the subset. After the old values come the new ones. */
export type ReplacementOrSubset<From, Second, S> = Takes<
  Second,
  [From] extends [FillValue | AnyArray] ? Replacement | readonly Replacement[]
  : CheckedSubset<Second, S>
>;

type ReplacedEntries<All, Kinds, Names, Null> =
  All extends Entry<infer Name, infer T> ?
    Name extends "..." ? EntryOf<Name, StandIn<T, Names, Null>>
    : [KindOf<T>] extends [never] ? All
    : [Name, KindOf<T>] extends [Names, Kinds] ? EntryOf<Name, Widened<T> | Null>
    : All
  : never;

type EachOf<T> = T extends readonly (infer Item)[] ? Item : T;

type ReplacedWith<S, From, To, Names> = Changed<
  S,
  ReplacedEntries<Entries<S>, KindOf<From>, Possible<Names>, Extract<To, null>>,
  Touched<Entries<S>, KindOf<From>, Possible<Names>>
>;

export type Replaced<S, From, Second, Third> =
  [From] extends [FillValue | AnyArray] ? ReplacedWith<S, EachOf<From>, EachOf<Second>, Third>
  : [From] extends [ReadonlyMap<infer Old, infer New>] ? ReplacedWith<S, Old, New, Second>
  : ReplacedWith<S, string, From[keyof From], Second>;
