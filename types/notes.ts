// What a row type notes beside its columns, about the frames that went into it.

declare const notes: unique symbol;
declare const either: unique symbol;

/** A frame that was named with `alias`. */
export interface Alias<Name extends string = string, Row = unknown> {
  readonly alias: Name;
  readonly row: Row;
}

/** A key of an outer join by names. One side's own column of that name may be null where the key is not. */
export interface OuterKey<Name extends string = string> {
  readonly outerKey: Name;
}

/** Columns that `select` or `drop` left out. A filter or a sort can still read them. */
export interface LeftOut<All = unknown> {
  readonly leftOut: All;
}

/** Columns that can be read by name, but are not in the row type, such as `sum(qty)`. */
export interface Unlisted<All = unknown> {
  readonly unlisted: All;
}

// With its argument in place a note would be lazy, and would hold on to every scope before it.
export type LeftOutOf<All> = LeftOut<All> | never;
export type UnlistedOf<All> = Unlisted<All> | never;
export type AliasOf<Name extends string, Row> = Alias<Name, Row> | never;

/** The rows are groups, so a filter on them may use aggregates. */
export interface Aggregated {
  readonly aggregated: true;
}

/** Inside a helper that is generic over `Row`: the columns that its constraint promises. */
export interface Origin<Row = unknown, All = unknown> {
  readonly origin: Row;
  readonly promised: All;
}

/** Notes in the open, for rows that cannot hide them. They are no column, and `collect` leaves them out. */
export interface HasNotes<Notes> {
  readonly [notes]?: Notes;
}

export type NotesOn<Row> = typeof notes extends keyof Row ? NonNullable<Row[typeof notes]> : never;

/** Marks a name that both sides of a join have. `Either` is the type of one or the other. */
export interface Ambiguity<Either> {
  readonly [either]: Either;
}
