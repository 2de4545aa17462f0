// The type that Spark converts two values to where they must have one: the branches of a CASE,
// the elements of an array, the sides of a UNION.

import { sameName, type Settings } from "../common/config.js";
import { isBefore } from "../common/versions.js";
import {
  DAY_TIME_UNITS,
  YEAR_MONTH_UNITS,
  type DataType,
  type DecimalOf,
  type Field,
  type StructOf,
} from "../data/schema/data-type.js";
import {
  containsType,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  sameType,
} from "../data/schema/type-relations.js";
import {
  arrayOf,
  dayTimeOf,
  decimalOf,
  DOUBLE,
  fieldOf,
  INT64,
  LONG,
  mapOf,
  MAX_PRECISION,
  STRING,
  structOf,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
  yearMonthOf,
} from "../data/schema/types.js";
import type { Resolved } from "../plan/resolved.js";
import { decimalFor, decimalHolds, mayGiveNull, NUMERIC_PRECEDENCE } from "./cast-rules.js";
import { implicitCast } from "./cast.js";

/** How far types may move: only without loss, also between decimals and others, or from strings too. */
export type Reach = "lossless" | "numbers" | "strings";

function spanning<Unit>(units: readonly Unit[], ...ends: Unit[]): [Unit, Unit] {
  const positions = ends.map((unit) => units.indexOf(unit));
  return [units[Math.min(...positions)], units[Math.max(...positions)]];
}

function losslessType(a: DataType, b: DataType, { ansi }: Settings): DataType | undefined {
  if (a.kind === "long" && b.kind === "long") return a.view === "bigint" ? INT64 : b;
  if (sameType(a, b)) return a;
  if (a.kind === "decimal" && isIntegral(b) && decimalHolds(a, b)) return a;
  if (b.kind === "decimal" && isIntegral(a) && decimalHolds(b, a)) return b;
  const [rankA, rankB] = [a, b].map(({ kind }) => NUMERIC_PRECEDENCE.indexOf(kind));
  if (rankA >= 0 && rankB >= 0) {
    const higher = rankA > rankB ? a : b;
    return ansi && higher.kind === "float" ? DOUBLE : higher;
  }
  if (isDatetime(a) && isDatetime(b)) {
    return a.kind === "timestamp" || b.kind === "timestamp" ? TIMESTAMP : TIMESTAMP_NTZ;
  }
  if (a.kind === "day_time" && b.kind === "day_time") {
    return dayTimeOf(...spanning(DAY_TIME_UNITS, a.start, a.end, b.start, b.end));
  }
  if (a.kind === "year_month" && b.kind === "year_month") {
    return yearMonthOf(...spanning(YEAR_MONTH_UNITS, a.start, a.end, b.start, b.end));
  }
  return undefined;
}

/** Holds both, giving up decimal places before whole digits where 38 are too few. */
export function widerDecimal(a: DecimalOf, b: DecimalOf, settings: Settings): DecimalOf {
  const whole = Math.max(a.precision - a.scale, b.precision - b.scale);
  if (isBefore("4.0", settings)) {
    // Spark 3.5 gives up the whole digits.
    const places = Math.max(a.scale, b.scale);
    return decimalOf(Math.min(whole + places, MAX_PRECISION), places);
  }
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - whole);
  return decimalOf(whole + scale, scale);
}

function numberType(a: DataType, b: DataType, settings: Settings): DataType | undefined {
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  return isFloating(a) || isFloating(b) ?
      DOUBLE
    : widerDecimal(decimalFor(a), decimalFor(b), settings);
}

/** What a string and a value of another type both become. */
export function typeBesideString(other: DataType, { ansi }: Settings): DataType | undefined {
  if (isNested(other) || other.kind === "udt" || other.kind === "calendar_interval")
    return undefined;
  if (!ansi) return other.kind === "binary" || other.kind === "boolean" ? undefined : STRING;
  if (isIntegral(other)) return other.kind === "long" ? other : LONG;
  if (isNumeric(other)) return DOUBLE;
  return isInterval(other) ? undefined : other;
}

function commonStruct(
  a: StructOf,
  b: StructOf,
  reach: Reach,
  settings: Settings,
): DataType | undefined {
  if (a.fields.length !== b.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [i, left] of a.fields.entries()) {
    const right = b.fields[i];
    const type = commonType(left.dataType, right.dataType, reach, settings);
    if (!type || !sameName(left.name, right.name, settings)) return undefined;
    const nullable =
      left.nullable || right.nullable || addsNull(type, left.dataType, right.dataType);
    fields.push(fieldOf(left.name, type, nullable, left.metadata));
  }
  return structOf(fields);
}

function addsNull(target: DataType, ...sources: DataType[]): boolean {
  return sources.some((source) => mayGiveNull(source, target, "legacy"));
}

function commonNested(
  a: DataType,
  b: DataType,
  reach: Reach,
  settings: Settings,
): DataType | undefined {
  if (a.kind === "array" && b.kind === "array") {
    const element = commonType(a.elementType, b.elementType, reach, settings);
    if (!element) return undefined;
    const hasNull = a.containsNull || b.containsNull;
    return arrayOf(element, hasNull || addsNull(element, a.elementType, b.elementType));
  }
  if (a.kind === "map" && b.kind === "map") {
    const key = commonType(a.keyType, b.keyType, reach, settings);
    const value = commonType(a.valueType, b.valueType, reach, settings);
    if (!key || !value || addsNull(key, a.keyType, b.keyType)) return undefined;
    const hasNull = a.valueContainsNull || b.valueContainsNull;
    return mapOf(key, value, hasNull || addsNull(value, a.valueType, b.valueType));
  }
  return a.kind === "struct" && b.kind === "struct" ?
      commonStruct(a, b, reach, settings)
    : undefined;
}

export function commonType(
  a: DataType,
  b: DataType,
  reach: Reach,
  settings: Settings,
): DataType | undefined {
  if (a === b || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (isNested(a) || isNested(b)) return commonNested(a, b, reach, settings);
  const lossless = losslessType(a, b, settings);
  if (lossless || reach === "lossless") return lossless;
  if (a.kind !== "string" && b.kind !== "string") return numberType(a, b, settings);
  return reach === "strings" ? typeBesideString(a.kind === "string" ? b : a, settings) : undefined;
}

export function commonTypeOfAll(
  types: readonly DataType[],
  reach: Reach,
  settings: Settings,
): DataType | undefined {
  // With ANSI off one string turns all into strings, even those with no type in common.
  const hasString = (type: DataType): boolean =>
    containsType(type, ({ kind }) => kind === "string");
  const ordered = settings.ansi ? types : [...types.filter(hasString), ...types];
  let common: DataType | undefined = VOID;
  for (const type of ordered) common &&= commonType(common, type, reach, settings);
  return common;
}

export interface Unified {
  readonly type: DataType;
  readonly values: readonly Resolved[];
}

/** The values cast to their common type, if they have one. */
export function unify(
  values: readonly Resolved[],
  reach: Reach,
  settings: Settings,
): Unified | undefined {
  const types = values.map((value) => value.type);
  const type = commonTypeOfAll(types, reach, settings);
  return type && { type, values: values.map((value) => implicitCast(value, type, settings)) };
}
