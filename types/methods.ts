// The results of Column's methods.

import type { JsValueOf } from "../src/data/schema/data-type.js";
import type { DdlType } from "./ddl.js";
import type { LambdaBody, Listed, Unnamed } from "./functions.js";
import type { Apply, Part, Propagating } from "./resolve.js";
import type { OrMessage } from "./rows.js";
import type { Bound, Cases, Problem, ProblemIn, Ref, TypeOf } from "./terms.js";
import type { AnyArray } from "./values.js";

export type Operated<Name extends string, Rule, T, Other> = Unnamed<
  Apply<Name, [], Rule, [T, TypeOf<Other>]>
>;

export type Logical<Name extends string, T, Other> = Unnamed<
  Apply<Name, ["boolean", "boolean"], "logic", [T, TypeOf<Other>]>
>;

export type TextTest<Name extends string, T, Other> = Unnamed<
  Apply<Name, ["string" | "binary", "string" | "binary"], Propagating<boolean>, [T, TypeOf<Other>]>
>;

export type Numerical<Name extends string, Rule, T, Other> = Unnamed<
  Apply<Name, ["number", "number"], Rule, [T, TypeOf<Other>]>
>;

type Candidates<Values> =
  Values extends AnyArray ?
    number extends Values["length"] ?
      [TypeOf<Values[number]>]
    : { -readonly [I in keyof Values]: TypeOf<Values[I]> }
  : never;

export type IsIn<T, Values> = Unnamed<
  Apply<"isin", [], "comparison", [T, ...Extract<Candidates<Listed<Values>>, AnyArray>]>
>;

type NotAfterWhen<Name extends string> = Problem<`${Name} must follow when(…)`>;

export type NextCase<T, Condition, Value> = Unnamed<
  unknown extends T ? unknown
  : T extends Cases<infer Args extends AnyArray> ?
    Cases<[...Args, TypeOf<Condition>, TypeOf<Value>]>
  : NotAfterWhen<"when">
>;

export type LastCase<T, Value> = Unnamed<
  unknown extends T ? unknown
  : T extends Cases<infer Args extends AnyArray> ?
    Apply<"when", [], "cases", [...Args, TypeOf<Value>]>
  : NotAfterWhen<"otherwise">
>;

export type CastTarget<To> = To extends string ? DdlType<To> : JsValueOf<To>;

export type CheckedType<To> = OrMessage<ProblemIn<CastTarget<To>>, To>;

/** A cast keeps the name of a plain column, as in Spark. */
export type NameAfterCast<T, Name extends string> =
  [T] extends [Ref<infer Path> | Bound<infer Path, unknown>] ?
    Path extends `${string}.${string}` ?
      never
    : Name
  : never;

export type ElementLambda<Name extends string, T, Body> = (
  element: Unnamed<Part<Name, "array", "element", T>>,
  index: Unnamed<number>,
) => LambdaBody<Body>;

export type EntryLambda<Name extends string, T, Body> = (
  key: Unnamed<Part<Name, "map", "key", T>>,
  value: Unnamed<Part<Name, "map", "value", T>>,
) => LambdaBody<Body>;
