// The parameters and the results of Column's methods. `Self` is the column that a method is called on.

import type { JsValueOf } from "../src/data/schema/data-type.js";
import type { Refusal, Suggesting, Takes, TakesAll, Verdict } from "./checks.js";
import type { IsDynamic } from "./choices.js";
import type { Built, Inner, Known } from "./context.js";
import type { DdlType, TypeName } from "./ddl.js";
import type { Listed } from "./functions.js";
import type { Apply, Propagating } from "./resolve.js";
import type { AsField, PartName } from "./structs.js";
import type { Advice, AnyText, FieldNames, FieldPaths, Literals } from "./suggestions.js";
import type {
  Cases,
  Held,
  MarksOn,
  PathOf,
  Problem,
  ProblemIn,
  Term,
  Tested,
  Typed,
  TypeOf,
  WithMarks,
} from "./terms.js";
import type { AnyArray, Spelled } from "./values.js";

export type Operated<Name extends string, Rule, Self, Other, In> = Built<
  Apply<Name, [], Rule, [TypeOf<Self>, TypeOf<Other>]>,
  In
>;

export type Logical<Name extends string, Self, Other, In> = Built<
  Apply<Name, ["boolean", "boolean"], "logic", [TypeOf<Self>, TypeOf<Other>]>,
  In,
  never,
  Self | Other
>;

export type TextTest<Name extends string, Self, Other, In> = Built<
  Apply<
    Name,
    ["string" | "binary", "string" | "binary"],
    Propagating<boolean>,
    [TypeOf<Self>, TypeOf<Other>]
  >,
  In
>;

export type Numerical<Name extends string, Rule, Self, Other, In> = Built<
  Apply<Name, ["number", "number"], Rule, [TypeOf<Self>, TypeOf<Other>]>,
  In
>;

export type Ordered<T, In> = Built<WithMarks<T, "order">, In>;

type NameOn<Self> = Self extends Typed<unknown, infer Name> ? Name : never;

type ValuesOf<Self, In> = Literals<Known<Held<Self>, In>>;

/** Only a scoped column has both a value type and one name. Other spellings stay as lenient as Spark. */
type IsScoped<Self> =
  [NameOn<Self>] extends [never] | [Tested] ? false
  : IsDynamic<NameOn<Self>> extends true ? false
  : [Exclude<Held<Self>, null>] extends [Literals<Held<Self>>] ? true
  : false;

type LiteralFault<Text extends string, Self> =
  [Literals<Held<Self>>] extends [never] ? never
  : [IsScoped<Self>, IsDynamic<Text>] extends [true, false] ?
    Text extends Held<Self> ?
      never
    : Problem<`Column '${NameOn<Self>}' is never '${Text}'${Advice<Text, Literals<Held<Self>>>}`>
  : never;

type CheckedValue<O, Self, In> =
  [O] extends [string] ?
    [LiteralFault<O, Self>] extends [never] ?
      AnyText | ValuesOf<Self, In>
    : Refusal<LiteralFault<O, Self>, ValuesOf<Self, In>>
  : O | Inner<In>;

/** What a column is tested to equal. */
export type Equated<O, Self, In> = Takes<O, CheckedValue<O, Self, In>, Inner<In>>;

type CheckedValues<List, Self, In> = {
  [I in keyof List]: [List[I]] extends [AnyArray] ? CheckedValues<List[I], Self, In>
  : CheckedValue<List[I], Self, In>;
};

export type EquatedAll<List extends AnyArray, Self, In> = TakesAll<
  List,
  CheckedValues<List, Self, In>,
  Inner<In>
>;

type Candidates<List> =
  List extends AnyArray ?
    number extends List["length"] ?
      [TypeOf<List[number]>]
    : { -readonly [I in keyof List]: TypeOf<List[I]> }
  : never;

export type IsIn<Self, List, In> = Built<
  Apply<"isin", [], "comparison", [TypeOf<Self>, ...Extract<Candidates<Listed<List>>, AnyArray>]>,
  In
>;

type NotAfterWhen<Name extends string> = Problem<`${Name} must follow when(…)`>;

type NextCases<T, Condition, Value> =
  unknown extends T ? unknown
  : T extends Cases<infer Args extends AnyArray> ?
    Cases<[...Args, TypeOf<Condition>, TypeOf<Value>]>
  : NotAfterWhen<"when">;

type CaseValues<Args, Found = never> =
  Args extends [unknown, infer Value, ...infer Later] ? CaseValues<Later, Found | Unspelled<Value>>
  : Found;

type Unspelled<T> = T extends Spelled<string> ? string : T;

/** A branch whose value is of a type that the others have leaves the type as it is, so a loop can add it. */
type Unchanged<Self, Value> =
  Held<Self> extends Cases<infer Args> ?
    [Unspelled<TypeOf<Value>>] extends [Exclude<CaseValues<Args>, Term>] ?
      Self
    : never
  : never;

export type NextCase<Self, Condition, Value, In> = Built<
  NextCases<Held<Self>, Condition, Value>,
  In,
  never,
  Unchanged<Self, Value>
>;

type LastCases<T, Value> =
  unknown extends T ? unknown
  : T extends Cases<infer Args extends AnyArray> ?
    Apply<"when", [], "cases", [...Args, TypeOf<Value>]>
  : NotAfterWhen<"otherwise">;

export type LastCase<Self, Value, In> = Built<LastCases<Held<Self>, Value>, In>;

/** A nullable column that has a value type must not pass for the scoped column of its new name. */
type Renaming<T> = null extends T ? "renamed" : never;

export type Renamed<Self, Name extends string, In> = Built<
  WithMarks<Held<Self>, MarksOn<Self> | Renaming<Held<Self>>>,
  In,
  `${Name}`
>;

export type CastTarget<To> = To extends string ? DdlType<To> : JsValueOf<To>;

type TypeVerdict<To> =
  [To] extends [string] ? Verdict<To, ProblemIn<CastTarget<To>>, TypeName> : To;

/** A data type, or its name. */
export type CheckedType<To> = Takes<To, TypeVerdict<To>>;

/** A type that was refused is unknown, so that the frame does not report it again. */
export type Target<To> = [ProblemIn<CastTarget<To>>] extends [never] ? CastTarget<To> : unknown;

/** A cast keeps the name of a plain column, as in Spark. A second cast does not. */
type NameAfterCast<Self> =
  keyof AsField<null> extends keyof Self ? never : NameKept<Held<Self>, NameOn<Self>>;

type NameKept<T, Name extends string> =
  [T] extends [Term] ?
    [PathOf<T>] extends [never] ? never
    : PathOf<T> extends `${string}.${string}` ? never
    : Name
  : Name extends Tested ? never
  : Name;

export type Cast<Name extends string, Rule, Self, To, In> = Built<
  Apply<Name, [], Rule, [TypeOf<Self>, Target<To>]>,
  In,
  NameAfterCast<Self>,
  never,
  [NameAfterCast<Self>] extends [never] ? unknown : AsField<null>
>;

/** The name of a struct's field. */
export type FieldName<Name, Self, In> = Suggesting<Name, FieldNames<Known<Held<Self>, In>>>;

export type FieldPath<Path, Self, In> = Suggesting<Path, FieldPaths<Known<Held<Self>, In>>>;

export type FieldPathList<Paths extends AnyArray, Self, In> = TakesAll<
  Paths,
  { [I in keyof Paths]: AnyText | FieldPaths<Known<Held<Self>, In>> }
>;

/** A position, a key, or the name of a field. */
export type Key<K, Self, In> = Takes<
  K,
  [K] extends [string] ? AnyText | FieldNames<Known<Held<Self>, In>> : K | Inner<In>,
  Inner<In>
>;

/** A part of a column. `Name` is that of the field, where it may be one. */
type Extracted<T, Self, Name, In> = Built<
  T,
  In,
  never,
  never,
  [Name] extends [string] ? AsField<PartName<Held<Self>, Name>> : unknown
>;

type KeyAsName<K> = K extends string ? `${K}` : null;

export type Item<Self, K, In> = Extracted<
  Apply<"getItem", [], "itemOrField", [TypeOf<Self>, TypeOf<K>, KeyAsName<K>]>,
  Self,
  KeyAsName<K>,
  In
>;

export type FieldValue<Self, Name extends string, In> = Extracted<
  Apply<"getField", [], "field", [TypeOf<Self>, `${Name}`]>,
  Self,
  `${Name}`,
  In
>;
