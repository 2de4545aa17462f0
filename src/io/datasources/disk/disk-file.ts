// A file on disk, as formats read it.

import { unsupported } from "../../../common/errors/spark-error.js";
import { quotedPath, readFailure, unreadableFile } from "../file-errors.js";
import type { InputFile } from "../file-format.js";
import { nodeModule } from "./node-modules.js";

const CHUNK_BYTES = 64 * 1024;

const OTHER_CODECS = /\.(?:bz2|deflate|lz4|snappy|zst|zstd|xz)$/i;

/** Told of each read, with the bytes that count as progress. It may throw to end the read. */
export type ReadListener = (bytes: number) => void;

export class DiskFile implements InputFile {
  readonly #onRead: ReadListener;

  constructor(
    readonly path: string,
    readonly size: number,
    onRead: ReadListener,
  ) {
    this.#onRead = onRead;
  }

  async bytes(start: number, end: number): Promise<Uint8Array> {
    const bytes = await this.#range(start, end);
    this.#onRead(bytes.length);
    return bytes;
  }

  chunks(): AsyncIterable<Uint8Array> {
    return this.#content(this.#onRead);
  }

  preview(): AsyncIterable<Uint8Array> {
    return this.#content(() => this.#onRead(0));
  }

  async #range(start: number, end: number): Promise<Uint8Array> {
    if (!(start >= 0 && start <= end && end <= this.size)) throw this.#cutShort();
    const { open } = await nodeModule("fs/promises");
    const bytes = new Uint8Array(end - start);
    try {
      const handle = await open(this.path);
      try {
        for (let filled = 0; filled < bytes.length;) {
          const length = Math.min(bytes.length - filled, 2 ** 30);
          const { bytesRead } = await handle.read(bytes, filled, length, start + filled);
          if (bytesRead === 0) throw this.#cutShort();
          filled += bytesRead;
        }
      } finally {
        await handle.close();
      }
    } catch (error) {
      throw readFailure(this.path, error);
    }
    return bytes;
  }

  #cutShort(): Error {
    return unreadableFile(this.path, "it is cut short or corrupt.");
  }

  #isGzipped(): boolean {
    if (/\.gz$/i.test(this.path)) return true;
    if (OTHER_CODECS.test(this.path)) {
      throw unsupported(`The compression of ${quotedPath(this.path)}`, "Unpack it, or use gzip.");
    }
    return false;
  }

  async *#content(onRead: ReadListener): AsyncGenerator<Uint8Array> {
    const { createReadStream } = await nodeModule("fs");
    const unpacker = this.#isGzipped() ? (await nodeModule("zlib")).createGunzip() : null;
    const stored = createReadStream(this.path, { highWaterMark: CHUNK_BYTES });
    if (unpacker) stored.on("error", (error) => unpacker.destroy(error)).pipe(unpacker);
    const chunks = (unpacker ?? stored)[Symbol.asyncIterator]();
    try {
      for (let reported = 0; ;) {
        const { done, value } = await chunks.next().catch((error: unknown) => {
          throw readFailure(this.path, error);
        });
        if (done) return;
        onRead(stored.bytesRead - reported);
        reported = stored.bytesRead;
        yield value;
      }
    } finally {
      stored.destroy();
      unpacker?.destroy();
    }
  }
}
