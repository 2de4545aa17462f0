// A user's interface and a schema, each checked against the other.

import type { StructOf } from "../src/data/schema/data-type.js";
import type { ParsedSchema, SchemaRow } from "./input.js";
import type { Carries, CollectedRow } from "./rows.js";
import type { AnyProblem, Problem } from "./terms.js";
import type { AnyArray, HasMethods, KindOf, Shown, Widened } from "./values.js";

declare const pairedRow: unique symbol;

export interface PairedWith<Row> {
  readonly [pairedRow]: Carries<Row>;
}

/** What `schemaFor<Row>()(schema)` gives. */
export type PairedSchema<Row, S> = StructOf<SchemaRow<S>> & PairedWith<Row>;

/** A schema says "string" of a field such as `"open" | "paid"`, and nothing narrower. */
type Loosened<T> =
  T extends AnyArray ? Loosened<T[number]>[]
  : T extends ReadonlyMap<infer Key, infer Value> ? Map<Loosened<Key>, Loosened<Value>>
  : [KindOf<T>, HasMethods<T>] extends ["struct", false] ?
    [KindOf<T>] extends [never] ?
      T
    : { [Name in keyof T]: Loosened<T[Name]> }
  : Widened<T>;

/** DDL cannot say that the elements of an array, or the values of a map, are never null. */
type WithInnerNulls<T> =
  T extends AnyArray ? (WithInnerNulls<T[number]> | null)[]
  : T extends ReadonlyMap<infer Key, infer Value> ? Map<Key, WithInnerNulls<Value> | null>
  : [KindOf<T>, HasMethods<T>] extends ["struct", false] ?
    [KindOf<T>] extends [never] ?
      T
    : { [Name in keyof T]: WithInnerNulls<T[Name]> }
  : T;

type Alike<A, B> = [A, B] extends [B, A] ? true : false;

type FieldFault<Name extends string, Declared, Stored> =
  Alike<WithInnerNulls<Loosened<Declared>>, WithInnerNulls<Stored>> extends true ? never
  : Alike<KindOf<Declared>, KindOf<Stored>> extends false ?
    Problem<`'${Name}' is ${Shown<Declared>} in the interface, but ${Shown<Stored>} in the schema`>
  : [null, null] extends [Declared, Stored] ? Differing<Name>
  : null extends Stored ?
    Problem<`'${Name}' may be null in the schema, but not in the interface. Write NOT NULL, or add | null`>
  : null extends Declared ?
    Problem<`'${Name}' may be null in the interface, but the schema says NOT NULL`>
  : Differing<Name>;

type Differing<Name extends string> =
  Problem<`'${Name}' has one type in the interface and another in the schema`>;

type RowFault<Declared, Stored, Name = keyof Declared | keyof Stored> =
  string extends keyof Stored ?
    Problem<"The compiler must be able to read the schema. Write it as a literal, or with StructType">
  : Name extends keyof Declared & string ?
    Name extends keyof Stored ?
      FieldFault<Name, Declared[Name], Stored[Name]>
    : Problem<`The interface has '${Name}', but the schema does not`>
  : Problem<`The schema has '${Name & string}', but the interface does not`>;

export type SchemaFault<Row, S> =
  [ParsedSchema<S>] extends [AnyProblem] ? ParsedSchema<S>
  : RowFault<CollectedRow<Row>, SchemaRow<S>>;

/** The row of a frame made from rows of the interface, which the compiler has checked. */
export type GivenRow<S, Otherwise> = S extends PairedWith<infer Row> ? Row : Otherwise;

/** The row of a frame from elsewhere. It is the interface only where the schema alone makes that true. */
export type ConformedRow<S> =
  S extends PairedWith<infer Row> ?
    SchemaRow<S> extends CollectedRow<Row> ?
      Row
    : SchemaRow<S>
  : SchemaRow<S>;
