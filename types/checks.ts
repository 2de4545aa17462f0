// How a parameter refuses an argument: its type becomes a message, which the compiler prints there.

import type { AnyText } from "./suggestions.js";
import type { Problem } from "./terms.js";
import type { AnyArray } from "./values.js";

/** A message, and beside it what an editor should offer in place of the wrong argument. */
export type Mistake<Message extends string, Offers> = Problem<Message> | Offers;

export type MessageOf<Fault> = Fault extends Problem<infer Message> ? Message : never;

export type Refusal<Fault, Offers = never> =
  [Fault] extends [Problem<infer Message>] ? Mistake<Message, Offers> : never;

// To complete a string, or to pass `any`, the compiler infers a parameter's type from itself. It
// would then measure each alias in it, which takes minutes. `NoInfer` keeps it out, and `| never`
// takes off the alias, whose arguments would let it in again.

/** `Check`, but anything passes while that depends on a type parameter, as in a generic helper. */
export type Lenient<Check> =
  | NoInfer<
      [Check, never] extends [infer Known, NoInfer<Check>] ? { takes: Known } : never
    >["takes"]
  | never;

type LenientList<Check> =
  | NoInfer<
      [Check, never] extends [infer Known extends AnyArray, NoInfer<Check>] ? { takes: Known }
      : never
    >["takes"]
  | never;

/** A parameter of the type `Given`, unless there is a fault. */
export type Checked<Given, Fault> =
  ([NoInfer<Fault>] extends [never] ? Given : Lenient<Refusal<Fault>>) | never;

/**
 * A parameter that infers `Given`, and then has the type `Check`. While the compiler infers, `Given`
 * is `never`, and the argument is told to expect `Context`. The 0 keeps it from narrowing `Given`.
 */
export type Takes<Given, Check, Context = never> =
  ([Given, 0] extends [never, 0] ? Given | Context : Lenient<Check>) | never;

/** `Takes` for a rest parameter. */
export type TakesAll<Given extends AnyArray, Check, Context = never> =
  ([Given, 0] extends [never, 0] ? Given | Context[] : LenientList<Check>) | never;

/** A name that passed its check, in a form that leaves other names beside it for an editor to offer. */
export type Accepted<Name, Offers> = (string extends Name ? AnyText : Name) | Offers;

/** A name that is refused where there is a fault. Either way an editor offers the others. */
export type Verdict<Name, Fault, Offers> =
  [Fault] extends [never] ? Accepted<Name, Offers> : Refusal<Fault, Exclude<Offers, Name>>;

/** A parameter that takes any text, and offers some. */
export type Suggesting<Given, Offers> = Takes<Given, AnyText | Offers>;
