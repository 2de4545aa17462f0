// Parquet's compression codecs. They are here because gzip and Brotli come from Node.

import type { CompressionCodec } from "hyparquet";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import type { Compression } from "../../codecs/parquet/write.js";
import {
  checkUnpackedLength,
  unpackHadoopLz4,
  unpackLz4Block,
  unpackZstd,
  type Unpack,
} from "../../codecs/unpacking.js";
import { nodeModule } from "../disk/node-modules.js";

export interface WrittenCodec {
  /** What goes before ".parquet" in a file's name. */
  readonly suffix: string;
  load(): Promise<Compression>;
}

const UNCOMPRESSED: WrittenCodec = {
  suffix: "",
  load: async () => ({ codec: "UNCOMPRESSED", pack: (bytes) => bytes }),
};

const WRITTEN = new Map<string, WrittenCodec>([
  ["none", UNCOMPRESSED],
  ["uncompressed", UNCOMPRESSED],
  ["snappy", { suffix: ".snappy", load: async () => ({ codec: "SNAPPY", pack: snappyCompress }) }],
  ["gzip", { suffix: ".gz", load: loadGzip }],
  ["zstd", { suffix: ".zstd", load: loadZstd }],
]);

const WRITTEN_BY_SPARK_ONLY = ["lz4", "lz4_raw", "lzo", "brotli"];

async function loadGzip(): Promise<Compression> {
  const { gzipSync } = await nodeModule("zlib");
  return { codec: "GZIP", pack: (bytes) => gzipSync(bytes) };
}

async function loadZstd(): Promise<Compression> {
  // This library is an ES module only, which Jest loads only when asked to.
  const { Zstd } = await import("@hpcc-js/wasm-zstd").catch((cause: unknown) => {
    const wayOut = "Use snappy or gzip, or under Jest pass --experimental-vm-modules to Node.";
    throw Object.assign(
      unsupported("Writing zstd in an environment that cannot load the zstd library", wayOut),
      {
        cause,
      },
    );
  });
  const zstd = await Zstd.load();
  return { codec: "ZSTD", pack: (bytes) => zstd.compress(bytes) };
}

export function writtenCodec(name = "snappy"): WrittenCodec {
  const codec = WRITTEN.get(name.toLowerCase());
  if (codec) return codec;
  const wayOut = `Use one of ${[...WRITTEN.keys()].join(", ")}.`;
  if (WRITTEN_BY_SPARK_ONLY.includes(name.toLowerCase()))
    throw unsupported(`Writing Parquet with the compression ${quoted(name)}`, wayOut);
  throw new SparkError(
    "CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION",
    `${quoted(name)} is not a compression for Parquet. ${wayOut}`,
  );
}

const unpackSnappy: Unpack = (packed, length) => {
  const bytes = new Uint8Array(length);
  snappyUncompress(packed, bytes);
  return bytes;
};

/** Hadoop frames this codec, and early versions of Arrow did not. */
const unpackEitherLz4: Unpack = (packed, length) => {
  try {
    return unpackHadoopLz4(packed, length);
  } catch {
    return unpackLz4Block(packed, length);
  }
};

function fromZlib(
  unpack: (packed: Uint8Array, limit: { maxOutputLength: number }) => Buffer,
): Unpack {
  return (packed, length) => {
    // A plain copy, since a small Buffer shares its memory with others.
    const bytes = new Uint8Array(unpack(packed, { maxOutputLength: Math.max(length, 1) }));
    checkUnpackedLength(bytes.length, length);
    return bytes;
  };
}

export async function loadUnpackers(): Promise<(codec: CompressionCodec) => Unpack> {
  const zlib = await nodeModule("zlib");
  const unpackers: Partial<Record<CompressionCodec, Unpack>> = {
    UNCOMPRESSED: (bytes) => bytes,
    SNAPPY: unpackSnappy,
    GZIP: fromZlib(zlib.gunzipSync),
    BROTLI: fromZlib(zlib.brotliDecompressSync),
    ZSTD: unpackZstd,
    LZ4: unpackEitherLz4,
    LZ4_RAW: unpackLz4Block,
  };
  return (codec) => {
    const unpack = unpackers[codec];
    if (unpack) return unpack;
    throw codec ? unsupported(`The compression ${codec}`) : new Error("its compression is unknown");
  };
}
