// A hash table of pairs of 32-bit integers, on typed arrays. Every wider key is reduced to such pairs.

import { inBatches } from "../../data/vectors/batches.js";
import type { Numbering } from "./numbering.js";

export interface PairTable extends Numbering {
  /** Open addressing: each slot holds a pair's number plus 1, or 0. At most half are filled. */
  readonly slots: Int32Array;
  /** The two halves of each pair, side by side, in the order of their numbers. */
  readonly pairs: Int32Array;
}

function hashOf(first: number, second: number): number {
  const mixed = Math.imul(first, 0x9e3779b1) ^ second;
  const spread = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  return spread ^ (spread >>> 15);
}

/** The slot that holds a pair, or else the empty one where it belongs. */
function slotOf(slots: Int32Array, pairs: Int32Array, first: number, second: number): number {
  const mask = slots.length - 1;
  for (let slot = hashOf(first, second) & mask; ; slot = (slot + 1) & mask) {
    const end = 2 * slots[slot];
    if (end === 0 || (pairs[end - 2] === first && pairs[end - 1] === second)) return slot;
  }
}

function rehash(slots: Int32Array, pairs: Int32Array, count: number): void {
  for (let number = 0; number < count; number++)
    slots[slotOf(slots, pairs, pairs[2 * number], pairs[2 * number + 1])] = number + 1;
}

/** Gives the new count. The table must have room for all the rows. */
function addRows(
  { slots, pairs, numbers, count: known }: PairTable,
  firsts: Int32Array,
  seconds: Int32Array,
  from: number,
  to: number,
): number {
  let count = known;
  for (let row = from; row < to; row++) {
    const slot = slotOf(slots, pairs, firsts[row], seconds[row]);
    if (slots[slot] === 0) {
      pairs[2 * count] = firsts[row];
      pairs[2 * count + 1] = seconds[row];
      slots[slot] = ++count;
    }
    numbers[row] = slots[slot] - 1;
  }
  return count;
}

/** A table with room for at least so many pairs. */
function enlarged({ pairs: known, numbers, count }: PairTable, capacity: number): PairTable {
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity)));
  const pairs = new Int32Array(slots.length);
  pairs.set(known.subarray(0, 2 * count));
  rehash(slots, pairs, count);
  return { slots, pairs, numbers, count };
}

/** Growing rehashes every pair, so it is done in few, large steps. */
const GROWTH = 4;

export function numberPairs(firsts: Int32Array, seconds: Int32Array, length: number): PairTable {
  let table: PairTable = {
    slots: new Int32Array(1),
    pairs: new Int32Array(1),
    numbers: new Int32Array(length),
    count: 0,
  };
  inBatches(length, (from, to) => {
    const needed = table.count + to - from;
    if (2 * needed > table.slots.length) {
      const most = table.count + length - from;
      table = enlarged(table, Math.min(GROWTH * needed, most));
    }
    const { slots, pairs, numbers } = table;
    table = { slots, pairs, numbers, count: addRows(table, firsts, seconds, from, to) };
  });
  return table;
}

/**
 * Looks up the first `length` of some rows, each by its number so far and its key. Those that are
 * found move to the front with their pair's number, and their count is returned.
 */
export function keepKnownPairs(
  { slots, pairs }: PairTable,
  keys: Int32Array,
  rows: Int32Array,
  numbers: Int32Array,
  length: number,
): number {
  let kept = 0;
  for (let i = 0; i < length; i++) {
    const row = rows[i];
    const entry = slots[slotOf(slots, pairs, numbers[i], keys[row])];
    if (entry === 0) continue;
    rows[kept] = row;
    numbers[kept++] = entry - 1;
  }
  return kept;
}
