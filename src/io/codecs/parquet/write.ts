// Writes a table as one Parquet file. The library encodes each column and the footer.

import type { CompressionCodec } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeColumn } from "hyparquet-writer/src/column.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import { schemaJson } from "../../../data/schema/type-json.js";
import { asNullable } from "../../../data/schema/type-relations.js";
import type { Datum, Int64 } from "../../../data/values/datum.js";
import { utf8Bytes, withoutLoneSurrogates } from "../../../data/values/text.js";
import { cellCount, type Table } from "../../../data/vectors/vector.js";
import { MARK } from "./footer.js";
import { shredded, type LeafColumn } from "./shred.js";
import { SPARK_SCHEMA_KEY } from "./spark-schema.js";
import { elementList, storedSchema } from "./stored-schema.js";

type RowGroup = Parameters<typeof writeMetadata>[1]["row_groups"][number];
type ColumnChunk = RowGroup["columns"][number];

export interface Compression {
  readonly codec: CompressionCodec;
  readonly pack: (bytes: Uint8Array) => Uint8Array;
}

const PAGE_BYTES = 1024 * 1024;
/** A row group has about this many values, which bounds the memory of writer and reader. */
const GROUP_CELLS = 4_000_000;

function storedValues({ path, values }: LeafColumn): Datum[] {
  const { type, converted_type: annotation } = path[path.length - 1];
  // The library takes a bigint for a decimal's digits, and a number for its value.
  if (type === "INT64" || annotation === "DECIMAL")
    return values.map((it) => (it === null ? null : BigInt(it as Int64)));
  if (annotation !== "UTF8") return values;
  return values.map((it) => (it === null ? null : withoutLoneSurrogates(it as string)));
}

function writeChunk(
  writer: ByteWriter,
  leaf: LeafColumn,
  { codec, pack }: Compression,
): ColumnChunk {
  const { path, definitionLevels, repetitionLevels } = leaf;
  const values = storedValues(leaf);
  const element = path[path.length - 1];
  const isFloating = element.type === "FLOAT" || element.type === "DOUBLE";
  const column = {
    columnName: element.name,
    element,
    schemaPath: path,
    codec,
    compressors: { [codec]: pack },
    // Bounds leave NaN out, and to Spark it is the largest value: a filter would skip its rows.
    stats: !(isFloating && values.includes(NaN)),
    // The library's dictionary takes -0.0 for 0.0.
    encoding: isFloating && values.some((it) => Object.is(it, -0)) ? ("PLAIN" as const) : undefined,
    pageSize: PAGE_BYTES,
    dictionarySize: PAGE_BYTES,
    columnIndex: false,
    offsetIndex: false,
  };
  const maxDefinitionLevel = path.slice(1).filter((it) => it.repetition_type !== "REQUIRED").length;
  const pageData = { values, definitionLevels, repetitionLevels, maxDefinitionLevel };
  return writeColumn({ writer, column, pageData }).chunk;
}

/** What was written since the last call. The writer's `offset` goes on counting. */
function drained(writer: ByteWriter): Uint8Array {
  const bytes = new Uint8Array(writer.getBuffer());
  writer.index = 0;
  return bytes;
}

function rowsPerGroup({ length, vectors }: Table): number {
  const cells = vectors.reduce((total, vector) => total + cellCount(vector), 0);
  return Math.ceil(length / Math.max(1, Math.ceil(cells / GROUP_CELLS)));
}

/** Throws at once for a schema that cannot be stored. The result gives a file's bytes, in parts. */
export function parquetEncoder(
  schema: StructOf,
): (table: Table, compression: Compression) => Generator<Uint8Array> {
  const root = storedSchema(schema);
  const sparkSchema = schemaJson(asNullable(schema));
  return function* (table, compression) {
    const writer = new ByteWriter();
    writer.appendBytes(utf8Bytes(MARK));
    const groups: RowGroup[] = [];
    const step = rowsPerGroup(table);
    for (let start = 0; start < table.length; start += step) {
      const end = Math.min(start + step, table.length);
      const columns: ColumnChunk[] = [];
      let size = 0n;
      for (const leaf of shredded(root, table.vectors, start, end)) {
        const chunk = writeChunk(writer, leaf, compression);
        columns.push(chunk);
        size += chunk.meta_data?.total_uncompressed_size ?? 0n;
        yield drained(writer);
      }
      groups.push({ columns, num_rows: BigInt(end - start), total_byte_size: size });
    }
    writeMetadata(writer, {
      version: 2,
      created_by: "flintframe",
      schema: elementList(root),
      num_rows: BigInt(table.length),
      row_groups: groups,
      key_value_metadata: [{ key: SPARK_SCHEMA_KEY, value: sparkSchema }],
      metadata_length: 0,
    });
    writer.appendBytes(utf8Bytes(MARK));
    yield drained(writer);
  };
}
