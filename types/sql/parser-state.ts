// The parser reads a token at a time. What it has begun and not finished waits on a stack.

import type { AtLeast, Waiting } from "./program.js";
import type { SqlToken } from "./tokens.js";

export type Keyword<Key> = SqlToken<string, Key>;
export type NameToken<Name = string> = SqlToken<"name", string, Name>;

/** An open bracket, or a word such as CASE, that a later token must close. */
export type Opened<What, Name = string> = ["opened", What, Name];

/** Next comes a value. */
export type WantsValue<Tokens, Program, Pending> = ["value", Tokens, Program, Pending];

/** A value was read. Next comes an operator, or the end of something. */
export type HasValue<Tokens, Program, Pending> = ["operator", Tokens, Program, Pending];

/** The program and the stack, once the operators that bind at least as tightly as `Loosest` have applied. */
export type Applied<Program extends unknown[], Pending, Loosest> =
  Pending extends [Waiting<AtLeast<Loosest>, infer Then>, ...infer Outer] ?
    Applied<[...Program, Then], Outer, Loosest>
  : [Program, Pending];
