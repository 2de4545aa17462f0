// The Parquet schema that we write: Spark's own, but with the standard INT64 for timestamps.

import type { ColumnEncoder } from "hyparquet-writer/src/types.js";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType, DecimalOf, Field, StructOf } from "../../../data/schema/data-type.js";
import { storageType } from "../../../data/schema/type-relations.js";

/** As the writer has it, which depends on a version of hyparquet of its own. */
export type SchemaElement = ColumnEncoder["element"];

/** An element with its children. Arrays and maps hold a repeated group, which holds theirs. */
export interface StoredField {
  readonly element: SchemaElement;
  readonly children: readonly StoredField[];
}

type LeafElement = Omit<SchemaElement, "name">;

function timestamp(isAdjustedToUTC: boolean): LeafElement {
  const logical_type = { type: "TIMESTAMP", isAdjustedToUTC, unit: "MICROS" } as const;
  return { type: "INT64", converted_type: "TIMESTAMP_MICROS", logical_type };
}

const LEAVES = {
  void: { type: "INT32", logical_type: { type: "NULL" } },
  boolean: { type: "BOOLEAN" },
  // The library encodes the newer annotation for integers wrongly, and the older one says the same.
  byte: { type: "INT32", converted_type: "INT_8" },
  short: { type: "INT32", converted_type: "INT_16" },
  int: { type: "INT32" },
  long: { type: "INT64" },
  float: { type: "FLOAT" },
  double: { type: "DOUBLE" },
  string: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  binary: { type: "BYTE_ARRAY" },
  date: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  timestamp: timestamp(true),
  timestamp_ntz: timestamp(false),
  year_month: { type: "INT32" },
  day_time: { type: "INT64" },
} satisfies Record<string, LeafElement>;

function decimal({ precision, scale }: DecimalOf): LeafElement {
  const logical_type = { type: "DECIMAL", precision, scale } as const;
  const annotation = { converted_type: "DECIMAL", logical_type, precision, scale } as const;
  if (precision <= 18) return { ...annotation, type: precision <= 9 ? "INT32" : "INT64" };
  const type_length = Math.ceil((precision * Math.log2(10) + 1) / 8);
  return { ...annotation, type: "FIXED_LEN_BYTE_ARRAY", type_length };
}

function group(element: SchemaElement, children: StoredField[]): StoredField {
  return { element: { ...element, num_children: children.length }, children };
}

function storedFields(fields: readonly Field[], prefix: string): StoredField[] {
  return fields.map(({ name, dataType }) =>
    storedField({ name, repetition_type: "OPTIONAL" }, dataType, prefix + name),
  );
}

function storedField(head: SchemaElement, dataType: DataType, column: string): StoredField {
  const type = storageType(dataType);
  const part = (name: string, partType: DataType): StoredField =>
    storedField(
      { name, repetition_type: name === "key" ? "REQUIRED" : "OPTIONAL" },
      partType,
      column,
    );
  const collection = (kind: "LIST" | "MAP", name: string, parts: StoredField[]): StoredField =>
    group({ ...head, converted_type: kind, logical_type: { type: kind } }, [
      group({ name, repetition_type: "REPEATED" }, parts),
    ]);
  switch (type.kind) {
    case "array":
      return collection("LIST", "list", [part("element", type.elementType)]);
    case "map":
      return collection("MAP", "key_value", [
        part("key", type.keyType),
        part("value", type.valueType),
      ]);
    case "struct":
      if (type.fields.length > 0) return group(head, storedFields(type.fields, `${column}.`));
      throw new SparkError(
        "EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE",
        `Column ${quoted(column)} has no fields, which Parquet cannot store.`,
      );
    case "decimal":
      return { element: { ...head, ...decimal(type) }, children: [] };
    case "calendar_interval":
      throw new SparkError(
        "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
        `Column ${quoted(column)} is an interval of months and days together, which Spark does not store in Parquet. Cast it to a string.`,
      );
    default:
      return { element: { ...head, ...LEAVES[type.kind] }, children: [] };
  }
}

/** Everything but a map's key is optional, since Spark reads it so anyway. */
export function storedSchema({ fields }: StructOf): StoredField {
  return group({ name: "spark_schema" }, storedFields(fields, ""));
}

/** Depth first, as a footer lists them. */
export function elementList({ element, children }: StoredField): SchemaElement[] {
  return [element, ...children.flatMap(elementList)];
}
