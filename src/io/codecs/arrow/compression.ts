import { CompressionType, getCompressionCodec, setCompressionCodec } from "@uwdata/flechette";
import { unsupported } from "../../../common/errors/spark-error.js";
import { unpackLz4Frame, unpackZstd, type Unpack } from "../unpacking.js";

const CODECS = [
  [CompressionType.LZ4_FRAME, unpackLz4Frame],
  [CompressionType.ZSTD, unpackZstd],
] as const;

/** Told how many bytes are about to be unpacked. It may throw a limit's error. */
export type UnpackListener = (length: number) => void;

/** The library keeps one set of codecs for the whole program, so they are lent only for the call. */
export function withCodecs<Result>(work: () => Result, onUnpack?: UnpackListener): Result {
  const earlier = CODECS.map(([id]) => getCompressionCodec(id));
  const encode = (): never => {
    throw unsupported("Compressing Arrow");
  };
  for (const [id, unpack] of CODECS) {
    const decode: Unpack = (packed, length) => {
      onUnpack?.(length);
      return unpack(packed, length);
    };
    setCompressionCodec(id, { decode, encode });
  }
  try {
    return work();
  } finally {
    CODECS.forEach(([id], i) => setCompressionCodec(id, earlier[i] as never));
  }
}
