// The twin of src/functions/operators.

import type { Decimal } from "../../src/data/values/decimal.js";
import type { Interval } from "../../src/data/values/interval.js";
import type { Problem, Unless } from "../terms.js";
import type { AnyArray, KindOf, NullIn, Plain, Present, Shown } from "../values.js";
import type { CommonNumber, Fits } from "./common-type.js";

type Incomparable<Name extends string, A, B> =
  "map" extends KindOf<A> | KindOf<B> ?
    Problem<`${Name} cannot compare ${Shown<A>} with ${Shown<B>}: maps have no order or equality`>
  : Fits<A, B> extends true ? never
  : [KindOf<A | B>] extends ["struct"] ? never
  : Problem<`${Name} cannot compare ${Shown<A>} with ${Shown<B>}`>;

/** Text beside a date is cast, which gives null with ANSI mode off where it is no date. */
type ComparedTextNull<T> = "string" | "date" extends KindOf<T> ? null : never;

type Comparisons<Name extends string, Args extends AnyArray> = {
  [I in keyof Args]: I extends "0" ? never : Incomparable<Name, Args[0], Args[I]>;
}[number];

/** A computed number has none of its inputs' literal types, and a decimal may overflow to null. */
export type Computed<T> =
  T extends number ? number
  : T extends bigint ? bigint
  : T extends Decimal ? T | null
  : T;

type Numbers<A, B> =
  [Present<A>] extends [never] ? null
  : [Present<B>] extends [never] ? null
  : Computed<CommonNumber<Present<A>, Present<B>>>;

type Kinds<A, B> = [KindOf<A>, KindOf<B>];

type Unfit<
  Name extends string,
  A,
  B,
> = Problem<`${Name} needs two numbers, but got ${Shown<A>} and ${Shown<B>}`>;

type Sum<Name extends string, A, B> =
  Kinds<A, B> extends ["number", "number"] ? Numbers<A, B>
  : Kinds<A, B> extends ["date", "interval" | "number"] | ["interval" | "number", "date"] ? Date
  : Kinds<A, B> extends ["interval", "interval"] ? Interval
  : Kinds<A, B> extends ["string", "interval"] | ["interval", "string"] ? string | null
  : Unfit<Name, A, B>;

type Difference<Name extends string, A, B> =
  Kinds<A, B> extends ["number", "number"] ? Numbers<A, B>
  : Kinds<A, B> extends ["date", "date"] ? Interval
  : Kinds<A, B> extends ["date", "string"] | ["string", "date"] ? Interval | null
  : [KindOf<B>] extends ["date"] ? Unfit<Name, A, B>
  : Sum<Name, A, B>;

type Product<Name extends string, A, B> =
  Kinds<A, B> extends ["number", "number"] ? Numbers<A, B>
  : Kinds<A, B> extends ["interval", "number"] | ["number", "interval"] ? Interval
  : Unfit<Name, A, B>;

type Fractional<T> = T extends bigint ? number : T;

type Quotient<Name extends string, A, B> =
  Kinds<A, B> extends ["number", "number"] ? Fractional<Numbers<A, B>> | null
  : Kinds<A, B> extends ["interval", "number"] ? Interval | null
  : Unfit<Name, A, B>;

type Arithmetic<Args extends AnyArray, Result> =
  unknown extends Args[number] ? unknown : Unless<Result, Result | NullIn<Args[number]>>;

/** A cast to `To` that Spark lets fail gives null with ANSI mode off. */
type CastNull<From, To> =
  unknown extends From ? null
  : [To] extends [string] ? never
  : [KindOf<From>, To] extends (

      | ["number" | "boolean", number | bigint | boolean]
      | ["date", Date]
      | ["string" | "binary", Uint8Array]
      | ["array" | "map" | "struct", object]
  ) ?
    never
  : null;

type CastFault<Name extends string, From, To> =
  [To] extends [string] ? never
  : [Extract<KindOf<From> | KindOf<To>, "array" | "map" | "struct">] extends [never] ? never
  : [KindOf<To>] extends [never] ? never
  : [KindOf<From>] extends [KindOf<To>] ? never
  : Problem<`${Name} cannot turn ${Shown<From>} into ${Shown<To>}`>;

export interface OperatorRules<Name extends string, Args extends AnyArray> {
  comparison: Unless<
    Comparisons<Name, Args>,
    boolean | NullIn<Args[number]> | ComparedTextNull<Args[number]>
  >;
  nullSafeComparison: Unless<Comparisons<Name, Args>, boolean>;
  /** The same as the propagating boolean, under a name by which filters can narrow. */
  logic: boolean | NullIn<Args[number]>;
  nullTest: boolean;
  sum: Arithmetic<Args, Sum<Name, Args[0], Args[1]>>;
  difference: Arithmetic<Args, Difference<Name, Args[0], Args[1]>>;
  product: Arithmetic<Args, Product<Name, Args[0], Args[1]>>;
  quotient: Arithmetic<Args, Quotient<Name, Args[0], Args[1]>>;
  sumOrNull: Arithmetic<[...Args, null], Sum<Name, Args[0], Args[1]>>;
  differenceOrNull: Arithmetic<[...Args, null], Difference<Name, Args[0], Args[1]>>;
  productOrNull: Arithmetic<[...Args, null], Product<Name, Args[0], Args[1]>>;
  /** The common type of numbers. */
  numbers: Arithmetic<Args, Numbers<Args[0], Args[1]>>;
  numbersOrNull: Arithmetic<Args, Numbers<Args[0], Args[1]> | null>;
  /** The first argument's type, computed anew. */
  computed: Arithmetic<Args, Computed<Args[0]>>;
  /** The first argument's own values. */
  first: Plain<Args[0]> | NullIn<Args[number]>;
  firstOrNull: Plain<Args[0]> | null;
  /** Some of a string or of binary. */
  piece:
    | (unknown extends Args[0] ? unknown
      : [KindOf<Args[0]>] extends ["string"] ? string
      : Uint8Array)
    | NullIn<Args[number]>;
  cast: Unless<
    CastFault<Name, Args[0], Args[1]>,
    Args[1] | NullIn<Args[0]> | CastNull<Args[0], Args[1]>
  >;
  tryCast: Unless<CastFault<Name, Args[0], Args[1]>, Args[1] | null>;
}
