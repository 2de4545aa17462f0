// The calls whose result has a field for each argument, and the names that those fields get.

import type { IsDynamic } from "./choices.js";
import type { TypeIn } from "./context.js";
import type { Listed } from "./functions.js";
import type { LastName, SplitPath } from "./names.js";
import type { Apply, NameIn } from "./resolve.js";
import type { Held, NameWithin, PathOf, Ref, Term, Tested, Typed } from "./terms.js";
import type { AnyArray } from "./values.js";

declare const fieldName: unique symbol;

/** The name that a column has as a field, where that is not its name in a frame. Null is none. */
export interface AsField<Name> {
  readonly [fieldName]?: Name;
}

/** `getField("a")` is named after the field, but a map's value has no name. */
export type PartName<Parent, Name> =
  [Name] extends [string] ?
    [Parent] extends [Term] ?
      NameWithin<Parent, Name, null>
    : NameIn<Parent, Name, null>
  : null;

/** In `col("m.k")` the name is "k", unless `m` is a map. An alias of "k" would keep it even then. */
type PathName<Path, Name> =
  SplitPath<Path> extends [infer Parent extends string, Name] ?
    NameWithin<Ref<Parent>, Name, string>
  : Name;

type OwnName<C> =
  C extends string ? PathName<C, LastName<C>>
  : typeof fieldName extends keyof C ? Exclude<C[typeof fieldName], undefined>
  : C extends Typed<unknown, infer Name> ?
    [Name] extends [never] ? null
    : true extends IsDynamic<Name> | (Name extends Tested ? true : false) ? string
    : [PathOf<Held<C>>] extends [never] ? Name
    : PathName<PathOf<Held<C>>, Name>
  : null;

type WithFieldNames<Name extends string, Need, Rule, Args extends AnyArray, In> =
  number extends Args["length"] ? Apply<Name, [], Rule, []>
  : Apply<
      Name,
      { -readonly [I in keyof Args]: Need },
      Rule,
      [
        ...{ -readonly [I in keyof Args]: TypeIn<Args[I], In> },
        Apply<Name, [], "names", { -readonly [I in keyof Args]: OwnName<Args[I]> }>,
      ]
    >;

/** A call whose result has a field for each argument, under the argument's name. */
export type NamedStruct<Name extends string, Need, Rule, Args, In> =
  Args extends readonly [infer Only extends AnyArray] ?
    WithFieldNames<Name, Need, Rule, Only, unknown>
  : WithFieldNames<Name, Need, Rule, Extract<Listed<Args>, AnyArray>, In>;

/** `named_struct`, whose names are the types of `lit("…")`. */
export type NamedStructOf<Args extends AnyArray, In> = Apply<
  "named_struct",
  [],
  "namedStruct",
  Extract<{ -readonly [I in keyof Args]: TypeIn<Args[I], In> }, AnyArray>
>;
