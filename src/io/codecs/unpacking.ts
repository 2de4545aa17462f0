// The codecs that Parquet and Arrow share. Both formats store the unpacked length.

import { decompress } from "fzstd";
import { decompressBlock } from "lz4js";
import { viewOf } from "../../data/values/byte-view.js";

export type Unpack = (packed: Uint8Array, length: number) => Uint8Array;

export function checkUnpackedLength(actual: number, expected: number): void {
  if (actual !== expected)
    throw new Error(`compressed data holds ${actual} bytes, where ${expected} were announced`);
}

export const unpackZstd: Unpack = (packed, length) => {
  // A buffer saves moving a window of megabytes after each block, but serves only a single frame.
  const target = new Uint8Array(length);
  // The library compares its buffer to a number, for which JS would print every byte.
  const view = Object.assign(target.subarray(), { valueOf: () => NaN });
  const bytes = decompress(packed, view).length === length ? target : decompress(packed);
  checkUnpackedLength(bytes.length, length);
  return bytes;
};

/** Unpacks one block into `target` from `at` on, and tells where it ended. */
function appendLz4Block(source: Uint8Array, size: number, target: Uint8Array, at: number): number {
  if (size > source.length) throw new Error("an LZ4 block is cut short");
  return decompressBlock(source, target, 0, size, at);
}

export const unpackLz4Block: Unpack = (packed, length) => {
  const bytes = new Uint8Array(length);
  checkUnpackedLength(appendLz4Block(packed, packed.length, bytes, 0), length);
  return bytes;
};

/** Hadoop's framing: runs of blocks, each run after its unpacked length and each block after its own. */
export const unpackHadoopLz4: Unpack = (packed, length) => {
  const view = viewOf(packed);
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (let offset = 0; filled < length;) {
    const runEnd = filled + view.getUint32(offset);
    offset += 4;
    while (filled < runEnd) {
      const size = view.getUint32(offset);
      filled = appendLz4Block(packed.subarray(offset + 4), size, bytes, filled);
      offset += 4 + size;
    }
  }
  checkUnpackedLength(filled, length);
  return bytes;
};

const LZ4_FRAME = { magic: 0x184d2204, blockChecksums: 0x10, contentSize: 0x08, stored: 2 ** 31 };

/** The library's own frame reader misplaces block checksums, which Polars writes. */
export const unpackLz4Frame: Unpack = (packed, length) => {
  const view = viewOf(packed);
  if (view.getUint32(0, true) !== LZ4_FRAME.magic) throw new Error("an LZ4 frame has no header");
  const flags = packed[4];
  const bytes = new Uint8Array(length);
  let filled = 0;
  // The header has 7 bytes, and 8 more where it holds the content's size.
  let offset = flags & LZ4_FRAME.contentSize ? 15 : 7;
  for (let word; (word = view.getUint32(offset, true)) !== 0;) {
    const size = word % LZ4_FRAME.stored;
    const rest = packed.subarray(offset + 4);
    if (word < LZ4_FRAME.stored) {
      filled = appendLz4Block(rest, size, bytes, filled);
    } else {
      bytes.set(rest.subarray(0, size), filled);
      filled += size;
    }
    offset += 4 + size + (flags & LZ4_FRAME.blockChecksums ? 4 : 0);
  }
  checkUnpackedLength(filled, length);
  return bytes;
};
