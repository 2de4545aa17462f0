// Estimates what share of all pairs of rows a join's conditions let through, from samples of its keys.

import { takeRows } from "../../data/vectors/tables.js";
import type { Scan } from "../../plan/resolved-plan.js";
import type { Resolved } from "../../plan/resolved.js";
import { numberRows } from "../hashing/number-rows.js";
import type { Runner } from "../runner.js";
import { compute, scanOf } from "./inputs.js";

/** With this many times the root of the rows, a key that each has twice shows about 8 repeats. */
const SAMPLE_FACTOR = 4;

/** Positions that are all different and scattered, and the same on every run. */
function samplePositions(length: number): Int32Array {
  const positions = new Int32Array(Math.min(length, Math.ceil(SAMPLE_FACTOR * Math.sqrt(length))));
  const bits = Math.max(32 - Math.clz32(length - 1), 2);
  const mask = 2 ** bits - 1;
  for (let taken = 0, counter = 0; taken < positions.length; counter++) {
    // Each step maps the numbers below the mask onto themselves, so none comes twice.
    let position = Math.imul(counter, 0x9e3779b1) & mask;
    position ^= position >>> (bits >> 1);
    position = Math.imul(position, 0x85ebca6b) & mask;
    position ^= position >>> (bits >> 1);
    if (position < length) positions[taken++] = position;
  }
  return positions;
}

/**
 * The chance that two rows of a table have the same keys, which is one over the number of different
 * keys where all are equally common. Nulls match nothing.
 */
export function chanceOfEqualKeys(rows: Scan, keys: readonly Resolved[], runner: Runner): number {
  const { length, vectors } = rows.table;
  if (length <= 1) return 1;
  const sample = scanOf(rows.output, takeRows(vectors, samplePositions(length)));
  const {
    length: size,
    lists: [keyVectors],
  } = compute(runner, sample, keys);
  const { numbers, count } = numberRows(
    keys.map(({ type }) => type),
    keyVectors,
    size,
  );
  const nullMasks = keyVectors.flatMap(({ nulls }) => (nulls ? [nulls] : []));
  const seen = new Int32Array(count);
  let equalPairs = 0;
  for (let row = 0; row < size; row++)
    if (!nullMasks.some((nulls) => nulls[row] === 1)) equalPairs += seen[numbers[row]]++;
  const ofOthers = equalPairs / ((size * (size - 1)) / 2);
  return 1 / length + ofOthers * (1 - 1 / length);
}
