// The parameters and the results of lambdas.

import type { Column } from "../src/column/column.js";
import type { Refusal, Takes } from "./checks.js";
import type { Built, Inner, Known, TypeIn } from "./context.js";
import type { ArgumentList } from "./functions.js";
import type { LambdaColumn, TestedColumn } from "./lambda-columns.js";
import type { MarksOf } from "./marks.js";
import type { Apply, PartIn } from "./resolve.js";
import type { Held, PartOf, Problem, Term, Tested, Typed, TypeOf } from "./terms.js";
import type { AnyArray, AnyMap } from "./values.js";

/** The "element", "key" or "value" of `T`: a type where `T` is known here, and otherwise a term. */
export type Part<Which, T, In> =
  Known<T, In> extends infer Whole ?
    [Extract<Whole, Term>] extends [never] ?
      PartIn<Which, Whole>
    : PartOf<Which, Whole>
  : never;

/** The parameters of a lambda over an array. */
export type ElementColumns<T, In> = [
  element: LambdaColumn<Part<"element", T, In>>,
  index: LambdaColumn<number>,
];

/** The parameters of a lambda over a map. */
export type EntryColumns<T, In> = [
  key: LambdaColumn<Part<"key", T, In>>,
  value: LambdaColumn<Part<"value", T, In>>,
];

/** Those of `filter` and `map_filter`, where a test of the element or value narrows the result. */
export type TestedElement<T, In> = [
  element: TestedColumn<Part<"element", T, In>>,
  index: LambdaColumn<number>,
];

export type TestedEntry<T, In> = [
  key: LambdaColumn<Part<"key", T, In>>,
  value: TestedColumn<Part<"value", T, In>>,
];

export type One = [Typed?];
export type Two = [Typed?, Typed?];
export type Three = [Typed?, Typed?, Typed?];

type CheckedBody<Body, In> =
  unknown extends Body ? Typed | Inner<In>
  : [Body] extends [Typed] ? Body | Inner<In>
  : [Body] extends [boolean] ?
    Refusal<Problem<"A lambda must return a Column, not a JS boolean. Write k.gt(v), not k > v">>
  : Refusal<Problem<"A lambda must return a Column. Wrap a plain value in lit(…)">>;

/** `Columns` are the parameters as the user declared them, and by default as the function gives them. */
export type Lambda<Columns extends AnyArray, Body, In> = (
  ...columns: Columns
) => Takes<Body, CheckedBody<Body, In>, Inner<In>>;

type HeldBy<Columns> = { -readonly [I in keyof Columns]: Held<Columns[I]> };

/** What a lambda gives. Where it declares other types for its parameters, it is checked as a helper is. */
export type Returns<Given extends AnyArray, Declared extends AnyArray, Body> =
  [Body] extends [Typed] ?
    Given extends readonly [...Declared, ...AnyArray] ?
      TypeOf<Body>
    : Apply<
        "A lambda",
        [],
        "helper",
        [...Extract<HeldBy<Given>, AnyArray>, TypeOf<Body>, { wanted: HeldBy<Declared> }]
      >
  : unknown;

interface Ruled<Needs, Rule> {
  readonly needs: Needs;
  readonly rule: Rule;
}

/** The collections that each function of a lambda needs, and the rule for its result. */
export interface LambdaFunctions {
  filter: Ruled<["array"], "filtered">;
  transform: Ruled<["array"], "transformed">;
  exists: Ruled<["array"], "quantified">;
  forall: Ruled<["array"], "quantified">;
  array_sort: Ruled<["array"], "sorted">;
  aggregate: Ruled<["array"], "finished">;
  reduce: Ruled<["array"], "finished">;
  zip_with: Ruled<["array", "array"], "zipped">;
  map_filter: Ruled<["map"], "filtered">;
  transform_keys: Ruled<["map"], "transformedKeys">;
  transform_values: Ruled<["map"], "transformedValues">;
  map_zip_with: Ruled<["map", "map"], "zippedMaps">;
}

/** A filter whose lambda proves its parameter present takes the null out. */
export type RuleOfLambda<Name extends keyof LambdaFunctions, BodyMarks> =
  [LambdaFunctions[Name]["rule"], `proves ${Tested}`] extends ["filtered", BodyMarks] ?
    "filteredPresent"
  : LambdaFunctions[Name]["rule"];

/** The type or term of a call of one. */
export type LambdaCall<
  Name extends keyof LambdaFunctions,
  Args extends AnyArray,
  BodyMarks = never,
> = Apply<Name, LambdaFunctions[Name]["needs"], RuleOfLambda<Name, BodyMarks>, Args>;

/** A call of a function of one collection and a lambda. */
export type Over<Name extends keyof LambdaFunctions, Collection, Result, In> = Built<
  LambdaCall<Name, [TypeIn<Collection, In>, Result]>,
  In
>;

/** While a helper is generic over the elements, what it keeps of a collection is of that type still. */
type WhileGeneric<Result, T> =
  [Result] extends [infer Seen] ?
    [unknown, T] extends [Seen, AnyArray | AnyMap | null] ?
      Column<T, never>
    : unknown
  : never;

export type Kept<Name extends "filter" | "map_filter", Collection, Result, In> = Built<
  LambdaCall<Name, [TypeIn<Collection, In>, Result], MarksOf<Result>>,
  In,
  never,
  never,
  WhileGeneric<Result, Collection extends Typed<infer T> ? T : unknown>
>;

type HelperArguments<Args> = Extract<{ [I in keyof Args]: TypeOf<Args[I]> }, AnyArray>;

/** As a method, it takes a function of any columns, and gives a parameter with no type `Column`. */
export type AnyHelper = { helper(...columns: Column[]): Typed }["helper"];

/** A generic helper is kept whole, to tell whether it gives back the type that it is given. */
type IfGeneric<Body, Columns extends AnyArray, Result> =
  ((...columns: Columns) => Result) extends Body ? unknown : Body;

export type Helper<Wanted, Result, Generic> = <
  Args extends { [I in keyof Wanted]: Typed } & AnyArray,
  In = unknown,
>(
  ...columns: ArgumentList<Args, In>
) => Built<
  Apply<
    "A helper",
    [],
    "helper",
    [...HelperArguments<Args>, Result, { wanted: Wanted; body: Generic }]
  >,
  In
>;

/** What `columnFunction` makes. */
export type ColumnFunction<Body> =
  Body extends (...columns: infer Columns extends AnyArray) => infer Result ?
    Helper<HeldBy<Columns>, Held<Result>, IfGeneric<Body, Columns, Result>>
  : never;
