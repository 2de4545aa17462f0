// Spark's JSON form of a type. Unlike DDL it says whether elements and values may be null.

import type { DataType, StructOf } from "./data-type.js";
import type { Field } from "./field.js";
import type { Metadata } from "./metadata.js";

export interface FieldJson {
  name: string;
  type: TypeJson;
  nullable: boolean;
  metadata: Metadata;
}

export interface StructJson {
  type: "struct";
  fields: FieldJson[];
}

export type TypeJson =
  | string
  | { type: "array"; elementType: TypeJson; containsNull: boolean }
  | { type: "map"; keyType: TypeJson; valueType: TypeJson; valueContainsNull: boolean }
  | StructJson;

export function fieldJson({ name, dataType, nullable, metadata }: Field): FieldJson {
  return { name, type: typeJson(dataType), nullable, metadata: { ...metadata } };
}

export function typeJson(type: DataType): TypeJson {
  switch (type.kind) {
    case "udt":
      return typeJson(type.sqlType);
    case "array":
      return {
        type: "array",
        elementType: typeJson(type.elementType),
        containsNull: type.containsNull,
      };
    case "map":
      return {
        type: "map",
        keyType: typeJson(type.keyType),
        valueType: typeJson(type.valueType),
        valueContainsNull: type.valueContainsNull,
      };
    case "struct":
      return { type: "struct", fields: type.fields.map(fieldJson) };
    case "decimal":
    case "year_month":
    case "day_time":
      return type.simpleString();
    default:
      return type.typeName();
  }
}

export function schemaJson(schema: StructOf): string {
  return JSON.stringify(typeJson(schema));
}

/** JSON text with the keys of each object in order, as PySpark writes it. */
export function sortedJson(json: TypeJson | FieldJson): string {
  return JSON.stringify(json, (_, part: unknown) =>
    typeof part !== "object" || part === null || Array.isArray(part) ?
      part
    : Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))),
  );
}
