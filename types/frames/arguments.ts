// The columns that a frame's methods take: Columns, names, lists of them, and the scoped form.

import type { Column } from "../../src/column/column.js";
import type { Lenient, Refusal, Takes, TakesAll, Verdict } from "../checks.js";
import type { Hint } from "../context.js";
import type { LastName } from "../names.js";
import type { FaultAt } from "../places.js";
import type { ColumnType, PlainRow } from "../rows.js";
import type { Entries, KnownNames, Without } from "../scope.js";
import type { AnyText, PathsIn } from "../suggestions.js";
import type { NamedTypeOf, Problem, Typed } from "../terms.js";
import type { AnyArray } from "../values.js";
import type { PlaceIn, ScopeAt } from "./select-list.js";

/** What the scoped form is given: a `Column` for each column of the row. */
export type Columns<Row> = {
  readonly [Name in keyof Row]-?: Column<ColumnType<Row[Name]>, Name & string>;
};

export type ColumnsIn<S> =
  [S] extends [unknown] ? Columns<PlainRow<Without<Entries<S>, "...">>> : never;

export type AnyFunction = (...args: never) => unknown;

/** What the scoped form returns. Anything else stands for itself. */
export type Returned<T> = T extends (...args: never) => infer Out ? Out : T;

export type AsList<T> = T extends AnyArray ? T : [T];

/** The columns of a call, given one by one, as a list, or by the scoped form. */
export type Items<Args> = Args extends readonly [infer Only] ? AsList<Returned<Only>> : Args;

export type NameOf<C> =
  C extends string ? LastName<C>
  : C extends Typed<unknown, infer Name> ? Name
  : never;

export type NotColumn<C> =
  C extends boolean ?
    Problem<"This is a JS boolean, not a Column. Write a.gt(b) or a.equalTo(b), not a > b or a === b">
  : Problem<"This must be a Column. Use col(name) for a column, and lit(value) for a value">;

/** `Other` is what else the method takes, such as a position. */
export type ColumnFault<C, S, Place, Other = never> =
  C extends Other ? never
  : C extends Typed | string ? FaultAt<NamedTypeOf<C>, NameOf<C>, S, Place>
  : C extends AnyArray ? ColumnFault<C[number], S, Place, Other>
  : NotColumn<C>;

/** One column, which may be given by name. */
export type CheckedItem<C, S, Place, Other = never> =
  unknown extends C ? AnyItem<S, Place> | Other
  : [ColumnFault<C, S, Place, Other>] extends [never] ?
    [C] extends [string] ?
      Verdict<C, never, KnownNames<S>>
    : C | Hint<S, Place>
  : Refusal<
      ColumnFault<C, S, Place, Other>,
      [C] extends [string] ? Exclude<PathsIn<S>, C> : Hint<S, Place>
    >;

type AnyItem<S, Place> = Typed | AnyText | "*" | KnownNames<S> | Hint<S, Place>;

/** `[]` makes the compiler keep a list as a tuple, with a type for each position. */
export type AnyItems<S, Place, Other> =
  AnyItem<S, Place> | Other | readonly (AnyItem<S, Place> | Other)[] | readonly [];

export type AnyArgument<S, Place, Other = never> =
  AnyItems<S, Place, Other> | ((columns: ColumnsIn<S>) => AnyItems<S, Place, Other>);

type CheckedList<List, S, Place, Other> = {
  [I in keyof List]: Lenient<
    CheckedItem<List[I], ScopeAt<List, I, S, Place>, PlaceIn<List, Place>, Other>
  >;
};

export type CheckedItems<Given, S, Place, Other> =
  unknown extends Given ? AnyItems<S, Place, Other>
  : [Given] extends [AnyArray] ? CheckedList<Given, S, Place, Other>
  : CheckedItem<Given, S, Place, Other>;

type CheckedColumns<Given, S, Place, Other> =
  unknown extends Given ? AnyArgument<S, Place, Other>
  : [Given] extends [AnyFunction] ?
    (columns: ColumnsIn<S>) => Lenient<CheckedItems<Returned<Given>, S, Place, Other>>
  : CheckedItems<Given, S, Place, Other>;

/** A parameter that takes one column or a list of them. */
export type ColumnList<Given, S, Place> = Takes<
  Given,
  CheckedItems<Given, S, Place, never>,
  AnyItems<S, Place, never>
>;

export type OneKey<C, S> = Takes<C, CheckedItem<C, S, "key">, Hint<S, "key">>;

/** A rest parameter that takes columns. */
export type ColumnArguments<Args extends AnyArray, S, Place, Other = never> = TakesAll<
  Args,
  {
    [I in keyof Args]: Lenient<
      CheckedColumns<Args[I], ScopeAt<Args, I, S, Place>, PlaceIn<Args, Place>, Other>
    >;
  },
  AnyArgument<S, Place, Other>
>;

/** A Column, where a string would not be a name. `Other` is what else may stand there. */
export type CheckedColumn<C, S, Place, Other = never> =
  unknown extends C ? Typed | Hint<S, Place> | Other
  : [C] extends [Typed | Other] ?
    [ColumnFault<C, S, Place, Other>] extends [never] ?
      C | Hint<S, Place>
    : Refusal<ColumnFault<C, S, Place, Other>, Hint<S, Place>>
  : Refusal<NotColumn<Exclude<C, Typed | Other>>>;

export type CheckedOrScoped<C, S, Place, Other> =
  unknown extends C ?
    | CheckedColumn<unknown, S, Place, Other>
    | ((columns: ColumnsIn<S>) => CheckedColumn<unknown, S, Place, Other>)
  : [C] extends [AnyFunction] ?
    (columns: ColumnsIn<S>) => Lenient<CheckedColumn<Returned<C>, S, Place, Other>>
  : CheckedColumn<C, S, Place, Other>;

/** A parameter that takes one Column, or the scoped form. */
export type OneColumn<C, S, Place, Other = never> = Takes<
  C,
  CheckedOrScoped<C, S, Place, Other>,
  Hint<S, Place>
>;
