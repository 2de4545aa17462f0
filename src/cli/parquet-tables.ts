// The table in a Parquet file or folder, as `spark.read.parquet` would give it. Only a footer is read.

import { open } from "node:fs/promises";
import { sameName, settingsOf } from "../common/config.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { WarningHandler } from "../common/errors/warning.js";
import type { DataType, Field } from "../data/schema/data-type.js";
import { compareStrings } from "../data/values/text.js";
import { GivenOptions } from "../io/codecs/options.js";
import {
  footerRange,
  parseFooter,
  tailRange,
  type ByteRange,
  type Footer,
} from "../io/codecs/parquet/footer.js";
import { fileSchema } from "../io/codecs/parquet/infer.js";
import { layoutText, type NamedLayout } from "../io/codecs/parquet/layout.js";
import { SPARK_SCHEMA_KEY } from "../io/codecs/parquet/spark-schema.js";
import { listFiles, type ListedFile } from "../io/datasources/disk/listing.js";
import { partitionColumns } from "../io/datasources/partitions/columns.js";
import { CommandError } from "./arguments.js";
import {
  commentIn,
  type FieldShape,
  type Shape,
  type TableShape,
  type Unreadable,
} from "./shapes.js";

/** The parts of Spark's JSON form of a type that lead to comments. Any may be missing or malformed. */
interface TypeJson {
  readonly fields?: unknown;
  readonly elementType?: TypeJson;
  readonly keyType?: TypeJson;
  readonly valueType?: TypeJson;
}

interface FieldJson {
  readonly name?: string;
  readonly type?: TypeJson;
  readonly metadata?: unknown;
}

function fieldJsonIn(type: TypeJson | undefined, name: string): FieldJson | undefined {
  const fields = Array.isArray(type?.fields) ? (type.fields as (FieldJson | null)[]) : [];
  return fields.find((field) => field?.name === name) ?? undefined;
}

/** Anything in a file may be null. */
function shapeOf(type: DataType, json: TypeJson | undefined): Shape {
  switch (type.kind) {
    case "udt":
      return shapeOf(type.sqlType, undefined);
    case "array":
      return {
        kind: "array",
        element: shapeOf(type.elementType, json?.elementType),
        hasNulls: true,
      };
    case "map": {
      const key = shapeOf(type.keyType, json?.keyType);
      return { kind: "map", key, value: shapeOf(type.valueType, json?.valueType), hasNulls: true };
    }
    case "struct":
      return {
        kind: "struct",
        fields: type.fields.map((it) => fieldShape(it, fieldJsonIn(json, it.name))),
      };
    default:
      return { kind: "atomic", type };
  }
}

function fieldShape({ name, dataType }: Field, json?: FieldJson): FieldShape {
  const comment = commentIn(json?.metadata);
  return { name, shape: shapeOf(dataType, json?.type), nullable: true, comment };
}

function sparkSchemaJson({ metadata }: Footer): TypeJson | undefined {
  try {
    return JSON.parse(metadata.get(SPARK_SCHEMA_KEY) ?? "") as TypeJson;
  } catch {
    return undefined;
  }
}

/** Each column is typed by itself, so that one of a type that we lack does not fail the others. */
function columnShape(column: NamedLayout, json: FieldJson | undefined): FieldShape<Unreadable> {
  const alone = json && JSON.stringify({ type: "struct", fields: [json] });
  const metadata = new Map([[SPARK_SCHEMA_KEY, alone]]);
  try {
    return fieldShape(fileSchema({ columns: [column], rowGroups: [], metadata }).fields[0], json);
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    const stored = typeof json?.type === "string" ? json.type : layoutText(column.layout);
    return { name: column.name, shape: { kind: "unreadable", name: stored }, nullable: true };
  }
}

async function footerOf({ path, size }: ListedFile): Promise<Footer> {
  const file = await open(path);
  const bytes = async ([start, end]: ByteRange): Promise<Uint8Array> =>
    (await file.read(new Uint8Array(end - start), 0, end - start, start)).buffer;
  try {
    return parseFooter(await bytes(footerRange(await bytes(tailRange(size)), size)));
  } finally {
    await file.close();
  }
}

/** "data/orders.parquet" and "data/orders/*.parquet" are both "orders", in "data". */
function partsOf(path: string): string[] {
  const names = path.split("/").filter((name) => !/[*?[{]|^\.*$/.test(name));
  return names.slice(-2).map((name) => name.replace(/(\.\w+)?\.(parquet|parq|pq)$/i, ""));
}

export async function parquetTable(path: string, warn: WarningHandler): Promise<TableShape> {
  const listed = await listFiles([path], new GivenOptions([]), warn);
  // As in Spark, the first path in order gives the schema.
  const first = listed
    .filter(({ size }) => size > 0)
    .sort((a, b) => compareStrings(a.path, b.path))
    .at(0);
  if (!first) throw new CommandError(`There is no Parquet file in ${path}.`);
  const footer = await footerOf(first).catch((error: unknown) => {
    throw new CommandError(`${first.path} cannot be read as Parquet: ${(error as Error).message}.`);
  });
  const json = sparkSchemaJson(footer);
  const fields = footer.columns.map((column) =>
    columnShape(column, fieldJsonIn(json, column.name)),
  );
  const settings = settingsOf([]);
  for (const { field } of partitionColumns(listed, undefined, settings)) {
    const stored = fields.findIndex(({ name }) => sameName(name, field.name, settings));
    fields[stored < 0 ? fields.length : stored] = fieldShape(field);
  }
  // The module must be the same on every system.
  const name = path.replaceAll("\\", "/");
  return { name, origin: "files", parts: partsOf(name), fields };
}
