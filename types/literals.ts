// The type of `lit(value)`.

import type { Column } from "../src/column/column.js";
import type { Expecting, Inner, IsFree, Opaque } from "./context.js";
import type { Held, Term, Typed } from "./terms.js";
import type { LitType, Spelled, WholeNumber } from "./values.js";

/**
 * `list.reduce(step, lit(0))` first tries the start as an element of the list. It then has to stand
 * for whatever the steps give, so it loses the part of its type that they would not keep.
 */
type Start<T, Element> =
  [T] extends [WholeNumber | Spelled<string>] ? unknown
  : [T, true] extends [boolean, MayBeNull<Element>] ? boolean | null
  : T;

type MayBeNull<Element> =
  Element extends Typed ?
    [Extract<Held<Element>, Term | null>] extends [never] ?
      never
    : true
  : never;

type InPlace<T, In> =
  [IsFree<In>, Inner<In>] extends [false, never] ?
    Column<T, never> extends In ?
      T
    : Start<T, In>
  : T;

type LiteralColumn<Value, In> =
  [Value] extends [Typed] ? Value : Column<InPlace<LitType<Value>, In>, never>;

export type Lit<Value, In> = Expecting<In, Opaque<LiteralColumn<Value, In>>>;
