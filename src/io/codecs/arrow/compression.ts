import { CompressionType, getCompressionCodec, setCompressionCodec } from "@uwdata/flechette";
import { unsupported } from "../../../common/errors/spark-error.js";
import { unpackLz4Frame, unpackZstd } from "../unpacking.js";

const CODECS = [
  [CompressionType.LZ4_FRAME, unpackLz4Frame],
  [CompressionType.ZSTD, unpackZstd],
] as const;

/** The library keeps one set of codecs for the whole program, so they are lent only for the call. */
export function withCodecs<Result>(work: () => Result): Result {
  const earlier = CODECS.map(([id]) => getCompressionCodec(id));
  const encode = (): never => {
    throw unsupported("Compressing Arrow");
  };
  for (const [id, decode] of CODECS) setCompressionCodec(id, { decode, encode });
  try {
    return work();
  } finally {
    CODECS.forEach(([id], i) => setCompressionCodec(id, earlier[i] as never));
  }
}
