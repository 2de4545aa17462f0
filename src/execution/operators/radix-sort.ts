import { positionsFrom } from "../../data/vectors/tables.js";
import type { Word } from "./sort-words.js";

/** The counts of a digit this wide still fit the processor's nearest cache. */
const WIDEST_DIGIT = 11;
const NARROWEST_DIGIT = 4;

/** Positions, each beside its value of the word that is being sorted by. */
interface Keyed {
  readonly positions: Int32Array;
  readonly keys: Int32Array;
}

function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}

/** Reads a word in the current order, and gives the bits in which its values differ. */
function loadKeys(word: Word, { positions, keys }: Keyed): number {
  let differing = 0;
  for (let i = 0; i < keys.length; i++) {
    keys[i] = word[positions[i]];
    differing |= keys[i] ^ keys[0];
  }
  return differing;
}

function sortByDigit(from: Keyed, to: Keyed, shift: number, width: number): void {
  const { positions, keys } = from;
  const { positions: sortedPositions, keys: sortedKeys } = to;
  const mask = (1 << width) - 1;
  const next = new Int32Array(mask + 2);
  for (let i = 0; i < keys.length; i++) next[((keys[i] >>> shift) & mask) + 1]++;
  for (let digit = 0; digit < mask; digit++) next[digit + 1] += next[digit];
  for (let i = 0; i < keys.length; i++) {
    const place = next[(keys[i] >>> shift) & mask]++;
    sortedPositions[place] = positions[i];
    sortedKeys[place] = keys[i];
  }
}

/** The rows' positions in the order of their words. Rows that tie keep their order. */
export function sortedPositions(length: number, words: readonly Word[]): Int32Array {
  const width = Math.max(NARROWEST_DIGIT, Math.min(bitLength(length), WIDEST_DIGIT));
  let sorted: Keyed = { positions: positionsFrom(0, length), keys: new Int32Array(length) };
  let spare: Keyed = { positions: new Int32Array(length), keys: new Int32Array(length) };
  for (const word of words.toReversed()) {
    const differing = loadKeys(word, sorted);
    if (differing === 0) continue;
    const lowestBit = bitLength(differing & -differing) - 1;
    for (let shift = lowestBit; shift < bitLength(differing); shift += width) {
      sortByDigit(sorted, spare, shift, width);
      [sorted, spare] = [spare, sorted];
    }
  }
  return sorted.positions;
}
