// One column of one row group, decoded page by page with the library's decoders.
// Its own reader would assemble JS objects, which lose a map's keys and cost a copy.

import CRC32 from "crc-32";
import type { DataReader, DecodedArray, Encoding, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from "hyparquet/src/delta.js";
import { byteStreamSplit, readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { readPlain } from "hyparquet/src/plain.js";
import { unsupported } from "../../../common/errors/spark-error.js";
import { viewOf } from "../../../data/values/byte-view.js";
import { untyped, type Datum, type Kernel } from "../../../data/values/datum.js";
import type { Unpack } from "../unpacking.js";
import type { Leaf } from "./layout.js";

/** Both have an entry for each value, each null and each empty array. */
export interface ChunkLevels {
  readonly definitions: Uint8Array;
  readonly repetitions: Uint8Array;
}

export interface Chunk extends ChunkLevels {
  /** Those that are not null. */
  readonly values: Datum[];
}

const INT96_BYTES = 12;
/** The library unpacks bits through a 32-bit window, which loses those of a wider number. */
const WIDEST_INDEX = 24;

function readerOf(bytes: Uint8Array): DataReader {
  return { view: viewOf(bytes), offset: 0 };
}

function plainValues(reader: DataReader, leaf: Leaf, count: number): DecodedArray {
  // No value takes less than a bit, so a damaged count cannot ask for much memory.
  if (count > 8 * reader.view.byteLength) throw new Error("a page is cut short");
  return leaf.type === "INT96" ?
      readPlain(reader, "FIXED_LEN_BYTE_ARRAY", count, INT96_BYTES)
    : readPlain(reader, leaf.type, count, leaf.byteLength);
}

function encodedValues(
  reader: DataReader,
  leaf: Leaf,
  count: number,
  encoding: Encoding,
): DecodedArray {
  if (encoding === "PLAIN") return plainValues(reader, leaf, count);
  if (encoding === "BYTE_STREAM_SPLIT")
    return byteStreamSplit(reader, count, leaf.type, leaf.byteLength);
  if (encoding === "RLE" && leaf.type === "BOOLEAN") {
    const bits = new Uint8Array(count);
    readRleBitPackedHybrid(reader, 1, bits);
    return bits;
  }
  if (encoding === "DELTA_BINARY_PACKED" && /^INT(32|64)/.test(leaf.type)) {
    const integers = leaf.type === "INT32" ? new Int32Array(count) : new BigInt64Array(count);
    deltaBinaryUnpack(reader, count, integers);
    return integers;
  }
  if (/^DELTA_.*BYTE_ARRAY/.test(encoding) && leaf.type.endsWith("BYTE_ARRAY")) {
    const runs: Uint8Array[] = [];
    const decode = encoding === "DELTA_BYTE_ARRAY" ? deltaByteArray : deltaLengthByteArray;
    decode(reader, count, runs);
    return runs;
  }
  if (encoding === "ALP") throw unsupported("Parquet's encoding ALP");
  throw new Error(`a page of ${leaf.type} has an encoding that does not suit it`);
}

function dictionaryIndexes(reader: DataReader, count: number): Int32Array {
  const indexes = new Int32Array(count);
  const width = reader.view.getUint8(reader.offset++);
  if (width > 32) throw new Error("a page's dictionary indexes are too wide");
  if (width > WIDEST_INDEX) throw unsupported("A Parquet dictionary of over 16 million values");
  if (width > 0)
    readRleBitPackedHybrid(reader, width, indexes, reader.view.byteLength - reader.offset);
  return indexes;
}

/** Fills `levels`. A page of the first version has their length in front of them. */
function readLevels(reader: DataReader, most: number, levels: Uint8Array, length?: number): void {
  if (most === 0) return;
  readRleBitPackedHybrid(reader, 32 - Math.clz32(most), levels, length);
  for (let i = 0; i < levels.length; i++) {
    if (levels[i] > most) throw new Error("a page's levels do not match the schema");
  }
}

function checkInside({ view, offset }: DataReader): void {
  if (offset > view.byteLength) throw new Error("a page is cut short");
}

class ChunkDecoder implements Chunk {
  readonly definitions: Uint8Array;
  readonly repetitions: Uint8Array;
  readonly values: Datum[] = [];
  #filled = 0;
  #rows = 0;
  #dictionary: Datum[] = [];

  constructor(
    entries: number,
    private readonly leaf: Leaf,
    private readonly unpack: Unpack,
    private readonly decode: ((stored: Datum) => Datum) | undefined,
  ) {
    this.definitions = new Uint8Array(entries);
    this.repetitions = new Uint8Array(entries);
  }

  get isFull(): boolean {
    return this.#filled === this.definitions.length;
  }

  /** How many rows have been begun. The last may go on in the next page. */
  get rows(): number {
    return this.#rows;
  }

  /** The entries of the first rows, which must be fewer than `rows`. */
  firstRows(count: number): Chunk {
    const { definitions, repetitions, leaf } = this;
    let [entries, values] = [0, 0];
    for (let rows = 0; repetitions[entries] > 0 || rows++ < count; entries++) {
      if (definitions[entries] === leaf.definition) values++;
    }
    return {
      definitions: definitions.subarray(0, entries),
      repetitions: repetitions.subarray(0, entries),
      values: this.values.slice(0, values),
    };
  }

  addPage(header: PageHeader, body: Uint8Array): void {
    const start = this.#filled;
    if (header.type === "DICTIONARY_PAGE") this.#addDictionary(header, body);
    else if (header.type === "DATA_PAGE") this.#addVersion1(header, body);
    else if (header.type === "DATA_PAGE_V2") this.#addVersion2(header, body);
    for (let i = start; i < this.#filled; i++) if (this.repetitions[i] === 0) this.#rows++;
  }

  #addDictionary(header: PageHeader, body: Uint8Array): void {
    if (!this.decode) return;
    const reader = readerOf(this.unpack(body, header.uncompressed_page_size));
    const stored = plainValues(reader, this.leaf, header.dictionary_page_header?.num_values ?? 0);
    checkInside(reader);
    this.#dictionary = Array.from(stored as ArrayLike<Datum>, this.decode);
  }

  #addVersion1(header: PageHeader, body: Uint8Array): void {
    const page = header.data_page_header;
    if (!page) throw new Error("a page has no header");
    const { definition, repetition } = this.leaf;
    const isBitPacked =
      (definition > 0 && page.definition_level_encoding === "BIT_PACKED") ||
      (repetition > 0 && page.repetition_level_encoding === "BIT_PACKED");
    if (isBitPacked) throw unsupported("Parquet's obsolete encoding BIT_PACKED");
    const reader = readerOf(this.unpack(body, header.uncompressed_page_size));
    const { definitions, repetitions } = this.#claim(page.num_values);
    readLevels(reader, repetition, repetitions);
    readLevels(reader, definition, definitions);
    this.#addValues(definitions, page.encoding, () => reader);
  }

  /** Here the levels are not compressed. */
  #addVersion2(header: PageHeader, body: Uint8Array): void {
    const page = header.data_page_header_v2;
    if (!page) throw new Error("a page has no header");
    const { definitions, repetitions } = this.#claim(page.num_values);
    const middle = page.repetition_levels_byte_length;
    const end = middle + page.definition_levels_byte_length;
    readLevels(readerOf(body), this.leaf.repetition, repetitions, middle);
    readLevels(readerOf(body.subarray(middle)), this.leaf.definition, definitions, end - middle);
    const rest = body.subarray(end);
    this.#addValues(definitions, page.encoding, () =>
      readerOf(page.is_compressed ? this.unpack(rest, header.uncompressed_page_size - end) : rest),
    );
  }

  /** The room for the next page's levels. */
  #claim(count: number): ChunkLevels {
    const start = this.#filled;
    const end = start + count;
    if (!(end >= start && end <= this.definitions.length))
      throw new Error("a column has more values than its footer says");
    this.#filled = end;
    return {
      definitions: this.definitions.subarray(start, end),
      repetitions: this.repetitions.subarray(start, end),
    };
  }

  #addValues(definitions: Uint8Array, encoding: Encoding, open: () => DataReader): void {
    const { leaf, values, decode } = this;
    let count = 0;
    for (let i = 0; i < definitions.length; i++) if (definitions[i] === leaf.definition) count++;
    if (count === 0 || !decode) return;
    const reader = open();
    if (encoding?.endsWith("_DICTIONARY")) {
      const indexes = dictionaryIndexes(reader, count);
      for (let i = 0; i < count; i++) {
        const value = this.#dictionary[indexes[i]];
        if (value === undefined) throw new Error("a page points past its dictionary");
        values.push(value);
      }
    } else {
      const stored = encodedValues(reader, leaf, count, encoding);
      checkInside(reader);
      for (let i = 0; i < count; i++) values.push(decode(stored[i] as Datum));
    }
  }
}

/** With no `decode`, only the levels are read. Pages after the first `mostRows` rows are left alone. */
export function decodeChunk(
  bytes: Uint8Array,
  entries: number,
  leaf: Leaf,
  unpack: Unpack,
  decode: Kernel | undefined,
  mostRows: number,
): Chunk {
  const chunk = new ChunkDecoder(entries, leaf, unpack, decode && untyped(decode));
  const reader = readerOf(bytes);
  while (!chunk.isFull) {
    if (reader.offset >= bytes.length) throw new Error("a column is cut short");
    const header = parquetHeader(reader);
    const body = bytes.subarray(reader.offset, reader.offset + header.compressed_page_size);
    if (body.length !== header.compressed_page_size) throw new Error("a page is cut short");
    if (header.crc !== undefined && header.crc !== CRC32.buf(body))
      throw new Error("a page does not match its checksum");
    reader.offset += body.length;
    chunk.addPage(header, body);
    if (chunk.rows > mostRows) return chunk.firstRows(mostRows);
  }
  return chunk;
}
