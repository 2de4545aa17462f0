// Reads Spark's JSON form of a type. It is stricter than DDL: each object has a fixed set of keys,
// and most of DDL's names for a type do not count.

import { match, P } from "ts-pattern";
import { checkTypeDepth } from "../../common/errors/limits.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import type { DataType, Field } from "../../data/schema/data-type.js";
import { checkedMetadata } from "../../data/schema/metadata.js";
import { asNullable } from "../../data/schema/type-relations.js";
import { typeJson } from "../../data/schema/type-json.js";
import { arrayOf, fieldOf, mapOf, structOf, VOID } from "../../data/schema/types.js";
import { dataTypeFrom } from "./data-types.js";

/** What depends on where the schema was found. */
export interface JsonTypeRules {
  /** The type for `char(n)` or `varchar(n)`. */
  readonly boundedText: (name: string) => DataType;
  /** Whether a user-defined type is read as its storage type, or refused. */
  readonly readsUserTypes: boolean;
  /** Whether a field may have any keys beside its name and type, as in PySpark's `fromJson`. */
  readonly takesAnyKeys?: boolean;
  /** What to do about a type that only Spark has. */
  readonly wayOut: string;
}

interface Place {
  readonly rules: JsonTypeRules;
  readonly path: readonly string[];
  readonly depth: number;
}

const FIELD_KEYS = ["name,type", "name,nullable,type", "metadata,name,nullable,type"];
const SPARK_ONLY_NAME = /^(?:variant|time\(|timestamp_[ln]tz\(|geometry|geography|string collate)/;
const OTHER_SPELLING = /^(?:timestamp_ltz|decimal|decimal\(\s*\d+\s*,\s*\d+\s*\))$/;

function keysOf(json: object): string {
  return Object.keys(json).sort().join();
}

function malformed(reason: string): SparkError {
  return new SparkError("PARSE_SYNTAX_ERROR", `The JSON schema is malformed. ${reason}`);
}

function lacking(what: string, { path, rules }: Place): SparkError {
  const owner = path.length === 0 ? "The schema" : `Column ${quoted(path.join("."))}`;
  return unsupported(`${owner}, which has ${what},`, rules.wayOut);
}

function namedType(name: string, place: Place): DataType {
  if (/^(?:var)?char\(/.test(name)) return place.rules.boundedText(name);
  if (SPARK_ONLY_NAME.test(name)) throw lacking(`the type ${name}`, place);
  if (name === "null") return VOID;
  const type = dataTypeFrom(name);
  const usual = typeJson(type);
  if (usual === name || OTHER_SPELLING.test(name)) return type;
  throw malformed(`In JSON, write ${quoted(name)} as ${JSON.stringify(usual)}.`);
}

function fieldAt(json: unknown, place: Place): Field {
  const shape = {
    name: P.string,
    type: P.any,
    nullable: P.boolean.optional(),
    metadata: P.record(P.string, P.any).optional(),
  };
  return match(json)
    .with(
      shape,
      (field) => place.rules.takesAnyKeys || FIELD_KEYS.includes(keysOf(field)),
      ({ name, type, nullable, metadata }) => {
        const inField = { ...place, path: [...place.path, name] };
        if (Object.keys(metadata?.__COLLATIONS ?? {}).length > 0)
          throw lacking("a collation", inField);
        return fieldOf(
          name,
          typeAt(type, inField),
          nullable,
          metadata && checkedMetadata(metadata),
        );
      },
    )
    .otherwise(() => {
      throw malformed(
        'A field must have "name" and "type". It may also have "nullable", or both "nullable" and "metadata".',
      );
    });
}

function typeAt(json: unknown, place: Place): DataType {
  checkTypeDepth(place.depth);
  const inside = { ...place, depth: place.depth + 1 };
  return match(json)
    .with(P.string, (name) => namedType(name, place))
    .with(
      { type: "array", elementType: P.any, containsNull: P.boolean },
      (array) => keysOf(array) === "containsNull,elementType,type",
      ({ elementType, containsNull }) => arrayOf(typeAt(elementType, inside), containsNull),
    )
    .with(
      { type: "map", keyType: P.any, valueType: P.any, valueContainsNull: P.boolean },
      (map) => keysOf(map) === "keyType,type,valueContainsNull,valueType",
      ({ keyType, valueType, valueContainsNull }) =>
        mapOf(typeAt(keyType, inside), typeAt(valueType, inside), valueContainsNull),
    )
    .with(
      { type: "struct", fields: P.array() },
      (struct) => keysOf(struct) === "fields,type",
      ({ fields }) => structOf(fields.map((field) => fieldAt(field, inside))),
    )
    .with({ type: "udt", sqlType: P.any }, ({ sqlType }) => {
      if (!place.rules.readsUserTypes) throw lacking("a user-defined type", place);
      return typeAt(sqlType, inside);
    })
    .otherwise(() => {
      throw malformed(
        'A type is a name, or an object with a "type": "struct" with "fields", "array" with ' +
          '"elementType" and "containsNull", or "map" with "keyType", "valueType" and "valueContainsNull".',
      );
    });
}

export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw malformed(`${quoted(text)} is not valid JSON.`);
  }
}

/** The type just as it is written. */
export function typeInJson(json: unknown, rules: JsonTypeRules): DataType {
  return typeAt(json, { rules, path: [], depth: 0 });
}

/** Nullable throughout, as Spark makes the schema of anything that it reads. */
export function dataTypeFromJson(text: string, rules: JsonTypeRules): DataType {
  return asNullable(typeInJson(parsedJson(text), rules));
}
