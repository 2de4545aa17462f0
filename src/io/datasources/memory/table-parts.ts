import type { DataType } from "../../../data/schema/data-type.js";
import { concatRuns, type Run } from "../../../data/vectors/concat.js";
import type { Table, Vector } from "../../../data/vectors/vector.js";
import { MOST_VALUES, SLOT_BYTES, type MemoryBudget } from "./memory-budget.js";

function bufferBytes(vector: Vector): number {
  const own = vector.nulls?.length ?? 0;
  switch (vector.layout) {
    case "flat":
    case "boolean":
      return own + (ArrayBuffer.isView(vector.values) ? vector.values.byteLength : 0);
    case "list": {
      const keys = vector.keys ? bufferBytes(vector.keys) : 0;
      return own + vector.offsets.byteLength + keys + bufferBytes(vector.values);
    }
    case "struct":
      return vector.fields.reduce((bytes, field) => bytes + bufferBytes(field), own);
  }
}

/** The buffers and arrays that hold a vector's values, at all its levels. */
function storesOf(vector: Vector): ArrayLike<unknown>[] {
  if (vector.layout === "struct") return vector.fields.flatMap(storesOf);
  if (vector.layout !== "list") return [vector.values];
  return [...(vector.keys ? storesOf(vector.keys) : []), ...storesOf(vector.values)];
}

/** One column's parts, and what it will take to join them. */
class ColumnParts {
  readonly runs: Run[] = [];
  /** For each store. Parts that are not all one kind of typed array are joined in a JS array. */
  readonly #stores: { length: number; kind: unknown }[] = [];

  add(vector: Vector, length: number): void {
    this.runs.push({ vector, start: 0, end: length });
    storesOf(vector).forEach((values, i) => {
      const store = (this.#stores[i] ??= { length: 0, kind: values.constructor });
      store.length += values.length;
      if (store.kind !== values.constructor || vector.layout === "boolean") store.kind = Array;
    });
  }

  get mostValues(): number {
    return this.#stores.reduce((most, { length }) => Math.max(most, length), 0);
  }

  get bytesToJoin(): number {
    const inArrays = this.#stores.filter(({ kind }) => kind === Array);
    return SLOT_BYTES * inArrays.reduce((slots, { length }) => slots + length, 0);
  }
}

/** Gathers rows that come some at a time, for as long as they fit in memory. */
export class TableParts {
  length = 0;
  readonly #types: readonly DataType[];
  readonly #memory: MemoryBudget;
  readonly #columns: ColumnParts[];
  #buffers = 0;

  constructor(types: readonly DataType[], memory: MemoryBudget) {
    this.#types = types;
    this.#memory = memory;
    this.#columns = types.map(() => new ColumnParts());
  }

  add({ length, vectors }: Table, subject: string): void {
    if (length === 0) return;
    this.length += length;
    let bytesToJoin = 0;
    this.#columns.forEach((column, i) => {
      column.add(vectors[i], length);
      if (column.mostValues > MOST_VALUES) throw this.#memory.tooManyValues(subject);
      this.#buffers += bufferBytes(vectors[i]);
      if (column.runs.length > 1) bytesToJoin = Math.max(bytesToJoin, column.bytesToJoin);
    });
    this.#memory.reserve({ heap: bytesToJoin, buffers: this.#buffers }, subject);
  }

  /** Call once. Each column's parts are let go before the next is joined. */
  join(): Table {
    const vectors = this.#types.map((type, i) => {
      const runs = this.#columns[i].runs.splice(0);
      return runs.length === 1 ? runs[0].vector : concatRuns(type, runs);
    });
    return { length: this.length, vectors };
  }
}
