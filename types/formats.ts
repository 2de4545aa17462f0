// The signatures of the JSON and CSV functions.

import type { DataType, JsValueOf } from "../src/data/schema/data-type.js";
import type { Checked } from "./checks.js";
import type { IsDynamic } from "./choices.js";
import type { Built, TypeIn } from "./context.js";
import type { DdlRow, DdlType } from "./ddl.js";
import type { Apply, Exactly, Propagating } from "./resolve.js";
import type { AnyProblem, Problem, ProblemIn, Typed, TypeOf } from "./terms.js";
import type { DeepNullable, KindOf, KindsText, Present, Shown } from "./values.js";

/** Spark's options, under Spark's names. */
export type FormatOptions = Readonly<Record<string, string | number | boolean | undefined>>;

/** DDL text, a data type, or a constant column such as `schema_of_json(…)`. */
export type SchemaSource = string | DataType | Typed;

/** The text is a type if it reads as one, and otherwise a list of fields. */
type DdlSchema<Text extends string> =
  IsDynamic<Text> extends true ? unknown
  : Text extends `${string}{${string}` ? unknown
  : DdlType<Text> extends infer Type ?
    [Type] extends [AnyProblem] ?
      Lowercase<Text> extends `${"array" | "map" | "struct"}<${string}` ?
        Type
      : DdlRow<Text>
    : Type
  : never;

type SchemaValue<Schema> =
  Schema extends string ? DdlSchema<Schema>
  : Schema extends DataType ? JsValueOf<Schema>
  : unknown;

interface KindsRead {
  from_json: "struct" | "array" | "map";
  from_csv: "struct";
}

type SchemaFault<Name extends keyof KindsRead, T> =
  [T] extends [AnyProblem] ? ProblemIn<T>
  : [KindOf<T>] extends [KindsRead[Name]] ? never
  : Problem<`${Name} reads ${KindsText<KindsRead[Name]>}, but the schema is ${Shown<T>}`>;

export type CheckedSchema<Name extends keyof KindsRead, Schema> = Checked<
  Schema,
  SchemaFault<Name, SchemaValue<Schema>>
>;

/** Any part of a record may be missing or unfit, whatever the schema says. */
type Parsed<Schema> =
  [SchemaValue<Schema>] extends [AnyProblem] ? unknown : DeepNullable<SchemaValue<Schema>>;

export type FromJson<Source, Schema, In> = Built<
  Apply<"from_json", ["string"], Exactly<Parsed<Schema>>, [TypeIn<Source, In>]>,
  In
>;

export type FromCsv<Source, Schema, In> = Built<
  Apply<"from_csv", ["string"], Propagating<Present<Parsed<Schema>>>, [TypeIn<Source, In>]>,
  In
>;

export type ToJson<Source, In> = Built<
  Apply<"to_json", ["struct" | "array" | "map"], Propagating<string>, [TypeIn<Source, In>]>,
  In
>;

export type ToCsv<Source, In> = Built<
  Apply<"to_csv", ["struct"], Exactly<string | null>, [TypeIn<Source, In>]>,
  In
>;

export type SchemaOf<Name extends string, Sample, In> = Built<
  Apply<Name, ["string"], Exactly<string>, [TypeOf<Sample>]>,
  In
>;
