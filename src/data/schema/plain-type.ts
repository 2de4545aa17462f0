// Data types as Spark itself knows them, without flintframe's additions.

import type { DataType } from "./data-type.js";
import { containsType, isAtomic } from "./type-relations.js";
import { arrayOf, LONG, mapOf, structOf } from "./types.js";

export const isAddition = (type: DataType): boolean =>
  type.kind === "udt" || (type.kind === "long" && type.view === "bigint");

/** The type with BIGINT for INT64, and its storage type for a user-defined one. */
export function plainType(type: DataType): DataType {
  if (!containsType(type, isAddition)) return type;
  if (isAtomic(type)) return LONG;
  switch (type.kind) {
    case "udt":
      return plainType(type.sqlType);
    case "array":
      return arrayOf(plainType(type.elementType), type.containsNull);
    case "map":
      return mapOf(plainType(type.keyType), plainType(type.valueType), type.valueContainsNull);
    case "struct":
      return structOf(type.fields.map((it) => ({ ...it, dataType: plainType(it.dataType) })));
  }
}
