// Schemas that are built a field at a time.

import type { DataType, Field, StructOf } from "../src/data/schema/data-type.js";
import type { Metadata } from "../src/data/schema/metadata.js";
import type { FieldEntry, TypedField } from "./input.js";
import type { CastTarget, CheckedType } from "./methods.js";
import type { EntriesOfRow, PlainRow, UnknownRow } from "./rows.js";
import type { OpenEntry } from "./scope.js";
import type { ProblemIn } from "./terms.js";

declare const noFields: unique symbol;

/**
 * What `StructType()` gives. A chain of `add` knows that it has no fields, while a variable that
 * starts as one can take any struct, as a loop needs.
 */
export interface EmptyStruct extends StructOf<UnknownRow> {
  readonly [noFields]?: true;
}

type EntriesIn<Struct> =
  typeof noFields extends keyof Struct ? never
  : Struct extends StructOf<infer Row> ?
    unknown extends Row ?
      OpenEntry
    : EntriesOfRow<Row>
  : never;

export type WithField<Struct, F> = StructOf<PlainRow<EntriesIn<Struct> | FieldEntry<F>>>;

/** The values of a type that is given as an object or by name. */
export type ValueOfType<Type, Nullable> =
  [ProblemIn<CastTarget<Type>>] extends [never] ?
    CastTarget<Type> | (true extends Nullable ? null : never)
  : unknown;

export interface AddField {
  /**
   * A new struct with one more field at its end, which may be null unless `nullable` is false.
   *
   * @example
   * StructType().add("qty", "int", false).toDDL(); // "qty INT NOT NULL"
   */
  <
    Self,
    const Name extends string,
    const Type extends string | DataType,
    Nullable extends boolean = true,
  >(
    this: Self,
    name: Name,
    dataType: CheckedType<Type>,
    nullable?: Nullable,
    metadata?: Metadata,
  ): WithField<Self, TypedField<Name, ValueOfType<Type, NoInfer<Nullable>>>>;
  /**
   * A new struct with this field at its end.
   *
   * @example
   * StructType().add(StructField("qty", IntegerType())).toDDL(); // "qty INT"
   */
  <Self, F extends Field>(this: Self, field: F): WithField<Self, F>;
}
