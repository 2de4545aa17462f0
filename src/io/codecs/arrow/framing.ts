// Checks the lengths in Arrow's messages before the library sees them. It believes any length,
// so one damaged byte could make it fill the heap.

import { viewOf } from "../../../data/values/byte-view.js";

/** The places of fields in the FlatBuffers tables of Arrow's format. */
const MESSAGE = { kind: 1, header: 2, bodyLength: 3, metadata: 4 } as const;
const SCHEMA = { endianness: 0, fields: 1, metadata: 2 } as const;
const FIELD = { kind: 2, type: 3, children: 5, metadata: 6 } as const;
const BATCH = { length: 0, nodes: 1, buffers: 2, variadicCounts: 4 } as const;
const FOOTER = { schema: 1, dictionaries: 2, batches: 3, metadata: 4 } as const;
const DICTIONARY_DATA = 1;
const UNION_TYPE_IDS = 1;
const DECIMAL_SCALE = 1;

const KINDS = { schema: 1, dictionary: 2, decimalType: 7, unionType: 14 } as const;
/** The library raises 10 to the power of a scale, which takes minutes for a damaged one. */
const LARGEST_SCALE = 1000;
const BIG_ENDIAN = 1;
const BLOCK_BYTES = 24;
const CONTINUATION = -1;
const FILE_MARK = [..."ARROW1"].map((letter) => letter.charCodeAt(0));

function check(holds: boolean): asserts holds {
  if (!holds) throw new RangeError("A length does not fit the message.");
}

/** A table whose every read is bounded, since a DataView throws past its end. */
class FlatTable {
  constructor(
    private readonly view: DataView,
    private readonly start: number,
  ) {}

  static root(bytes: Uint8Array): FlatTable {
    const view = viewOf(bytes);
    return new FlatTable(view, view.getUint32(0, true));
  }

  byte(field: number): number {
    const at = this.#place(field);
    return at && this.view.getUint8(at);
  }

  int(field: number): number {
    const at = this.#place(field);
    return at && this.view.getInt32(at, true);
  }

  long(field: number): number {
    const at = this.#place(field);
    return at && this.longAt(at);
  }

  longAt(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }

  table(field: number): FlatTable | undefined {
    const at = this.#place(field);
    return at ? new FlatTable(this.view, this.#target(at)) : undefined;
  }

  /** Where each item of a vector starts. It checks the length, so some calls want only that. */
  items(field: number, itemBytes = 4): number[] {
    const at = this.#place(field);
    if (!at) return [];
    const first = this.#target(at) + 4;
    const length = this.view.getUint32(first - 4, true);
    check(first + length * itemBytes <= this.view.byteLength);
    return Array.from({ length }, (_, i) => first + i * itemBytes);
  }

  tables(field: number): FlatTable[] {
    return this.items(field).map((at) => new FlatTable(this.view, this.#target(at)));
  }

  #target(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  /** 0 for a field that is left out. */
  #place(field: number): number {
    const index = this.start - this.view.getInt32(this.start, true);
    const entry = 4 + 2 * field;
    const isListed = entry < this.view.getInt16(index, true);
    const offset = isListed ? this.view.getInt16(index + entry, true) : 0;
    return offset && this.start + offset;
  }
}

function checkField(field: FlatTable): void {
  field.items(FIELD.metadata);
  const kind = field.byte(FIELD.kind);
  const type = field.table(FIELD.type);
  if (kind === KINDS.unionType) type?.items(UNION_TYPE_IDS);
  if (kind === KINDS.decimalType) check((type?.int(DECIMAL_SCALE) ?? 0) <= LARGEST_SCALE);
  field.tables(FIELD.children).forEach(checkField);
}

function checkSchema(schema: FlatTable | undefined): void {
  if (schema?.byte(SCHEMA.endianness) === BIG_ENDIAN) {
    throw new Error(
      "their byte order is big-endian, and only little-endian is read. Write the data again as little-endian",
    );
  }
  schema?.items(SCHEMA.metadata);
  schema?.tables(SCHEMA.fields).forEach(checkField);
}

function checkBatch(batch: FlatTable | undefined, bodyLength: number): void {
  check(batch !== undefined);
  const [firstNode] = batch.items(BATCH.nodes, 16);
  check(firstNode === undefined || batch.longAt(firstNode) === batch.long(BATCH.length));
  const buffers = batch.items(BATCH.buffers, 16);
  check(buffers.every((at) => batch.longAt(at) + batch.longAt(at + 8) <= bodyLength));
  check(batch.items(BATCH.variadicCounts, 8).every((at) => batch.longAt(at) <= buffers.length));
}

/** Gives where the next message starts, or nothing after the mark that ends a stream. */
function checkMessage(bytes: Uint8Array, offset: number): number | undefined {
  const view = viewOf(bytes);
  const start = offset + (view.getInt32(offset, true) === CONTINUATION ? 8 : 4);
  const end = start + view.getUint32(start - 4, true);
  if (end === start) return undefined;
  const message = FlatTable.root(bytes.subarray(start, end));
  const kind = message.byte(MESSAGE.kind);
  const header = message.table(MESSAGE.header);
  const bodyLength = message.long(MESSAGE.bodyLength);
  check(end + bodyLength <= bytes.length);
  message.items(MESSAGE.metadata);
  if (kind === KINDS.schema) checkSchema(header);
  else checkBatch(kind === KINDS.dictionary ? header?.table(DICTIONARY_DATA) : header, bodyLength);
  return end + bodyLength;
}

function footerOf(bytes: Uint8Array): { footer: FlatTable; start: number } {
  const end = bytes.length - FILE_MARK.length - 4;
  const length = viewOf(bytes).getUint32(end, true);
  check(hasFileMark(bytes, end + 4) && length <= end);
  return { footer: FlatTable.root(bytes.subarray(end - length, end)), start: end - length };
}

function checkFile(bytes: Uint8Array): void {
  const { footer } = footerOf(bytes);
  footer.items(FOOTER.metadata);
  checkSchema(footer.table(FOOTER.schema));
  for (const blocks of [FOOTER.dictionaries, FOOTER.batches]) {
    for (const at of footer.items(blocks, BLOCK_BYTES)) checkMessage(bytes, footer.longAt(at));
  }
}

function hasFileMark(bytes: Uint8Array, offset: number): boolean {
  return FILE_MARK.every((letter, i) => bytes[offset + i] === letter);
}

/**
 * A file may keep its dictionaries after the batches that use them, as Polars does, but the library
 * takes messages in the order of their places. So this gives the file twice in a row, with a footer
 * that finds the dictionaries in the first copy and the batches in the second. Check the framing first.
 */
export function withDictionariesFirst(bytes: Uint8Array): Uint8Array {
  if (!hasFileMark(bytes, 0)) return bytes;
  const { footer, start } = footerOf(bytes);
  const batches = footer.items(FOOTER.batches, BLOCK_BYTES);
  const lastBatch = batches.reduce((last, at) => Math.max(last, footer.longAt(at)), 0);
  const dictionaries = footer.items(FOOTER.dictionaries, BLOCK_BYTES);
  if (batches.length === 0 || dictionaries.every((at) => footer.longAt(at) < lastBatch))
    return bytes;
  const shift = Math.ceil(bytes.length / 8) * 8;
  const doubled = new Uint8Array(shift + bytes.length);
  doubled.set(bytes);
  doubled.set(bytes, shift);
  const view = viewOf(doubled.subarray(shift + start));
  for (const at of batches) view.setBigUint64(at, BigInt(footer.longAt(at) + shift), true);
  return doubled;
}

/** Throws a RangeError for a stream or file that is cut short or damaged. */
export function checkFraming(bytes: Uint8Array): void {
  if (hasFileMark(bytes, 0)) return checkFile(bytes);
  for (let offset = 0; offset < bytes.length;) {
    const next = checkMessage(bytes, offset);
    // The library would drop whatever follows the end of a stream, such as a second stream.
    if (next === undefined) return check(bytes.length - offset <= 8);
    offset = next;
  }
}
