// Writes a loop's rows into new vectors.

import type { Emitter } from "../codegen/emitter.js";
import { grownLength, resized } from "../data/vectors/growing.js";
import type { Vector } from "../data/vectors/vector.js";
import type { Attribute } from "../plan/resolved.js";
import { columnWriter, LoopBuffer } from "./column-writers.js";
import type { Sink } from "./row-loop.js";

export interface SunkColumns {
  readonly length: number;
  /** Where in the input each row stood. Only filled in for a loop that drops rows. */
  readonly positions: Int32Array;
  readonly vectors: readonly Vector[];
}

/** `keepsPositions` is for a loop that drops rows, where some of its input's columns pass through. */
export function columnSink(
  emitter: Emitter,
  columns: readonly Attribute[],
  mostRows: number,
  { dropsRows, keepsPositions }: Readonly<Record<"dropsRows" | "keepsPositions", boolean>>,
): Sink<SunkColumns> {
  const positions = keepsPositions ? new LoopBuffer(emitter.code, Int32Array) : undefined;
  const writers = columns.map((column) => columnWriter(emitter, column));
  let capacity = 0;
  return {
    row(place, position) {
      positions?.emitStore(place, position);
      for (const writer of writers) writer.emit(place);
    },
    reserve(rows, share) {
      if (Math.min(rows, mostRows) <= capacity) return;
      capacity = dropsRows ? Math.min(grownLength(capacity, rows, share), mostRows) : mostRows;
      positions?.resize(capacity);
      for (const writer of writers) writer.resize(capacity);
    },
    finish: (length) => ({
      length,
      positions: positions ? resized(positions.cells, length) : new Int32Array(0),
      vectors: writers.map((writer) => writer.finish(length)),
    }),
  };
}
