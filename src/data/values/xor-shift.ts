import { finished, mixed } from "./murmur-steps.js";

/** MurmurHash3 of eight bytes. */
function murmur(bytes: DataView, seed: number): number {
  return finished(mixed(mixed(seed, bytes.getInt32(0, true)), bytes.getInt32(4, true)), 8);
}

const FIRST_HASH_SEED = 0x3c074a61;

/** Draws what Spark draws for `rand` and `sample` in the first partition. */
export class XorShift {
  // The 64 bits of state, in halves so that drawing needs no bigint.
  #high: number;
  #low: number;
  #spareGaussian: number | null = null;

  constructor(seed: bigint) {
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setBigInt64(0, seed);
    this.#low = murmur(bytes, FIRST_HASH_SEED);
    this.#high = murmur(bytes, this.#low);
  }

  /** Up to 32 bits. All 32 make a signed number. */
  bits(count: number): number {
    this.#mixLeft(21);
    this.#low ^= this.#high >>> (35 - 32);
    this.#mixLeft(4);
    return this.#low & (2 ** count - 1);
  }

  /** From 0 up to 1. */
  double(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53;
  }

  /** Marsaglia's polar method, which makes two values at a time. */
  gaussian(): number {
    const spare = this.#spareGaussian;
    this.#spareGaussian = null;
    if (spare !== null) return spare;
    for (;;) {
      const x = 2 * this.double() - 1;
      const y = 2 * this.double() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const stretch = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spareGaussian = y * stretch;
      return x * stretch;
    }
  }

  #mixLeft(distance: number): void {
    this.#high ^= (this.#high << distance) | (this.#low >>> (32 - distance));
    this.#low ^= this.#low << distance;
  }
}
