// The end of a Parquet file, which holds its schema and says where its row groups are.

import type { RowGroup } from "hyparquet";
import { parquetMetadata } from "hyparquet/src/metadata.js";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { unsupported } from "../../../common/errors/spark-error.js";
import { viewOf } from "../../../data/values/byte-view.js";
import { repairedUtf8Text } from "../../../data/values/text.js";
import { columnLayouts, type NamedLayout } from "./layout.js";

/** From `start` up to `end`. */
export type ByteRange = readonly [start: number, end: number];

/** What a writer noted of one column in one row group. The bounds are stored as plain values are. */
export interface Statistics {
  readonly nullCount?: bigint;
  readonly min?: Uint8Array;
  readonly max?: Uint8Array;
}

export interface Group extends RowGroup {
  /** For each leaf. */
  readonly statistics: readonly Statistics[];
}

export interface Footer {
  readonly columns: readonly NamedLayout[];
  /** Those that have rows. */
  readonly rowGroups: readonly Group[];
  readonly metadata: ReadonlyMap<string, string | undefined>;
}

/** The parts that the library alters, by their numbers in Parquet's Thrift definition. */
interface RawFooter {
  /** The schema's elements, with their names. */
  readonly field_2: readonly { field_4: Uint8Array }[];
  /** The row groups, their columns, the metadata of those, and its statistics. */
  readonly field_4: readonly { field_1: readonly { field_3?: { field_12?: RawStatistics } }[] }[];
  /** The order of each leaf, without which its bounds mean nothing. The first is that of its type. */
  readonly field_7?: readonly { field_1?: object }[];
}

interface RawStatistics {
  readonly field_3?: bigint;
  readonly field_5?: Uint8Array;
  readonly field_6?: Uint8Array;
}

/** A file starts and ends with these letters. */
export const MARK = "PAR1";
const ENCRYPTED_MARK = "PARE";
/** The footer's length, and the mark. */
const TAIL_BYTES = 8;

/** The library rounds the bounds of decimals and timestamps, so they are taken as stored. */
function exactStatistics(
  { field_4: groups, field_7: orders }: RawFooter,
  group: number,
): Statistics[] {
  return groups[group].field_1.map(({ field_3: metadata }, leaf) => {
    const { field_3: nullCount, field_5: max, field_6: min } = metadata?.field_12 ?? {};
    return orders?.[leaf]?.field_1 ? { nullCount, min, max } : { nullCount };
  });
}

/** Where a file's last bytes are, which say where its footer is. */
export function tailRange(size: number): ByteRange {
  if (size < MARK.length + TAIL_BYTES) throw new Error("it is too short to be Parquet");
  return [size - TAIL_BYTES, size];
}

export function footerRange(tail: Uint8Array, size: number): ByteRange {
  const mark = repairedUtf8Text(tail.subarray(-MARK.length));
  if (mark === ENCRYPTED_MARK) throw unsupported("Encrypted Parquet");
  if (mark !== MARK) throw new Error("it is cut short, or is not Parquet");
  const start = size - TAIL_BYTES - viewOf(tail).getUint32(0, true);
  if (start < MARK.length) throw new Error("its footer is longer than the file");
  return [start, size];
}

export function parseFooter(bytes: Uint8Array): Footer {
  const parsed = parquetMetadata(bytes, { geoparquet: false });
  const { schema, row_groups: groups, key_value_metadata: entries = [] } = parsed;
  const raw = deserializeTCompactProtocol({
    view: viewOf(bytes),
    offset: 0,
  }) as unknown as RawFooter;
  // The library drops a byte-order mark from a name, as that of a column made from a CSV header.
  const names = raw.field_2.map(({ field_4: name }) => repairedUtf8Text(name));
  const rowGroups = groups
    .map((group, i) => ({ statistics: exactStatistics(raw, i), ...group }))
    .filter((group) => group.num_rows !== 0n);
  if (!rowGroups.every((group) => group.num_rows > 0n))
    throw new Error("a row group has no length");
  return {
    columns: columnLayouts(schema.map((element, i) => ({ ...element, name: names[i] }))),
    rowGroups,
    metadata: new Map(entries.map(({ key, value }) => [key, value])),
  };
}
