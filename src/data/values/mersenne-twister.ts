const SIZE = 624;
const REACH = 397;

const spread = (word: number, factor: number): number => Math.imul(word ^ (word >>> 30), factor);

function seededState(key: readonly number[]): Int32Array {
  const state = new Int32Array(SIZE);
  state[0] = 19650218;
  for (let i = 1; i < SIZE; i++) state[i] = spread(state[i - 1], 1812433253) + i;
  let at = 1;
  const stir = (factor: number, addend: number): void => {
    state[at] = (state[at] ^ spread(state[at - 1], factor)) + addend;
    if (++at < SIZE) return;
    state[0] = state[SIZE - 1];
    at = 1;
  };
  for (let i = 0; i < SIZE; i++) stir(1664525, key[i % key.length] + (i % key.length));
  for (let i = 1; i < SIZE; i++) stir(1566083941, -at);
  state[0] = 0x80000000;
  return state;
}

/** MT19937, which draws what Spark draws for `shuffle` and `uuid` in the first partition. */
export class MersenneTwister {
  readonly #state: Int32Array;
  #at = 0;

  constructor(seed: bigint) {
    this.#state = seededState([seed >> 32n, seed].map((half) => Number(BigInt.asIntN(32, half))));
  }

  /** 32 bits, unsigned. */
  word(): number {
    const state = this.#state;
    const at = this.#at;
    this.#at = (at + 1) % SIZE;
    const joined = (state[at] & 0x80000000) | (state[this.#at] & 0x7fffffff);
    state[at] = state[(at + REACH) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    let word = state[at];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  /** A whole number from 0 up to `bound`, each as likely as any other. */
  below(bound: number): number {
    const isPowerOfTwo = (bound & (bound - 1)) === 0;
    for (;;) {
      const drawn = this.word() >>> 1;
      if (isPowerOfTwo) return Math.floor(drawn / (2 ** 31 / bound));
      if (drawn - (drawn % bound) + bound <= 2 ** 31) return drawn % bound;
    }
  }
}
