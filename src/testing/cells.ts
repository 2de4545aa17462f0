// Compares two values of one type, as the engine holds them, so no microsecond or digit is lost.

import type { DataType } from "../data/schema/data-type.js";
import { isAtomic, storageType } from "../data/schema/type-relations.js";
import type { Datum, ListDatum, MapDatum, Unscaled } from "../data/values/datum.js";
import { numberOfScaled } from "../data/values/decimal-math.js";
import { hashKeyOf, type HashKey } from "../data/values/hash-key.js";
import { exactDifference } from "../data/values/int64.js";
import { equatesNatively } from "../data/values/ordering.js";

export interface Tolerance {
  readonly rtol: number;
  readonly atol: number;
}

/** The way from a value to one inside it: an array's index, a field's name, or a map's key. */
export type PathStep = number | string | { readonly key: Datum; readonly type: DataType };

/** What the two sides hold at one place. A side that lacks the element or key has `undefined`. */
export interface Pair {
  readonly actual: Datum | undefined;
  readonly expected: Datum | undefined;
  readonly type: DataType;
}

export interface Difference extends Pair {
  readonly path: readonly PathStep[];
}

type Part = Pair & { readonly step: PathStep };

function entryParts(
  actual: MapDatum,
  expected: MapDatum,
  keyType: DataType,
  type: DataType,
): Part[] {
  const hashKey = hashKeyOf(keyType);
  const parts = new Map<HashKey, Part>();
  expected.keys.forEach((key, i) => {
    const step = { key, type: keyType };
    parts.set(hashKey(key), { step, type, actual: undefined, expected: expected.values[i] });
  });
  actual.keys.forEach((key, i) => {
    const wanted = parts.get(hashKey(key))?.expected;
    const step = { key, type: keyType };
    parts.set(hashKey(key), { step, type, actual: actual.values[i], expected: wanted });
  });
  return [...parts.values()];
}

export class CellComparer {
  constructor(readonly tolerance: Tolerance) {}

  equal(pair: Pair): boolean {
    if (pair.actual === pair.expected) return true;
    return this.#parts(pair)?.every((part) => this.equal(part)) ?? this.#equalScalars(pair);
  }

  /** From 0 to 1: the share of the values inside that are equal. */
  similarity(pair: Pair): number {
    if (pair.actual === pair.expected) return 1;
    const parts = this.#parts(pair);
    if (!parts) return Number(this.#equalScalars(pair));
    const total = parts.reduce((sum, part) => sum + this.similarity(part), 0);
    return parts.length === 0 ? 1 : total / parts.length;
  }

  /** The innermost places that differ. */
  differences(pair: Pair, path: readonly PathStep[]): Difference[] {
    const parts = this.#parts(pair);
    if (parts) return parts.flatMap((part) => this.differences(part, [...path, part.step]));
    return this.equal(pair) ? [] : [{ ...pair, path }];
  }

  /** What is inside two arrays, maps or structs, side by side. Null for any other pair. */
  #parts({ actual, expected, type: declared }: Pair): Part[] | null {
    if (!actual || !expected) return null;
    const type = storageType(declared);
    const [got, wanted] = [actual as ListDatum, expected as ListDatum];
    if (isAtomic(type)) return null;
    switch (type.kind) {
      case "array":
        return this.#elementParts(got, wanted, type.elementType);
      case "map":
        return entryParts(actual as MapDatum, expected as MapDatum, type.keyType, type.valueType);
      case "struct":
        return type.fields.map(({ name, dataType }, i) => {
          return { step: name, type: dataType, actual: got[i], expected: wanted[i] };
        });
    }
  }

  /** Arrays of two lengths are lined up at their equal ends, so one lost element is one difference. */
  #elementParts(actual: ListDatum, expected: ListDatum, type: DataType): Part[] {
    const shorter = Math.min(actual.length, expected.length);
    const tail: Part[] = [];
    while (actual.length !== expected.length && tail.length < shorter) {
      const back = -1 - tail.length;
      const part = {
        step: actual.length + back,
        type,
        actual: actual.at(back),
        expected: expected.at(back),
      };
      if (!this.equal(part)) break;
      tail.push(part);
    }
    const [got, wanted] = [actual, expected].map((list) =>
      list.slice(0, list.length - tail.length),
    );
    const head = Array.from({ length: Math.max(got.length, wanted.length) }, (_, i) => {
      return { step: i, type, actual: got[i], expected: wanted[i] };
    });
    return [...head, ...tail];
  }

  #equalScalars({ actual, expected, type: declared }: Pair): boolean {
    if (actual === null || actual === undefined || expected === null || expected === undefined) {
      return actual === expected;
    }
    const type = storageType(declared);
    switch (type.kind) {
      case "float":
      case "double":
        if (!Number.isFinite(actual) || !Number.isFinite(expected))
          return Object.is(actual, expected);
        return this.#tolerates((actual as number) - (expected as number), expected as number);
      case "decimal": {
        const gap = numberOfScaled(
          exactDifference(actual as Unscaled, expected as Unscaled),
          type.scale,
        );
        return this.#tolerates(gap, numberOfScaled(expected as Unscaled, type.scale));
      }
      default: {
        if (equatesNatively(type)) return actual === expected;
        const hashKey = hashKeyOf(type);
        return hashKey(actual) === hashKey(expected);
      }
    }
  }

  #tolerates(gap: number, expected: number): boolean {
    const { atol, rtol } = this.tolerance;
    return Math.abs(gap) <= atol + rtol * Math.abs(expected);
  }
}
