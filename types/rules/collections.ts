// The twin of src/functions/collections.

import type { FieldOf } from "../names.js";
import type { Problem, Unless } from "../terms.js";
import type {
  AnyArray,
  ElementOf,
  KeyOf,
  KindOf,
  NullIn,
  Plain,
  Present,
  Shown,
  ValueOf,
  Widened,
} from "../values.js";
import type { Common, Fits, IfFits, Merge, Pairs } from "./common-type.js";

/** `Then`, with the null of `T`, unless it is a problem. */
export type OrNullOf<T, Then> = Unless<Then, Then | NullIn<T>>;

type ArrayOfCommon<T> = Unless<T, T[]>;

export type MapWithKey<Name extends string, Key, Value> =
  "map" extends KindOf<Key> ? Problem<`${Name} cannot use a map as a map's key`>
  : Map<Present<Plain<Key>>, Plain<Value>>;

type MapOfPairs<Name extends string, Args> =
  Pairs<Args> extends (
    {
      even: infer Keys extends AnyArray;
      odd: infer Values extends AnyArray;
      left: infer Left extends AnyArray;
    }
  ) ?
    number extends Left["length"] ? Map<unknown, unknown>
    : Left extends readonly [] ?
      Unless<
        Common<Name, Keys>,
        Unless<Common<Name, Values>, MapWithKey<Name, Common<Name, Keys>, Common<Name, Values>>>
      >
    : Problem<`${Name} needs keys and values in turn, but got an odd number of arguments`>
  : never;

type Sought<Name extends string, Among, T, What extends string, Then> =
  Fits<Among, T> extends true ? Then
  : Problem<`${Name} looks for ${Shown<T>}, but each ${What} is ${Shown<Among>}`>;

type Indexed<Name extends string, T, Index, Then> =
  [KindOf<Index>] extends ["number"] ? Then
  : Problem<`${Name} needs a number to index ${Shown<T>}, but got ${Shown<Index>}`>;

type ItemAt<Name extends string, T, Key> =
  unknown extends T ? unknown
  : [KindOf<T>] extends ["map"] ? Sought<Name, KeyOf<T>, Key, "key", ValueOf<T> | null>
  : Indexed<Name, T, Key, ElementOf<T> | null>;

type WithElement<Name extends string, Array, T, Extra = never> = IfFits<
  Name,
  ElementOf<Array>,
  T,
  (Plain<Merge<ElementOf<Array>, T>> | Extra)[]
>;

/** The order of a struct's fields is not part of its type, so only these names can be told apart. */
type MapOfEntries<Name extends string, Entry> =
  unknown extends Entry ? Map<unknown, unknown>
  : [KindOf<Entry>] extends ["struct"] ?
    Present<Entry> extends (
      { key: infer Key; value: infer Value } | { col1: infer Key; col2: infer Value }
    ) ?
      MapWithKey<Name, Key, Value>
    : Map<unknown, unknown>
  : Problem<`${Name} needs an array of structs, but each element is ${Shown<Entry>}`>;

type Concatenated<Name extends string, Args extends AnyArray> =
  unknown extends Args[number] ? unknown
  : "array" extends KindOf<Args[number]> ? Common<Name, Args>
  : | ([KindOf<Args[number]>] extends [never] ? string
      : [KindOf<Args[number]>] extends ["binary"] ? Uint8Array
      : string)
    | NullIn<Args[number]>;

type Flattened<Name extends string, T> =
  [KindOf<ElementOf<T>>] extends ["array"] ? ElementOf<ElementOf<T>>[] | NullIn<T | ElementOf<T>>
  : Problem<`${Name} needs an array of arrays, but got ${Shown<T>}`>;

type Sequence<Name extends string, Args extends AnyArray> =
  [KindOf<Args[0] | Args[1]>] extends ["number"] ? Common<Name, Args>
  : IfFits<Name, Args[0], Args[1], Date>;

export interface CollectionRules<Name extends string, Args extends AnyArray> {
  element: ElementOf<Args[0]>;
  key: KeyOf<Args[0]>;
  value: ValueOf<Args[0]>;
  elementOrNull: ElementOf<Args[0]> | null;
  valueOrNull: ValueOf<Args[0]> | null;
  item: ItemAt<Name, Args[0], Args[1]>;
  /** `getItem`, whose second argument is also given as a name where it is a string. */
  itemOrField: [KindOf<Args[0]>] extends ["map"] ? ItemAt<Name, Args[0], Args[1]>
  : Args[2] extends string ? FieldOf<Args[0], Args[2]>
  : ItemAt<Name, Args[0], Args[1]>;
  array: ArrayOfCommon<Common<Name, Args>>;
  repeated: Plain<Args[0]>[] | NullIn<Args[1]>;
  compacted: Present<ElementOf<Args[0]>>[] | NullIn<Args[0]>;
  appended: OrNullOf<Args[0], WithElement<Name, Args[0], Args[1]>>;
  inserted: OrNullOf<Args[0] | Args[1], WithElement<Name, Args[0], Args[2], null>>;
  removed: OrNullOf<Args[number], WithElement<Name, Args[0], Present<Args[1]>>>;
  contains: Sought<
    Name,
    ElementOf<Args[0]>,
    Args[1],
    "element",
    boolean | NullIn<Args[number] | ElementOf<Args[0]>>
  >;
  position: Sought<Name, ElementOf<Args[0]>, Args[1], "element", number | NullIn<Args[number]>>;
  overlap: IfFits<Name, Args[0], Args[1], boolean | NullIn<Args[number] | ElementOf<Args[number]>>>;
  flattened: Flattened<Name, Args[0]>;
  concatenated: Concatenated<Name, Args>;
  reversed: Widened<Args[0]>;
  sequence: OrNullOf<Args[number], ArrayOfCommon<Widened<Present<Sequence<Name, Args>>>>>;
  size: number | NullIn<Args[0]>;
  map: MapOfPairs<Name, Args>;
  keys: KeyOf<Args[0]>[] | NullIn<Args[0]>;
  values: ValueOf<Args[0]>[] | NullIn<Args[0]>;
  entries: { key: KeyOf<Args[0]>; value: ValueOf<Args[0]> }[] | NullIn<Args[0]>;
  hasKey: Sought<Name, KeyOf<Args[0]>, Args[1], "key", boolean | NullIn<Args[number]>>;
  fromArrays: OrNullOf<Args[number], MapWithKey<Name, ElementOf<Args[0]>, ElementOf<Args[1]>>>;
  fromEntries: OrNullOf<Args[0] | ElementOf<Args[0]>, MapOfEntries<Name, ElementOf<Args[0]>>>;
}
