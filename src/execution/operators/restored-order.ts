// Sorts the rows of a join by their positions in its inputs. They are often in that order already,
// or one input decides it, so the positions in the later inputs are read only where they matter.

import { gatherIntegers } from "../../data/vectors/gather.js";
import type { FlatVector, Table, Vector } from "../../data/vectors/vector.js";
import { sortedPositions } from "./radix-sort.js";

function positionsIn(vector: Vector): Int32Array {
  return (vector as FlatVector).values as Int32Array;
}

/** Marks the rows that this input tells from the row before them. Gives how many still tie, or -1 for a fall. */
function settleTies(positions: Int32Array, isSettled: Uint8Array): number {
  let ties = 0;
  for (let row = 1; row < positions.length; row++) {
    if (isSettled[row] === 1) continue;
    if (positions[row] < positions[row - 1]) return -1;
    if (positions[row] > positions[row - 1]) isSettled[row] = 1;
    else ties++;
  }
  return ties;
}

/** The number of the first input by which the rows are out of order, if there is one. */
function firstUnsorted(
  { length, vectors }: Table,
  order: Int32Array | undefined,
): number | undefined {
  const isSettled = new Uint8Array(length);
  for (const [input, vector] of vectors.entries()) {
    const positions = positionsIn(vector);
    const ties = settleTies(order ? gatherIntegers(positions, order) : positions, isSettled);
    if (ties <= 0) return ties < 0 ? input : undefined;
  }
  return undefined;
}

/** The table has a column of positions for each input. Gives nothing where its rows are in order. */
export function restoredOrder(table: Table): Int32Array | undefined {
  let order: Int32Array | undefined;
  for (
    let input = firstUnsorted(table, order);
    input !== undefined;
    input = firstUnsorted(table, order)
  ) {
    const words = table.vectors.slice(0, input + 1).map(positionsIn);
    order = sortedPositions(
      table.length,
      words.map(({ buffer, byteOffset, length }) => new Uint32Array(buffer, byteOffset, length)),
    );
  }
  return order;
}
