// Between JSON text and typed values.

import type {
  CheckedSchema,
  FormatOptions,
  FromJson,
  SchemaOf,
  SchemaSource,
  ToJson,
} from "../../../types/formats.js";
import type { Argument, Operand } from "../../../types/index.js";
import { columnOrLiteral, columnOrName } from "../../column/operands.js";
import { isBefore } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import { containsType, isNested } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { arrayOf, STRING, structOf } from "../../data/schema/types.js";
import { jsonTypeReader, settledType } from "../../io/codecs/json/infer.js";
import { jsonOptions, type JsonOptions } from "../../io/codecs/json/options.js";
import { jsonReader } from "../../io/codecs/json/read.js";
import { attempt, MalformedJson } from "../../io/codecs/json/scanner.js";
import { jsonWriter } from "../../io/codecs/json/write.js";
import { malformedRecord, valueReader } from "../../io/codecs/records.js";
import { describeArgument, mismatch } from "../kit/call-errors.js";
import { checkSample, converting, schemaArgument, sourceText } from "../kit/formats/arguments.js";
import { callWithOptions, schemaExpression } from "../kit/formats/dsl-arguments.js";
import { anything, optional } from "../kit/parameters.js";
import { define } from "../kit/registry.js";

define("from_json", {
  takes: [sourceText, anything, optional(anything)],
  resolve(site) {
    const schema = schemaArgument(site);
    if (!isNested(schema)) {
      const reason = `from_json reads a struct, an array or a map, not ${sqlText(schema)}.`;
      throw mismatch("INVALID_JSON_SCHEMA", reason);
    }
    if (containsType(schema, (part) => part.kind === "map" && part.keyType.kind !== "string")) {
      const reason = `JSON's keys are strings, so each map in ${sqlText(schema)} needs STRING keys.`;
      throw mismatch("INVALID_JSON_MAP_KEY_TYPE", reason);
    }
    return converting(site, {
      type: schema,
      nullable: true,
      text: schema.kind === "map" ? () => "entries" : undefined,
      options: site.args[2],
      prepare(entries) {
        const options = jsonOptions(entries, site.settings.zone);
        return valueReader(schema, options, (fields) => jsonReader(fields, options));
      },
    });
  },
});

/**
 * Parses JSON text into a struct, array or map with the given schema. A value that does not fit its
 * type becomes null.
 *
 * @example
 * const df = createDataFrame([{ text: '{"item": "tea", "qty": 3}' }]);
 * df.select(from_json("text", "item STRING, qty INT").as("line"));
 * // [{ line: { item: "tea", qty: 3 } }]
 */
export function from_json<
  const Source extends Operand,
  const Schema extends SchemaSource,
  In = unknown,
>(
  col: Argument<Source, In>,
  schema: CheckedSchema<"from_json", Schema>,
  options?: FormatOptions,
): FromJson<Source, Schema, In> {
  return callWithOptions("from_json", [columnOrName(col), schemaExpression(schema)], options);
}

define("to_json", {
  takes: [anything, optional(anything)],
  resolve(site) {
    const [value, options] = site.args;
    const call = converting(site, {
      type: STRING,
      nullable: true,
      options,
      prepare(entries) {
        const given = jsonOptions(entries, site.settings.zone);
        // Older versions pass over this option.
        const sortKeys = given.sortKeys && !isBefore("4.3", site.settings);
        return jsonWriter(value.type, { ...given, sortKeys });
      },
    });
    if (isNested(value.type) || value.type.kind === "void") return call;
    throw mismatch(
      "INVALID_JSON_SCHEMA",
      `to_json needs a struct, an array or a map, but got ${describeArgument(site, value)}.`,
    );
  },
});

/**
 * A struct, array or map as JSON text. Null fields are left out.
 *
 * @example
 * const df = createDataFrame([{ line: { item: "tea", qty: 3 } }]);
 * df.select(to_json("line").as("text")); // [{ text: '{"item":"tea","qty":3}' }]
 */
export function to_json<const Source extends Operand, In = unknown>(
  col: Argument<Source, In>,
  options?: FormatOptions,
): ToJson<Source, In> {
  return callWithOptions("to_json", [columnOrName(col)], options);
}

function schemaOfSample(sample: string, options: JsonOptions): DataType {
  const type = attempt(() => jsonTypeReader(options)(sample));
  if (type instanceof MalformedJson) throw malformedRecord(sample, type, "Give a valid sample.");
  const settled = settledType(type, options);
  if (settled) return settled;
  if (type.kind === "struct") return structOf([]);
  const holdsStructs = type.kind === "array" && type.elementType.kind === "struct";
  return holdsStructs ? arrayOf(structOf([])) : STRING;
}

define("schema_of_json", {
  takes: [anything, optional(anything)],
  resolve(site) {
    checkSample(site);
    return converting(site, {
      type: STRING,
      nullable: false,
      options: site.args[1],
      prepare(entries) {
        const options = jsonOptions(entries, site.settings.zone);
        return (sample: string) => sqlText(schemaOfSample(sample, options));
      },
    });
  },
});

/**
 * The type of a sample of JSON, as DDL text that `from_json` takes.
 *
 * @example
 * const df = createSession().range(1);
 * df.select(schema_of_json('{"qty": 3}').as("ddl")); // [{ ddl: "STRUCT<qty: BIGINT>" }]
 */
export function schema_of_json<const Sample extends Operand, In = unknown>(
  json: Sample,
  options?: FormatOptions,
): SchemaOf<"schema_of_json", Sample, In> {
  return callWithOptions("schema_of_json", [columnOrLiteral(json)], options);
}
