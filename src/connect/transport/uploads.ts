// Local rows that are too many for one request go to the server's cache, under their hashes.

import { createHash } from "node:crypto";
import CRC32 from "crc-32";
import { SparkError } from "../../common/errors/spark-error.js";
import type { Message } from "../protocol/messages.js";
import type { Channel } from "./channel.js";

export interface Upload {
  readonly hash: string;
  readonly bytes: Uint8Array;
}

const PIECE_BYTES = 1024 * 1024;

export function uploadOf(bytes: Uint8Array): Upload {
  return { hash: createHash("sha256").update(bytes).digest("hex"), bytes };
}

function piecesOf(bytes: Uint8Array): Message<"ArtifactChunk">[] {
  const pieces: Message<"ArtifactChunk">[] = [];
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const data = bytes.subarray(start, start + PIECE_BYTES);
    pieces.push({ data, crc: CRC32.buf(data) >>> 0 });
  }
  return pieces;
}

function requestsFor({ hash, bytes }: Upload): Message<"AddArtifactsRequest">[] {
  const [first, ...others] = piecesOf(bytes);
  const name = `cache/${hash}`;
  // The server never finishes a chunked upload that has no second piece.
  if (others.length === 0) return [{ batch: { artifacts: [{ name, data: first }] } }];
  const begin_chunk = {
    name,
    total_bytes: bytes.length,
    num_chunks: others.length + 1,
    initial_chunk: first,
  };
  return [{ begin_chunk }, ...others.map((chunk) => ({ chunk }))];
}

/** Sends each piece of data once in a session. */
export class Uploader {
  readonly #sent = new Set<string>();

  constructor(private readonly channel: Channel) {}

  async send(uploads: Iterable<Upload>, signal: AbortSignal): Promise<void> {
    for (const upload of uploads) {
      if (this.#sent.has(upload.hash)) continue;
      const { artifacts } = await this.channel.upload(requestsFor(upload), signal);
      if (!artifacts?.every(({ is_crc_successful }) => is_crc_successful)) {
        const reason = "A frame's rows were damaged on their way to the server. Try again.";
        throw new SparkError("FLINTFRAME_UPLOAD_FAILED", reason);
      }
      this.#sent.add(upload.hash);
    }
  }
}
