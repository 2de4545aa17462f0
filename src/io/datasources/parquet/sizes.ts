// Estimates from a footer what its values will take in memory.

import type { ColumnMetaData } from "hyparquet";
import type { DataType } from "../../../data/schema/data-type.js";
import { containsType } from "../../../data/schema/type-relations.js";
import { SLOT_BYTES, type Size } from "../memory/memory-budget.js";

const STRING_HEADER_BYTES = 20;
const TYPED_ARRAY_BYTES = 100;
const BOXED_NUMBER_BYTES = 16;
/** A plain string is stored after its length, which takes this much. */
const LENGTH_BYTES = 4;

function holdsBytes({ type }: ColumnMetaData): boolean {
  return type.endsWith("BYTE_ARRAY");
}

/** The objects that a chunk's values point to. A dictionary's are shared, and it shows in few bytes. */
function objectBytes(chunk: ColumnMetaData, type: DataType): number {
  if (!holdsBytes(chunk)) return 0;
  const bytes = Number(chunk.total_uncompressed_size);
  const isShared = chunk.encodings?.some((encoding) => encoding?.endsWith("_DICTIONARY"));
  const objects = Math.min(Number(chunk.num_values), isShared ? bytes / LENGTH_BYTES : Infinity);
  if (containsType(type, ({ kind }) => kind === "binary")) return objects * TYPED_ARRAY_BYTES;
  return bytes + objects * STRING_HEADER_BYTES;
}

/** Once a column's chunks are a vector. */
export function keptSize(chunks: readonly ColumnMetaData[], type: DataType): Size {
  let [heap, buffers] = [0, 0];
  for (const chunk of chunks) {
    const slots = Number(chunk.num_values) * SLOT_BYTES;
    if (holdsBytes(chunk)) heap += slots + objectBytes(chunk, type);
    else buffers += slots;
  }
  return { heap, buffers };
}

/** The heap that decoding takes at its peak, when all values stand in JS arrays that are growing. */
export function decodingBytes(chunks: readonly ColumnMetaData[], type: DataType): number {
  return chunks.reduce((bytes, chunk) => {
    const isBoxed = chunk.type !== "INT32" && chunk.type !== "BOOLEAN" && !holdsBytes(chunk);
    const perValue = 2.5 * SLOT_BYTES + (isBoxed ? BOXED_NUMBER_BYTES : 0);
    return bytes + Number(chunk.num_values) * perValue + objectBytes(chunk, type);
  }, 0);
}
