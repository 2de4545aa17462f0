// The end of a Parquet file, which holds its schema and says where its row groups are.

import type { RowGroup } from "hyparquet";
import { parquetMetadata } from "hyparquet/src/metadata.js";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { unsupported } from "../../../common/errors/spark-error.js";
import { viewOf } from "../../../data/values/byte-view.js";
import { repairedUtf8Text } from "../../../data/values/text.js";
import { columnLayouts, type NamedLayout } from "./layout.js";

export interface ByteSource {
  readonly size: number;
  bytes(start: number, end: number): Promise<Uint8Array>;
}

export interface Footer {
  readonly columns: readonly NamedLayout[];
  readonly rowGroups: readonly RowGroup[];
  readonly metadata: ReadonlyMap<string, string | undefined>;
}

/** A file starts and ends with these letters. */
export const MARK = "PAR1";
const ENCRYPTED_MARK = "PARE";
/** The footer's length, and the mark. */
const TAIL_BYTES = 8;

/** The library drops a byte-order mark from a name, as that of a column made from a CSV header. */
function exactNames(footer: Uint8Array): string[] {
  const { field_2: elements } = deserializeTCompactProtocol({ view: viewOf(footer), offset: 0 });
  return (elements as { field_4: Uint8Array }[]).map(({ field_4 }) => repairedUtf8Text(field_4));
}

async function footerBytes(source: ByteSource): Promise<Uint8Array> {
  const room = source.size - MARK.length - TAIL_BYTES;
  if (room < 0) throw new Error("it is too short to be Parquet");
  const tail = await source.bytes(source.size - TAIL_BYTES, source.size);
  const mark = repairedUtf8Text(tail.subarray(-MARK.length));
  if (mark === ENCRYPTED_MARK) throw unsupported("Encrypted Parquet");
  if (mark !== MARK) throw new Error("it is cut short, or is not Parquet");
  const length = viewOf(tail).getUint32(0, true);
  if (length > room) throw new Error("its footer is longer than the file");
  return source.bytes(source.size - TAIL_BYTES - length, source.size);
}

export async function readFooter(source: ByteSource): Promise<Footer> {
  const bytes = await footerBytes(source);
  const parsed = parquetMetadata(bytes, { geoparquet: false });
  const { schema, row_groups: rowGroups, key_value_metadata: entries = [] } = parsed;
  const names = exactNames(bytes);
  return {
    columns: columnLayouts(schema.map((element, i) => ({ ...element, name: names[i] }))),
    rowGroups,
    metadata: new Map(entries.map(({ key, value }) => [key, value])),
  };
}
