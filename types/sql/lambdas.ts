// The lambdas of SQL text. Their rules are those of the DSL, in `LambdaFunctions`.

import type { LambdaFunctions, RuleOfLambda } from "../lambdas.js";
import type { OtherCase } from "../names.js";
import type { PartIn, Run } from "../resolve.js";
import type { EntryOf, NamesOf, Without } from "../scope.js";
import type { AnyProblem, Tested } from "../terms.js";
import type { AnyArray } from "../values.js";
import type { RunLeniently } from "./leniency.js";
import type { AnySqlValue, Each, MarksAfter, SqlValue } from "./stack.js";

/** The call that takes the lambda reports a problem, so a parameter has none. */
type OrUnknown<T> = [T] extends [AnyProblem] ? unknown : T;

type SharedKey<A extends AnyArray> = OrUnknown<Run<"", [], "commonKey", [A[0], A[1]]>>;
type FoldedTotal<A extends AnyArray> = RunLeniently<"aggregate", [], "accumulated", [A[1], A[2]]>;

/** The types of a lambda's parameters, from those of the arguments before it. */
type ParameterTypes<Name, A extends AnyArray> =
  Name extends "filter" | "transform" | "exists" | "forall" ? [PartIn<"element", A[0]>, number]
  : Name extends "map_filter" | "transform_keys" | "transform_values" ?
    [PartIn<"key", A[0]>, PartIn<"value", A[0]>]
  : Name extends "array_sort" ? [PartIn<"element", A[0]>, PartIn<"element", A[0]>]
  : Name extends "zip_with" ? [PartIn<"elementOrNull", A[0]>, PartIn<"elementOrNull", A[1]>]
  : Name extends "map_zip_with" ?
    [SharedKey<A>, PartIn<"valueOrNull", A[0]>, PartIn<"valueOrNull", A[1]>]
  : Name extends "aggregate" | "reduce" ?
    A["length"] extends 2 ?
      [PartIn<"start", A[1]>, PartIn<"element", A[0]>]
    : [OrUnknown<FoldedTotal<A>>]
  : [];

type Declared<Names, Types> = {
  [I in keyof Names]: EntryOf<Names[I] & string, I extends keyof Types ? Types[I] : unknown>;
}[number & keyof Names];

/** The parameters that a lambda's body can read: its own, and those around it that these do not hide. */
export type InBody<Name, Before, Names extends string[], Outer> =
  | Declared<Names, ParameterTypes<Name, Each<Before, 0>>>
  | Without<Outer, Names[number] | OtherCase<Names[number], NamesOf<Outer>>>;

/** A body says nothing of the row. That of a filter may prove its element or its value present. */
export type Returning<Name, Names extends string[], Body extends AnySqlValue> = SqlValue<
  Body[0],
  | Extract<Body[1], "aggregate">
  | (`proves (${Names[Name extends "map_filter" ? 1 : 0]})` extends Body[1] ? `proves ${Tested}`
    : never)
>;

type RuleArguments<Name, A extends AnyArray> =
  Name extends "map_zip_with" ? [A[0], A[1], SharedKey<A>, A[2]]
  : Name extends "aggregate" | "reduce" ?
    [A[0], FoldedTotal<A>, A["length"] extends 4 ? A[3] : FoldedTotal<A>]
  : A;

/** Spark casts neither a collection nor the result of a lambda, so these need no leniency. */
export type WithLambda<Name extends keyof LambdaFunctions, Values> = SqlValue<
  Run<
    Name,
    LambdaFunctions[Name]["needs"],
    RuleOfLambda<Name, Each<Values, 1>[1]>,
    RuleArguments<Name, Each<Values, 0>>
  >,
  MarksAfter<Name, "", Values>
>;
