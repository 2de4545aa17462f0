// Reads what can start a value. The twin of src/sql/parser/primaries.ts.

import type { Interval } from "../../src/data/values/interval.js";
import type { HasValue, Keyword, NameToken, Opened, WantsValue } from "./parser-state.js";
import type { PrefixOperators, Waiting } from "./program.js";
import type { SqlToken, Unread } from "./tokens.js";

type Constant<T, Tokens, Program extends unknown[], Pending> = HasValue<
  Tokens,
  [...Program, ["constant", T]],
  Pending
>;

/** The names of `(a, b) ->` and the tokens after it, where those come next. */
type LambdaHead<Tokens, Names extends unknown[] = []> =
  Tokens extends [NameToken<infer Name>, infer Next, ...infer Later] ?
    Next extends Keyword<","> ? LambdaHead<Later, [...Names, Name]>
    : [Next, Later] extends [Keyword<")">, [Keyword<"->">, ...infer Body]] ?
      [[...Names, Name], Body]
    : false
  : false;

type InLambda<Names, Tokens, Program extends unknown[], Pending extends unknown[]> = WantsValue<
  Tokens,
  [...Program, ["lambda", Names]],
  [Waiting<"lambda", ["return"]>, ...Pending]
>;

type Path<Names extends unknown[], Tokens, Program extends unknown[], Pending> =
  Tokens extends [Keyword<".">, NameToken<infer Name>, ...infer Later] ?
    Path<[...Names, Name], Later, Program, Pending>
  : HasValue<Tokens, [...Program, ["name", Names]], Pending>;

/** `count(*)` counts a constant, and DISTINCT changes no type. */
type Arguments<Name, Tokens, Program extends unknown[], Pending extends unknown[]> =
  Tokens extends [Keyword<")">, ...infer Later] ?
    HasValue<Later, [...Program, ["call", Name]], Pending>
  : [Name, Tokens] extends ["count", [Keyword<"*">, ...infer Later]] ?
    Constant<number, Later, Program, [Opened<"call", Name>, ...Pending]>
  : WantsValue<
      Tokens extends [Keyword<"DISTINCT" | "ALL">, ...infer Later] ? Later : Tokens,
      Program,
      [Opened<"call", Name>, ...Pending]
    >;

type Call<Name, Tokens, Program extends unknown[], Pending extends unknown[]> =
  Name extends "cast" | "try_cast" ? WantsValue<Tokens, Program, [Opened<"cast", Name>, ...Pending]>
  : Arguments<Name, Tokens, [...Program, ["open", Name]], Pending>;

type Case<Tokens, Program extends unknown[], Pending extends unknown[]> =
  Tokens extends [Keyword<"WHEN">, ...infer Later] ?
    WantsValue<Later, Program, [Opened<"case", "conditions">, ...Pending]>
  : WantsValue<Tokens, Program, [Opened<"case", "subject">, ...Pending]>;

type TimeUnit = "YEAR" | "MONTH" | "WEEK" | "DAY" | "HOUR" | "MINUTE" | "SECOND";

type PastUnits<Tokens> =
  Tokens extends [Keyword<TimeUnit | `${TimeUnit}S` | "TO">, ...infer Later] ? PastUnits<Later>
  : Tokens;

interface TypedConstants {
  DATE: Date;
  TIMESTAMP: Date;
  INTERVAL: Interval;
}

interface WordConstants {
  NULL: null;
  TRUE: boolean;
  FALSE: boolean;
}

type AfterName<
  Key,
  Name extends string,
  Tokens,
  Program extends unknown[],
  Pending extends unknown[],
> =
  Tokens extends [SqlToken<infer NextKind, infer Next>, ...infer Later] ?
    Next extends "(" ? Call<Lowercase<Name>, Later, Program, Pending>
    : Next extends "->" ? InLambda<[Name], Later, Program, Pending>
    : NextKind extends "constant" ?
      Key extends keyof TypedConstants ?
        Constant<TypedConstants[Key], PastUnits<Later>, Program, Pending>
      : Unread
    : [Key, Next] extends ["INTERVAL", "-" | "+"] ? Unread
    : Path<[Name], Tokens, Program, Pending>
  : Path<[Name], Tokens, Program, Pending>;

type InBrackets<Tokens, Program extends unknown[], Pending extends unknown[]> =
  LambdaHead<Tokens> extends [infer Names, infer Body] ? InLambda<Names, Body, Program, Pending>
  : WantsValue<Tokens, Program, [Opened<"brackets">, ...Pending]>;

/** These start a subquery or a quantified test, and would otherwise pass for a name or a call. */
type QueryWord = "SELECT" | "WITH" | "VALUES" | "FROM" | "TABLE" | "ANY" | "SOME" | "ALL";

/** A value can nest its type this deep before the rules for it would be too deep for the compiler. */
type DeepestNesting = 24;

export type ReadValue<Tokens, Program extends unknown[], Pending extends unknown[]> =
  `${DeepestNesting}` extends keyof Pending ? Unread
  : Tokens extends [SqlToken<infer Kind, infer Key, infer Held>, ...infer Later] ?
    Kind extends "constant" ? Constant<Held, Later, Program, Pending>
    : Key extends keyof PrefixOperators ?
      WantsValue<Later, Program, [PrefixOperators[Key], ...Pending]>
    : Key extends "(" ? InBrackets<Later, Program, Pending>
    : Key extends keyof WordConstants ? Constant<WordConstants[Key], Later, Program, Pending>
    : Key extends "CASE" ? Case<Later, [...Program, ["open", "CASE"]], Pending>
    : Key extends QueryWord ? Unread
    : Kind extends "name" ? AfterName<Key, Held & string, Later, Program, Pending>
    : Unread
  : Unread;
