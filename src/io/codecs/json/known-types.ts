// Most records of a file have the same few shapes. Finding a type again costs far less than building it.

import type { DataType } from "../../../data/schema/data-type.js";
import { arrayOf } from "../../../data/schema/types.js";

/** Past this many, as where the keys are ids, types are built anew. */
const MOST_REMEMBERED = 10_000;
const MOST_TYPES_OF_A_FIELD = 16;

/** The fields of an object so far, in the order in which they were written. */
export interface Shape {
  readonly earlier?: Shape;
  readonly name: string;
  readonly type?: DataType;
  next?: Map<string, Shape[]>;
  struct?: DataType;
}

export class KnownTypes {
  readonly noFields: Shape = { name: "" };
  readonly #arrays = new WeakMap<DataType, DataType>();
  #count = 0;

  withField(earlier: Shape, name: string, type: DataType): Shape {
    const named = earlier.next?.get(name) ?? [];
    for (const shape of named) if (shape.type === type) return shape;
    const shape = { earlier, name, type, next: undefined, struct: undefined };
    if (named.length < MOST_TYPES_OF_A_FIELD && this.#count++ < MOST_REMEMBERED) {
      (earlier.next ??= new Map()).set(name, [...named, shape]);
    }
    return shape;
  }

  arrayOf(elementType: DataType): DataType {
    const type = this.#arrays.get(elementType) ?? arrayOf(elementType);
    this.#arrays.set(elementType, type);
    return type;
  }
}
