// Arrow IPC as engine values. The buffers are read directly, since the library's own values
// round timestamps and decimals, and merge struct fields that share a name.

import {
  DateUnit,
  IntervalUnit,
  tableFromIPC,
  TimeUnit,
  Type,
  type Batch,
  type Column,
  type Table as ArrowTable,
} from "@uwdata/flechette";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import type { DataType } from "../../../data/schema/data-type.js";
import { viewOf } from "../../../data/values/byte-view.js";
import { MICROS_PER_MILLI, MILLIS_PER_DAY } from "../../../data/values/calendar.js";
import type { Datum, Int64 } from "../../../data/values/datum.js";
import { fitsInt64, floorDiv, int64 } from "../../../data/values/int64.js";
import { repairedUtf8Text } from "../../../data/values/text.js";
import { pack } from "../../../data/vectors/pack.js";
import type { Reader } from "../../../data/vectors/read.js";
import type { Table } from "../../../data/vectors/vector.js";
import { arrowTypeName } from "./types.js";

export type AnyBatch = Batch<unknown>;
export type DictionaryBatch = AnyBatch & { readonly dictionary: Column<unknown> };
type ViewBatch = AnyBatch & { view(position: number): Uint8Array };
type TextOf = (bytes: Uint8Array) => string;

/** One record batch, whose values are made when they are asked for. */
export interface ArrowRows {
  readonly length: number;
  readonly columns: readonly Reader[];
}

function microsOfNanos(nanos: bigint): Int64 {
  if (nanos % 1000n === 0n) return int64(nanos / 1000n);
  throw new SparkError(
    "FLINTFRAME_NOT_REPRESENTABLE",
    `The time ${nanos} ns is finer than Spark's microseconds. ` +
      "Round it to microseconds before writing the Arrow data.",
  );
}

function microsReader(values: BigInt64Array, unit: number): Reader {
  if (unit === TimeUnit.MICROSECOND) return (i) => int64(values[i]);
  if (unit === TimeUnit.NANOSECOND) return (i) => microsOfNanos(values[i]);
  const factor = unit === TimeUnit.SECOND ? 1_000_000n : 1000n;
  return (i) => {
    const micros = values[i] * factor;
    if (fitsInt64(micros)) return int64(micros);
    throw new SparkError("DATETIME_OVERFLOW", `The time ${micros} µs is beyond Spark's range.`);
  };
}

function dayOfMillis(millis: bigint): number {
  const day = Number(floorDiv(int64(millis), MILLIS_PER_DAY));
  if (day === (day | 0)) return day;
  throw new SparkError("DATETIME_OVERFLOW", `The date ${millis} ms is beyond Spark's range.`);
}

function intervalReader({ values }: AnyBatch, unit: number): Reader {
  const numbers = values as Int32Array;
  if (unit === IntervalUnit.YEAR_MONTH) return (i) => numbers[i];
  if (unit === IntervalUnit.DAY_TIME)
    return (i) => ({
      months: 0,
      days: numbers[2 * i],
      micros: numbers[2 * i + 1] * MICROS_PER_MILLI,
    });
  const view = viewOf(numbers);
  return (i) => ({
    months: view.getInt32(16 * i, true),
    days: view.getInt32(16 * i + 4, true),
    micros: microsOfNanos(view.getBigInt64(16 * i + 8, true)),
  });
}

function bytesReader(batch: AnyBatch): (position: number) => Uint8Array {
  const { type, offsets } = batch;
  const values = batch.values as Uint8Array;
  if (type.typeId === Type.FixedSizeBinary)
    return (i) => values.subarray(i * type.stride, (i + 1) * type.stride);
  if (!offsets) return (i) => (batch as ViewBatch).view(i);
  return (i) => values.subarray(Number(offsets[i]), Number(offsets[i + 1]));
}

function listReader({ type, offsets, sizes }: AnyBatch, read: Reader): (i: number) => Datum[] {
  const slice = (start: number, end: number): Datum[] => {
    const list: Datum[] = [];
    for (let i = start; i < end; i++) list.push(read(i));
    return list;
  };
  if (type.typeId === Type.FixedSizeList)
    return (i) => slice(i * type.stride, (i + 1) * type.stride);
  if (sizes) return (i) => slice(Number(offsets[i]), Number(offsets[i]) + Number(sizes[i]));
  return (i) => slice(Number(offsets[i]), Number(offsets[i + 1]));
}

/** Each entry is made once, and only if a row uses it. */
function dictionaryReader({ values, dictionary }: DictionaryBatch, textOf: TextOf): Reader {
  const readers = dictionary.data.map((part) => batchReader(part, textOf));
  const entries = new Array<Datum | undefined>(dictionary.length);
  const entryAt = (key: number): Datum => {
    let part = 0;
    while (key >= dictionary.data[part].length) key -= dictionary.data[part++].length;
    return readers[part](key);
  };
  return (i) => {
    const key = Number(values[i]);
    return (entries[key] ??= entryAt(key));
  };
}

function runReader([{ values: ends }, runs]: AnyBatch[], textOf: TextOf): Reader {
  const read = batchReader(runs, textOf);
  return (position) => {
    let [low, high] = [0, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends[middle] > position) high = middle;
      else low = middle + 1;
    }
    return read(low);
  };
}

function presentReader(batch: AnyBatch, textOf: TextOf): Reader {
  const { type, values, children } = batch;
  const asStored: Reader = (i) => values[i];
  switch (type.typeId) {
    case Type.Null:
      return () => null;
    case Type.Bool:
      return (i) => batch.value(i) as boolean;
    case Type.Int:
      return type.bitWidth === 64 ? (i) => int64(values[i] as bigint) : asStored;
    case Type.Float:
      return (i) => batch.value(i) as number;
    case Type.Date:
      return type.unit === DateUnit.DAY ? asStored : (i) => dayOfMillis(values[i] as bigint);
    case Type.Timestamp:
    case Type.Duration:
      return microsReader(values as BigInt64Array, type.unit);
    case Type.Decimal:
      return (i) => int64(BigInt(batch.value(i) as bigint | number));
    case Type.Interval:
      return intervalReader(batch, type.unit);
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return bytesReader(batch);
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View: {
      const read = bytesReader(batch);
      return (i) => textOf(read(i));
    }
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
      return listReader(batch, batchReader(children[0], textOf));
    case Type.Map: {
      const [readKeys, readValues] = children[0].children.map((part) =>
        listReader(batch, batchReader(part, textOf)),
      );
      return (i) => ({ keys: readKeys(i), values: readValues(i) });
    }
    case Type.Struct: {
      const readers = children.map((child) => batchReader(child, textOf));
      return (i) => readers.map((read) => read(i));
    }
    case Type.Dictionary:
      return dictionaryReader(batch as DictionaryBatch, textOf);
    case Type.RunEndEncoded:
      return runReader(children, textOf);
    default:
      throw unsupported(`Arrow's type ${arrowTypeName(type)}`);
  }
}

/** Reads values of the type that `sparkField` gives. */
export function batchReader(batch: AnyBatch, textOf: TextOf): Reader {
  const read = presentReader(batch, textOf);
  if (batch.nullCount === 0 || !batch.validity) return read;
  return (i) => (batch.isValid(i) ? read(i) : null);
}

/** A stream or file in the library's form. It keeps `bytes`, so leave those unchanged. */
export function arrowTable(bytes: Uint8Array): ArrowTable {
  // Typed arrays need aligned buffers, and a Node Buffer's `slice` would not copy.
  const aligned =
    bytes.byteOffset % 8 === 0 ?
      new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
    : new Uint8Array(bytes);
  // The library converts a dictionary's values at once, and fails on large ones unless they stay exact.
  return tableFromIPC(aligned, { useDecimalInt: true, useBigInt: true, useBigIntTimestamp: true });
}

/** The record batches that a cluster sent. They keep `bytes`, so leave those unchanged. */
export function readArrow(bytes: Uint8Array): ArrowRows[] {
  const { children } = arrowTable(bytes);
  return (children[0]?.data ?? []).map(({ length }, i) => ({
    length,
    columns: children.map(({ data }) => batchReader(data[i], repairedUtf8Text)),
  }));
}

/** Record batches as one table. */
export function tableOf(types: readonly DataType[], batches: readonly ArrowRows[]): Table {
  const vectors = types.map((type, column) => {
    const values: Datum[] = [];
    for (const { length, columns } of batches) {
      for (let row = 0; row < length; row++) values.push(columns[column](row));
    }
    return pack(type, values);
  });
  return { length: batches.reduce((rows, { length }) => rows + length, 0), vectors };
}
