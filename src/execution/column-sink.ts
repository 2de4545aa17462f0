// Writes a loop's rows into new vectors.

import { call, constant, count, type Code } from "../codegen/code.js";
import type { Emitter } from "../codegen/emitter.js";
import { datumCells } from "../codegen/meter.js";
import { isNull } from "../codegen/staged.js";
import { isNested, storageType } from "../data/schema/type-relations.js";
import type { Datum } from "../data/values/datum.js";
import { numberBufferFor, pack } from "../data/vectors/pack.js";
import type { Vector } from "../data/vectors/vector.js";
import type { Attribute } from "../plan/resolved.js";
import type { Sink } from "./row-loop.js";

export interface SunkColumns {
  readonly length: number;
  /** Where in the input each row stood. Only filled in for a loop that drops rows. */
  readonly positions: Int32Array;
  readonly vectors: readonly Vector[];
}

interface ColumnWriter {
  emit(row: Code): void;
  finish(length: number): Vector;
}

function numberWriter(
  emitter: Emitter,
  column: Attribute,
  values: Int32Array | Float64Array,
): ColumnWriter {
  const { code } = emitter;
  const nulls = new Uint8Array(values.length);
  return {
    emit(row) {
      const value = emitter.boxed(column);
      code.if(
        isNull(value),
        () => code.store(constant(nulls), row, count(1)),
        () => code.store(constant(values), row, value.code),
      );
    },
    finish: (length) => ({
      layout: "flat",
      values: length === values.length ? values : values.slice(0, length),
      nulls: nulls.includes(1) ? nulls.slice(0, length) : null,
    }),
  };
}

function datumWriter(emitter: Emitter, column: Attribute, values: Datum[]): ColumnWriter {
  const { code } = emitter;
  const type = storageType(column.type);
  const varies = isNested(type) || type.kind === "string" || type.kind === "binary";
  return {
    emit(row) {
      const value = emitter.boxed(column).code;
      if (varies) code.run(call(emitter.options.meter.keep, call(datumCells, value)));
      code.store(constant(values), row, value);
    },
    finish: () => pack(column.type, values),
  };
}

/** The loop's result is `SunkColumns`. */
export function columnSink(
  emitter: Emitter,
  columns: readonly Attribute[],
  mostRows: number,
  dropsRows: boolean,
): Sink {
  const { code } = emitter;
  const positions = new Int32Array(dropsRows ? mostRows : 0);
  const writers = columns.map((column) => {
    const Buffer = numberBufferFor(column.type);
    if (Buffer) return numberWriter(emitter, column, new Buffer(mostRows));
    return datumWriter(emitter, column, new Array<Datum>(dropsRows ? 0 : mostRows));
  });
  const finish = (length: number): SunkColumns => ({
    length,
    positions: positions.subarray(0, length),
    vectors: writers.map((writer) => writer.finish(length)),
  });
  const rows = code.variable(count(0));
  return {
    row(position) {
      if (dropsRows) code.store(constant(positions), rows, position);
      for (const writer of writers) writer.emit(rows);
      code.increment(rows);
    },
    result: call(finish, rows),
  };
}
