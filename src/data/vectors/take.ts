import { limitExceeded, LIMITS } from "../../common/errors/limits.js";
import { gatherFlags, gatherNulls, gatherValues } from "./gather.js";
import { SelectedVector, Selection } from "./selected-vector.js";
import type { FlatVector, ListVector, NullMask, Vector } from "./vector.js";

/** Fewer rows are copied at once, which costs little and lets go of their source. */
const FEWEST_DEFERRED_ROWS = 256;

function takeFlat(vector: FlatVector, selection: Selection): FlatVector {
  if (vector instanceof SelectedVector)
    return takeFlat(vector.source, selection.within(vector.selection));
  const { positions } = selection;
  if (positions.length >= FEWEST_DEFERRED_ROWS) return new SelectedVector(vector, selection);
  const nulls = gatherNulls(vector.nulls, positions, selection.hasGaps);
  return { layout: "flat", values: gatherValues(vector.values, positions), nulls };
}

function takeLists(vector: ListVector, positions: Int32Array, nulls: NullMask): ListVector {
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
  const selection = new Selection(children);
  const keys = vector.keys && takeSelected(vector.keys, selection);
  return { layout: "list", offsets, keys, values: takeSelected(vector.values, selection), nulls };
}

function takeSelected(vector: Vector, selection: Selection): Vector {
  if (vector.layout === "flat") return takeFlat(vector, selection);
  const { positions } = selection;
  const nulls = gatherNulls(vector.nulls, positions, selection.hasGaps);
  switch (vector.layout) {
    case "boolean":
      return { layout: "boolean", values: gatherFlags(vector.values, positions, 0), nulls };
    case "list":
      return takeLists(vector, positions, nulls);
    case "struct": {
      const fields = vector.fields.map((field) => takeSelected(field, selection));
      return { layout: "struct", fields, nulls };
    }
  }
}

/**
 * Gives a function that takes the values at some positions, in that order. A negative position gives
 * null. The vectors may keep `wanted`, so leave it unchanged afterwards.
 */
export function taking(wanted: ArrayLike<number>): (vector: Vector) => Vector {
  const selection = new Selection(wanted instanceof Int32Array ? wanted : new Int32Array(wanted));
  return (vector) => takeSelected(vector, selection);
}

/** As `taking`, for one vector. */
export function take(vector: Vector, wanted: ArrayLike<number>): Vector {
  return taking(wanted)(vector);
}
