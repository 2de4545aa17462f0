// A file on disk, as formats read it.

import { readFailure, unreadableFile } from "../file-errors.js";
import type { InputFile } from "../file-format.js";
import { CHUNK_BYTES, unpackerFor } from "./compression.js";
import { nodeModule } from "./node-modules.js";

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

  async *#content(onRead: ReadListener): AsyncGenerator<Uint8Array> {
    const { createReadStream } = await nodeModule("fs");
    const unpack = await unpackerFor(this.path);
    const stored = createReadStream(this.path, { highWaterMark: CHUNK_BYTES });
    const chunks = unpack(stored)[Symbol.asyncIterator]();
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
      await chunks.return?.();
      stored.destroy();
    }
  }
}
