// Gathers one column's values, numbers straight into a typed array.

import type { DataType } from "../../../data/schema/data-type.js";
import type { Datum } from "../../../data/values/datum.js";
import { numberBufferFor, pack } from "../../../data/vectors/pack.js";
import type { Vector } from "../../../data/vectors/vector.js";

const FIRST_CAPACITY = 64;

/** A column with more different strings than this mostly holds each once. */
export const MOST_SHARED_STRINGS = 4096;

export interface ColumnBuilder {
  /** Rows are set in order, though the last may be set again. */
  set(row: number, value: Datum): void;
  /** The first rows as a vector. The builder then starts again from row 0. */
  take(length: number): Vector;
}

class NumberBuilder implements ColumnBuilder {
  #values = new Float64Array(FIRST_CAPACITY);
  #nulls = new Uint8Array(FIRST_CAPACITY);

  constructor(readonly Numbers: typeof Int32Array | typeof Float64Array) {}

  set(row: number, value: Datum): void {
    if (row === this.#values.length) this.#grow();
    this.#values[row] = (value ?? 0) as number;
    this.#nulls[row] = value === null ? 1 : 0;
  }

  take(length: number): Vector {
    const numbers = this.#values.subarray(0, length);
    const nulls = this.#nulls.subarray(0, length);
    return {
      layout: "flat",
      values: new this.Numbers(numbers),
      nulls: nulls.includes(1) ? nulls.slice() : null,
    };
  }

  #grow(): void {
    const [values, nulls] = [this.#values, this.#nulls];
    this.#values = new Float64Array(2 * values.length);
    this.#nulls = new Uint8Array(2 * values.length);
    this.#values.set(values);
    this.#nulls.set(nulls);
  }
}

class DatumBuilder implements ColumnBuilder {
  readonly #values: Datum[] = [];
  /** Equal strings are kept as one, which saves memory and the collector's time. */
  #shared: Map<Datum, Datum> | null;

  constructor(readonly type: DataType) {
    this.#shared = type.kind === "string" ? new Map() : null;
  }

  set(row: number, value: Datum): void {
    const shared = this.#shared;
    const same = shared?.get(value);
    this.#values[row] = same ?? value;
    if (!shared || same !== undefined) return;
    if (shared.set(value, value).size > MOST_SHARED_STRINGS) this.#shared = null;
  }

  take(length: number): Vector {
    return pack(this.type, this.#values.slice(0, length));
  }
}

export function columnBuilder(type: DataType): ColumnBuilder {
  const Numbers = numberBufferFor(type);
  return Numbers ? new NumberBuilder(Numbers) : new DatumBuilder(type);
}
