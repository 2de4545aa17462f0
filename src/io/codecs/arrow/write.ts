// Our tables as Arrow IPC streams, with the Arrow type that Spark gives each of its own.

import * as arrow from "@uwdata/flechette";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType, Field, MapOf, StructOf } from "../../../data/schema/data-type.js";
import { storageType } from "../../../data/schema/type-relations.js";
import type {
  CalendarDatum,
  Datum,
  Int64,
  ListDatum,
  MapDatum,
  Unscaled,
} from "../../../data/values/datum.js";
import { fitsInt64 } from "../../../data/values/int64.js";
import { withoutLoneSurrogates } from "../../../data/values/text.js";
import { readAll } from "../../../data/vectors/tables.js";
import type { Table } from "../../../data/vectors/vector.js";

type Batch = arrow.Batch<unknown>;
type Parts = Omit<ConstructorParameters<typeof arrow.Batch>[0], "length" | "nullCount">;
type Values<Value = Datum> = readonly (Value | null)[];

const { MICROSECOND } = arrow.TimeUnit;

function bitmap(values: Values, isSet: (value: Datum) => boolean): Uint8Array {
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  values.forEach((value, i) => {
    if (isSet(value)) bits[i >> 3] |= 1 << (i & 7);
  });
  return bits;
}

function offsetsOf(lists: Values<ArrayLike<unknown>>): Int32Array {
  const offsets = new Int32Array(lists.length + 1);
  lists.forEach((list, i) => (offsets[i + 1] = offsets[i] + (list?.length ?? 0)));
  return offsets;
}

function byteRuns(runs: Values<Uint8Array>): Pick<Parts, "offsets" | "values"> {
  const offsets = offsetsOf(runs);
  const values = new Uint8Array(offsets[runs.length]);
  runs.forEach((run, i) => run && values.set(run, offsets[i]));
  return { offsets, values };
}

function utf8Runs(texts: Values<string>): Pick<Parts, "offsets" | "values"> {
  const encoder = new TextEncoder();
  // No UTF-16 unit takes more than three bytes.
  const room = new Uint8Array(3 * offsetsOf(texts)[texts.length]);
  const offsets = new Int32Array(texts.length + 1);
  texts.forEach((text, i) => {
    const start = offsets[i];
    const written =
      text ? encoder.encodeInto(withoutLoneSurrogates(text), room.subarray(start)).written : 0;
    offsets[i + 1] = start + written;
  });
  return { offsets, values: room.subarray(0, offsets[texts.length]) };
}

function int64s(values: Values): BigInt64Array {
  return BigInt64Array.from(values as Values<Int64>, (value) => BigInt(value ?? 0));
}

function int128s(values: Values<Unscaled>): BigUint64Array {
  const words = new BigUint64Array(2 * values.length);
  values.forEach((value, i) => {
    const digits = BigInt(value ?? 0);
    words.set([digits, digits >> 64n], 2 * i);
  });
  return words;
}

function monthsDaysNanos(intervals: Values<CalendarDatum>): Uint8Array {
  const view = new DataView(new ArrayBuffer(16 * intervals.length));
  intervals.forEach((interval, i) => {
    if (!interval) return;
    const nanos = BigInt(interval.micros) * 1000n;
    if (!fitsInt64(nanos)) {
      const reason = "Arrow cannot hold an interval whose time part is over 292 years.";
      throw new SparkError("FLINTFRAME_NOT_REPRESENTABLE", reason);
    }
    view.setInt32(16 * i, interval.months, true);
    view.setInt32(16 * i + 4, interval.days, true);
    view.setBigInt64(16 * i + 8, nanos, true);
  });
  return new Uint8Array(view.buffer);
}

function flattened(lists: Values<ListDatum | undefined>): Datum[] {
  const all: Datum[] = [];
  for (const list of lists) for (const element of list ?? []) all.push(element);
  return all;
}

function arrowField(name: string, { type }: Batch, nullable: boolean): arrow.Field {
  return arrow.field(name, type, nullable || type.typeId === arrow.Type.Null);
}

function fieldsOf(fields: readonly Field[], batches: readonly Batch[]): arrow.Field[] {
  return fields.map(({ name, nullable }, i) => arrowField(name, batches[i], nullable));
}

function mapParts({ keyType, valueType, valueContainsNull }: MapOf, maps: Values<MapDatum>): Parts {
  const keyLists = maps.map((map) => map?.keys ?? null);
  const keys = batchOf(keyType, flattened(keyLists));
  const values = batchOf(valueType, flattened(maps.map((map) => map?.values)));
  const type = arrow.map(keys.type, arrowField("value", values, valueContainsNull));
  const entries = new arrow.Batch({
    type: type.children[0].type,
    length: keys.length,
    nullCount: 0,
    validity: new Uint8Array(0),
    children: [keys, values],
  });
  return { type, offsets: offsetsOf(keyLists), children: [entries] };
}

function partsOf(dataType: DataType, values: Values): Parts {
  const type = storageType(dataType);
  const numbers = values as readonly number[];
  switch (type.kind) {
    case "void":
      return { type: arrow.nullType() };
    case "boolean":
      return { type: arrow.bool(), values: bitmap(values, Boolean) };
    case "byte":
      return { type: arrow.int8(), values: Int8Array.from(numbers) };
    case "short":
      return { type: arrow.int16(), values: Int16Array.from(numbers) };
    case "int":
      return { type: arrow.int32(), values: Int32Array.from(numbers) };
    case "long":
      return { type: arrow.int64(), values: int64s(values) };
    case "float":
      return { type: arrow.float32(), values: Float32Array.from(numbers) };
    case "double":
      return { type: arrow.float64(), values: Float64Array.from(numbers) };
    case "decimal": {
      const { precision, scale } = type;
      return { type: arrow.decimal(precision, scale), values: int128s(values as Values<Unscaled>) };
    }
    case "string":
      return { type: arrow.utf8(), ...utf8Runs(values as Values<string>) };
    case "binary":
      return { type: arrow.binary(), ...byteRuns(values as Values<Uint8Array>) };
    case "date":
      return { type: arrow.dateDay(), values: Int32Array.from(numbers) };
    case "timestamp":
      return { type: arrow.timestamp(MICROSECOND, "UTC"), values: int64s(values) };
    case "timestamp_ntz":
      return { type: arrow.timestamp(MICROSECOND), values: int64s(values) };
    case "year_month":
      return {
        type: arrow.interval(arrow.IntervalUnit.YEAR_MONTH),
        values: Int32Array.from(numbers),
      };
    case "day_time":
      return { type: arrow.duration(MICROSECOND), values: int64s(values) };
    case "calendar_interval":
      return { type: arrow.interval(), values: monthsDaysNanos(values as Values<CalendarDatum>) };
    case "array": {
      const lists = values as Values<ListDatum>;
      const elements = batchOf(type.elementType, flattened(lists));
      const child = arrowField("element", elements, type.containsNull);
      return { type: arrow.list(child), offsets: offsetsOf(lists), children: [elements] };
    }
    case "map":
      return mapParts(type, values as Values<MapDatum>);
    case "struct": {
      const structs = values as Values<ListDatum>;
      const fieldValues = (i: number): Datum[] => structs.map((struct) => struct?.[i] ?? null);
      const children = type.fields.map((field, i) => batchOf(field.dataType, fieldValues(i)));
      return { type: arrow.struct(fieldsOf(type.fields, children)), children };
    }
  }
}

function batchOf(type: DataType, values: Values): Batch {
  return new arrow.Batch({
    ...partsOf(type, values),
    length: values.length,
    nullCount: values.reduce<number>((nulls, value) => nulls + Number(value === null), 0),
    validity: bitmap(values, (value) => value !== null),
  });
}

/** A table of at least one column, as a stream of record batches of at most `batchRows` rows. */
export function writeArrow({ fields }: StructOf, table: Table, batchRows = Infinity): Uint8Array {
  const columns = fields.map(({ dataType }, i) => {
    const values = Array.from(readAll(table.vectors[i], table.length));
    const batches = [batchOf(dataType, values.slice(0, batchRows))];
    for (let start = batchRows; start < table.length; start += batchRows) {
      batches.push(batchOf(dataType, values.slice(start, start + batchRows)));
    }
    return new arrow.Column(batches);
  });
  const firstBatches = columns.map(({ data }) => data[0]);
  const schema = { fields: fieldsOf(fields, firstBatches) };
  return arrow.tableToIPC(new arrow.Table(schema, columns), { format: "stream" }) as Uint8Array;
}
