// A schema as from_json and from_csv take it: a type, a list of fields, or Spark's JSON form.

import { checkTypeDepth } from "../../errors/limits.js";
import { quoted } from "../../errors/phrases.js";
import { SparkError } from "../../errors/spark-error.js";
import type { DataType } from "../../schema/data-type.js";
import { arrayOf, fieldOf, mapOf, structOf } from "../../schema/types.js";
import { dataTypeFrom, schemaFrom } from "../../sql/data-types.js";
import { tokenize } from "../../sql/lexer.js";

function notASchema(text: string, reason: string): SparkError {
  return new SparkError("PARSE_SYNTAX_ERROR", `${quoted(text)} is not a schema. ${reason}`);
}

/** Elsewhere these are read as STRING, but Spark refuses them here. */
function checkNoLengths(ddl: string): void {
  const keys = tokenize(ddl).map((token) => token.key);
  const takesLength = (key: string, i: number): boolean =>
    /^(?:VARCHAR|CHAR|CHARACTER)$/.test(key) && keys[i + 1] === "(";
  if (!keys.some(takesLength)) return;
  throw new SparkError(
    "UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING",
    `The schema ${quoted(ddl)} cannot have CHAR or VARCHAR. Write STRING.`,
  );
}

function ddlType(ddl: string): DataType {
  if (ddl.trim() === "") throw new SparkError("PARSE_EMPTY_STATEMENT", "The schema is empty.");
  const faults: SparkError[] = [];
  for (const parse of [dataTypeFrom, schemaFrom]) {
    try {
      const type = parse(ddl);
      checkNoLengths(ddl);
      return type;
    } catch (error) {
      if (!(error instanceof SparkError) || error.condition.includes("VARCHAR")) throw error;
      faults.push(error);
    }
  }
  const [asType, asFields] = faults;
  if (asFields.condition.startsWith("FLINTFRAME_")) throw asFields;
  // One word, or a word with brackets after it, was meant as a type.
  if (/^\s*\w+\s*(?:$|[<(])/.test(ddl)) throw asType;
  throw notASchema(ddl, asFields.reason);
}

function describedType(description: unknown, text: string, depth: number): DataType {
  checkTypeDepth(depth);
  if (typeof description === "string") return ddlType(description);
  const inner = (part: unknown): DataType => describedType(part, text, depth + 1);
  const { type, elementType, keyType, valueType, fields } = Object(description);
  if (type === "array") return arrayOf(inner(elementType));
  if (type === "map") return mapOf(inner(keyType), inner(valueType));
  if (type === "struct" && Array.isArray(fields)) {
    if (fields.every((field) => typeof field?.name === "string")) {
      return structOf(fields.map((field) => fieldOf(field.name, inner(field.type))));
    }
  }
  throw notASchema(
    text,
    'In JSON, a type is a name, or an object whose "type" is struct, array or map.',
  );
}

export function parseSchemaText(text: string): DataType {
  if (!text.trimStart().startsWith("{")) return ddlType(text);
  let description: unknown;
  try {
    description = JSON.parse(text);
  } catch {
    throw notASchema(text, "It starts as JSON, but is not valid JSON.");
  }
  return describedType(description, text, 0);
}
