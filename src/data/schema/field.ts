import type { DataType } from "./data-type.js";
import { hasEntries, NO_METADATA, type Metadata } from "./metadata.js";
import { fieldJson, sortedJson, type FieldJson } from "./type-json.js";

/** What a struct is built from. */
export interface Field {
  readonly name: string;
  readonly dataType: DataType;
  readonly nullable: boolean;
  readonly metadata?: Metadata;
}

/** A field as a struct holds it. */
export abstract class StructFieldOf implements Field {
  /** The field's name. */
  declare readonly name: string;
  /** The type of its values. */
  declare readonly dataType: DataType;
  /** Whether a value may be null. */
  declare readonly nullable: boolean;

  /**
   * Extra information about the field, such as a comment. It does not affect any result.
   *
   * @example
   * StructField("qty", IntegerType(), true, { unit: "box" }).metadata; // { unit: "box" }
   */
  get metadata(): Metadata {
    return NO_METADATA;
  }

  /**
   * The name and the type, as a struct's `simpleString` has them.
   *
   * @example
   * StructField("qty", IntegerType()).simpleString(); // "qty:int"
   */
  simpleString(): string {
    return `${this.name}:${this.dataType.simpleString()}`;
  }

  /**
   * The field in Spark's JSON form, which `StructField.fromJson` reads.
   *
   * @example
   * StructField("qty", IntegerType()).jsonValue();
   * // { name: "qty", type: "integer", nullable: true, metadata: {} }
   */
  jsonValue(): FieldJson {
    return fieldJson(this);
  }

  /**
   * The field in Spark's JSON form, as text.
   *
   * @example
   * StructField("qty", IntegerType()).json();
   * // '{"metadata":{},"name":"qty","nullable":true,"type":"integer"}'
   */
  json(): string {
    return sortedJson(this.jsonValue());
  }
}

export function isStructField(value: unknown): value is StructFieldOf {
  return (
    (value as Partial<StructFieldOf> | null | undefined)?.json === StructFieldOf.prototype.json
  );
}

/** A plain object that hides its members, so that tests print and compare a field by its data alone. */
export function structFieldOf(given: Field): StructFieldOf {
  if (isStructField(given)) return given;
  const { name, dataType, nullable, metadata } = given;
  const field =
    hasEntries(metadata) ? { name, dataType, nullable, metadata } : { name, dataType, nullable };
  for (const [member, descriptor] of MEMBERS) {
    if (!(member in field)) Object.defineProperty(field, member, descriptor);
  }
  return Object.freeze(field) as StructFieldOf;
}

const MEMBERS = Object.entries(Object.getOwnPropertyDescriptors(StructFieldOf.prototype));
