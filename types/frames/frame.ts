// The static side of a frame. Methods take it as `this`, which keeps frames cheap to compare.

import type { Carries, CollectedRow } from "../rows.js";

export declare const rowType: unique symbol;
export declare const scopeType: unique symbol;
export declare const genericRow: unique symbol;

/** A frame, or a view of one such as `df.na`. */
export interface HasRows<Row = unknown> {
  readonly [rowType]: Carries<Row>;
}

/** `S` is the frame's scope. In a generic helper it comes from the constraint, so checks can run. */
export interface Sees<S> {
  readonly [scopeType]: Carries<S>;
}

/** Empty for any known row. While `Row` is generic, it is what makes one frame fit another. */
export type GenericRow<Row> = { [Name in keyof Row as never]-?: Row[Name] };

/** Any DataFrame. */
export interface Frame extends HasRows {
  readonly [genericRow]: unknown;
}

export type RowIn<Self> = Self extends HasRows<infer Row> ? Row : never;

/** The type of a frame's rows, as `collect` gives them: `RowOf<typeof df>`. */
export type RowOf<Of extends Frame> = CollectedRow<RowIn<Of>>;
