// The DSL signature of a function, from the parameters of its definition.

import type { Column } from "../src/column/column.js";
import type { Apply } from "./resolve.js";
import type { NameOf } from "./rows.js";
import type { NamedTypeOf, Operand, Typed, TypeOf } from "./terms.js";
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

/** A column with no name of its own. */
export type Unnamed<T> = Column<T, never>;

type ArgumentsFor<Takes> =
  Takes extends readonly [infer First extends StaticParameter, ...infer Others] ?
    First["arity"] extends "rest" ? Operand[]
    : First["arity"] extends "optional" ? [Operand?, ...ArgumentsFor<Others>]
    : [Operand, ...ArgumentsFor<Others>]
  : [];

type Last<Takes> = Takes extends readonly [...unknown[], infer Final] ? Final : never;
type ParameterAt<Takes, I> = I extends keyof Takes ? Takes[I] : Last<Takes>;

/** As in PySpark, a function of many columns also takes them in one list. */
export type Listed<Args> = Args extends readonly [infer Only extends AnyArray] ? Only : Args;

type Given<Takes, Args> = Last<Takes> extends { arity: "rest" } ? Listed<Args> : Args;

type TypesOf<Takes, Args> = {
  -readonly [I in keyof Args]: ParameterAt<Takes, I> extends { isText: true } ? TypeOf<Args[I]>
  : NamedTypeOf<Args[I]>;
};

type NeedsOf<Takes, Args> = {
  -readonly [I in keyof Args]: ParameterAt<Takes, I> extends StaticParameter<infer Kinds> ? Kinds
  : Kind;
};

/** The type or term of a call of a function. */
export type Called<Name extends string, Takes, Result, Args> =
  TypesOf<Takes, Given<Takes, Args>> extends infer Types extends AnyArray ?
    Apply<Name, NeedsOf<Takes, Given<Takes, Args>>, Result, Types>
  : never;

/** A function of columns. A string names a column, and any other JS value is a literal. */
export type DslFunction<Name extends string, Takes, Result> = <
  const Args extends ArgumentsFor<Takes>,
>(
  ...args: Args
) => Unnamed<Called<Name, Takes, Result, Args>>;

type StaticParameters<Takes> = {
  [I in keyof Takes]: Takes[I] extends StaticParameter<infer Kinds, infer Count, infer IsText> ?
    StaticParameter<Kinds, Count, IsText>
  : never;
};

/** The DSL function of a definition. Its type keeps nothing of the engine, so a user's declarations can name it. */
export type SparkFunction<Name extends string, Takes, Result> =
  StaticParameters<Takes> extends infer Static ? DslFunction<Name, Static, Result> : never;

/** What a lambda returns. Anything but a column turns into the message that the compiler prints. */
export type LambdaBody<Body> =
  Body extends Typed ? Body
  : Body extends boolean ?
    "A lambda must return a Column, not a JS boolean. Write k.gt(v), not k > v"
  : "A lambda must return a Column. Wrap a plain value in lit(…)" & Typed;

type Described<Name extends string, Need, Rule, Args extends AnyArray> =
  number extends Args["length"] ? Apply<Name, [], Rule, []>
  : Apply<
      Name,
      { -readonly [I in keyof Args]: Need },
      Rule,
      [
        ...{ -readonly [I in keyof Args]: NamedTypeOf<Args[I]> },
        { names: { [I in keyof Args]: NameOf<Args[I]> } },
      ]
    >;

/** A call whose result has a field for each argument, under the argument's name. */
export type NamedStruct<Name extends string, Need, Rule, Args> = Described<
  Name,
  Need,
  Rule,
  Extract<Listed<Args>, AnyArray>
>;

/** `named_struct`, whose names are the types of `lit("…")`. */
export type NamedStructOf<Args extends AnyArray> = Apply<
  "named_struct",
  [],
  "namedStruct",
  Extract<{ -readonly [I in keyof Args]: NamedTypeOf<Args[I]> }, AnyArray>
>;
