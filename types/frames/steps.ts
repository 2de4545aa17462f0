// Reusable steps. Checks cannot run on a generic row, so a step names the columns that it needs
// and a stand-in for the rest, which `transform` replaces with the caller's other columns.

import type { Checked } from "../checks.js";
import type { NoColumn, OtherCase } from "../names.js";
import type { ScopeOf } from "../rows.js";
import type {
  Entries,
  Entry,
  EntryOf,
  IsOpen,
  KnownNames,
  ScopeWith,
  TypeAt,
  Without,
} from "../scope.js";
import type { Problem } from "../terms.js";
import type { KindOf, NullIn, Present, Shown, Widened } from "../values.js";

/** In a step's parameter, whatever else the frame holds: `DataFrame<{ id: number } & OtherColumns>`. */
export interface OtherColumns {
  "...": Rest;
}

/** The stand-in's type. What a step does to it, such as adding null, it does to the other columns. */
export interface Rest {
  readonly "...": "the other columns";
}

/** On the stand-in: the step fills or replaces values, so a literal type may no longer hold. */
export interface Refilled {
  readonly "...refilled": true;
}

type Passed<All, StandIn> =
  All extends Entry<infer Name, infer T> ?
    [StandIn] extends [Rest | null] ?
      EntryOf<Name, ([Present<StandIn>] extends [Refilled] ? Widened<T> : T) | NullIn<StandIn>>
    : Entry<Name>
  : never;

/** The names that the step dropped or renamed. */
type Gone<StandIn> = Exclude<keyof Present<StandIn> & string, keyof Rest | keyof Refilled>;

type Needed<S> = Exclude<KnownNames<S>, "...">;

type NeededTypeFault<Name extends string, Has, Wants> =
  [Has] extends [Wants] ? never
  : [Present<Has>] extends [Wants] ?
    Problem<`The step needs column '${Name}' never to be null, but here it may be`>
  : unknown extends Has ?
    Problem<`The step needs a typed column '${Name}'. Give the frame a schema with to(…)`>
  : [KindOf<Has>] extends [KindOf<Wants>] ?
    Problem<`The step needs column '${Name}' to be ${Shown<Wants>} of another type`>
  : Problem<`The step needs column '${Name}' to be ${Shown<Wants>}, but it is ${Shown<Has>}`>;

type NeedFault<S, Wanted, Name = Needed<Wanted>> =
  Name extends KnownNames<S> & string ? NeededTypeFault<Name, TypeAt<S, Name>, TypeAt<Wanted, Name>>
  : Name extends string ?
    IsOpen<S> extends true ?
      NeededTypeFault<Name, unknown, TypeAt<Wanted, Name>>
    : NoColumn<Name, S>
  : never;

/** The check is on the step's parameter. Around the whole step, it would hide the caller's row from a generic one. */
export type StepInput<Given, S, In> = Checked<Given, NeedFault<S, ScopeOf<In>>>;

/** The caller's columns that the step neither read nor wrote, in any case of their names. */
type Untouched<All, Names extends string> =
  All extends Entry<infer Name> ?
    string extends Name ? All
    : [Extract<Names, Name> | OtherCase<Name, Names>] extends [never] ? All
    : never
  : never;

/** The caller's scope `S`, after a step from the scope `In` to the scope `Out`. */
export type AfterStep<S, In, Out> = ScopeWith<
  | Without<Entries<Out>, "...">
  | (IsOpen<Out> extends true ? never
    : Passed<
        Untouched<Entries<S>, Needed<In> | Needed<Out> | Gone<TypeAt<Out, "...">>>,
        TypeAt<Out, "...">
      >)
>;
