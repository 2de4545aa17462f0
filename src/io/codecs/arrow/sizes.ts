// What Arrow's values will take as JS values. Nulls and runs take no bytes in Arrow, however many they are.

import { Type } from "@uwdata/flechette";
import type { AnyBatch } from "./read.js";

const BYTES_PER_SLOT = 8;
const BYTES_PER_OBJECT = 32;
const BYTES_PER_TYPED_ARRAY = 100;

/** Lists may overlap where each has its own size. */
function elementCount({ sizes, children }: AnyBatch): number {
  if (!sizes) return children[0].length;
  let count = 0;
  for (const size of sizes) count += Math.max(Number(size), 0);
  return count;
}

function ownBytes(batch: AnyBatch): number {
  const { type, values, length, children } = batch;
  switch (type.typeId) {
    case Type.Utf8:
    case Type.LargeUtf8:
      return BYTES_PER_OBJECT + values.length / length;
    case Type.Utf8View: {
      const { data = [] } = batch as { data?: readonly Uint8Array[] };
      return BYTES_PER_OBJECT + data.reduce((bytes, buffer) => bytes + buffer.length, 0) / length;
    }
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return BYTES_PER_TYPED_ARRAY;
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
    case Type.Map:
      // A list is made, and then copied into its column.
      return BYTES_PER_OBJECT + (2 * elementCount(batch) * bytesPerValue(children[0])) / length;
    case Type.Struct:
      return children.reduce((bytes, child) => bytes + bytesPerValue(child), BYTES_PER_OBJECT);
    case Type.RunEndEncoded:
      return bytesPerValue(children[1]);
    default:
      return 0;
  }
}

/** On average, and roughly. */
export function bytesPerValue(batch: AnyBatch): number {
  return BYTES_PER_SLOT + (batch.length > 0 ? ownBytes(batch) : 0);
}
