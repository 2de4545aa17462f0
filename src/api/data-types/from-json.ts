// What the `fromJson` of each class does.

import { invalidArgument } from "../../common/errors/spark-error.js";
import type { DataType, TypeKind } from "../../data/schema/data-type.js";
import type { StructFieldOf } from "../../data/schema/field.js";
import { asKind } from "../../data/schema/type-relations.js";
import { STRING } from "../../data/schema/types.js";
import { parsedJson, typeInJson, type JsonTypeRules } from "../../sql/parser/json-data-types.js";

const RULES: JsonTypeRules = {
  boundedText: () => STRING,
  readsUserTypes: false,
  takesAnyKeys: true,
  wayOut: "Leave it out, or give it a type that the local engine has.",
};

function parsed(json: unknown): unknown {
  return typeof json === "string" ? parsedJson(json) : json;
}

export function typeFromJson(json: unknown, kind: TypeKind): DataType {
  const type = typeInJson(parsed(json), RULES);
  if (type.kind === kind) return type;
  throw invalidArgument(
    `This fromJson reads a type of the kind ${kind}, not ${type.simpleString()}.`,
  );
}

export function fieldFromJson(json: unknown): StructFieldOf {
  const struct = typeInJson({ type: "struct", fields: [parsed(json)] }, RULES);
  return asKind(struct, "struct").fields[0];
}
