// The rows of aggregations, pivots and unpivots.

import type { Listed } from "./functions.js";
import type { ColumnIn, IsDynamic, IsOpen, IsUnion, KnownNames } from "./names.js";
import type { Settled } from "./resolve.js";
import type {
  Checked,
  ColumnFault,
  Entry,
  NameOf,
  OpenEntry,
  OrMessage,
  RowOf,
  SelectedAll,
} from "./rows.js";
import type { Common } from "./rules/common-type.js";
import type { NamedTypeOf, ProblemIn, Typed } from "./terms.js";
import type { AnyArray, KindOf } from "./values.js";

/** A column, its name, or its position from 1. */
export type KeyColumn = Typed | string | number;

export type NullableEntries<All> =
  All extends Entry<infer Name, infer T> ? Entry<Name, T | null> : never;

/** Which column stands at a position is not part of a row type, so a number counts as an unknown name. */
type Named<Keys> = { [I in keyof Keys]: Keys[I] extends number ? string : Keys[I] };

export type KeyEntries<Keys, Row> = SelectedAll<Extract<Named<Listed<Keys>>, AnyArray>, Row>;

type CheckedKey<Key, Row> =
  Key extends AnyArray ? CheckedKeys<Key, Row>
  : Key extends Typed | string ? Checked<Key, Row>
  : Key;

export type CheckedKeys<Keys, Row> = { [I in keyof Keys]: CheckedKey<Keys[I], Row> };

export type PivotValue = string | number | bigint | boolean | null;

type PivotNames<Values extends readonly PivotValue[]> = {
  [I in keyof Values]: true extends IsUnion<Values[I]> | IsDynamic<`${Values[I]}`> ? string
  : `${Values[I]}`;
}[number];

type PivotEntry<Name, T> =
  Name extends string ?
    string extends Name ?
      OpenEntry
    : Entry<Name, T | null>
  : never;

type Suffixed<Name extends string, All> =
  All extends Entry<infer Suffix, infer T> ?
    PivotEntry<string extends Name | Suffix ? string : `${Name}_${Suffix}`, T>
  : never;

/** One aggregate gives a column for each value. More give one for each pair of value and alias. */
export type PivotEntries<Values extends readonly PivotValue[], Aggregates extends AnyArray, Row> =
  number extends Values["length"] | Aggregates["length"] ? OpenEntry
  : Aggregates extends readonly [infer Only] ?
    PivotEntry<PivotNames<Values>, Settled<NamedTypeOf<Only>, Row>>
  : Suffixed<PivotNames<Values>, SelectedAll<Aggregates, Row>>;

type AsList<Columns> = Columns extends AnyArray ? Columns : [Columns];

type OtherValues<Row, Taken extends string> =
  true extends IsOpen<Row> | (string extends Taken ? true : false) ? unknown
  : Common<"unpivot", ColumnIn<Row, Exclude<KnownNames<Row>, Taken>>[]>;

type UnpivotValue<Row, Ids, Values> =
  [Values] extends [null] ? OtherValues<Row, NameOf<AsList<Ids>[number]>>
  : Common<"unpivot", SettledAll<AsList<Values>, Row>>;

type SettledAll<Columns extends AnyArray, Row> = {
  [I in keyof Columns]: Settled<NamedTypeOf<Columns[I]>, Row>;
};

export type CheckedUnpivot<Row, Ids, Values> = OrMessage<
  ProblemIn<UnpivotValue<Row, Ids, Values>> | ListFault<Exclude<Values, null>, Row>,
  Values
>;

type ListFault<Columns, Row> = ColumnFault<AsList<Columns>[number], Row>;

export type CheckedIds<Ids, Row> = OrMessage<ListFault<Ids, Row>, Ids>;

type NewEntry<Name extends string, T> = IsDynamic<Name> extends true ? OpenEntry : Entry<Name, T>;

export type Unpivoted<Row, Ids, Values, Label extends string, Value extends string> = RowOf<
  | SelectedAll<AsList<Ids>, Row>
  | NewEntry<Label, string>
  | NewEntry<
      Value,
      [ProblemIn<UnpivotValue<Row, Ids, Values>>] extends [never] ? UnpivotValue<Row, Ids, Values>
      : unknown
    >
>;

type Described<All> =
  All extends Entry<infer Name, infer T> ?
    unknown extends T ? OpenEntry
    : [KindOf<T>] extends ["number" | "string"] ? Entry<Name, string | null>
    : never
  : never;

/** `describe` and `summary`. */
export type SummaryRow<All> = RowOf<Entry<"summary", string> | Described<All>>;
