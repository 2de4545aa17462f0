// Spark's rules for storing a value in a table's column of another type.

import { castKernel } from "../../casts/cast-kernel.js";
import { canCast, canUpCast } from "../../casts/cast-rules.js";
import type { StoredTable } from "../../analyzer/catalog/catalog-state.js";
import { shownName } from "../../analyzer/catalog/names.js";
import { sameName, type Settings } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { declaredText, limitOf, type LengthLimit } from "../../data/schema/char-varchar.js";
import type { DataType, StructOf } from "../../data/schema/data-type.js";
import { plainType } from "../../data/schema/plain-type.js";
import {
  isDatetime,
  isInterval,
  isNested,
  isNumeric,
  sameType,
} from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { untyped, type Datum, type ListDatum, type MapDatum } from "../../data/values/datum.js";
import { mapBuilder } from "../../data/values/map-builder.js";
import { codePointLength, sliceCodePoints } from "../../data/values/text.js";
import { messageText } from "../../data/values/value-text.js";
import { pack } from "../../data/vectors/pack.js";
import { readAll } from "../../data/vectors/tables.js";
import type { Vector } from "../../data/vectors/vector.js";
import type { CommandContext } from "./command-context.js";

/**
 * Which types may be stored in which. The first three are Spark's. Delta makes any cast in SQL, and
 * for a frame's columns by name only widens the small integers.
 */
export type Policy = "ANSI" | "LEGACY" | "STRICT" | "anyCast" | "noCast";

export interface StoreRules {
  readonly table: StoredTable;
  readonly settings: Settings;
  readonly policy: Policy;
  /** How a struct's fields find the table's. "someNames" leaves null in those that it lacks. */
  readonly fieldsBy: "position" | "name" | "someNames";
  /** Set for UPDATE and MERGE, whose errors Delta names in its own way. */
  readonly changesRows?: boolean;
}

export function configuredPolicy(context: CommandContext): Policy {
  const policy = context.config("spark.sql.storeAssignmentPolicy")?.trim().toUpperCase();
  return policy === "LEGACY" || policy === "STRICT" ? policy : "ANSI";
}

/** Takes a value that is not null. It is missing where values stay as they are. */
type Convert = ((value: Datum) => Datum) | undefined;

function orSame(convert: Convert): (value: Datum) => Datum {
  return convert ? (value) => (value === null ? null : convert(value)) : (value) => value;
}

const SMALL_INTEGERS = ["byte", "short", "int"];

function isAllowed(from: DataType, to: DataType, policy: Policy): boolean {
  switch (policy) {
    case "ANSI":
      if (from.kind === "void") return true;
      if (to.kind === "string") return !isNested(from) && from.kind !== "calendar_interval";
      return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
    case "STRICT":
      return from.kind !== "void" && !isInterval(from) && canUpCast(from, to);
    case "LEGACY":
      return canCast(from, to, "legacy");
    case "anyCast":
      return canCast(from, to, "ansi");
    case "noCast": {
      const rank = SMALL_INTEGERS.indexOf(from.kind);
      return from.kind === "void" || (rank >= 0 && rank < SMALL_INTEGERS.indexOf(to.kind));
    }
  }
}

const REFUSALS: Record<Policy, string> = {
  ANSI: "INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST",
  STRICT: "INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST",
  LEGACY: "DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION",
  anyCast: "DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION",
  noCast: "DELTA_FAILED_TO_MERGE_FIELDS",
};

function columnText(path: string, { table }: StoreRules): string {
  return `${quoted(path)} of ${shownName(table.id)}`;
}

function scalarConverter(from: DataType, to: DataType, path: string, rules: StoreRules): Convert {
  if (sameType(from, to)) return undefined;
  const { policy, settings, table } = rules;
  if (!isAllowed(from, to, policy)) {
    const reason = `${columnText(path, rules)} is ${sqlText(to)}, but is given ${sqlText(from)}. Cast the value first.`;
    throw new SparkError(REFUSALS[policy], reason);
  }
  const mode = policy === "LEGACY" ? "legacy" : "ansi";
  const cast = untyped(castKernel({ from, to, mode, zone: settings.zone }));
  if (!isNumeric(from) || !isNumeric(to)) return cast;
  const isDeltaChange = rules.changesRows && table.format === "delta";
  return (value) => {
    try {
      return cast(value);
    } catch (cause) {
      if (!(cause instanceof SparkError)) throw cause;
      throw new SparkError(
        isDeltaChange ? "DELTA_CAST_OVERFLOW_IN_TABLE_WRITE" : "CAST_OVERFLOW_IN_TABLE_INSERT",
        `${messageText(value, from)} does not fit ${columnText(path, rules)}, which is ${sqlText(to)}. Use try_cast to store null.`,
        { cause },
      );
    }
  };
}

/** Spark cuts off spaces that are too many, and Delta does not. */
function fitted(
  text: string,
  { length, isPadded }: LengthLimit,
  cutsSpaces: boolean,
): string | null {
  const count = codePointLength(text);
  if (count <= length) return isPadded ? text + " ".repeat(length - count) : text;
  const kept = sliceCodePoints(text, 0, length);
  return cutsSpaces && /^ *$/.test(text.slice(kept.length)) ? kept : null;
}

function withLengthCheck(convert: Convert, to: DataType, path: string, rules: StoreRules): Convert {
  const limit = limitOf(to);
  if (!limit) return convert;
  const isDelta = rules.table.format === "delta";
  return (value) => {
    const text = (convert ? convert(value) : value) as string;
    const stored = fitted(text, limit, !isDelta);
    if (stored !== null) return stored;
    throw new SparkError(
      isDelta ? "DELTA_EXCEED_CHAR_VARCHAR_LIMIT" : "EXCEED_LIMIT_LENGTH",
      `${quoted(text)} is too long for ${columnText(path, rules)}, which is ${declaredText(to).toUpperCase()}.`,
    );
  };
}

/** For each of the table's fields, the position of the one that feeds it, or -1. */
function fieldSources(from: StructOf, to: StructOf, path: string, rules: StoreRules): number[] {
  const { fieldsBy, settings, table } = rules;
  const sources = to.fields.map(({ name }, i) => {
    if (fieldsBy === "position") return i < from.fields.length ? i : -1;
    return from.fields.findIndex((given) => sameName(given.name, name, settings));
  });
  const missing = fieldsBy !== "someNames" && to.fields.find((_, i) => sources[i] < 0);
  const extra = from.fields.find((_, i) => !sources.includes(i));
  if (!missing && !extra) return sources;
  const lack = fieldsBy === "position" ? "STRUCT_MISSING_FIELDS" : "CANNOT_FIND_DATA";
  const ofInsert = missing ? "DELTA_INSERT_COLUMN_ARITY_MISMATCH" : "DELTA_METADATA_MISMATCH";
  const ofDelta = rules.changesRows ? "DELTA_UPDATE_SCHEMA_MISMATCH_EXPRESSION" : ofInsert;
  throw new SparkError(
    table.format === "delta" ?
      ofDelta
    : `INCOMPATIBLE_DATA_FOR_TABLE.${missing ? lack : "EXTRA_STRUCT_FIELDS"}`,
    `${columnText(path, rules)} is ${sqlText(to)}, but is given ${sqlText(from)}.`,
  );
}

function structConverter(from: StructOf, to: StructOf, path: string, rules: StoreRules): Convert {
  const sources = fieldSources(from, to, path, rules);
  const converters = to.fields.map(({ name, dataType }, i) =>
    sources[i] < 0 ?
      undefined
    : converter(from.fields[sources[i]].dataType, dataType, `${path}.${name}`, rules),
  );
  if (sources.every((source, i) => source === i && !converters[i])) return undefined;
  const steps = converters.map(orSame);
  return untyped((fields: ListDatum) =>
    sources.map((source, i) => steps[i](fields[source] ?? null)),
  );
}

function converter(from: DataType, to: DataType, path: string, rules: StoreRules): Convert {
  if (from.kind === "struct" && to.kind === "struct") return structConverter(from, to, path, rules);
  if (from.kind === "array" && to.kind === "array") {
    const element = converter(from.elementType, to.elementType, `${path}.element`, rules);
    const step = orSame(element);
    return element && untyped((elements: ListDatum) => elements.map(step));
  }
  if (from.kind === "map" && to.kind === "map") {
    const key = converter(from.keyType, to.keyType, `${path}.key`, rules);
    const value = converter(from.valueType, to.valueType, `${path}.value`, rules);
    if (!key && !value) return undefined;
    const build = mapBuilder(to.keyType, rules.settings.mapKeyDedupPolicy);
    const [keyStep, valueStep] = [orSame(key), orSame(value)];
    return untyped((map: MapDatum) => build(map.keys.map(keyStep), map.values.map(valueStep)));
  }
  return withLengthCheck(scalarConverter(from, to, path, rules), to, path, rules);
}

/** Turns some values into those of a table's column. */
export type Store = (values: Vector, length: number) => Vector;

/** Fails at once where the types do not fit. The function that it gives fails for a value that does not. */
export function storing(from: DataType, to: DataType, path: string, rules: StoreRules): Store {
  const convert = converter(plainType(from), to, path, rules);
  if (!convert) return (values) => values;
  const step = orSame(convert);
  return (values, length) => pack(to, Array.from(readAll(values, length), step));
}
