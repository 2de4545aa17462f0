// The twin of src/functions/aggregates and src/functions/windows.

import type { Decimal } from "../../src/data/values/decimal.js";
import type { Interval } from "../../src/data/values/interval.js";
import type { Problem } from "../terms.js";
import type {
  AnyArray,
  ElementOf,
  KindOf,
  NullIn,
  Plain,
  Present,
  Shown,
  Widened,
} from "../values.js";
import type { IfFits, Merge } from "./common-type.js";
import type { Computed } from "./operators.js";

type Total<T> = unknown extends T ? unknown : Computed<T> | null;

type Average<T> =
  unknown extends T ? unknown : (T extends Decimal | Interval | null ? T : number) | null;

type Interpolated<T> =
  unknown extends T ? unknown
  : T extends Interval ? T
  : number;

/** One result for one fraction, and an array for an array of them. */
type PerFraction<Args extends AnyArray, T> =
  Args extends readonly [unknown, infer Fractions, ...AnyArray] ?
    unknown extends Fractions ? unknown
    : "array" extends KindOf<Fractions> ? T[] | null
    : T | null
  : T | null;

type Comparable<Name extends string, T, Then> =
  "map" extends KindOf<T> ?
    Problem<`${Name} compares values, but got ${Shown<T>}: maps have no order or equality`>
  : Then;

type ExtremeBy<Args extends AnyArray> =
  Args extends readonly [unknown, unknown, unknown] ? Plain<Args[0]>[] : Plain<Args[0]>;

/** The default is cast to the type of the values, which gives null with ANSI mode off if it fails. */
type WithDefault<T, Default> =
  [KindOf<T>] extends ["array" | "map" | "struct" | "string" | "boolean"] ? Merge<T, Default>
  : | ([Default] extends [null] ? T : Widened<T>)
    | NullIn<Default>
    | (T extends Decimal ? null
      : Default extends string ? null
      : never);

type Shifted<Name extends string, Args extends AnyArray> =
  Args extends readonly [infer T, unknown, infer Default, ...AnyArray] ?
    IfFits<Name, T, Default, Plain<WithDefault<T, Default>>>
  : Plain<Args[0]> | null;

export interface AggregateRules<Name extends string, Args extends AnyArray> {
  /** One of the first argument's values, or null where there are no rows. */
  picked: Plain<Args[0]> | null;
  extreme: Comparable<Name, Args[0], Plain<Args[0]> | null>;
  extremeBy: Comparable<Name, Args[1], ExtremeBy<Args> | null>;
  total: Total<Args[0]>;
  average: Average<Args[0]>;
  averageOfSecond: Average<Args[1]>;
  percentile: PerFraction<Args, Interpolated<Args[0]>>;
  approximatePercentile: PerFraction<Args, Present<Total<Args[0]>>>;
  collected: Present<Plain<Args[0]>>[];
  collectedSet: Comparable<Name, Args[0], Present<Plain<Args[0]>>[]>;
  collectedUnion: Comparable<Name, ElementOf<Args[0]>, Present<ElementOf<Args[0]>>[]>;
  joined:
    | (unknown extends Args[0] ? unknown
      : [KindOf<Args[0]>] extends ["string"] ? string
      : Uint8Array)
    | null;
  shifted: Shifted<Name, Args>;
}
