import type { DataType, TypeKind, TypeOfKind } from "./data-type.js";
import { arrayOf, fieldOf, mapOf, structOf } from "./types.js";

const INTEGRAL_KINDS = ["byte", "short", "int", "long"] as const;
const FLOATING_KINDS = ["float", "double"] as const;
const NUMERIC_KINDS = [...INTEGRAL_KINDS, ...FLOATING_KINDS, "decimal"] as const;
const DATETIME_KINDS = ["date", "timestamp", "timestamp_ntz"] as const;
const INTERVAL_KINDS = ["year_month", "day_time", "calendar_interval"] as const;

export type IntegralType = TypeOfKind<(typeof INTEGRAL_KINDS)[number]>;

function kindTest<Kind extends TypeKind>(
  kinds: readonly Kind[],
): (type: DataType) => type is TypeOfKind<Kind> {
  const known = new Set<TypeKind>(kinds);
  return (type): type is TypeOfKind<Kind> => known.has(type.kind);
}

export const isIntegral = kindTest(INTEGRAL_KINDS);
export const isFloating = kindTest(FLOATING_KINDS);
export const isNumeric = kindTest(NUMERIC_KINDS);
export const isDatetime = kindTest(DATETIME_KINDS);
export const isInterval = kindTest(INTERVAL_KINDS);
export const isNested = kindTest(["array", "map", "struct"]);

/** The type whose values stand for this one's inside the engine. */
export function storageType(type: DataType): Exclude<DataType, { kind: "udt" }> {
  return type.kind === "udt" ? storageType(type.sqlType) : type;
}

export function childTypes(type: DataType): readonly DataType[] {
  switch (type.kind) {
    case "array":
      return [type.elementType];
    case "map":
      return [type.keyType, type.valueType];
    case "struct":
      return type.fields.map((field) => field.dataType);
    case "udt":
      return [type.sqlType];
    default:
      return [];
  }
}

export function containsType(type: DataType, test: (part: DataType) => boolean): boolean {
  return test(type) || childTypes(type).some((child) => containsType(child, test));
}

export function containsMap(type: DataType): boolean {
  return containsType(type, (part) => part.kind === "map");
}

/** Whether values can be compared, sorted and grouped. */
export function isOrderable(type: DataType): boolean {
  return !containsType(type, (part) => part.kind === "map" || part.kind === "calendar_interval");
}

function matches(a: DataType, b: DataType, sameName: (a: string, b: string) => boolean): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.kind === "udt") return false;
  if (!isNested(a)) return a.kind === "long" || a.simpleString() === b.simpleString();
  if (a.kind === "struct" && b.kind === "struct") {
    if (a.fields.length !== b.fields.length) return false;
    if (!a.fields.every((field, i) => sameName(field.name, b.fields[i].name))) return false;
  }
  const others = childTypes(b);
  return childTypes(a).every((child, i) => matches(child, others[i], sameName));
}

/** The same Spark type, whatever the nullability, the case of field names and the view of longs. */
export function sameType(a: DataType, b: DataType): boolean {
  return matches(a, b, (x, y) => x.toLowerCase() === y.toLowerCase());
}

/** As `sameType`, whatever the fields are called. */
export function sameStructure(a: DataType, b: DataType): boolean {
  return matches(a, b, () => true);
}

/** The type with null allowed at every level. */
export function asNullable(type: DataType): DataType {
  switch (type.kind) {
    case "array":
      return arrayOf(asNullable(type.elementType));
    case "map":
      return mapOf(asNullable(type.keyType), asNullable(type.valueType));
    case "struct":
      return structOf(type.fields.map((field) => fieldOf(field.name, asNullable(field.dataType))));
    default:
      return type;
  }
}
