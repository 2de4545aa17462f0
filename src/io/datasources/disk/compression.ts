// Unpacks a file by the ending of its name, as Spark does.

import type { Readable, Transform } from "node:stream";
import type * as Zstd from "fzstd";
import { unsupported } from "../../../common/errors/spark-error.js";
import { damagedPacking, quotedPath } from "../file-errors.js";
import { nodeModule } from "./node-modules.js";

export const CHUNK_BYTES = 64 * 1024;

/** Four bytes of zstd can stand for 128 KB, and the library unpacks all that it is given at once. */
const ZSTD_BYTES_AT_ONCE = 1024;

const OTHER_CODECS = /\.(?:bz2|lz4|snappy|xz)$/i;

async function* throughZlib(stored: Readable, unpacker: Transform): AsyncGenerator<Uint8Array> {
  try {
    yield* stored.on("error", (error) => unpacker.destroy(error)).pipe(unpacker);
  } finally {
    unpacker.destroy();
  }
}

async function* throughZstd(
  stored: Readable,
  path: string,
  { Decompress }: typeof Zstd,
): AsyncGenerator<Uint8Array> {
  const blocks: Uint8Array[] = [];
  const unpacker = new Decompress((block) => block.length > 0 && blocks.push(block));

  function unpacked(bytes: Uint8Array, isLast: boolean): Uint8Array[] {
    try {
      unpacker.push(bytes, isLast);
    } catch (error) {
      throw damagedPacking(path, error);
    }
    return blocks.splice(0);
  }

  for await (const chunk of stored as AsyncIterable<Uint8Array>) {
    for (let start = 0; start < chunk.length; start += ZSTD_BYTES_AT_ONCE) {
      yield* unpacked(chunk.subarray(start, start + ZSTD_BYTES_AT_ONCE), false);
    }
  }
  yield* unpacked(new Uint8Array(), true);
}

/** Gives what turns a file's stored bytes into its content. */
export async function unpackerFor(
  path: string,
): Promise<(stored: Readable) => AsyncIterable<Uint8Array>> {
  if (/\.zstd?$/i.test(path)) {
    const library = await import("fzstd");
    return (stored) => throughZstd(stored, path, library);
  }
  if (OTHER_CODECS.test(path)) {
    throw unsupported(`The compression of ${quotedPath(path)}`, "Unpack it, or use gzip or zstd.");
  }
  if (!/\.(?:gz|deflate)$/i.test(path)) return (stored) => stored;
  const { createGunzip, createInflate } = await nodeModule("zlib");
  const create = /\.gz$/i.test(path) ? createGunzip : createInflate;
  return (stored) => throughZlib(stored, create({ chunkSize: CHUNK_BYTES }));
}
