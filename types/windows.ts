// The keys of a window, which are checked in the frame that it meets.

import type { WindowSpec } from "../src/column/window.js";
import type { TypeIn } from "./context.js";
import type { Listed } from "./functions.js";
import type { Apply } from "./resolve.js";
import type { Carries } from "./rows.js";
import type { ColumnOrName, Marked, TypeOf, Unmarked } from "./terms.js";
import type { AnyArray } from "./values.js";

export declare const windowKeys: unique symbol;
declare const noOrder: unique symbol;

/** The static side of a window. Any window fits any other, so a variable can be given a longer one. */
export interface HasKeys<Keys = unknown> {
  readonly [windowKeys]: Carries<Keys>;
}

/** A window that is known to have no order. */
export interface NoOrder {
  readonly [noOrder]: true;
}

export type WindowColumns = readonly (ColumnOrName | readonly ColumnOrName[])[];

type KeysOn<Self> = [Self] extends [HasKeys<infer Keys extends AnyArray>] ? Keys : [];

type KeyTypes<Given, In> =
  number extends (Given & AnyArray)["length"] ? []
  : { -readonly [I in keyof Given]: Unmarked<TypeIn<Given[I], In>> };

type MoreKeys<Self, More, In> = [
  ...KeysOn<Self>,
  ...Extract<KeyTypes<Listed<More>, Listed<More> extends More ? In : unknown>, unknown[]>,
];

export type Sorted<Self, More, In> =
  [In] extends [unknown] ? WindowSpec<MoreKeys<Self, More, In>> : In;

/** As a union, it lets `w = w.orderBy(…)` narrow the variable to the member that has an order. */
export type Partitioned<Self, More extends AnyArray, In> =
  [In] extends [unknown] ? OrUnordered<Self, Listed<More>, WindowSpec<MoreKeys<Self, More, In>>>
  : In;

type OrUnordered<Self, Keys, Window> =
  [Extract<Self, NoOrder>] extends [never] ? Window
  : number extends (Keys & AnyArray)["length"] ? Window
  : Window | (Window & NoOrder);

export type Framed<Self> = OrUnordered<Self, [], WindowSpec<KeysOn<Self>>>;

type OrderMark<Window> =
  [Extract<Window, NoOrder | undefined>] extends [never] ? [] : [Marked<null, "unordered">];

export type Windowed<Self, Window> = Apply<
  "over",
  [],
  "windowed",
  [TypeOf<Self>, ...KeysOn<Window>, ...OrderMark<Window>]
>;
