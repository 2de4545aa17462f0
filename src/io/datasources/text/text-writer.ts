// Writes a table as lines of text, in an encoding and perhaps gzipped.

import { quoted } from "../../../common/errors/phrases.js";
import { unsupported } from "../../../common/errors/spark-error.js";
import type { ListDatum } from "../../../data/values/datum.js";
import { reader } from "../../../data/vectors/read.js";
import type { Table } from "../../../data/vectors/vector.js";
import type { GivenOptions } from "../../codecs/options.js";
import { nodeModule } from "../disk/node-modules.js";
import type { FormatWriter } from "../file-format.js";
import { encoderFor } from "./charsets.js";

const CHUNK_LENGTH = 256 * 1024;

export interface LineFormat {
  readonly extension: string;
  readonly header?: string;
  /** Null gives no line. */
  line(row: ListDatum): string | null;
  /** Sees each table before it is written. */
  inspect?(table: Table): void;
}

function* textChunks(table: Table, { header, line }: LineFormat, end: string): Generator<string> {
  const readers = table.vectors.map(reader);
  let text = header === undefined ? "" : header + end;
  for (let row = 0; row < table.length; row++) {
    const next = line(readers.map((read) => read(row)));
    if (next !== null) text += next + end;
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = "";
  }
  yield text;
}

async function* gzipped(chunks: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { createGzip } = await nodeModule("zlib");
  const { pipeline, Readable } = await nodeModule("stream");
  // A failure reaches the reader of the last stream, so the callback has nothing to do.
  yield* pipeline(Readable.from(chunks), createGzip(), () => undefined);
}

export function textWriter(format: LineFormat, options: GivenOptions): FormatWriter {
  const codec = (options.text("compression") ?? options.text("codec") ?? "none").toLowerCase();
  if (!["none", "uncompressed", "gzip"].includes(codec)) {
    throw unsupported(`The compression ${quoted(codec)} of text files`, "Use gzip.");
  }
  const { mark, encode } = encoderFor(options.charset() ?? "UTF-8");
  const lineEnd = options.text("lineSep") ?? "\n";

  function* bytesOf(table: Table): Generator<Uint8Array> {
    if (table.length > 0 || format.header !== undefined) yield mark;
    for (const text of textChunks(table, format, lineEnd)) yield encode(text);
  }

  return {
    suffix: `.${format.extension}${codec === "gzip" ? ".gz" : ""}`,
    encode(table) {
      format.inspect?.(table);
      return codec === "gzip" ? gzipped(bytesOf(table)) : bytesOf(table);
    },
  };
}
