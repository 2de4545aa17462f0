// What a call learns from the place where its result is put.
//
// The compiler infers a type parameter from a call's expected result too. So each function and
// method has one, `In`, for that expected type. A frame's method expects a `Hint` beside the column,
// and a call that gets one passes it on to its arguments. That is how a free col("…") completes, and
// how a lambda knows its types. The receiver of a method has no expected type, so it gets no hint.

import type { Column } from "../src/column/column.js";
import type { Accepted, MessageOf, Refusal, Takes } from "./checks.js";
import type { LookUp } from "./names.js";
import type { FaultAt, Grouping } from "./places.js";
import type { Resolve } from "./resolve.js";
import type { KnownNames, OpenScope } from "./scope.js";
import type { AnyText, PathsIn } from "./suggestions.js";
import type {
  Bound,
  Has,
  Marked,
  ProblemIn,
  RefTo,
  Term,
  Typed,
  TypeOf,
  Unmarked,
  Wrong,
} from "./terms.js";

declare const hint: unique symbol;

/** No value has this type. It tells an argument the scope of the frame, and its place in the query. */
export interface Hint<S, Place> {
  readonly [hint]: [S, Place];
}

/** In these places a name may also be an alias from earlier in the list, which a hint cannot know. */
type Lateral = "select" | Grouping<unknown> | "lateral part";

type InsideCall = "part" | "lateral part";

/** Whether a call's place expects nothing of it. */
export type IsFree<In> =
  unknown extends In ? true
  : [In] extends [never] ? true
  : false;

type HintIn<In> = unknown extends In ? never : Extract<In, Hint<unknown, unknown>>;

type PassedOn<Given> =
  Given extends Hint<infer S, infer Place> ?
    Place extends Lateral ?
      Hint<S, "lateral part">
    : Hint<S, "part">
  : never;

/** What a call passes on to its arguments. */
export type Inner<In> = PassedOn<HintIn<In>>;

type ScopeIn<In, Given = HintIn<In>> = Given extends Hint<infer S, unknown> ? S : never;

/** The type of `T` where that can be told here, and otherwise its term. */
export type Known<T, In> =
  [Unmarked<T>] extends [Bound<string, infer Was>] ? Was
  : [ScopeIn<In>] extends [never] ? Unmarked<T>
  : [ProblemIn<Resolve<T, ScopeIn<In>>>] extends [never] ? Resolve<T, ScopeIn<In>>
  : Unmarked<T>;

/** The fault of a name that is certain to be wrong here, and is refused where it stands. */
type NameFault<Path extends string, In, Given = HintIn<In>> =
  Given extends Hint<infer S, infer Place> ?
    Place extends Lateral ?
      never
    : ProblemIn<LookUp<`${Path}`, S>>
  : never;

/** A name that was refused is unknown, so that the frame does not report it again. */
export type RefIn<Path extends string, In> =
  [NameFault<Path, In>] extends [never] ? RefTo<Path> : unknown;

/** The type or term of an argument whose strings name columns. */
export type TypeIn<O, In> = [O] extends [string] ? RefIn<O, In> : TypeOf<O>;

type CheckedPath<Path extends string, In, S = ScopeIn<In>> =
  [S] extends [never] ? Path
  : [ProblemIn<LookUp<`${Path}`, S>>] extends [never] ? Accepted<Path, KnownNames<S>>
  : [NameFault<Path, In>] extends [never] ? AnyText | PathsIn<S>
  : Refusal<NameFault<Path, In>, Exclude<PathsIn<S>, Path>>;

export type CheckedArgument<O, In> = [O] extends [string] ? CheckedPath<O, In> : O | Inner<In>;

/** A function's parameter whose strings name columns. */
export type Argument<O, In> = Takes<O, CheckedArgument<O, In>, Inner<In>>;

type FaultIn<T, Name extends string, In, Given = HintIn<In>> =
  Given extends Hint<infer S, infer Place> ?
    Place extends InsideCall ?
      never
    : FaultAt<T, Name, S, Place>
  : never;

/** A term is long, and the compiler prints it before the message. So a wrong one starts with that. */
type Labelled<T, Name extends string, In> =
  unknown extends In ? Unmarked<T>
  : [Unmarked<T>] extends [Term] ?
    [FaultIn<T, Name, In>] extends [never] ?
      Unmarked<T>
    : Wrong<MessageOf<FaultIn<T, Name, In>>, Unmarked<T>>
  : Unmarked<T>;

/** A term fits `Column<boolean | null>` where it has that type in any frame. */
type Bounded<Value, Name extends string, In> =
  [ProblemIn<Value>] extends [never] ?
    Column<Value, Name> extends In ?
      Column<Value, Name>
    : unknown
  : unknown;

/**
 * Makes a column fit the type that its place declares, where that is true of it. `Operands` are
 * those of a call such as `a.or(b)`, whose result is of any type that they all are.
 */
type Fitting<T, Name extends string, In, Operands> =
  IsFree<In> extends true ? unknown
  : [ScopeIn<In>] extends [never] ?
    Column<Unmarked<T>, Name> extends In ? unknown
    : [Operands] extends [never] ? Bounded<Resolve<T, OpenScope>, Name, In>
    : [Operands] extends [In] ? Extract<In, Typed>
    : Bounded<Resolve<T, OpenScope>, Name, In>
  : unknown;

type Extras<T, Name extends string, In, Operands> =
  [T] extends [Marked<unknown, infer Marks>] ?
    ([Marks] extends [never] ? unknown : Has<Marks>) & Fitting<T, Name, In, Operands>
  : Fitting<T, Name, In, Operands>;

/** `Result`, and a branch that is never taken, by which the compiler infers `In`. */
export type Expecting<In, Result> = [In] extends [unknown] ? Result : In;

/** Hides a type from inference. While it is generic, it is `unknown`. */
export type Opaque<T> = [T] extends [infer Same] ? Same : never;

/** The column that a call gives, of the type or term `T`. It hovers as a plain `Column`. */
export type Built<T, In, Name extends string = never, Operands = never, Also = unknown> =
  [In] extends [unknown] ?
    Column<Opaque<Labelled<T, Name, In>>, Name> & Opaque<Extras<T, Name, In, Operands>> & Also
  : In;
