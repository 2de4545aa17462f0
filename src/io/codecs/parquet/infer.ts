// The schema that Spark gives a Parquet file, and how it merges those of several.

import { sameName, type Settings } from "../../../common/config.js";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import type { DataType, Field, StructOf } from "../../../data/schema/data-type.js";
import * as types from "../../../data/schema/types.js";
import type { Footer } from "./footer.js";
import { layoutText, type Layout, type Leaf, type NamedLayout } from "./layout.js";
import { sparkSchemaIn } from "./spark-schema.js";

const UNANNOTATED = {
  BOOLEAN: types.BOOLEAN,
  INT32: types.INT,
  INT64: types.LONG,
  INT96: types.TIMESTAMP,
  FLOAT: types.FLOAT,
  DOUBLE: types.DOUBLE,
  BYTE_ARRAY: types.BINARY,
  FIXED_LEN_BYTE_ARRAY: types.BINARY,
} as const;

/** By width. An unsigned integer takes the next wider type. */
const INTEGERS = [types.BYTE, types.SHORT, types.INT, types.LONG, types.decimalOf(20, 0)];

function leafType({ type, annotation }: Leaf): DataType | undefined {
  switch (annotation?.type) {
    case undefined:
    case "NULL":
      return UNANNOTATED[type];
    case "INTEGER":
      return INTEGERS[Math.log2(annotation.bitWidth / 8) + Number(!annotation.isSigned)];
    case "DECIMAL":
      return types.decimalOf(annotation.precision, annotation.scale);
    case "DATE":
      return types.DATE;
    case "TIMESTAMP":
      if (annotation.unit === "NANOS") return undefined;
      return annotation.isAdjustedToUTC ? types.TIMESTAMP : types.TIMESTAMP_NTZ;
    case "STRING":
    case "ENUM":
    case "JSON":
      return types.STRING;
    case "BSON":
      return types.BINARY;
    default:
      return undefined;
  }
}

function conditionFor(storedType: string): string {
  if (/TIME_(MICROS|NANOS)/.test(storedType)) return "UNSUPPORTED_TIME_TYPE";
  return storedType.includes("INTERVAL") ? "PARQUET_TYPE_NOT_SUPPORTED" : "PARQUET_TYPE_ILLEGAL";
}

function noSparkType(layout: Layout, column: string): SparkError {
  const stored = layoutText(layout);
  const leaveOut = "give a schema that leaves it out";
  if (/VARIANT|GEOMETRY|GEOGRAPHY/.test(stored))
    return unsupported(`Column ${quoted(column)}, stored as ${stored},`, `Please ${leaveOut}.`);
  const isNanos = stored.includes("TIMESTAMP_NANOS");
  const wayOut =
    isNanos ?
      "Write it in microseconds, or give a schema that reads it as INT64"
    : `Write it as another type, or ${leaveOut}`;
  return new SparkError(
    conditionFor(stored),
    `Column ${quoted(column)} is stored as ${stored}, which Spark does not read. ${wayOut}.`,
  );
}

function layoutType(layout: Layout, column: string): DataType {
  if (layout.kind === "array") return types.arrayOf(layoutType(layout.element, column));
  if (layout.kind === "map")
    return types.mapOf(layoutType(layout.key, column), layoutType(layout.value, column));
  if (layout.kind === "struct") return structType(layout.fields, `${column}.`);
  const type = layout.kind === "leaf" ? leafType(layout) : undefined;
  if (!type) throw noSparkType(layout, column);
  return type;
}

function structType(fields: readonly NamedLayout[], prefix: string): StructOf {
  return types.structOf(
    fields.map(({ name, layout }) => types.fieldOf(name, layoutType(layout, prefix + name))),
  );
}

/** Nullable throughout, as the schema of any file is. */
export function fileSchema({ columns, metadata }: Footer): StructOf {
  return sparkSchemaIn(metadata) ?? structType(columns, "");
}

function mergedType(a: DataType, b: DataType, column: string, settings: Settings): DataType {
  const merged = (left: DataType, right: DataType): DataType =>
    mergedType(left, right, column, settings);
  if (a.kind === "struct" && b.kind === "struct") return mergedSchema(a, b, settings, `${column}.`);
  if (a.kind === "array" && b.kind === "array")
    return types.arrayOf(merged(a.elementType, b.elementType));
  if (a.kind === "map" && b.kind === "map")
    return types.mapOf(merged(a.keyType, b.keyType), merged(a.valueType, b.valueType));
  if (a.kind === "decimal" && b.kind === "decimal" && a.scale === b.scale)
    return a.precision >= b.precision ? a : b;
  if (a.simpleString() === b.simpleString()) return a;
  throw new SparkError(
    "CANNOT_MERGE_SCHEMAS",
    `Column ${quoted(column)} is ${b.simpleString()} here and ${a.simpleString()} in an earlier file. ` +
      "Give a schema, or read the files separately.",
  );
}

/** The fields of the first, and then those that only the second has. */
export function mergedSchema(a: StructOf, b: StructOf, settings: Settings, prefix = ""): StructOf {
  const twinIn = ({ fields }: StructOf, { name }: Field): Field | undefined =>
    fields.find((other) => sameName(name, other.name, settings));
  const shared = a.fields.map((field) => {
    const { name, dataType } = field;
    const twin = twinIn(b, field);
    if (!twin) return field;
    return types.fieldOf(name, mergedType(dataType, twin.dataType, prefix + name, settings));
  });
  return types.structOf([...shared, ...b.fields.filter((field) => !twinIn(a, field))]);
}
