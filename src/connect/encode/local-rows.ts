import { match } from "ts-pattern";
import type { DataType, StructOf } from "../../data/schema/data-type.js";
import { schemaJson } from "../../data/schema/type-json.js";
import { asKind, isAtomic, storageType } from "../../data/schema/type-relations.js";
import { arrayOf, dayTimeOf, mapOf, structOf, yearMonthOf } from "../../data/schema/types.js";
import { positionsFrom, takeRows } from "../../data/vectors/tables.js";
import { writeArrow } from "../../io/codecs/arrow/write.js";
import type { LocalRows } from "../../plan/plan.js";
import { encode } from "../protocol/codec.js";
import type { Message } from "../protocol/messages.js";
import type { ServerVersion } from "../protocol/versions.js";
import { uploadOf, type Upload } from "../transport/uploads.js";
import { metadataText, typeMessage } from "./data-types.js";

/** How many bytes of rows one request carries. Further rows are uploaded ahead of it. */
const INLINE_BYTES = 4 * 1024 * 1024;
const CHUNK_BYTES = 8 * 1024 * 1024;
const FIRST_CHUNK_ROWS = 1000;

const encodedRows = new WeakMap<LocalRows, readonly Upload[]>();
const encodedRelations = new WeakMap<LocalRows, readonly Upload[]>();

/** The rows as Arrow streams. Each is sized by how large the rows of the one before were. */
function chunksOf({ schema, table }: LocalRows): Upload[] {
  const chunks: Upload[] = [];
  let start = 0;
  let rows = FIRST_CHUNK_ROWS;
  while (start < table.length) {
    const end = Math.min(start + rows, table.length);
    const bytes = writeArrow(schema, takeRows(table.vectors, positionsFrom(start, end)));
    rows = Math.ceil(((end - start) * CHUNK_BYTES) / bytes.length);
    // The first rows only give the measure, unless they are all there is.
    const isMeasure = start === 0 && end === FIRST_CHUNK_ROWS && rows > end && end < table.length;
    const isTooLarge = bytes.length > 2 * CHUNK_BYTES && end - start > 1;
    if (isMeasure || isTooLarge) continue;
    chunks.push(uploadOf(bytes));
    start = end;
  }
  return chunks;
}

/** The type as the server reads it from Arrow, whose intervals span all units. */
function arrowType(type: DataType): DataType {
  return match(storageType(type))
    .returnType<DataType>()
    .with({ kind: "year_month" }, () => yearMonthOf("year", "month"))
    .with({ kind: "day_time" }, () => dayTimeOf("day", "second"))
    .with({ kind: "array" }, (it) => arrayOf(arrowType(it.elementType), it.containsNull))
    .with({ kind: "map" }, (it) =>
      mapOf(arrowType(it.keyType), arrowType(it.valueType), it.valueContainsNull),
    )
    .with({ kind: "struct" }, ({ fields }) =>
      structOf(fields.map((it) => ({ ...it, dataType: arrowType(it.dataType) }))),
    )
    .when(isAtomic, (atomic) => atomic)
    .exhaustive();
}

/** Gives columns that were sent as `_0`, `_1` and so on their own names and types. */
function restored(input: Message<"Relation">, { fields }: StructOf): Message<"Relation"> {
  const expressions = fields.map(({ name, dataType, metadata }, i) => {
    const column = { unresolved_attribute: { unparsed_identifier: `_${i}` } };
    return {
      alias: {
        expr: { cast: { expr: column, type: typeMessage(dataType) } },
        name: [name],
        metadata: metadataText(metadata),
      },
    };
  });
  return { project: { input, expressions } };
}

/** No columns, and this many rows. */
export function emptyRows(length: number): Message<"Relation"> {
  return { project: { input: { range: { start: 0, end: length, step: 1, num_partitions: 1 } } } };
}

/** The rows of some relations in order. It is built by halves, since a server limits a plan's depth. */
function unionOf(parts: readonly Message<"Relation">[]): Message<"Relation"> {
  if (parts.length === 1) return parts[0];
  const half = parts.length >> 1;
  const [left_input, right_input] = [parts.slice(0, half), parts.slice(half)].map(unionOf);
  return { set_op: { left_input, right_input, set_op_type: "SET_OP_TYPE_UNION", is_all: true } };
}

/** Puts the local frames of one request into it, or among its uploads. */
export class RowsEncoder {
  readonly uploads: Upload[] = [];
  #room = INLINE_BYTES;

  constructor(private readonly version: ServerVersion) {}

  relation(rows: LocalRows): Message<"Relation"> {
    if (rows.schema.fields.length === 0) return emptyRows(rows.table.length);
    const { fields } = asKind(arrowType(rows.schema), "struct");
    const exact = schemaJson(rows.schema);
    if (schemaJson(structOf(fields)) === exact) return this.#stored(rows, exact);
    const numbered = structOf(fields.map((field, i) => ({ ...field, name: `_${i}` })));
    return restored(this.#stored(rows, schemaJson(numbered)), rows.schema);
  }

  #stored(rows: LocalRows, schema: string): Message<"Relation"> {
    const chunks = encodedRows.get(rows) ?? chunksOf(rows);
    encodedRows.set(rows, chunks);
    const data = chunks.at(0)?.bytes;
    if (!data || (chunks.length === 1 && data.length <= this.#room)) {
      this.#room -= data?.length ?? 0;
      return { local_relation: { data, schema } };
    }
    if (!this.version.has("Relation.chunked_cached_local_relation"))
      return this.#storedApart(rows, chunks, schema);
    const schemaUpload = uploadOf(new TextEncoder().encode(schema));
    this.uploads.push(schemaUpload, ...chunks);
    const dataHashes = chunks.map(({ hash }) => hash);
    return { chunked_cached_local_relation: { dataHashes, schemaHash: schemaUpload.hash } };
  }

  /** Before 4.1 an upload holds one whole relation, so each chunk becomes a relation of its own. */
  #storedApart(rows: LocalRows, chunks: readonly Upload[], schema: string): Message<"Relation"> {
    const uploads =
      encodedRelations.get(rows) ??
      chunks.map(({ bytes }) => uploadOf(encode("LocalRelation", { data: bytes, schema })));
    encodedRelations.set(rows, uploads);
    this.uploads.push(...uploads);
    return unionOf(uploads.map(({ hash }) => ({ cached_local_relation: { hash } })));
  }
}
