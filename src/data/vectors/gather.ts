// Copies the cells at some positions out of a buffer. A negative position is a gap, which gives null.

import type { Datum } from "../values/datum.js";
import { inBatches } from "./batches.js";
import type { FlatValues, NullMask } from "./vector.js";

type Numbers = Int32Array | Float64Array | Uint8Array;

// Buffers and arrays each have their own loop, which keeps both at full speed.

function copyNumbers(
  source: Numbers,
  positions: Int32Array,
  target: Numbers,
  gap: number,
  from: number,
  to: number,
): void {
  for (let i = from; i < to; i++) {
    const position = positions[i];
    target[i] = position < 0 ? gap : source[position];
  }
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

/** A buffer of the source's kind, with `gap` at each gap. */
export function gatherNumbers<Buffer extends Numbers>(
  source: Buffer,
  positions: Int32Array,
  gap = 0,
): Buffer {
  const target = new (source.constructor as new (length: number) => Buffer)(positions.length);
  inBatches(positions.length, (from, to) => copyNumbers(source, positions, target, gap, from, to));
  return target;
}

export function gatherValues(source: FlatValues, positions: Int32Array): FlatValues {
  if (source instanceof Int32Array || source instanceof Float64Array)
    return gatherNumbers(source, positions);
  const target = new Array<Datum>(positions.length);
  inBatches(positions.length, (from, to) => copyDatums(source, positions, target, from, to));
  return target;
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
  const gathered = gatherNumbers(nulls, positions, 1);
  return gathered.includes(1) ? gathered : null;
}
