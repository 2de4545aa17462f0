// The rows of aggregations, pivots and unpivots.

import type { Lenient, Refusal, Takes, TakesAll, Verdict } from "../checks.js";
import type { CertainNames, IsDynamic, Text } from "../choices.js";
import type { MarksOf, Paths } from "../marks.js";
import type { SplitPath } from "../names.js";
import type { Aggregated, UnlistedOf } from "../notes.js";
import type { Grouping } from "../places.js";
import type { Apply, Resolve, Run, Settled } from "../resolve.js";
import type { Common } from "../rules/common-type.js";
import type {
  Entries,
  Entry,
  EntryOf,
  IsOpen,
  KnownNames,
  Nullable,
  OpenEntry,
  ScopeWith,
  TypeAt,
} from "../scope.js";
import type { AnyText, Literals, PathsIn } from "../suggestions.js";
import type { NamedTypeOf, ProblemIn, RefTo, Typed } from "../terms.js";
import type { AnyArray, KindOf } from "../values.js";
import type { AnyItems, AsList, CheckedItems, ColumnArguments, NameOf } from "./arguments.js";
import type { OwnNames } from "./columns.js";
import type { FaultInAnyCase } from "./nulls.js";
import type { DefaultName, SelectedAll, UnlistedIn } from "./select.js";

/** The keys of a rollup or a cube. In a row that is a total, they are null. */
export interface Totals<Keys> {
  readonly totals: Keys;
}

type KeyList<Keys> = Keys extends Totals<infer List> ? List : Keys;

type GroupKeyEntries<Keys, S> =
  [Keys] extends [Totals<infer List>] ? Nullable<SelectedAll<List, S>> : SelectedAll<Keys, S>;

/** A key that does not show which columns it reads may be any of them. */
type ReadBy<Key> =
  Key extends Typed | string ?
    [Paths<MarksOf<NamedTypeOf<Key>>, "reads">] extends [never] ? string
    : SplitPath<Paths<MarksOf<NamedTypeOf<Key>>, "reads">> extends infer Names extends AnyArray ?
      "*" extends Names[number] ?
        string
      : Names[number]
    : string
  : string;

type GroupedNames<Keys> = KeyList<Keys> extends readonly (infer Key)[] ? ReadBy<Key> : string;

/** PySpark's object from a column's name to a function's. */
type FunctionByName = Readonly<Record<string, string>>;

type UsualAggregate = "sum" | "avg" | "min" | "max" | "count";

type CheckedByName<Table, S> = { readonly [Name in OwnNames<S>]?: AnyText | UsualAggregate } & {
  [Key in keyof Table]: [FaultInAnyCase<Text<Key>, S>] extends [never] ? AnyText | UsualAggregate
  : Refusal<FaultInAnyCase<Text<Key>, S>>;
};

/** The arguments of `agg`. */
export type Aggregates<Args extends AnyArray, S, Keys> =
  [Args] extends [readonly [infer Table extends FunctionByName]] ?
    [Args] extends [never] ?
      ColumnArguments<Args, S, Grouping<GroupedNames<Keys>>>
    : [table: CheckedByName<Table, S>]
  : ColumnArguments<Args, S, Grouping<GroupedNames<Keys>>, FunctionByName>;

export type PivotValue = string | number | bigint | boolean | null;

/** The values of a pivot on the column `C`. Where it has a type such as `"open" | "paid"`, those complete. */
export type PivotValues<Values, C, S> = Takes<
  Values,
  readonly (AnyText | Literals<Settled<NamedTypeOf<C>, S>> | Exclude<PivotValue, string>)[]
>;

type ValueNames<Values> = { [I in keyof Values]: `${Values[I] & PivotValue}` };

type PivotEntry<Name, T> =
  Name extends string ?
    string extends Name ?
      OpenEntry
    : EntryOf<Name, T | null>
  : never;

type Suffixed<Name extends string, All> =
  All extends Entry<infer Suffix, infer T> ?
    PivotEntry<string extends Suffix ? string : `${Name}_${Suffix}`, T>
  : never;

/** One aggregate gives a column for each value. More give one for each pair of value and alias. */
type PivotEntries<Values extends AnyArray, List extends AnyArray, S> =
  | ([ValueNames<Values>[number & keyof ValueNames<Values>]] extends (
      [CertainNames<ValueNames<Values>>]
    ) ?
      never
    : OpenEntry)
  | ([Values] extends [readonly []] ? OpenEntry
    : number extends List["length"] ? OpenEntry
    : [List] extends [readonly [infer Only extends Typed]] ?
      PivotEntry<CertainNames<ValueNames<Values>>, Settled<NamedTypeOf<Only>, S>>
    : [List] extends [readonly [unknown]] ? PivotEntry<CertainNames<ValueNames<Values>>, unknown>
    : Suffixed<CertainNames<ValueNames<Values>>, SelectedAll<List, S>>);

export type Aggregation<S, Keys, Values, List extends AnyArray> = ScopeWith<
  | GroupKeyEntries<Keys, S>
  | ([Values] extends [AnyArray] ? PivotEntries<Values, List, S> : SelectedAll<List, S>),
  | Aggregated
  | UnlistedIn<KeyList<Keys>, S>
  | ([Values] extends [AnyArray] ? UnlistedOf<Entry<DefaultName>> : UnlistedIn<List, S>)
>;

type ShortcutTerm<Name extends string, Rule, Path> = Apply<
  Name,
  ["number"],
  Rule,
  [RefTo<Path & string>]
>;

/** The arguments of `sum("a", "b")` and its like. */
export type ShortcutArguments<Name extends string, Rule, Args extends AnyArray, S> = TakesAll<
  Args,
  {
    [I in keyof Args]: Lenient<
      Verdict<Args[I], ProblemIn<Resolve<ShortcutTerm<Name, Rule, Args[I]>, S>>, PathsIn<S>>
    >;
  }
>;

/** With no names they take every numeric column. */
export type ShortcutList<Name extends string, Rule, Args extends AnyArray> =
  Args extends readonly [] ? Typed<unknown, never>[]
  : { [I in keyof Args]: Typed<ShortcutTerm<Name, Rule, Args[I]>, never> };

type SettledAll<List extends AnyArray, S> = { [I in keyof List]: Settled<NamedTypeOf<List[I]>, S> };

type OtherValues<S, Taken extends string> =
  true extends IsOpen<S> | (string extends Taken ? true : false) ? unknown
  : "..." extends KnownNames<S> ? unknown
  : Common<"unpivot", TypeAt<S, Exclude<KnownNames<S>, Taken>>[]>;

/** `Run` waits until the values are inferred. `Common` would be worked through before, for minutes. */
type UnpivotValue<S, Ids, Values> =
  unknown extends Ids | Values ? unknown
  : Values extends null ?
    OtherValues<
      S,
      Ids extends unknown ? CertainNames<NamesIn<AsList<Ids>>> | DynamicIn<Ids> : never
    >
  : Run<"unpivot", [], "common", SettledAll<AsList<Values>, S>>;

type NamesIn<List> = { [I in keyof List]: NameOf<List[I]> };

type DynamicIn<Ids> =
  NameOf<AsList<Ids>[number]> extends CertainNames<NamesIn<AsList<Ids>>> ? never : string;

type CheckedUnpivot<Values, S, Ids, Fault = ProblemIn<UnpivotValue<S, Ids, Values>>> =
  [Fault] extends [never] ?
    [Values] extends [null] ?
      null
    : CheckedItems<Exclude<Values, null>, S, "key", never> | null
  : Refusal<Fault>;

export type UnpivotValues<Values, S, Ids> = Takes<
  Values,
  CheckedUnpivot<Values, S, Ids>,
  AnyItems<S, "key", never>
>;

type NewEntry<Name extends string, T> =
  IsDynamic<Name> extends true ? OpenEntry
  : EntryOf<`${Name}`, [ProblemIn<T>] extends [never] ? T : unknown>;

export type Unpivoted<S, Ids, Values, Label extends string, Value extends string> = ScopeWith<
  | SelectedAll<AsList<Ids>, S>
  | NewEntry<Label, string>
  | NewEntry<Value, UnpivotValue<S, Ids, Values>>
>;

type Summarized<All> =
  All extends Entry<infer Name, infer T> ?
    unknown extends T ? OpenEntry
    : [KindOf<T>] extends [never] ? never
    : [KindOf<T>] extends ["number" | "string"] ? EntryOf<Name, string | null>
    : never
  : never;

/** `describe` and `summary`. */
export type Summary<S, Names> = ScopeWith<
  | Entry<"summary", string>
  | Summarized<[Names] extends [readonly []] ? Entries<S> : SelectedAll<Names, S>>
>;
