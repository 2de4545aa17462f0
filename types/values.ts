// The JS types of values, as the compiler sorts and names them.

import type { DataType, Long } from "../src/data/schema/data-type.js";
import type { Decimal } from "../src/data/values/decimal.js";
import type { Interval } from "../src/data/values/interval.js";

declare const whole: unique symbol;
declare const spelling: unique symbol;

/** A whole-number literal. It is an int to Spark, so it leaves a Decimal or a bigint as it is. */
export type WholeNumber = (number & Integer) | never;

export interface Integer {
  readonly [whole]: true;
}

/** A string literal, whose text can name a field. */
export type Spelled<Text extends string> = string & { readonly [spelling]: Text };

/** Drops what is only known of a literal. */
export type Plain<T> =
  T extends WholeNumber ? number
  : T extends Spelled<string> ? string
  : T;

/** Drops literal types, which a value that is computed or put in does not keep. */
export type Widened<T> =
  T extends string ? string
  : T extends number ? number
  : T extends bigint ? bigint
  : T extends boolean ? boolean
  : T;

export type Kind =
  "string" | "number" | "boolean" | "date" | "binary" | "interval" | "array" | "map" | "struct";

export type AnyArray = readonly unknown[];
export type AnyMap = ReadonlyMap<unknown, unknown>;

/** No kind for null, and none for `unknown`, so both pass every check. */
export type KindOf<T> =
  T extends string ? "string"
  : T extends number | bigint | Decimal ? "number"
  : T extends boolean ? "boolean"
  : T extends AnyArray ? "array"
  : T extends AnyMap ? "map"
  : T extends Date ? "date"
  : T extends Uint8Array ? "binary"
  : T extends Interval ? "interval"
  : T extends object ? "struct"
  : never;

interface KindPhrases {
  string: "a string";
  number: "a number";
  boolean: "a boolean";
  date: "a date";
  binary: "binary";
  interval: "an interval";
  array: "an array";
  map: "a map";
  struct: "a struct";
}

type Join<Found extends string, Next extends string> =
  Found extends "" ? Next : `${Found} or ${Next}`;

type KindOrder = [
  "array",
  "map",
  "struct",
  "date",
  "number",
  "interval",
  "string",
  "binary",
  "boolean",
];

/** "an array or a map" */
export type KindsText<Kinds, Order = KindOrder, Found extends string = ""> =
  Order extends [infer First extends Kind, ...infer Others] ?
    KindsText<Kinds, Others, First extends Kinds ? Join<Found, KindPhrases[First]> : Found>
  : Found;

type Plural<T> = [KindOf<T>] extends [never] ? "" : ` of ${KindOf<T>}s`;

/** A type as a message names it: "a number", "an array of strings". */
export type Shown<T> =
  [KindOf<T>] extends [never] ? "null"
  : [KindOf<T>] extends ["array"] ? `an array${Plural<ElementOf<T>>}`
  : KindsText<KindOf<T>>;

export type NullIn<T> = null extends T ? null : never;
export type Present<T> = unknown extends T ? unknown : Exclude<T, null>;

/** "0" | "1" for a tuple of two. */
export type Positions<List> = Extract<keyof List, `${number}`>;

export type ElementOf<T> =
  unknown extends T ? unknown
  : T extends readonly (infer E)[] ? E
  : never;
export type KeyOf<T> =
  unknown extends T ? unknown
  : T extends ReadonlyMap<infer K, unknown> ? K
  : never;
export type ValueOf<T> =
  unknown extends T ? unknown
  : T extends ReadonlyMap<unknown, infer V> ? V
  : never;

type Scalar = string | number | bigint | boolean | null | Date | Uint8Array | Decimal | Interval;
type Callable = (...args: never) => unknown;

type AllKeys<T> = T extends unknown ? keyof T : never;
type Property<T, Key> =
  T extends unknown ?
    Key extends keyof T ?
      T[Key]
    : null
  : never;

/** An object with methods is a user-defined type's class, and comes back as it went in. */
export type HasMethods<T> =
  true extends (
    {
      [Key in keyof T]-?: 0 extends 1 & T[Key] ? false
      : T[Key] extends Callable ? true
      : false;
    }[keyof T]
  ) ?
    true
  : false;

/** One struct for a union of them, such as TypeScript infers for a list of rows. */
export type CollectedStruct<T> = {
  // A record gets the keys of every row's record, with null for those that it lacked.
  [Key in AllKeys<T>]:
    Collected<Property<T, Key>> | (Record<never, never> extends Record<Key, 1> ? null : never);
} & {};

/** A Buffer goes in as its bytes, and comes back as a plain Uint8Array. */
type CollectedScalar<T> = T extends Uint8Array ? Uint8Array : T;

// Written with their arguments in place, these would be lazy, and be worked out again at each step.
type PlainList<Element> = Element[] | never;
type PlainMap<Key, Value> = Map<Key, Value> | never;

type CollectedObject<T> =
  [T] extends [never] ? never
  : [T] extends [AnyArray] ? PlainList<Collected<ElementOf<T>>>
  : [T] extends [AnyMap] ? PlainMap<Collected<KeyOf<T>>, Collected<ValueOf<T>>>
  : HasMethods<T> extends true ? T
  : CollectedStruct<T>;

/** A value's type as it comes back: null for undefined, no optional field, nothing read-only. */
export type Collected<T> =
  unknown extends T ? unknown
  : [T] extends [Scalar] ? CollectedScalar<T>
  : | CollectedScalar<Extract<T, Scalar>>
    | (undefined extends T ? null : never)
    | CollectedObject<Exclude<T, Scalar | undefined>>;

/** The type with null allowed at every level. */
export type DeepNullable<T> =
  | null
  | (unknown extends T ? unknown
    : T extends Scalar ? T
    : T extends AnyArray ? DeepNullable<ElementOf<T>>[]
    : T extends AnyMap ? Map<Present<DeepNullable<KeyOf<T>>>, DeepNullable<ValueOf<T>>>
    : HasMethods<T> extends true ? T
    : { [Key in keyof T]: DeepNullable<T[Key]> });

/** A JS value that can stand for a column. */
export type LiteralValue = Scalar | AnyArray | AnyMap;

/** A placeholder with another straight after it matches one character. */
type Digits4 = `${bigint}${bigint}${bigint}${bigint}`;
/** A number this long may be past 2^53, and so a double. */
type Digits16 = `${"" | "-"}${Digits4}${Digits4}${Digits4}${Digits4}${string}`;

type NumberLiteral<N extends number> =
  `${N}` extends `${bigint}` ?
    `${N}` extends Digits16 ?
      number
    : WholeNumber
  : number;

type DeepWidened<T> =
  T extends Scalar | AnyMap | undefined ? Widened<T>
  : T extends AnyArray ? DeepWidened<ElementOf<T>>[]
  : { [Key in keyof T]: DeepWidened<T[Key]> };

/** The type of the column that a JS value stands for. */
export type LiteralType<T> =
  unknown extends T ? unknown
  : [T] extends [number] ? NumberLiteral<T>
  : Collected<DeepWidened<T>>;

interface StaticByKind {
  void: null;
  boolean: boolean;
  byte: number;
  short: number;
  int: number;
  float: number;
  double: number;
  decimal: Decimal;
  string: string;
  binary: Uint8Array;
  date: Date;
  timestamp: Date;
  timestamp_ntz: Date;
  year_month: Interval;
  day_time: Interval;
  calendar_interval: Interval;
}

/** The JS type of a scalar data type's values. */
export type StaticOf<Type extends DataType> =
  Type extends Long<infer Js> ? Js
  : Type["kind"] extends keyof StaticByKind ? StaticByKind[Type["kind"]]
  : unknown;

/** The type of `lit(value)`. */
export type LitType<T> =
  0 extends 1 & T ? unknown
  : [T] extends [string] ?
    string extends T ?
      string
    : Spelled<T>
  : LiteralType<T>;
