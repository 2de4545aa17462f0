// A Column's type is a value type, known now, or a term, known once the column meets a frame.

import type { IsDynamic, IsUnion } from "./choices.js";
import type { LiteralType, LiteralValue } from "./values.js";

declare const term: unique symbol;
declare const problem: unique symbol;
declare const marks: unique symbol;
declare const marked: unique symbol;
export declare const valueType: unique symbol;
export declare const columnName: unique symbol;

export interface Term {
  readonly [term]: true;
}

/** `col("a.b")` */
export interface Ref<Path extends string> extends Term {
  readonly path: Path;
}

/** `df.col("a")`, with the type that it had in `df`. That of `df.col("*")` is the row. */
export interface Bound<Path extends string, T> extends Term {
  readonly boundPath: Path;
  readonly was: T;
}

/** One call. The value before it in the chain is its first argument, and `Args` are the others. */
export interface Step<Name extends string, Needs, Result, Args> {
  readonly name: Name;
  readonly needs: Needs;
  readonly result: Result;
  readonly args: Args;
}

/** Calls in a flat list, which the compiler walks in a loop where nested ones would be too deep. */
export interface Chain<Head, Steps> extends Term {
  readonly head: Head;
  readonly steps: Steps;
}

/** `when(…).when(…)`: conditions and values in turn, with no `otherwise` yet. */
export interface Cases<Args> extends Term {
  readonly cases: Args;
}

/** A lambda's parameter, such as the "key" of a map that is not known yet. */
export interface PartOf<Part, Whole> extends Term {
  readonly part: Part;
  readonly whole: Whole;
}

/** The name that a part of `Parent` has in `struct(…)`: `Name`, or `InMap` where `Parent` is a map. */
export interface NameWithin<Parent, Name, InMap> extends Term {
  readonly parent: Parent;
  readonly names: [Name, InMap];
}

/** A term with its fault written first, so that a compile error starts with the cause. */
export interface Wrong<Message, T> extends Term {
  readonly message: Message;
  readonly wrong: T;
}

/** A failed check. It travels outward until a frame's method shows its message. */
export interface Problem<Message extends string> {
  readonly [problem]: Message;
}

export type AnyProblem = Problem<string>;
export type ProblemIn<T> = T extends AnyProblem ? T : never;

/** `Then`, unless `T` holds a problem. */
export type Unless<T, Then> = [ProblemIn<T>] extends [never] ? Then : ProblemIn<T>;

/** The static side of a Column. Parameters ask for this, which is far cheaper to compare. */
export interface Typed<T = unknown, Name extends string = string> {
  readonly [valueType]: T;
  readonly [columnName]: Name;
}

/** What is known of a column beside its type, such as "aggregate". See marks.ts. */
export interface Has<Marks> {
  readonly [marks]: (marks: Marks) => void;
}

/** The type or term of an operand that has marks. */
export interface Marked<T, Marks> {
  readonly [marked]: [T, Marks];
}

export type Unmarked<T> = T extends Marked<infer Inner, infer _Marks> ? Inner : T;

export type WithMarks<T, Marks> =
  [Marks] extends [never] ? T
  : unknown extends T ? unknown
  : Marked<T, Marks>;

export type MarksOn<C> = [C] extends [{ [marks]: (marks: infer Marks) => void }] ? Marks : never;

export type Operand = Typed | LiteralValue;
export type ColumnOrName = Typed | string;

/** The name of the parameter that `filter` and `map_filter` test. */
export type Tested = "(tested)";

/** The type or term of a column, without its marks. */
export type Held<C> =
  C extends Typed<infer T> ?
    0 extends 1 & T ? unknown
    : T extends Wrong<unknown, infer Inner> ? Inner
    : T
  : unknown;

/** A nullable `c.note` is the column of that name, so a test of it says something of the row. */
type Subject<T, Name extends string, Marks> =
  [Name] extends [never] ? never
  : [Name, T] extends [Tested, Term] ? `is ${Name}`
  : null extends T ?
    true extends IsDynamic<Name> | ("renamed" extends Marks ? true : false) ?
      never
    : `is ${Name}`
  : never;

/** The type or term of an operand whose strings are text. */
export type TypeOf<O> =
  [O] extends [Typed<unknown, infer Name>] ?
    WithMarks<
      Held<O>,
      MarksOn<O> | (true extends IsUnion<O> ? never : Subject<Held<O>, Name, MarksOn<O>>)
    >
  : [O] extends [LiteralValue] ? LiteralType<O>
  : unknown;

/** A name that is built at run time could be any column's. One of a few known names keeps them. */
export type RefTo<Path extends string> =
  Record<never, never> extends Record<Path, 1> ? unknown : Ref<`${Path}`>;

/** The type or term of an argument whose strings name columns. */
export type NamedTypeOf<O> = [O] extends [string] ? RefTo<O> : TypeOf<O>;

export type PathOf<T> = T extends Ref<infer Path> | Bound<infer Path, unknown> ? Path : never;
