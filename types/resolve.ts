// Applies typing rules: at once where all types are known, or later, against a frame's scope.

import type { As, CallMarks, MarksOf, MarksOfAll, Role } from "./marks.js";
import type { LookUp } from "./names.js";
import type { Ambiguity, OuterKey } from "./notes.js";
import type { Generated } from "./rules/generators.js";
import type { RuleName, Rules } from "./rules/index.js";
import type { NotesOf } from "./scope.js";
import type { ReadFrom, Sql } from "./sql-text.js";
import type {
  AnyProblem,
  Bound,
  Cases,
  Chain,
  Marked,
  NameWithin,
  PartOf,
  Problem,
  ProblemIn,
  Ref,
  Step,
  Term,
  Unmarked,
  WithMarks,
} from "./terms.js";
import type { AnyArray, Kind, KindOf, KindsText, NullIn, Plain, Present, Shown } from "./values.js";

/** A result of type `T`, which is null where an argument is. */
export interface Propagating<T> {
  readonly propagating: T;
}

/** A result of type `T`, whatever the arguments. */
export interface Exactly<T> {
  readonly exactly: T;
}

export type ResultRule = RuleName | Propagating<unknown> | Exactly<unknown>;

type Culprit<Source> =
  [Unmarked<Source>] extends [Ref<infer Path> | Bound<infer Path, unknown>] ? `column '${Path}' is`
  : "got";

type NeedAt<Needs, I> = I extends keyof Needs ? Needs[I] : Kind;

type Faults<Name extends string, Needs, Types extends AnyArray, Sources> = {
  [I in keyof Types]: [ProblemIn<Types[I]>] extends [never] ?
    [KindOf<Types[I]>] extends [NeedAt<Needs, I>] ?
      never
    : Problem<`${Name} needs ${KindsText<NeedAt<Needs, I>>}, but ${Culprit<Sources[I & keyof Sources]>} ${Shown<Types[I]>}`>
  : ProblemIn<Types[I]>;
};

type FirstFault<Found> =
  Found extends readonly [infer First, ...infer Others] ?
    [First] extends [never] ?
      FirstFault<Others>
    : First
  : Found[number & keyof Found];

/** Text where a date is needed is cast, which gives null with ANSI mode off where it is no date. */
type DateTextNull<Needs, Types extends AnyArray> = {
  [I in keyof Types]: [NeedAt<Needs, I>] extends ["date" | "string"] ?
    "date" | "string" extends Extract<NeedAt<Needs, I>, "date"> | KindOf<Types[I]> ?
      null
    : never
  : never;
}[number];

/**
 * `Rules<Name, Types>[Rule]`, written so that it stays closed while `Types` is generic. Otherwise
 * the compiler expands every rule to compare two calls, and does not finish.
 */
type ByRule<Name extends string, Rule extends string, Types extends AnyArray> =
  [Rules<Name, Types>, Types] extends [Record<Rule, infer T>, unknown] ? T : never;

type Outcome<Name extends string, Needs, Result, Types extends AnyArray> =
  Result extends RuleName ? ByRule<Name, Result, Types>
  : Result extends Propagating<infer T> ? T | NullIn<Types[number]> | DateTextNull<Needs, Types>
  : Result extends Exactly<infer T> ? T
  : Result extends As<Role, infer Inner> ? Outcome<Name, Needs, Inner, Types>
  : never;

/** `Sources` are the arguments as written, which let a message name a column. */
export type Run<Name extends string, Needs, Result, Types extends AnyArray, Sources = Types> =
  Faults<Name, Needs, Types, Sources> extends infer Found extends AnyArray ?
    [Found[number]] extends [never] ?
      Outcome<Name, Needs, Result, Types>
    : FirstFault<Found>
  : never;

type Lazy<T> =
  T extends Term ? "term"
  : T extends Marked<infer Inner, unknown> ? Lazy<Inner> | "marked"
  : never;

type LazyIn<Args extends AnyArray> = { [I in keyof Args]: Lazy<Args[I]> }[number];

type Extend<First, Next> =
  [First] extends [never] ? Chain<never, [Next]>
  : [First] extends [Chain<infer Head, infer Steps extends AnyArray>] ?
    Chain<Head, [...Steps, Next]>
  : Chain<First, [Next]>;

type UnmarkedAll<Args extends AnyArray> = { [I in keyof Args]: Unmarked<Args[I]> };

type MarksNow<Name, Result, Args> =
  Args extends readonly [infer First, ...infer Others] ?
    CallMarks<Name, Result, MarksOf<First>, MarksOfAll<Others>>
  : CallMarks<Name, Result, never, never>;

/** The type or term of a call. `Needs` lists the kinds that each position takes. */
export type Apply<Name extends string, Needs, Result, Args extends AnyArray> =
  "term" extends LazyIn<Args> ?
    Args extends readonly [infer First, ...infer Others] ?
      Extend<First, Step<Name, Needs, Result, Others>>
    : Chain<Args[number], [Step<Name, Needs, Result, Args>]>
  : WithMarks<Run<Name, Needs, Result, UnmarkedAll<Args>>, MarksNow<Name, Result, Args>>;

type ResolveAll<Args, S> = { [I in keyof Args]: Resolve<Args[I], S> };

type RunSteps<Value, Source, Steps, S> =
  Steps extends (
    [Step<infer Name, infer Needs, infer Result, infer Args extends AnyArray>, ...infer Later]
  ) ?
    ResolveAll<Args, S> extends infer Types extends AnyArray ?
      RunSteps<Run<Name, Needs, Result, [Value, ...Types], [Source, ...Args]>, unknown, Later, S>
    : never
  : Value;

/** A column that was taken from a frame keeps its type, but a join may have made it nullable. */
type Rebound<Path extends string, Was, Now> =
  unknown extends Now ? Was | null
  : [Present<Now>] extends [never] ? Now
  : [Present<Now>] extends [Ambiguity<infer Either>] ?
    [Was] extends [Either] ?
      Was | NullIn<Now | Either>
    : unknown
  : [Present<Now>] extends [AnyProblem] ? Present<Now>
  : [Present<Now>] extends [Was] ? Now
  : Problem<`Column '${Path}' has changed type since df.col took it. Use col("${Path}")`>;

type ResolveBound<Path extends string, Was, S> =
  Path extends "*" | `${string}.*` ? unknown
  : Rebound<Path, Was, LookUp<Path, S> | (OuterKey<Path> extends NotesOf<S> ? null : never)>;

/** A part of something that has none is unknown. The call that takes the lambda reports that. */
export type PartIn<Part, Whole> =
  Run<"A lambda", [], Part, [Whole]> extends infer T ?
    [T] extends [never] ? unknown
    : [T] extends [AnyProblem] ? unknown
    : T
  : never;

export type NameIn<Parent, Name, InMap> = "map" extends KindOf<Parent> ? InMap : Name;

/** The value type of a term in a frame with this scope, or a problem. */
export type Resolve<T, S> =
  T extends Term ?
    T extends Ref<infer Path> ? LookUp<Path, S>
    : T extends Chain<infer Head, infer Steps> ? RunSteps<Resolve<Head, S>, Head, Steps, S>
    : T extends Bound<infer Path, infer Was> ? ResolveBound<Path, Was, S>
    : T extends PartOf<infer Part, infer Whole> ? PartIn<Part, Resolve<Whole, S>>
    : T extends Cases<infer Args> ?
      ResolveAll<Args, S> extends infer Types extends AnyArray ?
        Run<"when", [], "cases", Types>
      : never
    : T extends NameWithin<infer Parent, infer Name, infer InMap> ?
      NameIn<Resolve<Parent, S>, Name, InMap>
    : T extends Sql<infer Source> ? ReadFrom<Source, S, "value">
    : never
  : T extends Marked<infer Inner, unknown> ? Resolve<Inner, S>
  : T;

/** The type that a term gives a column of a frame. A failed one is unknown, so that one slip gives one error. */
export type Settled<T, S> =
  Resolve<T, S> extends infer Value ?
    [ProblemIn<Value>] extends [never] ?
      FirstColumn<Value>
    : unknown
  : never;

type FirstColumn<T> = T extends Generated<unknown, infer Ordered> ? Ordered[0] : Plain<T>;
