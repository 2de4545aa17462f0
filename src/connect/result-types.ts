// The server knows a result's types, and only the local analyzer knows how JS is to read them:
// which longs are bigints, and which values belong to a user's class.

import type { DataType, Field } from "../data/schema/data-type.js";
import { plainType } from "../data/schema/plain-type.js";
import { sameStructure } from "../data/schema/type-relations.js";
import { arrayOf, mapOf, structOf } from "../data/schema/types.js";

function withViews(actual: DataType, expected: DataType): DataType {
  if (expected.kind === "udt")
    return sameStructure(actual, plainType(expected)) ? expected : actual;
  if (actual.kind === "long" && expected.kind === "long") return expected;
  if (actual.kind === "array" && expected.kind === "array")
    return arrayOf(withViews(actual.elementType, expected.elementType), actual.containsNull);
  if (actual.kind === "map" && expected.kind === "map") {
    const key = withViews(actual.keyType, expected.keyType);
    return mapOf(key, withViews(actual.valueType, expected.valueType), actual.valueContainsNull);
  }
  if (actual.kind === "struct" && expected.kind === "struct")
    return structOf(fieldsWithViews(actual.fields, expected.fields));
  return actual;
}

export function fieldsWithViews(
  actual: readonly Field[],
  expected: readonly Field[],
  pairedBy: "position" | "name" = actual.length === expected.length ? "position" : "name",
): Field[] {
  return actual.map((field, i) => {
    const twin =
      pairedBy === "position" ? expected[i] : expected.find(({ name }) => name === field.name);
    return twin ? { ...field, dataType: withViews(field.dataType, twin.dataType) } : field;
  });
}
