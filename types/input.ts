// What createDataFrame takes, and the row type that it gives. The twin of src/data/from-js.

import type { Field, JsValueOf, StructOf } from "../src/data/schema/data-type.js";
import type { Decimal } from "../src/data/values/decimal.js";
import type { Interval } from "../src/data/values/interval.js";
import type { DdlEntries, DdlRow } from "./ddl.js";
import type { IsDynamic, IsUnion } from "./names.js";
import type { Entry, OpenEntry, OrMessage, RowOf, UnknownRow } from "./rows.js";
import type { AnyProblem, ProblemIn } from "./terms.js";
import type {
  AnyArray,
  AnyMap,
  Collected,
  CollectedStruct,
  DeepNullable,
  HasMethods,
  Positions,
} from "./values.js";

type NullableKeys<Struct> = {
  [Key in keyof Struct]: null extends Struct[Key] ? Key : never;
}[keyof Struct];

type StructInput<Struct> = {
  readonly [Key in Exclude<keyof Struct, NullableKeys<Struct>>]: Input<Struct[Key]>;
} & { readonly [Key in NullableKeys<Struct>]?: Input<Struct[Key]> };

/** TypeScript gives `new Map([])` unknown keys and values. Only such a map has this `set`. */
interface EmptyMap extends AnyMap {
  set: (key: unknown, value: unknown) => unknown;
}

/** The JS values that a column of type `T` accepts. */
export type Input<T> =
  unknown extends T ? unknown
  : T extends null ? null | undefined
  : T extends number | bigint ? number | bigint
  : T extends Date | Decimal ? T | string
  : T extends string | boolean | Uint8Array | Interval ? T
  : T extends readonly (infer Element)[] ? readonly Input<Element>[]
  : T extends ReadonlyMap<infer Key, infer Value> ?
    | ReadonlyMap<Input<Key>, Input<Value>>
    | EmptyMap
    | (string extends Input<Key> ? { readonly [key: string]: Input<Value> } : never)
  : HasMethods<T> extends true ? T
  : StructInput<T>;

export type Schema = string | StructOf;

export type SchemaRow<S> =
  S extends string ? DdlRow<S>
  : unknown extends JsValueOf<S> ? UnknownRow
  : JsValueOf<S>;

/** Any value in a file may be missing or unfit, whatever the schema says. */
export type FileRow<S> =
  SchemaRow<S> extends infer Row ? { [Name in keyof Row]: DeepNullable<Row[Name]> } : never;

export type CheckedSchema<S> = OrMessage<ProblemIn<SchemaRow<S>>, S>;

type TupleInput<S> =
  S extends string ?
    IsDynamic<S> extends true ? AnyArray
    : DdlEntries<S> extends infer Entries extends [string, unknown][] ?
      { readonly [I in keyof Entries]: Input<Entries[I][1]> }
    : never
  : AnyArray;

/** A row as an object. */
export type ObjectInput<Row> =
  [Row] extends [AnyProblem] ? unknown
  : string extends keyof Row ? object
  : StructInput<Row>;

/** Rows for a schema: objects, or arrays of the values in order. */
export type RowsFor<S> = readonly (ObjectInput<SchemaRow<S>> | TupleInput<S>)[];

type DataKeys<Row> = {
  [Key in keyof Row]: Row[Key] extends (...args: never) => unknown ? never : Key;
}[keyof Row];

/** A user's own interface stays as it is, so that the frame is a `DataFrame<Order>`. */
export type InferredRow<Row> =
  unknown extends Row ? UnknownRow
  : [Row] extends [never] ? UnknownRow
  : [Row] extends [AnyArray | AnyMap] ? UnknownRow
  : true extends IsUnion<Row> ? CollectedStruct<Row>
  : [keyof Row] extends [never] ? UnknownRow
  : HasMethods<Row> extends true ? CollectedStruct<Pick<Row, DataKeys<Row>>>
  : Row;

/** Rows given as arrays, with a list of names. */
export type ZippedRow<Row extends AnyArray, Names extends readonly string[]> =
  number extends Names["length"] ? UnknownRow
  : {
      [I in Positions<Names> as Names[I] & string]: I extends keyof Row ? Collected<Row[I]>
      : unknown;
    } & {};

declare const fieldValue: unique symbol;

export interface TypedField<Name extends string, T> extends Field {
  readonly name: Name;
  readonly [fieldValue]: T;
}

type FieldEntry<F> =
  F extends TypedField<infer Name, infer T> ?
    IsDynamic<Name> extends true ?
      OpenEntry
    : Entry<Name, T>
  : OpenEntry;

/** The JS type of a StructType's values. */
export type StructRow<Fields extends AnyArray> =
  number extends Fields["length"] ? UnknownRow : RowOf<FieldEntry<Fields[number]>>;
