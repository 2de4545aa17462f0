import type {
  DataType,
  DayTimeInterval,
  DecimalOf,
  TypeKind,
  YearMonthInterval,
} from "../data/schema/data-type.js";
import {
  childTypes,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  sameType,
} from "../data/schema/type-relations.js";
import { decimalOf } from "../data/schema/types.js";

/** What a cast does with a value that it cannot convert: raise, wrap or give null, or give null. */
export type CastMode = "ansi" | "legacy" | "try";

export const NUMERIC_PRECEDENCE: readonly TypeKind[] = [
  "byte",
  "short",
  "int",
  "long",
  "float",
  "double",
];

const DECIMAL_EQUIVALENTS: Partial<Record<TypeKind, DecimalOf>> = {
  boolean: decimalOf(1, 0),
  byte: decimalOf(3, 0),
  short: decimalOf(5, 0),
  int: decimalOf(10, 0),
  long: decimalOf(20, 0),
  float: decimalOf(14, 7),
  double: decimalOf(30, 15),
};

export const DEFAULT_DECIMAL = decimalOf(38, 18);

/** The decimal type that Spark uses for a value of another type. */
export function decimalFor(type: DataType): DecimalOf {
  return type.kind === "decimal" ? type : (DECIMAL_EQUIVALENTS[type.kind] ?? DEFAULT_DECIMAL);
}

export function decimalHolds(outer: DecimalOf, type: DataType): boolean {
  if (!isIntegral(type) && type.kind !== "decimal" && type.kind !== "boolean") return false;
  const inner = decimalFor(type);
  return (
    outer.scale >= inner.scale && outer.precision - outer.scale >= inner.precision - inner.scale
  );
}

/** An interval that is one count, of months or of microseconds. */
export type CountedInterval = YearMonthInterval | DayTimeInterval;

export function isCountedInterval(type: DataType): type is CountedInterval {
  return type.kind === "year_month" || type.kind === "day_time";
}

function isExactNumber(type: DataType): boolean {
  return isIntegral(type) || type.kind === "decimal";
}

/** For two different types, where the target is no string. */
function canCastScalar(from: DataType, to: DataType, mode: CastMode): boolean {
  const isLegacy = mode === "legacy";
  const toNumberLike = isNumeric(to) || to.kind === "boolean";
  switch (from.kind) {
    case "string":
      return toNumberLike || isDatetime(to) || isInterval(to) || to.kind === "binary";
    case "boolean":
      return toNumberLike || (isLegacy && to.kind === "timestamp");
    case "byte":
    case "short":
    case "int":
    case "long":
      return (
        toNumberLike ||
        to.kind === "timestamp" ||
        isCountedInterval(to) ||
        (isLegacy && to.kind === "binary")
      );
    case "decimal":
      return toNumberLike || to.kind === "timestamp" || isCountedInterval(to);
    case "float":
    case "double":
      return toNumberLike || to.kind === "timestamp";
    case "date":
      return isDatetime(to) || (isLegacy && toNumberLike);
    case "timestamp":
      return isDatetime(to) || (isLegacy ? toNumberLike : isNumeric(to));
    case "timestamp_ntz":
      return isDatetime(to);
    case "year_month":
    case "day_time":
      return from.kind === to.kind || isExactNumber(to);
    case "void":
    case "binary":
    case "calendar_interval":
    case "array":
    case "map":
    case "struct":
    case "udt":
      return false;
  }
}

/** Whether Spark allows a cast between two types. */
export function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from === to || from.kind === "void" || to.kind === "string") return true;
  const part = (
    source: DataType,
    hasNull: boolean,
    target: DataType,
    takesNull: boolean,
  ): boolean => {
    const givesNull = hasNull || (mode !== "ansi" && mayGiveNull(source, target, mode));
    return canCast(source, target, mode) && (takesNull || !givesNull);
  };
  if (from.kind === "array" && to.kind === "array") {
    return part(from.elementType, from.containsNull, to.elementType, to.containsNull);
  }
  if (from.kind === "map" && to.kind === "map") {
    return (
      part(from.keyType, false, to.keyType, false) &&
      part(from.valueType, from.valueContainsNull, to.valueType, to.valueContainsNull)
    );
  }
  if (from.kind === "struct" && to.kind === "struct") {
    return (
      from.fields.length === to.fields.length &&
      from.fields.every(({ dataType, nullable }, i) =>
        part(dataType, nullable, to.fields[i].dataType, to.fields[i].nullable),
      )
    );
  }
  return sameType(from, to) || canCastScalar(from, to, mode);
}

/** Whether every value of one type has an equal in the other. */
function widens(from: DataType, to: DataType): boolean {
  if (to.kind === "decimal") return from.kind !== "boolean" && decimalHolds(to, from);
  if (isDatetime(from) && isDatetime(to)) return to.kind !== "date";
  if (isCountedInterval(from)) return from.kind === to.kind;
  const rank = NUMERIC_PRECEDENCE.indexOf(from.kind);
  return rank >= 0 && rank < NUMERIC_PRECEDENCE.indexOf(to.kind);
}

/** Whether a cast loses nothing, so that Spark makes it where it allows no other. */
export function canUpCast(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || sameType(from, to)) return true;
  if (!isNested(from)) return to.kind === "string" || widens(from, to);
  const [parts, targets] = [childTypes(from), childTypes(to)];
  const isAlike = from.kind === to.kind && parts.length === targets.length;
  return isAlike && parts.every((part, i) => canUpCast(part, targets[i]));
}

function roundsSafely(from: DataType, to: DecimalOf): boolean {
  return from.kind === "decimal" && to.precision - to.scale > from.precision - from.scale;
}

/** Whether Spark's schema says that a cast can give null for a value that is not null. */
export function mayGiveNull(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === "void" || to.kind === "string" || sameType(from, to)) return false;
  if (from.kind === "string") return to.kind !== "binary";
  if (mode === "try") return !widens(from, to);
  if (to.kind === "timestamp") return isFloating(from);
  if (to.kind === "date") return from.kind !== "timestamp";
  if (from.kind === "date") return true;
  if (to.kind === "decimal") return !decimalHolds(to, from) && !roundsSafely(from, to);
  if (from.kind === "timestamp") return isIntegral(to) && to.kind !== "long";
  return isIntegral(to) && (isFloating(from) || from.kind === "decimal");
}
