// Stores one column of a loop's rows, straight into the buffers of its vector.

import type { CodeBuilder } from "../codegen/code-builder.js";
import { call, constant, count, index, type Code } from "../codegen/code.js";
import type { Emitter } from "../codegen/emitter.js";
import { isNumber } from "../codegen/exact-numbers.js";
import { datumCells } from "../codegen/meter.js";
import { isNull, type Boxed } from "../codegen/staged.js";
import { factsOf } from "../data/schema/type-facts.js";
import { isNested, storageType } from "../data/schema/type-relations.js";
import type { Datum } from "../data/values/datum.js";
import { resized, type NumberBuffer } from "../data/vectors/growing.js";
import { pack } from "../data/vectors/pack.js";
import type { NullMask, Vector } from "../data/vectors/vector.js";
import type { Attribute } from "../plan/resolved.js";

export interface ColumnWriter {
  emit(place: Code): void;
  /** Makes room for this many rows in all. */
  resize(capacity: number): void;
  finish(length: number): Vector;
}

/** A buffer that may be replaced between two batches. Make it before the loop's code is emitted. */
export class LoopBuffer<Buffer extends NumberBuffer> {
  readonly #holder: [Buffer];
  readonly #variable: Code;

  constructor(
    private readonly code: CodeBuilder,
    Cells: new (length: number) => Buffer,
  ) {
    this.#holder = [new Cells(0)];
    this.#variable = code.variable(index(constant(this.#holder), count(0)));
  }

  get cells(): Buffer {
    return this.#holder[0];
  }

  emitStore(place: Code, value: Code): void {
    this.code.store(this.#variable, place, value);
  }

  resize(capacity: number): void {
    this.#holder[0] = resized(this.cells, capacity);
  }
}

/** Writes into a typed array. It takes no mask where the code shows that no value is null. */
function typedWriter<Buffer extends NumberBuffer>(
  emitter: Emitter,
  column: Attribute,
  Cells: new (length: number) => Buffer,
  emitPresent: (values: LoopBuffer<Buffer>, place: Code, value: Boxed) => void,
  vectorOf: (values: Buffer, nulls: NullMask) => Vector,
): ColumnWriter {
  const { code } = emitter;
  const values = new LoopBuffer(code, Cells);
  const nulls = new LoopBuffer(code, Uint8Array);
  let mayBeNull = false;
  return {
    emit(place) {
      const value = emitter.boxed(column);
      const markNull = (): void => {
        mayBeNull = true;
        nulls.emitStore(place, count(1));
      };
      code.if(isNull(value), markNull, () => emitPresent(values, place, value));
    },
    resize(capacity) {
      values.resize(capacity);
      if (mayBeNull) nulls.resize(capacity);
    },
    finish(length) {
      const mask = nulls.cells.includes(1) ? resized(nulls.cells, length) : null;
      return vectorOf(resized(values.cells, length), mask);
    },
  };
}

function numberWriter(
  emitter: Emitter,
  column: Attribute,
  Cells: new (length: number) => Int32Array | Float64Array,
): ColumnWriter {
  return typedWriter(
    emitter,
    column,
    Cells,
    (values, place, value) => values.emitStore(place, value.code),
    (values, nulls) => ({ layout: "flat", values, nulls }),
  );
}

function booleanWriter(emitter: Emitter, column: Attribute): ColumnWriter {
  return typedWriter<Uint8Array>(
    emitter,
    column,
    Uint8Array,
    (values, place, value) => values.emitStore(place, { kind: "bit", test: value.code }),
    (values, nulls) => ({ layout: "boolean", values, nulls }),
  );
}

/** For longs, timestamps and decimals, whose bigints are rare and are set aside. */
function exactWriter(emitter: Emitter, column: Attribute): ColumnWriter {
  const { code } = emitter;
  const places: number[] = [];
  const bigints: bigint[] = [];
  const setAside = (place: Code, value: Boxed): void => {
    code.push(constant(places), place);
    code.push(constant(bigints), value.code);
  };
  return typedWriter<Float64Array>(
    emitter,
    column,
    Float64Array,
    (values, place, value) =>
      code.if(
        isNumber(value),
        () => values.emitStore(place, value.code),
        () => setAside(place, value),
      ),
    (numbers, nulls) => {
      if (places.length === 0) return { layout: "flat", values: numbers, nulls };
      const values = new Array<Datum>(numbers.length);
      for (let i = 0; i < values.length; i++) values[i] = nulls?.[i] === 1 ? null : numbers[i];
      places.forEach((place, i) => (values[place] = bigints[i]));
      return { layout: "flat", values, nulls };
    },
  );
}

function datumWriter(emitter: Emitter, column: Attribute): ColumnWriter {
  const { code } = emitter;
  const type = storageType(column.type);
  const varies = isNested(type) || type.kind === "string" || type.kind === "binary";
  // It starts with a null, so that the JS engine does not take it for an array of numbers.
  const values: Datum[] = [null];
  return {
    emit(place) {
      const value = emitter.boxed(column).code;
      if (varies) code.run(emitter.options.meter.keep(call(datumCells, value)));
      code.store(constant(values), place, value);
    },
    resize: (capacity) => void (values.length = capacity),
    finish(length) {
      values.length = length;
      return pack(column.type, values);
    },
  };
}

export function columnWriter(emitter: Emitter, column: Attribute): ColumnWriter {
  switch (factsOf(column.type).storage) {
    case "flags":
      return booleanWriter(emitter, column);
    case "int32":
      return numberWriter(emitter, column, Int32Array);
    case "float64":
      return numberWriter(emitter, column, Float64Array);
    case "narrowest":
      return exactWriter(emitter, column);
    case "array":
    case "children":
      return datumWriter(emitter, column);
  }
}
