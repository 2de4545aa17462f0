// CHAR(n) and VARCHAR(n). Only a table's declared types hold them: a frame sees STRING, as in Spark.

import { PlainType, type DataType } from "./data-type.js";
import type { Metadata } from "./metadata.js";
import { containsType } from "./type-relations.js";
import { quoteIfNeeded, simpleText } from "./type-text.js";
import { arrayOf, mapOf, STRING, structOf } from "./types.js";

export interface LengthLimit {
  readonly length: number;
  /** True for CHAR, whose values are filled up with spaces. */
  readonly isPadded: boolean;
}

/** The key under which Spark keeps a column's declared type in its metadata. */
export const DECLARED_TYPE = "__CHAR_VARCHAR_TYPE_STRING";

const limits = new WeakMap<DataType, LengthLimit>();

export function limitedString(limit: LengthLimit): DataType {
  const type = new PlainType("string");
  limits.set(type, limit);
  return type;
}

export function limitOf(type: DataType): LengthLimit | undefined {
  return limits.get(type);
}

export function hasLimits(type: DataType): boolean {
  return containsType(type, (part) => limits.has(part));
}

export function withoutLimits(type: DataType): DataType {
  if (!hasLimits(type)) return type;
  if (type.kind === "array") return arrayOf(withoutLimits(type.elementType), type.containsNull);
  if (type.kind === "map")
    return mapOf(
      withoutLimits(type.keyType),
      withoutLimits(type.valueType),
      type.valueContainsNull,
    );
  if (type.kind !== "struct") return STRING;
  return structOf(type.fields.map((it) => ({ ...it, dataType: withoutLimits(it.dataType) })));
}

/** As `simpleText`, with the lengths. */
export function declaredText(type: DataType): string {
  const limit = limits.get(type);
  if (limit) return `${limit.isPadded ? "char" : "varchar"}(${limit.length})`;
  if (type.kind === "array") return `array<${declaredText(type.elementType)}>`;
  if (type.kind === "map")
    return `map<${declaredText(type.keyType)},${declaredText(type.valueType)}>`;
  if (type.kind !== "struct" || !hasLimits(type)) return simpleText(type);
  const fields = type.fields.map((it) => `${quoteIfNeeded(it.name)}:${declaredText(it.dataType)}`);
  return `struct<${fields.join(",")}>`;
}

/** The length of a column that was declared as CHAR. */
export function charLength(metadata: Metadata | undefined): number | undefined {
  const declared = metadata?.[DECLARED_TYPE];
  const digits = typeof declared === "string" && /^char\((\d+)\)$/.exec(declared)?.[1];
  return digits ? Number(digits) : undefined;
}
