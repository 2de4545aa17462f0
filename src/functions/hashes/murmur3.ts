// 32-bit MurmurHash3, with Spark's own treatment of the last bytes.

import { finished, mixed } from "../../data/values/murmur-steps.js";
import type { Algorithm } from "./hasher.js";

export const MURMUR_3: Algorithm<number> = {
  int: (value, seed) => finished(mixed(seed, value), 4),

  long(value, seed) {
    const isNumber = typeof value === "number";
    const low = isNumber ? value | 0 : Number(BigInt.asIntN(32, value));
    const high = isNumber ? Math.floor(value / 2 ** 32) : Number(value >> 32n);
    return finished(mixed(mixed(seed, low), high), 8);
  },

  bytes(bytes, seed) {
    let hash = seed;
    let i = 0;
    for (; i + 4 <= bytes.length; i += 4) {
      const word = bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
      hash = mixed(hash, word);
    }
    // The standard packs what is left into one word. Spark makes a signed word of each byte.
    for (; i < bytes.length; i++) hash = mixed(hash, (bytes[i] << 24) >> 24);
    return finished(hash, bytes.length);
  },
};
