// What the items of one select know of each other. The twin of src/analyzer/plans/select-list.ts.

import type { IsDynamic } from "../choices.js";
import type { MarksOf } from "../marks.js";
import type { UnlistedOf } from "../notes.js";
import type { Grouping } from "../places.js";
import type { Resolve, Settled } from "../resolve.js";
import type { Entries, EntryOf, NotesOf, ScopeWith } from "../scope.js";
import type { ProblemIn, Typed, TypeOf } from "../terms.js";
import type { AnyArray } from "../values.js";

type WithAlias<S, C> =
  [C] extends [Typed<unknown, infer Name>] ?
    [Name] extends [never] ? S
    : IsDynamic<Name> extends true ? S
    : ScopeWith<Entries<S>, NotesOf<S> | UnlistedOf<EntryOf<Name, Settled<TypeOf<C>, S>>>>
  : S;

type WithAliasesBefore<List, I, S, Passed extends AnyArray = []> =
  `${Passed["length"]}` extends I ? S
  : List extends readonly [infer First, ...infer Later] ?
    WithAliasesBefore<Later, I, WithAlias<S, First>, [...Passed, First]>
  : S;

/** An item may read an alias before it. Few do, so that is only tried for one that fails without. */
export type ScopeAt<List, I extends keyof List, S, Place = "select"> =
  [List[I], Place] extends [Typed, "select" | Grouping<unknown>] ?
    [ProblemIn<Resolve<TypeOf<List[I]>, S>>] extends [never] ?
      S
    : WithAliasesBefore<List, I, S>
  : S;

type ItemMarks<List> =
  List extends AnyArray ?
    { [I in keyof List]: [List[I]] extends [Typed] ? MarksOf<TypeOf<List[I]>> : never }[number]
  : never;

export type HasAggregate<List> = "aggregate" extends ItemMarks<List> ? true : false;

/** A select with an aggregate in it is an aggregation with no keys. */
export type PlaceIn<List, Place> =
  [Place, HasAggregate<List>] extends ["select", true] ? Grouping<never> : Place;
