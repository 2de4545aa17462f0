// Marks say what a column is, beside its type. They are words, and a column has a union of them:
//
//   "aggregate", "window"   it holds such a call
//   "ranking"               it holds a window function that has no `over` yet
//   "unordered", "nested"   it holds a ranking with no order, or an aggregate of an aggregate
//   "order"                 it is `asc` or `desc` of something
//   "renamed"               its name is not that of the column that it reads
//   `reads ${path}`         it reads that column, outside any aggregate
//   `is ${path}`            it is that column
//   `proves ${path}`        where it is true, that column is not null
//   `refutes ${path}`       where it is false, that column is not null
//
// A term's marks are worked out when it meets a frame. A column with a value type carries its own.

import type { Alternative, InEvery, IsDynamic, IsUnion } from "./choices.js";
import type { ReadFrom, Sql } from "./sql-text.js";
import type { Cases, Chain, Marked, PathOf, Step, Term } from "./terms.js";
import type { AnyArray } from "./values.js";

export type Role = "aggregate" | "ranking";

/** The static result of an aggregate or a window function. */
export interface As<Kind extends Role, Result> {
  readonly role: Kind;
  readonly inner: Result;
}

/** The marks that a call has because one of its arguments has them. */
type Inherited = Role | "window" | "unordered" | "nested" | `reads ${string}`;

export type Paths<Marks, Verb extends string> =
  Marks extends `${Verb} ${infer Path}` ? Path : never;

type Saying<Verb extends string, Marks> = `${Verb} ${Paths<Marks, "is">}`;
type Proofs<Marks> = Extract<Marks, `proves ${string}`>;

type TextTestName = "like" | "ilike" | "rlike" | "contains" | "startsWith" | "endsWith";

type Logic<Name, First, Others> =
  Name extends "and" ? Proofs<First | Others>
  : Name extends "or" ? Proofs<First> & Proofs<Others>
  : Name extends "not" ? `proves ${Paths<First, "refutes">}`
  : never;

type Proving<Name, Result, First, Others> =
  Result extends "logic" ? Logic<Name, First, Others>
  : Name extends "isNotNull" | "isnotnull" | "isin" ? Saying<"proves", First>
  : Name extends "isNull" | "isnull" ? Saying<"refutes", First>
  : Result extends "comparison" ? Saying<"proves", First | Others>
  : Name extends TextTestName ? Saying<"proves", First>
  : never;

/** An aggregate of an aggregate is in order over a window, so that clears it. */
type WindowMarks<First, Keys> =
  "window" | ("ranking" extends First ? Extract<Keys, "unordered"> : never);

/** The marks of a call, from those of its first argument and of the others. */
export type CallMarks<Name, Result, First, Others> =
  Result extends As<infer Kind, unknown> ?
    Kind | ([Kind, "aggregate"] extends ["aggregate", First | Others] ? "nested" : never)
  : Result extends "windowed" ? WindowMarks<First, Others>
  : [First | Others] extends [never] ? never
  : Result extends "helper" ? never
  : Extract<First | Others, Inherited> | Proving<Name, Result, First, Others>;

export type MarksOfAll<Args> =
  Args extends AnyArray ?
    number extends Args["length"] ?
      never
    : { [I in keyof Args]: MarksOf<Args[I]> }[number]
  : never;

type ChainMarks<Marks, Steps> =
  Steps extends [Step<infer Name, unknown, infer Result, infer Args>, ...infer Later] ?
    ChainMarks<CallMarks<Name, Result, Marks, MarksOfAll<Args>>, Later>
  : Marks;

type PathMarks<Path extends string> =
  IsDynamic<Path> extends true ? never : `is ${Path}` | `reads ${Path}`;

type MarksOfOne<T> =
  T extends Marked<infer Inner, infer Marks> ? Marks | MarksOf<Inner>
  : T extends Chain<infer Head, infer Steps> ? ChainMarks<MarksOf<Head>, Steps>
  : T extends Cases<infer Args> ? Extract<MarksOfAll<Args>, Inherited>
  : T extends Sql<infer Source> ? ReadFrom<Source, never, "marks">
  : PathMarks<PathOf<T>>;

type MarksOfEach<T> = T extends unknown ? Alternative<MarksOfOne<T>> : never;

/** The marks that a type or term is certain to have. */
export type MarksOf<T> =
  [T] extends [Term | Marked<unknown, unknown>] ?
    true extends IsUnion<T> ?
      InEvery<MarksOfEach<T>>
    : MarksOfOne<T>
  : never;
