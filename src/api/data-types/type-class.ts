// In PySpark each kind of type is a class. Here it is a function that can do what that class does.

import {
  isDataType,
  type DataType,
  type TypeKind,
  type TypeOfKind,
} from "../../data/schema/data-type.js";
import { kindName } from "../../data/schema/type-text.js";

/** What can stand after `instanceof`, which then narrows the type. */
export interface Recognizes<Instance> {
  [Symbol.hasInstance](value: unknown): value is Instance;
}

export interface TypeClass<
  Kind extends TypeKind,
  Instance = TypeOfKind<Kind>,
> extends Recognizes<Instance> {
  /**
   * The `typeName` of every type of this class.
   *
   * @example
   * IntegerType.typeName(); // "integer"
   */
  typeName(): string;
}

/** A function that can be called with `new` or without it. */
export interface Maker<Made, Args extends unknown[] = []> {
  (...args: Args): Made;
  new (...args: Args): Made;
}

/** The border between static and run-time types: the constant's own type says what it makes. */
export function classOf(
  name: string,
  isInstance: (value: unknown) => boolean,
  make: (...args: never[]) => unknown,
  statics: object = {},
): never {
  // Unlike an arrow function, this can follow `new`.
  function maker(...args: never[]): unknown {
    return make(...args);
  }
  return Object.defineProperties(Object.assign(maker, statics), {
    name: { value: name },
    [Symbol.hasInstance]: { value: isInstance },
  }) as never;
}

/** The class of the types of one kind. */
export function kindClass(
  name: string,
  kind: TypeKind,
  make: (...args: never[]) => DataType,
  statics?: object,
): never {
  const isInstance = (value: unknown): boolean => isDataType(value) && value.kind === kind;
  return classOf(name, isInstance, make, { typeName: () => kindName(kind), ...statics });
}
