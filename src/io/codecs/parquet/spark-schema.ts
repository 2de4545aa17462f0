// Spark keeps its own schema in a file's metadata, since Parquet's cannot tell an interval from a number.

import { SparkError } from "../../../common/errors/spark-error.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import { STRING } from "../../../data/schema/types.js";
import { dataTypeFromJson, type JsonTypeRules } from "../../../sql/parser/json-data-types.js";

export const SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

const IN_FILES: JsonTypeRules = {
  boundedText: () => STRING,
  readsUserTypes: true,
  wayOut: "Give a schema that leaves it out, or run on a cluster.",
};

/** Nullable throughout. Nothing where the entry is missing or malformed, which Spark also passes over. */
export function sparkSchemaIn(
  metadata: ReadonlyMap<string, string | undefined>,
): StructOf | undefined {
  const text = metadata.get(SPARK_SCHEMA_KEY);
  if (text === undefined) return undefined;
  try {
    const type = dataTypeFromJson(text, IN_FILES);
    return type.kind === "struct" ? type : undefined;
  } catch (error) {
    if (error instanceof SparkError && error.condition.startsWith("FLINTFRAME_")) throw error;
    return undefined;
  }
}
