import { md5 as md5Digest, sha1 as sha1Digest } from "@noble/hashes/legacy";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import CRC32 from "crc-32";
import { LONG, STRING } from "../../data/schema/types.js";
import { alias, scalar } from "../kit/declare.js";
import { binary, int } from "../kit/parameters.js";

/**
 * The MD5 digest of a string or binary value, in hex.
 *
 * @example
 * const df = createDataFrame([{ text: "green tea" }]);
 * df.select(md5("text").as("digest")); // [{ digest: "b3158e3b29d5…" }]
 */
export const md5 = scalar("md5", {
  takes: [binary],
  gives: STRING,
  run: (bytes) => bytesToHex(md5Digest(bytes)),
});

/**
 * The SHA-1 digest of a string or binary value, in hex.
 *
 * @example
 * const df = createDataFrame([{ text: "green tea" }]);
 * df.select(sha1("text").as("digest")); // [{ digest: "e7f7515d6f1e…" }]
 */
export const sha1 = scalar("sha1", {
  takes: [binary],
  gives: STRING,
  run: (bytes) => bytesToHex(sha1Digest(bytes)),
});

/**
 * The SHA-1 digest of a string or binary value, in hex.
 *
 * @example
 * const df = createDataFrame([{ text: "green tea" }]);
 * df.select(sha("text").as("digest")); // [{ digest: "e7f7515d6f1e…" }]
 */
export const sha = alias("sha", sha1);

const SHA_2_BY_BITS = new Map([
  [0, sha256],
  [224, sha224],
  [256, sha256],
  [384, sha384],
  [512, sha512],
]);

/**
 * The SHA-2 digest of a string or binary value, in hex. The second argument is its size in bits:
 * 224, 256, 384 or 512, where 0 also means 256. Any other size gives null.
 *
 * @example
 * const df = createDataFrame([{ text: "green tea" }]);
 * df.select(sha2("text", 256).as("digest")); // [{ digest: "69afc2ce866d…" }]
 */
export const sha2 = scalar("sha2", {
  takes: [binary, int],
  gives: STRING,
  nulls: "possible",
  run(bytes, bits) {
    const digest = SHA_2_BY_BITS.get(bits);
    return digest ? bytesToHex(digest(bytes)) : null;
  },
});

/**
 * The CRC-32 checksum of a string or binary value.
 *
 * @example
 * const df = createDataFrame([{ text: "green tea" }]);
 * df.select(crc32("text").as("checksum")); // [{ checksum: 1178532663 }]
 */
export const crc32 = scalar("crc32", {
  takes: [binary],
  gives: LONG,
  run: (bytes) => CRC32.buf(bytes) >>> 0,
});
