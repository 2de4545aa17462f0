// The twin of src/functions/lambdas. A lambda stands among the arguments as the type of its body.

import type { Column } from "../../src/column/column.js";
import type { Problem, Typed, Unless } from "../terms.js";
import type {
  AnyArray,
  DeepNullable,
  KeyOf,
  KindOf,
  NullIn,
  Plain,
  Present,
  Shown,
  ValueOf,
} from "../values.js";
import type { MapWithKey, OrNullOf } from "./collections.js";
import type { Fits, IfFits, Merge } from "./common-type.js";

type Predicate<Name extends string, Body, Then> =
  [KindOf<Body>] extends ["boolean"] ? Then
  : Problem<`${Name} needs a lambda that gives a boolean, but this one gives ${Shown<Body>}`>;

type WithoutNulls<T> =
  T extends readonly (infer Element)[] ? Present<Element>[]
  : T extends ReadonlyMap<infer Key, infer Value> ? Map<Key, Present<Value>>
  : T;

/** A whole-number literal stays one, since it takes the kind of number that the lambda gives. */
type WidenedStart<T> =
  T extends string ? string
  : T extends boolean ? boolean
  : T;

/** The lambda was typed for the start. Where it gives more than that, later rounds may give more still. */
type Accumulated<Name extends string, Start, Body> =
  Fits<Start, Body> extends true ?
    [Plain<Body>] extends [Plain<Start>] ? Plain<Start>
    : [KindOf<Body>] extends ["array" | "map" | "struct"] ?
      Present<DeepNullable<Merge<Start, Body>>> | NullIn<Start | Body>
    : WidenedStart<Plain<Merge<Start, Body>>>
  : Problem<`${Name} starts with ${Shown<Start>}, but its lambda gives ${Shown<Body>}`>;

type HelperFaults<Args extends AnyArray, Wanted extends AnyArray> = {
  [I in keyof Wanted]: Accepts<Args[I & keyof Args], Wanted[I]> extends true ? never
  : [KindOf<Args[I & keyof Args]>] extends [KindOf<Wanted[I]>] ?
    Problem<`The helper takes ${Shown<Wanted[I]>} of another type: compare its parameter with the column, nulls inside it too`>
  : Problem<`The helper needs ${Shown<Wanted[I]>}, but got ${Shown<Args[I & keyof Args]>}`>;
}[number];

type Accepts<Given, Wanted> =
  unknown extends Given ? true
  : [Present<Given>] extends [Wanted] ? true
  : false;

type UnexpectedNull<Args extends AnyArray, Wanted extends AnyArray> = {
  [I in keyof Wanted]: null extends Wanted[I] ? never : NullIn<Args[I & keyof Args]>;
}[number];

/** A generic helper that gives back the type that it is given, such as `Map<K, V>`, does so for this one. */
type KeepsType<Body, Given extends AnyArray> =
  Body extends (...columns: { [I in keyof Given]: Column<Given[I]> }) => Typed<Given[0]> ? true
  : false;

type Helped<Given extends AnyArray, Wanted extends AnyArray, Result, Body> =
  unknown extends Given[number] ?
    unknown extends Wanted[number] ?
      Plain<Result>
    : unknown
  : [UnexpectedNull<Given, Wanted>] extends [never] ?
    KeepsType<Body, Given> extends true ?
      Plain<Given[0]>
    : Plain<Result>
  : DeepNullable<Plain<Result>>;

/** The body was typed for no null, so an unexpected one may show at any level of its result. */
type HelperResult<Args extends AnyArray> =
  Args extends (
    readonly [
      ...infer Given,
      infer Result,
      { wanted: infer Wanted extends AnyArray; body?: infer Body },
    ]
  ) ?
    Unless<HelperFaults<Given, Wanted>, Helped<Given, Wanted, Result, Body>>
  : never;

export interface LambdaRules<Name extends string, Args extends AnyArray> {
  filtered: Predicate<Name, Args[1], Args[0]>;
  filteredPresent: Predicate<Name, Args[1], WithoutNulls<Args[0]>>;
  quantified: Predicate<Name, Args[1], boolean | NullIn<Args[number]>>;
  transformed: Plain<Args[1]>[] | NullIn<Args[0]>;
  transformedKeys: OrNullOf<Args[0], MapWithKey<Name, Args[1], ValueOf<Args[0]>>>;
  transformedValues: Map<KeyOf<Args[0]>, Plain<Args[1]>> | NullIn<Args[0]>;
  zipped: Plain<Args[2]>[] | NullIn<Args[0] | Args[1]>;
  commonKey: IfFits<Name, KeyOf<Args[0]>, KeyOf<Args[1]>, Merge<KeyOf<Args[0]>, KeyOf<Args[1]>>>;
  zippedMaps: Map<Args[2], Plain<Args[3]>> | NullIn<Args[0] | Args[1]>;
  start: WidenedStart<Args[0]>;
  accumulated: Accumulated<Name, Args[0], Args[1]>;
  finished: Plain<Args[2]> | NullIn<Args[0]>;
  sorted: [KindOf<Args[1]>] extends ["number"] ? Args[0]
  : Problem<`${Name} needs a lambda that gives a number, but this one gives ${Shown<Args[1]>}`>;
  helper: HelperResult<Args>;
}
