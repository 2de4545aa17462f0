// Between one CSV record and a struct.

import type {
  CheckedSchema,
  FormatOptions,
  FromCsv,
  SchemaOf,
  SchemaSource,
  ToCsv,
} from "../../../types/formats.js";
import type { Argument, Operand } from "../../../types/index.js";
import { columnOrLiteral, columnOrName } from "../../column/operands.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { StructOf } from "../../data/schema/data-type.js";
import { asKind } from "../../data/schema/type-relations.js";
import { sqlText } from "../../data/schema/type-text.js";
import { fieldOf, STRING, structOf } from "../../data/schema/types.js";
import type { ListDatum } from "../../data/values/datum.js";
import { splitCells } from "../../io/codecs/csv/cells.js";
import { cellTypeReader } from "../../io/codecs/csv/infer.js";
import { csvOptions, type CsvOptions } from "../../io/codecs/csv/options.js";
import { csvReader } from "../../io/codecs/csv/read.js";
import { csvWriter } from "../../io/codecs/csv/write.js";
import { withoutOptions } from "../../io/codecs/options.js";
import { malformedRecord, valueReader } from "../../io/codecs/records.js";
import { describeArgument, mismatch } from "../kit/call-errors.js";
import { checkSample, converting, schemaArgument, sourceText } from "../kit/formats/arguments.js";
import { callWithOptions, schemaExpression } from "../kit/formats/dsl-arguments.js";
import { anything, optional } from "../kit/parameters.js";
import { define } from "../kit/registry.js";

define("from_csv", {
  takes: [sourceText, anything, optional(anything)],
  resolve(site) {
    const schema = schemaArgument(site);
    if (schema.kind !== "struct") {
      throw new SparkError(
        "INVALID_SCHEMA.NON_STRUCT_TYPE",
        `from_csv needs a list of fields such as 'a INT, b STRING', not ${sqlText(schema)}.`,
      );
    }
    return converting(site, {
      type: schema,
      nullable: site.args[0].nullable,
      options: site.args[2],
      prepare(entries) {
        // The whole text is one record, so lineSep has no say.
        const options = csvOptions(withoutOptions(entries, "lineSep"), site.settings.zone);
        return valueReader(schema, options, (fields) => csvReader(fields, options));
      },
    });
  },
});

/**
 * Parses one CSV record into a struct with the given schema. A cell that does not fit its type
 * becomes null.
 *
 * @example
 * const df = createDataFrame([{ text: "tea,3" }]);
 * df.select(from_csv("text", "item STRING, qty INT").as("line"));
 * // [{ line: { item: "tea", qty: 3 } }]
 */
export function from_csv<
  const Source extends Operand,
  const Schema extends SchemaSource,
  In = unknown,
>(
  col: Argument<Source, In>,
  schema: CheckedSchema<"from_csv", Schema>,
  options?: FormatOptions,
): FromCsv<Source, Schema, In> {
  return callWithOptions("from_csv", [columnOrName(col), schemaExpression(schema)], options);
}

define("to_csv", {
  takes: [anything, optional(anything)],
  resolve(site) {
    const [row, options] = site.args;
    const call = converting(site, {
      type: STRING,
      nullable: true,
      options,
      prepare(entries) {
        const write = csvWriter(
          asKind(row.type, "struct"),
          csvOptions(entries, site.settings.zone),
        );
        return (values: ListDatum) => write(values) || null;
      },
    });
    if (row.type.kind === "struct" || row.type.kind === "void") return call;
    throw mismatch(
      "UNSUPPORTED_INPUT_TYPE",
      `to_csv needs a struct, but got ${describeArgument(site, row)}. Wrap it in struct(…).`,
    );
  },
});

/**
 * A struct as one CSV record, or null where that would be empty.
 *
 * @example
 * const df = createDataFrame([{ line: { item: "tea", qty: 3 } }]);
 * df.select(to_csv("line").as("text")); // [{ text: "tea,3" }]
 */
export function to_csv<const Source extends Operand, In = unknown>(
  col: Argument<Source, In>,
  options?: FormatOptions,
): ToCsv<Source, In> {
  return callWithOptions("to_csv", [columnOrName(col)], options);
}

function schemaOfSample(sample: string, options: CsvOptions): StructOf {
  const cells = splitCells(sample, options);
  if (cells.length === 0) {
    throw malformedRecord(sample, { reason: "it has no cells" }, "Give a sample with values.");
  }
  const typeOf = cellTypeReader(options);
  const cellTypes = cells.map((cell) => typeOf(cell));
  return structOf(
    cellTypes.map((type, i) => fieldOf(`_c${i}`, type.kind === "void" ? STRING : type)),
  );
}

define("schema_of_csv", {
  takes: [anything, optional(anything)],
  resolve(site) {
    checkSample(site);
    return converting(site, {
      type: STRING,
      nullable: false,
      options: site.args[1],
      prepare(entries) {
        const options = csvOptions(entries, site.settings.zone);
        return (sample: string) => sqlText(schemaOfSample(sample, options));
      },
    });
  },
});

/**
 * The type of a sample CSV record, as DDL text that `from_csv` takes.
 *
 * @example
 * const df = createSession().range(1);
 * df.select(schema_of_csv("tea,3").as("ddl")); // [{ ddl: "STRUCT<_c0: STRING, _c1: INT>" }]
 */
export function schema_of_csv<const Sample extends Operand, In = unknown>(
  csv: Sample,
  options?: FormatOptions,
): SchemaOf<"schema_of_csv", Sample, In> {
  return callWithOptions("schema_of_csv", [columnOrLiteral(csv)], options);
}
