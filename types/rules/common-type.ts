// The twin of src/casts/common-type.ts.

import type { Decimal } from "../../src/data/values/decimal.js";
import type { IsUnion } from "../choices.js";
import type { Problem } from "../terms.js";
import type {
  AnyArray,
  ElementOf,
  HasMethods,
  KeyOf,
  KindOf,
  NullIn,
  Plain,
  Present,
  Shown,
  ValueOf,
  WholeNumber,
} from "../values.js";

type Both<A, B> = [A, B] extends [true, true] ? true : false;

type FieldsFit<A, B> =
  [keyof A, keyof B] extends [keyof B, keyof A] ?
    false extends { [Key in keyof A]: Fits<A[Key], B[Key & keyof B]> }[keyof A] ?
      false
    : true
  : false;

/** Whether two types are of one kind at every level. A string also serves as a date. */
export type Fits<A, B> =
  [KindOf<A>] extends [never] ? true
  : [KindOf<B>] extends [never] ? true
  : [KindOf<A | B>] extends ["string" | "date"] ? true
  : true extends IsUnion<KindOf<A | B>> ? false
  : [KindOf<A>] extends ["array"] ? Fits<ElementOf<A>, ElementOf<B>>
  : [KindOf<A>] extends ["map"] ? Both<Fits<KeyOf<A>, KeyOf<B>>, Fits<ValueOf<A>, ValueOf<B>>>
  : [KindOf<A>] extends ["struct"] ? FieldsFit<Present<A>, Present<B>>
  : true;

/** A whole literal takes the other number's kind, but need not be one of its literal values. */
type WithWhole<T> =
  T extends WholeNumber ? T
  : T extends number ? number
  : T extends bigint ? bigint
  : T;

/** What two numbers become. A `number` column may be a double, which wins over everything. */
export type CommonNumber<A, B> =
  A extends WholeNumber ? WithWhole<B>
  : B extends WholeNumber ? WithWhole<A>
  : [A, B] extends [Decimal, bigint] | [bigint, Decimal] ? Decimal
  : A | B;

type MergePresent<A, B> =
  [A] extends [never] ? B
  : [B] extends [never] ? A
  : [KindOf<A>] extends ["number"] ? CommonNumber<A, B>
  : [KindOf<A>] extends ["array"] ? Merge<ElementOf<A>, ElementOf<B>>[]
  : [KindOf<A>] extends ["map"] ? Map<Merge<KeyOf<A>, KeyOf<B>>, Merge<ValueOf<A>, ValueOf<B>>>
  : [KindOf<A>, HasMethods<A>] extends ["struct", false] ?
    { [Key in keyof A]: Merge<A[Key], B[Key & keyof B]> }
  : A | B;

/** The common type of two that fit. */
export type Merge<A, B> =
  unknown extends A | B ? unknown : MergePresent<Present<A>, Present<B>> | NullIn<A | B>;

export type Mismatch<Name extends string, A, B> =
  [KindOf<A | B>] extends ["struct"] ?
    Problem<`${Name} needs structs with the same fields, and these differ`>
  : [KindOf<A | B>] extends ["map"] ?
    Problem<`${Name} needs maps with the same kinds of keys and values, and these differ`>
  : Problem<`${Name} needs values of one kind, but got ${Shown<A>} and ${Shown<B>}`>;

/** `Then`, where two types fit. */
export type IfFits<Name extends string, A, B, Then> =
  Fits<A, B> extends true ? Then : Mismatch<Name, A, B>;

/** The common type of a list, or a problem. */
export type Common<Name extends string, Types extends AnyArray, Found = never> =
  Types extends readonly [infer First, ...infer Others] ?
    Fits<Found, First> extends true ?
      Common<Name, Others, Merge<Found, First>>
    : Mismatch<Name, Found, First>
  : Types extends readonly [] ? Plain<Found>
  : IfFits<Name, Found, Types[number], Plain<Merge<Merge<Found, Types[number]>, Types[number]>>>;

type Alternate<Types, Even extends AnyArray, Odd extends AnyArray> =
  Types extends readonly [infer First, infer Second, ...infer Others] ?
    Alternate<Others, [...Even, First], [...Odd, Second]>
  : { even: Even; odd: Odd; left: Types };

/** Splits `a, 1, b, 2` into `a, b` and `1, 2`. What has no partner is `left`. */
export type Pairs<Types> = Alternate<Types, [], []>;
