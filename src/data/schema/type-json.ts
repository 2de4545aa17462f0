import { match, P } from "ts-pattern";
import type { DataType, StructOf } from "./data-type.js";
import { isAtomic } from "./type-relations.js";

export function typeJson(type: DataType): unknown {
  return match(type)
    .with({ kind: "udt" }, ({ sqlType }) => typeJson(sqlType))
    .with({ kind: "array" }, ({ elementType, containsNull }) => ({
      type: "array",
      elementType: typeJson(elementType),
      containsNull,
    }))
    .with({ kind: "map" }, ({ keyType, valueType, valueContainsNull }) => ({
      type: "map",
      keyType: typeJson(keyType),
      valueType: typeJson(valueType),
      valueContainsNull,
    }))
    .with({ kind: "struct" }, ({ fields }) => ({
      type: "struct",
      fields: fields.map(({ name, dataType, nullable }) => ({
        name,
        type: typeJson(dataType),
        nullable,
        metadata: {},
      })),
    }))
    .with({ kind: "int" }, () => "integer")
    .with({ kind: P.union("byte", "short", "long") }, ({ kind }) => kind)
    .when(isAtomic, (atomic) => atomic.simpleString())
    .exhaustive();
}

/** Spark's JSON form of a schema. Unlike DDL it says whether elements and values may be null. */
export function schemaJson(schema: StructOf): string {
  return JSON.stringify(typeJson(schema));
}
