// Copies the cells at some positions out of a buffer. A negative position is a gap, which gives null.

import type { Datum } from "../values/datum.js";
import { inBatches } from "./batches.js";
import type { FlatValues, NullMask } from "./vector.js";

// Each kind of buffer has its own loop. One that met several kinds would run at half the speed.

function copyIntegers(
  source: Int32Array,
  positions: Int32Array,
  target: Int32Array,
  gap: number,
  from: number,
  to: number,
): void {
  for (let i = from; i < to; i++) {
    const position = positions[i];
    target[i] = position < 0 ? gap : source[position];
  }
}

function copyDoubles(
  source: Float64Array,
  positions: Int32Array,
  target: Float64Array,
  from: number,
  to: number,
): void {
  for (let i = from; i < to; i++) if (positions[i] >= 0) target[i] = source[positions[i]];
}

function copyFlags(
  source: Uint8Array,
  positions: Int32Array,
  target: Uint8Array,
  gap: number,
  from: number,
  to: number,
): void {
  for (let i = from; i < to; i++) target[i] = positions[i] < 0 ? gap : source[positions[i]];
}

function copyDatums(
  source: readonly Datum[],
  positions: Int32Array,
  target: Datum[],
  from: number,
  to: number,
): void {
  for (let i = from; i < to; i++) {
    const position = positions[i];
    target[i] = position < 0 ? null : source[position];
  }
}

/** With `gap` at each gap. */
export function gatherIntegers(source: Int32Array, positions: Int32Array, gap = 0): Int32Array {
  const target = new Int32Array(positions.length);
  inBatches(target.length, (from, to) => copyIntegers(source, positions, target, gap, from, to));
  return target;
}

/** With `gap` at each gap. */
export function gatherFlags(source: Uint8Array, positions: Int32Array, gap: 0 | 1): Uint8Array {
  const target = new Uint8Array(positions.length);
  inBatches(target.length, (from, to) => copyFlags(source, positions, target, gap, from, to));
  return target;
}

export function gatherValues(source: FlatValues, positions: Int32Array): FlatValues {
  const { length } = positions;
  if (source instanceof Int32Array) return gatherIntegers(source, positions);
  if (source instanceof Float64Array) {
    const doubles = new Float64Array(length);
    inBatches(length, (from, to) => copyDoubles(source, positions, doubles, from, to));
    return doubles;
  }
  const datums = new Array<Datum>(length);
  inBatches(length, (from, to) => copyDatums(source, positions, datums, from, to));
  return datums;
}

export function hasGaps(positions: Int32Array): boolean {
  let signs = 0;
  for (let i = 0; i < positions.length; i++) signs |= positions[i];
  return signs < 0;
}

function gapMask(positions: Int32Array): Uint8Array {
  const mask = new Uint8Array(positions.length);
  for (let i = 0; i < positions.length; i++) mask[i] = positions[i] >>> 31;
  return mask;
}

export function gatherNulls(nulls: NullMask, positions: Int32Array, withGaps: boolean): NullMask {
  if (!nulls) return withGaps ? gapMask(positions) : null;
  const gathered = gatherFlags(nulls, positions, 1);
  return gathered.includes(1) ? gathered : null;
}
