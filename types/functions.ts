// The DSL signature of a function, from the parameters of its definition.

import type { Lenient, TakesAll } from "./checks.js";
import type { Built, CheckedArgument, Inner, TypeIn } from "./context.js";
import type { Apply } from "./resolve.js";
import type { Carries } from "./rows.js";
import type { Operand, TypeOf } from "./terms.js";
import type { AnyArray, Kind } from "./values.js";

declare const kinds: unique symbol;

export type Arity = "one" | "optional" | "rest";

export interface StaticParameter<
  Kinds extends Kind = Kind,
  Count extends Arity = Arity,
  IsText extends boolean = boolean,
> {
  readonly [kinds]?: [Kinds];
  readonly arity: Count;
  /** Whether a JS string is text here, and not the name of a column. */
  readonly isText: IsText;
}

type ArgumentsFor<Takes> =
  Takes extends readonly [infer First extends StaticParameter, ...infer Others] ?
    First["arity"] extends "rest" ? Operand[]
    : First["arity"] extends "optional" ? [Operand?, ...ArgumentsFor<Others>]
    : [Operand, ...ArgumentsFor<Others>]
  : [];

type Last<Takes> = Takes extends readonly [...unknown[], infer Final] ? Final : never;
type ParameterAt<Takes, I> = I extends keyof Takes ? Takes[I] : Last<Takes>;
type IsVariadic<Takes> =
  [Last<Takes>] extends [never] ? false
  : Last<Takes> extends { arity: "rest" } ? true
  : false;

/** As in PySpark, a function of many columns also takes them in one list. */
export type Listed<Args> = Args extends readonly [infer Only extends AnyArray] ? Only : Args;

type Given<Takes, Args> = IsVariadic<Takes> extends true ? Listed<Args> : Args;

/** How many a spread or a list holds is for the analyzer to check. */
export type Fit<Takes, Args extends AnyArray> =
  [Args] extends [Readonly<ArgumentsFor<Takes>>] ? true
  : [IsVariadic<Takes>, Args] extends [true, readonly Operand[]] ?
    number extends Args["length"] ? true
    : [Args] extends [readonly [AnyArray]] ? true
    : false
  : false;

type CheckedArguments<Args, In> = {
  [I in keyof Args]: Lenient<CheckedArgument<Args[I], In>>;
};

/** A rest parameter whose strings name columns. */
export type ArgumentList<Args extends AnyArray, In> = TakesAll<
  Args,
  CheckedArguments<Args, In>,
  Inner<In>
>;

type CheckedByParameter<Takes, Args, In> = {
  [I in keyof Args]: ParameterAt<Takes, I> extends { isText: true } ? Args[I] | Inner<In>
  : Lenient<CheckedArgument<Args[I], In>>;
};

type CheckedCall<Takes, Args extends AnyArray, In> =
  Fit<Takes, Args> extends false ? ArgumentsFor<Takes>
  : [Inner<In>] extends [never] ? Args
  : CheckedByParameter<Takes, Args, In>;

type TypesOf<Takes, Args, In> = {
  -readonly [I in keyof Args]: ParameterAt<Takes, I> extends { isText: true } ? TypeOf<Args[I]>
  : TypeIn<Args[I], In>;
};

export type NeedsOf<Takes, Args> = {
  -readonly [I in keyof Args]: ParameterAt<Takes, I> extends StaticParameter<infer Kinds> ? Kinds
  : Kind;
};

/** The type or term of a call of a function. */
export type Called<Name extends string, Takes, Result, Args, In = unknown> =
  TypesOf<Takes, Given<Takes, Args>, Given<Takes, Args> extends Args ? In : unknown> extends (
    infer Types extends AnyArray
  ) ?
    Apply<Name, NeedsOf<Takes, Given<Takes, Args>>, Result, Types>
  : never;

/** A call with the wrong number of arguments has been refused, and gives no second error. */
type CalledIfFit<Name extends string, Takes, Result, Args extends AnyArray, In> =
  Fit<Takes, Args> extends true ? Called<Name, Takes, Result, Args, In> : unknown;

/** The result of `coalesce` or `greatest` is one of its arguments. */
type Alternatives<Result, Args extends AnyArray> =
  Result extends "coalesce" | "common" ? Args[number] : never;

/** Any one is assignable to another, so a list or a variable can hold several functions and still be called. */
export type Definition<Name, Takes, Result> = Carries<[Name, Takes, Result]>;

type ParametersOf<Defined, Args extends AnyArray, In> =
  Defined extends Carries<[string, infer Takes, unknown]> ? CheckedCall<Takes, Args, In> : never;

type ResultOf<Defined, Args extends AnyArray, In> =
  Defined extends Carries<[infer Name extends string, infer Takes, infer Result]> ?
    Built<CalledIfFit<Name, Takes, Result, Args, In>, In, never, Alternatives<Result, Args>>
  : never;

/** A function of columns. A string names a column, and any other JS value is a literal. */
export type DslFunction<out Defined> = <const Args extends AnyArray, In = unknown>(
  ...args: TakesAll<Args, ParametersOf<Defined, Args, In>, Inner<In>>
) => ResultOf<Defined, Args, In>;

type StaticParameters<Takes> = {
  [I in keyof Takes]: Takes[I] extends StaticParameter<infer Kinds, infer Count, infer IsText> ?
    StaticParameter<Kinds, Count, IsText>
  : never;
};

/** The DSL function of a definition. Its type keeps nothing of the engine, so a user's declarations can name it. */
export type SparkFunction<Name extends string, Takes, Result> =
  StaticParameters<Takes> extends infer Static ? DslFunction<Definition<Name, Static, Result>>
  : never;
