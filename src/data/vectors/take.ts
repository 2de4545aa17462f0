import { limitExceeded, LIMITS } from "../../common/errors/limits.js";
import type { Datum } from "../values/datum.js";
import type { FlatValues, ListVector, NullMask, Vector } from "./vector.js";

type Positions = Int32Array;
type Numbers = Int32Array | Float64Array | Uint8Array;

// Buffers and arrays each have their own loop, which keeps both at full speed.

function takeNumbers<Buffer extends Numbers>(
  source: Buffer,
  positions: Positions,
  target: Buffer,
): Buffer {
  for (let i = 0; i < positions.length; i++)
    if (positions[i] >= 0) target[i] = source[positions[i]];
  return target;
}

function takeDatums(source: readonly Datum[], positions: Positions): Datum[] {
  const taken = new Array<Datum>(positions.length);
  for (let i = 0; i < taken.length; i++) taken[i] = positions[i] < 0 ? null : source[positions[i]];
  return taken;
}

function takeNulls(nulls: NullMask, positions: Positions): NullMask {
  let taken: NullMask = null;
  for (let i = 0; i < positions.length; i++) {
    if (positions[i] < 0 || nulls?.[positions[i]] === 1) {
      taken ??= new Uint8Array(positions.length);
      taken[i] = 1;
    }
  }
  return taken;
}

function takeFlat(values: FlatValues, positions: Positions): FlatValues {
  const { length } = positions;
  if (values instanceof Int32Array) return takeNumbers(values, positions, new Int32Array(length));
  if (values instanceof Float64Array)
    return takeNumbers(values, positions, new Float64Array(length));
  return takeDatums(values, positions);
}

function takeLists(vector: ListVector, positions: Positions, nulls: NullMask): ListVector {
  const offsets = new Int32Array(positions.length + 1);
  const most = Math.max(LIMITS.tableCells, vector.offsets[vector.offsets.length - 1]);
  for (let i = 0; i < positions.length; i++) {
    const at = positions[i];
    const end = offsets[i] + (at < 0 ? 0 : vector.offsets[at + 1] - vector.offsets[at]);
    if (end > most)
      throw limitExceeded(
        "Repeating arrays or maps for each row takes too much memory. Drop that column first.",
      );
    offsets[i + 1] = end;
  }
  const children = new Int32Array(offsets[positions.length]);
  for (let i = 0; i < positions.length; i++) {
    for (let child = offsets[i]; child < offsets[i + 1]; child++) {
      children[child] = vector.offsets[positions[i]] + child - offsets[i];
    }
  }
  const keys = vector.keys && take(vector.keys, children);
  return { layout: "list", offsets, keys, values: take(vector.values, children), nulls };
}

export function asPositions(wanted: ArrayLike<number>): Positions {
  return wanted instanceof Int32Array ? wanted : new Int32Array(wanted);
}

/** The values at some positions, in that order. A negative position gives null. */
export function take(vector: Vector, wanted: ArrayLike<number>): Vector {
  const positions = asPositions(wanted);
  const nulls = takeNulls(vector.nulls, positions);
  switch (vector.layout) {
    case "flat":
      return { layout: "flat", values: takeFlat(vector.values, positions), nulls };
    case "boolean": {
      const values = takeNumbers(vector.values, positions, new Uint8Array(positions.length));
      return { layout: "boolean", values, nulls };
    }
    case "list":
      return takeLists(vector, positions, nulls);
    case "struct":
      return { layout: "struct", fields: vector.fields.map((one) => take(one, positions)), nulls };
  }
}
