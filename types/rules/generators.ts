// The twin of src/functions/generators.

import type { Problem } from "../terms.js";
import type {
  AnyArray,
  ElementOf,
  KeyOf,
  KindOf,
  NullIn,
  Positions,
  Present,
  Shown,
  ValueOf,
} from "../values.js";

declare const generated: unique symbol;

/**
 * The columns that a generator gives, under their default names. `Ordered` lists their types for
 * new names, and is a plain array where the order or the number of columns is not known.
 */
export interface Generated<Columns = unknown, Ordered extends AnyArray = AnyArray> {
  readonly [generated]: { columns: Columns; ordered: Ordered };
}

type UnknownColumns = Generated<Record<string, unknown>, unknown[]>;

type Exploded<T, Null, Lead, Leading extends AnyArray> =
  unknown extends T ? UnknownColumns
  : [KindOf<T>] extends ["map"] ?
    Generated<
      Lead & { key: KeyOf<T> | Null; value: ValueOf<T> | Null },
      [...Leading, KeyOf<T> | Null, ValueOf<T> | Null]
    >
  : Generated<Lead & { col: ElementOf<T> | Null }, [...Leading, ElementOf<T> | Null]>;

type Inlined<Name extends string, Element, Null> =
  unknown extends Element ? UnknownColumns
  : [KindOf<Element>] extends ["struct"] ?
    Generated<
      { [Key in keyof Present<Element>]: Present<Element>[Key] | NullIn<Element> | Null },
      unknown[]
    >
  : Problem<`${Name} needs an array of structs, but each element is ${Shown<Element>}`>;

export type WrongNameCount<Ordered extends AnyArray> =
  Problem<`The generator gives ${Ordered["length"]} columns here, so it needs that many names`>;

type WithNames<T, Names> =
  unknown extends T ? UnknownColumns
  : T extends Generated<unknown, infer Ordered> ?
    Names extends readonly string[] ?
      number extends Names["length"] ? UnknownColumns
      : Names["length"] extends Ordered["length"] ?
        Generated<
          {
            [I in Positions<Names> as Names[I] & string]: I extends keyof Ordered ? Ordered[I]
            : unknown;
          },
          Ordered
        >
      : WrongNameCount<Ordered>
    : never
  : Problem<"Only a generator such as explode can have several names">;

export interface GeneratorRules<Name extends string, Args extends AnyArray> {
  exploded: Exploded<Args[0], never, unknown, []>;
  explodedOuter: Exploded<Args[0], null, unknown, []>;
  numbered: Exploded<Args[0], never, { pos: number }, [number]>;
  numberedOuter: Exploded<Args[0], null, { pos: number | null }, [number | null]>;
  inlined: Inlined<Name, ElementOf<Args[0]>, never>;
  inlinedOuter: Inlined<Name, ElementOf<Args[0]>, null>;
  stacked: UnknownColumns;
  renamed: WithNames<Args[0], Args[1]>;
}
