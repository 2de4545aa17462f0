// A schema as from_json and from_csv take it: a type, a list of fields, or Spark's JSON form.

import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType } from "../../../data/schema/data-type.js";
import { dataTypeFrom, schemaFrom } from "../../../sql/parser/data-types.js";
import { dataTypeFromJson, type JsonTypeRules } from "../../../sql/parser/json-data-types.js";
import { tokenize } from "../../../sql/parser/lexer.js";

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
  throw new SparkError("PARSE_SYNTAX_ERROR", `${quoted(ddl)} is not a schema. ${asFields.reason}`);
}

const IN_ARGUMENTS: JsonTypeRules = {
  boundedText: ddlType,
  readsUserTypes: false,
  wayOut: "Use another type, or run on a cluster.",
};

export function parseSchemaText(text: string): DataType {
  return text.trimStart().startsWith("{") ? dataTypeFromJson(text, IN_ARGUMENTS) : ddlType(text);
}
