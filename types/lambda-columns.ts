// The columns that stand for a lambda's parameters.
//
// An editor shows every type argument of a class, but only its own of an alias. So a private alias
// under the class's name makes a parameter hover as `Column<string>`, without its name.

import type { Column } from "../src/column/column.js";
import type { Tested } from "./terms.js";
import type { Integer, WholeNumber } from "./values.js";

type ColumnNamed<T, Name extends string> = Column<T, Name>;

/* eslint-disable @typescript-eslint/no-namespace -- each gives the name Column a meaning of its own */
declare namespace plain {
  type Column<T> = ColumnNamed<T, string>;
  export type Shown<T> = [T] extends [unknown] ? Column<T> : never;
  export {};
}

declare namespace tested {
  type Column<T> = ColumnNamed<T, Tested>;
  export type Shown<T> = [T] extends [unknown] ? Column<T> : never;
  export {};
}

declare namespace whole {
  type Column<T> = ColumnNamed<T & Integer, string>;
  export type Shown<T> = [T] extends [unknown] ? Column<T> : never;
  export {};
}

export type LambdaColumn<T> = plain.Shown<T>;

/** The element or value that `filter` or `map_filter` tests. */
export type TestedColumn<T> = tested.Shown<T>;

/** The total of `aggregate`, which may start as a whole-number literal. */
export type TotalColumn<T> =
  [T, WholeNumber] extends [WholeNumber, T] ? whole.Shown<number> : plain.Shown<T>;
