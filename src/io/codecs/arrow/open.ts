// Arrow IPC from any source. The library trusts its input, so what it decodes is checked here:
// a buffer that is too short would otherwise give wrong values, and no error.

import { IntervalUnit, Type, type Table } from "@uwdata/flechette";
import { isLimitExceeded } from "../../../common/errors/limits.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import { viewOf } from "../../../data/values/byte-view.js";
import { withCodecs, type UnpackListener } from "./compression.js";
import { checkFraming, withDictionariesFirst } from "./framing.js";
import { arrowTable, type AnyBatch, type DictionaryBatch } from "./read.js";

const VIEW_BYTES = 16;
const LONGEST_INLINE_VIEW = 12;

function everyValid(batch: AnyBatch, test: (position: number) => boolean): boolean {
  for (let i = 0; i < batch.length; i++) {
    if ((batch.nullCount === 0 || batch.isValid(i)) && !test(i)) return false;
  }
  return true;
}

function rangesFit(batch: AnyBatch, room: number): boolean {
  const { offsets, sizes } = batch;
  return everyValid(batch, (i) => {
    const start = Number(offsets[i]);
    const end = sizes ? start + Number(sizes[i]) : Number(offsets[i + 1]);
    return start >= 0 && start <= end && end <= room;
  });
}

function viewsFit(batch: AnyBatch & { readonly data?: readonly Uint8Array[] }): boolean {
  const views = viewOf(batch.values as Uint8Array);
  if (views.byteLength < batch.length * VIEW_BYTES) return false;
  const word = (i: number, nth: number): number => views.getUint32(VIEW_BYTES * i + 4 * nth, true);
  return everyValid(batch, (i) => {
    const length = word(i, 0);
    if (length <= LONGEST_INLINE_VIEW) return true;
    const buffer = batch.data?.[word(i, 2)];
    const start = word(i, 3);
    return start + length <= (buffer?.length ?? 0);
  });
}

function buffersFit(batch: AnyBatch): boolean {
  const { type, length, values, children } = batch;
  const holdsBits = (bits: number): boolean =>
    (values as Uint8Array).byteLength * 8 >= length * bits;
  switch (type.typeId) {
    case Type.Null:
    case Type.Union:
      return true;
    case Type.Bool:
      return holdsBits(1);
    case Type.Decimal:
      return holdsBits(type.bitWidth);
    case Type.Interval:
      return holdsBits(type.unit === IntervalUnit.MONTH_DAY_NANO ? 128 : 32 * (type.unit + 1));
    case Type.FixedSizeBinary:
      return holdsBits(8 * type.stride);
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary:
      return rangesFit(batch, values.length);
    case Type.Utf8View:
    case Type.BinaryView:
      return viewsFit(batch);
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
      return rangesFit(batch, children[0].length);
    case Type.Map:
      return children[0].children?.length === 2 && rangesFit(batch, children[0].length);
    case Type.FixedSizeList:
      return children[0].length >= length * type.stride;
    case Type.Struct:
      return children.every((child) => child.length >= length);
    case Type.RunEndEncoded: {
      const [ends, runs] = children;
      return runs.length >= ends.length && (ends.values[ends.length - 1] ?? 0) >= length;
    }
    case Type.Dictionary: {
      const { dictionary } = batch as DictionaryBatch;
      const isKey = (i: number): boolean => values[i] >= 0 && values[i] < dictionary.length;
      return dictionary.data.every(isSound) && everyValid(batch, isKey);
    }
    default:
      return values.length >= length;
  }
}

function isSound(batch: AnyBatch): boolean {
  const { length, nullCount, validity, children = [] } = batch;
  const hasValidity = nullCount === 0 || !validity || validity.length * 8 >= length;
  return length >= 0 && hasValidity && children.every(isSound) && buffersFit(batch);
}

function checkedTable(bytes: Uint8Array, onUnpack: UnpackListener): Table {
  checkFraming(bytes);
  const table = withCodecs(() => arrowTable(withDictionariesFirst(bytes)), onUnpack);
  const [first] = table.children;
  if (!first) throw new Error("they have no columns");
  for (const { data } of table.children) {
    if (!data.every((batch, i) => batch.length === first.data[i].length && isSound(batch)))
      throw new Error("a column's buffers do not match its length");
  }
  return table;
}

/** A stream or file, which may be compressed. It keeps `bytes`, so leave those unchanged. */
export function openArrow(bytes: Uint8Array, onUnpack: UnpackListener): Table {
  try {
    return checkedTable(bytes, onUnpack);
  } catch (cause) {
    if (isLimitExceeded(cause)) throw cause;
    const isExplained = !(cause instanceof TypeError || cause instanceof RangeError);
    const why =
      isExplained ? (cause as Error).message : "they are cut short, damaged or in another format";
    const reason = `The bytes cannot be read as an Arrow IPC stream or file: ${why}`;
    throw new SparkError("FLINTFRAME_INVALID_ARROW", reason.replace(/\.?$/, "."), { cause });
  }
}
