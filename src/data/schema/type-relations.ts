import type { DataType, StructOf, TypeKind, TypeOfKind } from "./data-type.js";
import { factsOf, hasFact, type TypeWith } from "./type-facts.js";
import { arrayOf, fieldOf, mapOf, structOf } from "./types.js";

const ATOMIC_FAMILIES = [
  "integral",
  "floating",
  "decimal",
  "datetime",
  "interval",
  "other",
] as const;

export type IntegralType = TypeWith<"family", "integral">;
export type DatetimeType = TypeWith<"family", "datetime">;

/** A type with no types inside it. */
export type AtomicType = TypeWith<"family", (typeof ATOMIC_FAMILIES)[number]>;

export const isIntegral = hasFact("family", "integral");
export const isFloating = hasFact("family", "floating");
export const isNumeric = hasFact("family", "integral", "floating", "decimal");
export const isDatetime = hasFact("family", "datetime");
export const isInterval = hasFact("family", "interval");
export const isNested = hasFact("family", "nested");
export const isAtomic = hasFact("family", ...ATOMIC_FAMILIES);

function isOfKind<Kind extends TypeKind>(type: DataType, kind: Kind): type is TypeOfKind<Kind> {
  return type.kind === kind;
}

/** For a type whose kind the analyzer has already checked. Any other kind is a bug of ours. */
export function asKind<Kind extends TypeKind>(type: DataType, kind: Kind): TypeOfKind<Kind> {
  if (isOfKind(type, kind)) return type;
  throw new Error(`Expected a type of kind ${kind}, but got ${type.simpleString()}.`);
}

/** The type whose values stand for this one's inside the engine. */
export function storageType(type: DataType): Exclude<DataType, { kind: "udt" }> {
  return type.kind === "udt" ? storageType(type.sqlType) : type;
}

export function childTypes(type: DataType): readonly DataType[] {
  if (isAtomic(type)) return [];
  switch (type.kind) {
    case "array":
      return [type.elementType];
    case "map":
      return [type.keyType, type.valueType];
    case "struct":
      return type.fields.map((field) => field.dataType);
    case "udt":
      return [type.sqlType];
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
  return !containsType(type, (part) => factsOf(part).order === "none");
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
export function asNullable(type: StructOf): StructOf;
export function asNullable(type: DataType): DataType;
export function asNullable(type: DataType): DataType {
  switch (type.kind) {
    case "array":
      return arrayOf(asNullable(type.elementType));
    case "map":
      return mapOf(asNullable(type.keyType), asNullable(type.valueType));
    case "struct":
      return structOf(
        type.fields.map((field) =>
          fieldOf(field.name, asNullable(field.dataType), true, field.metadata),
        ),
      );
    case "udt":
      return type;
    default:
      return type satisfies AtomicType;
  }
}
