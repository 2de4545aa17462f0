// Turns Parquet's levels into the null masks and offsets of vectors.

import type { Datum } from "../../../data/values/datum.js";
import type { NullMask } from "../../../data/vectors/vector.js";
import type { Layout, Leaf } from "./layout.js";
import type { Chunk, ChunkLevels } from "./pages.js";

/** The cells of a vector: the rows, or the elements of the nearest arrays or maps around it. */
export interface Cells {
  readonly length: number;
  /** An entry starts a cell where it is defined at least this far, and repeats at most this deep. */
  readonly definition: number;
  readonly repetition: number;
}

function checkLength(found: number, { length }: Cells): void {
  if (found !== length) throw new Error("its columns differ in length");
}

/** The definition level at the start of each cell. */
function cellDefinitions({ definitions, repetitions }: ChunkLevels, cells: Cells): Uint8Array {
  const found = new Uint8Array(definitions.length);
  let length = 0;
  for (let i = 0; i < definitions.length; i++) {
    if (repetitions[i] <= cells.repetition && definitions[i] >= cells.definition)
      found[length++] = definitions[i];
  }
  checkLength(length, cells);
  return found.subarray(0, length);
}

export function nullsOf(layout: Layout, levels: ChunkLevels, cells: Cells): NullMask {
  const nulls = cellDefinitions(levels, cells).map((level) => Number(level < layout.definition));
  return nulls.includes(1) ? nulls : null;
}

/** A value or null for each cell. */
export function leafValues(leaf: Leaf, chunk: Chunk, cells: Cells): Datum[] {
  const definitions = cellDefinitions(chunk, cells);
  if (chunk.values.length === cells.length) return chunk.values;
  const values = new Array<Datum>(cells.length);
  for (let i = 0, next = 0; i < values.length; i++) {
    values[i] = definitions[i] === leaf.definition ? chunk.values[next++] : null;
  }
  return values;
}

/** Where the elements of each array or map start, and the cells that those elements are. */
export function elementsOf(
  list: Layout,
  { definitions, repetitions }: ChunkLevels,
  cells: Cells,
): { offsets: Int32Array; elements: Cells } {
  const [definition, repetition] = [list.definition + 1, list.repetition + 1];
  const offsets = new Int32Array(cells.length + 1);
  let [cell, length] = [0, 0];
  for (let i = 0; i < definitions.length; i++) {
    if (repetitions[i] <= cells.repetition && definitions[i] >= cells.definition)
      offsets[cell++] = length;
    if (repetitions[i] <= repetition && definitions[i] >= definition) length++;
  }
  checkLength(cell, cells);
  offsets[cell] = length;
  return { offsets, elements: { length, definition, repetition } };
}
