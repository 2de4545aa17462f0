// Integers that lie close together need no hashing: each is its own place in a table.

import { inBatches } from "../../data/vectors/batches.js";
import type { Numbering } from "./numbering.js";

/** The integers from `lowest` up to, but not including, `lowest + size`. */
export interface IntegerRange {
  readonly lowest: number;
  readonly size: number;
}

export interface DirectTable extends Numbering {
  readonly lowest: number;
  /** The number of each integer of the range plus 1, or 0. */
  readonly slots: Int32Array;
}

const [LOWEST, HIGHEST] = [0, 1];

function widen(
  bounds: Int32Array,
  values: Int32Array,
  nulls: Uint8Array | null,
  from: number,
  to: number,
): void {
  let lowest = bounds[LOWEST];
  let highest = bounds[HIGHEST];
  for (let row = from; row < to; row++) {
    if (nulls !== null && nulls[row] === 1) continue;
    const value = values[row];
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  bounds[LOWEST] = lowest;
  bounds[HIGHEST] = highest;
}

/** The narrowest range that holds the values that are not null. */
export function rangeOf(
  values: Int32Array,
  nulls: Uint8Array | null,
  length: number,
): IntegerRange {
  const bounds = Int32Array.of(2 ** 31 - 1, -(2 ** 31));
  inBatches(length, (from, to) => widen(bounds, values, nulls, from, to));
  const size = bounds[HIGHEST] - bounds[LOWEST] + 1;
  return size > 0 ? { lowest: bounds[LOWEST], size } : { lowest: 0, size: 0 };
}

function addRows(
  slots: Int32Array,
  lowest: number,
  known: number,
  values: Int32Array,
  numbers: Int32Array,
  from: number,
  to: number,
): number {
  let count = known;
  for (let row = from; row < to; row++) {
    const slot = values[row] - lowest;
    if (slots[slot] === 0) slots[slot] = ++count;
    numbers[row] = slots[slot] - 1;
  }
  return count;
}

export function numberDirectly(
  values: Int32Array,
  { lowest, size }: IntegerRange,
  length: number,
): DirectTable {
  const slots = new Int32Array(size);
  const numbers = new Int32Array(length);
  let count = 0;
  inBatches(length, (from, to) => {
    count = addRows(slots, lowest, count, values, numbers, from, to);
  });
  return { lowest, slots, numbers, count };
}

/** Writes the rows whose key is in the table, each beside its number, and gives their count. */
export function findDirectly(
  { slots, lowest }: DirectTable,
  keys: Int32Array,
  from: number,
  to: number,
  rows: Int32Array,
  numbers: Int32Array,
): number {
  const size = slots.length;
  let found = 0;
  for (let row = from; row < to; row++) {
    // A key below the range wraps to a slot above it.
    const slot = (keys[row] - lowest) >>> 0;
    if (slot >= size) continue;
    // Whether a row is found is hard for the processor to predict, so it is counted with no jump.
    const entry = slots[slot];
    rows[found] = row;
    numbers[found] = entry - 1;
    found += (0 - entry) >>> 31;
  }
  return found;
}
