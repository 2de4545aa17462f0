// What filters and `df.na` prove about nulls. The twin of src/analyzer/plans/missing-values.ts.

import type { ColumnIn, IsDynamic, IsUnion, KnownNames } from "./names.js";
import type { CheckedName, Entries, Entry, NextRow, OrMessage } from "./rows.js";
import type { IfFits } from "./rules/common-type.js";
import type { Bound, Chain, ProblemIn, Ref, Step, TypeOf } from "./terms.js";
import type { AnyArray, KindOf, LiteralType, Present, Widened } from "./values.js";

type NameIn<T> =
  T extends Ref<infer Path> | Bound<infer Path, unknown> ?
    IsDynamic<Path> extends true ?
      never
    : Path
  : never;

/** `Subject` is the column that the value so far is, and `Known` those that are present if it is true. */
type Proven<Subject, Known, Steps> =
  Steps extends (
    [
      Step<"isNull" | "isnull", unknown, unknown, unknown>,
      Step<"not", unknown, unknown, unknown>,
      ...infer Later,
    ]
  ) ?
    Proven<never, Subject, Later>
  : Steps extends (
    [Step<infer Name, unknown, infer Rule, infer Args extends AnyArray>, ...infer Later]
  ) ?
    Proven<
      never,
      Name extends "and" ? Known | PresentIf<Args[0]>
      : Name extends "isNotNull" | "isnotnull" | "isin" ? Subject
      : Rule extends "comparison" ? Subject | NameIn<Args[number]>
      : never,
      Later
    >
  : Known;

/** The columns that cannot be null where a condition is true. */
type PresentIf<T> =
  T extends Chain<infer Head, infer Steps> ? Proven<NameIn<Head>, never, Steps> : never;

type Narrow<All, Names> =
  All extends Entry<infer Name, infer T> ?
    Name extends Names ?
      Entry<Name, Present<T>>
    : All
  : never;

type WithPresent<Row, Names> =
  [Names & KnownNames<Row>] extends [never] ? Row
  : null extends ColumnIn<Row, Names & KnownNames<Row>> ? NextRow<Row, Narrow<Entries<Row>, Names>>
  : Row;

export type Filtered<Row, Condition> =
  Condition extends string ? Row : WithPresent<Row, PresentIf<TypeOf<Condition>>>;

export type Subset = string | readonly string[];

/** The names that a subset is certain to hold. */
type Certain<Names, Row> =
  [Names] extends [undefined] ? KnownNames<Row>
  : [Names] extends [string] ?
    IsDynamic<Names> extends true ?
      never
    : Names
  : [Names] extends [readonly string[]] ?
    number extends Names["length"] ?
      never
    : { [I in keyof Names]: Certain<Names[I], Row> }[number]
  : never;

type Possible<Names> =
  Names extends string ? Names
  : Names extends readonly (infer Name)[] ? Name
  : string;

export type CheckedSubset<Names, Row> =
  Names extends string ? CheckedPathOrName<Names, Row>
  : Names extends readonly string[] ?
    { [I in keyof Names]: CheckedPathOrName<Names[I] & string, Row> }
  : Names;

type CheckedPathOrName<Name extends string, Row> =
  Name extends `${string}${"." | "`"}${string}` ? Name : CheckedName<Name, Row>;

export interface DropOptions<How = "any" | "all", Threshold = number, Names = Subset> {
  /** Drop a row where any of its values is missing, or only where all are. */
  readonly how?: How;
  /** How many values a row needs in order to stay. It overrides `how`. */
  readonly thresh?: Threshold;
  readonly subset?: Names;
}

export type NullsDropped<Row, How, Threshold, Names> =
  [How, Threshold] extends ["any" | undefined, null | undefined] ?
    WithPresent<Row, Certain<Names, Row>>
  : Row;

export type FillValue = string | number | bigint | boolean;

type Fill<All, Kinds, Sure, Maybe> =
  All extends Entry<infer Name, infer T> ?
    [KindOf<T>] extends [never] ? All
    : [KindOf<T>] extends [Kinds] ?
      Name extends Sure ? Entry<Name, Widened<Present<T>>>
      : Name extends Maybe ? Entry<Name, Widened<T>>
      : All
    : All
  : never;

export type Filled<Row, Value, Names> = NextRow<
  Row,
  Fill<
    Entries<Row>,
    KindOf<Value>,
    true extends IsUnion<KindOf<Value>> ? never : Certain<Names, Row>,
    Possible<Names>
  >
>;

export type FilledByName<Row, Values> = NextRow<
  Row,
  Fill<Entries<Row>, string, KnownNames<Values>, keyof Values>
>;

export type CheckedFills<Values, Row> = {
  [Name in keyof Values]: OrMessage<
    ProblemIn<ColumnIn<Row, Name & string>> extends infer Missing ?
      string extends Name ? never
      : [Missing] extends [never] ?
        ProblemIn<
          IfFits<
            `Filling '${Name & string}'`,
            ColumnIn<Row, Name & string>,
            LiteralType<Values[Name]>,
            never
          >
        >
      : Missing
    : never,
    Values[Name]
  >;
};

type Replace<All, Kinds, Names, Null> =
  All extends Entry<infer Name, infer T> ?
    Name extends "..." ? Entry<Name, T | (string extends Names ? Null : never)>
    : [Name, KindOf<T>] extends [Names, Kinds] ? Entry<Name, Widened<T> | Null>
    : All
  : never;

type Items<T> = T extends readonly (infer Item)[] ? Item : T;

export type Replaced<Row, From, To, Names> = NextRow<
  Row,
  Replace<Entries<Row>, KindOf<Items<From>>, Possible<Names>, Extract<Items<To>, null>>
>;
