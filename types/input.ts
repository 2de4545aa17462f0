// What createDataFrame takes, and the row type that it gives. The twin of src/data/from-js.

import type { JsValueOf, StructOf } from "../src/data/schema/data-type.js";
import type { StructFieldOf } from "../src/data/schema/field.js";
import type { Decimal } from "../src/data/values/decimal.js";
import type { Interval } from "../src/data/values/interval.js";
import type { Checked } from "./checks.js";
import type { IsDynamic, IsUnion } from "./choices.js";
import type { IsFree } from "./context.js";
import type { DdlEntries, DdlRow } from "./ddl.js";
import type { PlainRow, UnknownRow } from "./rows.js";
import type { Entry, OpenEntry } from "./scope.js";
import type { HasRows } from "./frames/frame.js";
import type { GivenRow, SchemaFault } from "./paired-schema.js";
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

export type ParsedSchema<S> =
  S extends string ? DdlRow<S>
  : unknown extends JsValueOf<S> ? UnknownRow
  : JsValueOf<S>;

/** The row type of a schema, given as DDL text or as the type of a `StructType`: `SchemaRow<"id INT">`. */
export type SchemaRow<S> = [ParsedSchema<S>] extends [AnyProblem] ? UnknownRow : ParsedSchema<S>;

/** Any value in a file may be missing or unfit, whatever the schema says. */
export type FileRow<S> =
  SchemaRow<S> extends infer Row ? { [Name in keyof Row]: DeepNullable<Row[Name]> } : never;

export type CheckedSchema<S> = Checked<S, ProblemIn<ParsedSchema<S>>>;

type TupleInput<S> =
  S extends string ?
    IsDynamic<S> extends true ? AnyArray
    : DdlEntries<S> extends infer Entries extends [string, unknown][] ?
      { readonly [I in keyof Entries]: Input<Entries[I][1]> }
    : never
  : AnyArray;

/** Rows that were put in a variable first are plain arrays, so only the run can check each position. */
type LooseInput<Row> =
  Row extends AnyArray ?
    number extends Row["length"] ?
      Row
    : never
  : never;

/** A row as an object. */
export type ObjectInput<Row> =
  [Row] extends [AnyProblem] ? unknown
  : string extends keyof Row ? object
  : StructInput<Row>;

/** Rows for a schema: objects, or arrays of the values in order. */
type RowsFor<S, Row> = readonly (
  ObjectInput<GivenRow<S, ParsedSchema<S>>> | TupleInput<S> | LooseInput<Row>
)[];

/** The rows that go with a schema, or with a list of names. `Row` is inferred from them. */
export type GivenRows<S, Row> =
  S extends Schema ? RowsFor<S, Row> : readonly (Row extends AnyArray ? Row : AnyArray)[];

/** Rows of an interface keep it where the frame is declared with it, and the schema agrees. */
type Declared<S, Row, In> =
  [IsFree<In>, In] extends [false, HasRows<infer Wanted>] ?
    [Row, SchemaFault<Wanted, S>] extends [Wanted, never] ?
      Wanted
    : SchemaRow<S>
  : SchemaRow<S>;

export type CreatedRow<S, Row, In> =
  S extends readonly string[] ? ZippedRow<Extract<Row, AnyArray>, S>
  : GivenRow<S, Declared<S, Row, In>>;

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

export interface TypedField<Name extends string, T> extends StructFieldOf {
  readonly name: Name;
  readonly [fieldValue]: T;
}

export type FieldEntry<F> =
  F extends TypedField<infer Name, infer T> ?
    IsDynamic<Name> extends true ?
      OpenEntry
    : Entry<Name, T>
  : OpenEntry;

/** The JS type of a StructType's values. */
export type StructRow<Fields extends AnyArray> =
  number extends Fields["length"] ? UnknownRow : PlainRow<FieldEntry<Fields[number]>>;
