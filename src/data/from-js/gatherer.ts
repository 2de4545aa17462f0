import type { NullMask } from "../vectors/vector.js";

/**
 * Takes JS values one by one, in order. While they are all 32-bit integers, all numbers or all
 * strings, it stores them as a vector would, so the commonest columns are loaded in one pass.
 * At most one of the buffers is in use.
 */
export class Gatherer {
  /** While one instance lives, the JS engine keeps the code that it has optimized for them. */
  static readonly kept = new Gatherer(0);

  integers: Int32Array | null = null;
  numbers: Float64Array | null = null;
  strings: (string | null)[] | null = null;
  nulls: NullMask = null;
  private others: unknown[] | null = null;

  constructor(readonly length: number) {}

  put(at: number, value: unknown): void {
    if (this.integers !== null && isSmallInteger(value)) this.integers[at] = value;
    else if (this.strings !== null && typeof value === "string") this.strings[at] = value;
    else if (this.numbers !== null && typeof value === "number") this.numbers[at] = value;
    else if (this.others !== null) this.others[at] = value;
    else this.putUnusual(at, value);
  }

  putAll(start: number, list: readonly unknown[]): void {
    const { integers } = this;
    const { length } = list;
    let i = 0;
    for (; integers !== null && i < length; i++) {
      const value = list[i];
      if (!isSmallInteger(value)) break;
      integers[start + i] = value;
    }
    for (; i < length; i++) this.put(start + i, list[i]);
  }

  /** The values as they were given, but that `undefined` may have become null. */
  values(): readonly unknown[] {
    return this.others ?? this.strings ?? this.untyped(this.length);
  }

  private putUnusual(at: number, value: unknown): void {
    if (value === null || value === undefined) {
      (this.nulls ??= new Uint8Array(this.length))[at] = 1;
      if (this.strings) this.strings[at] = null;
      return;
    }
    const isFirst = !this.integers && !this.numbers && !this.strings;
    if (isFirst && isSmallInteger(value)) {
      this.integers = new Int32Array(this.length);
    } else if (isFirst && typeof value === "string") {
      this.strings = new Array<string | null>(this.length).fill(null, 0, at);
    } else if (typeof value === "number" && !this.strings) {
      this.numbers = new Float64Array(this.length);
      this.numbers.set(this.integers?.subarray(0, at) ?? []);
      this.integers = null;
    } else {
      this.others = this.strings ?? this.untyped(at);
      this.integers = this.numbers = this.strings = null;
    }
    this.put(at, value);
  }

  /** A plain array of the full length, which holds the first `count` numbers and nulls. */
  private untyped(count: number): unknown[] {
    const typed = this.integers ?? this.numbers;
    const values = new Array<unknown>(this.length);
    for (let i = 0; i < count; i++) values[i] = typed && this.nulls?.[i] !== 1 ? typed[i] : null;
    return values;
  }
}

function isSmallInteger(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value && (value !== 0 || 1 / value > 0);
}
