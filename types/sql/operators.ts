// Reads what can follow a value: an operator, or a token that ends something.

import type { DdlType } from "../ddl.js";
import type { AnyProblem } from "../terms.js";
import type { Applied, HasValue, Keyword, NameToken, Opened, WantsValue } from "./parser-state.js";
import type {
  InfixOperators,
  IsDistinctFrom,
  Negation,
  NullTest,
  Waiting,
  WhenTest,
} from "./program.js";
import type { SqlToken, Unread } from "./tokens.js";

/** The tokens up to the bracket that closes this one, as text, and the tokens after it. */
type UpToBracket<Tokens, Depth extends unknown[] = [], Found extends string = ""> =
  Tokens extends [Keyword<infer Key extends string>, ...infer Later] ?
    Key extends "(" ? UpToBracket<Later, [Key, ...Depth], `${Found} (`>
    : Key extends ")" ?
      Depth extends [unknown, ...infer Outer] ?
        UpToBracket<Later, Outer, `${Found} )`>
      : [Found, Later]
    : UpToBracket<
        Later,
        Depth,
        `${Found} ${Tokens[0] extends NameToken<infer Name extends string> ? `\`${Name}\`` : Key}`
      >
  : Unread;

type ThreeLevels = `<${string}<${string}<${string}`;

/** A type that is not known here, or that could be too deep for the compiler, is unknown. */
type TypeNamed<Ddl extends string> =
  Ddl extends `${string}${ThreeLevels}${ThreeLevels}${ThreeLevels}` ? unknown
  : [DdlType<Ddl>] extends [AnyProblem] ? unknown
  : DdlType<Ddl>;

type CastTo<Rule, Ddl extends string, Tokens, Program extends unknown[], Pending> = HasValue<
  Tokens,
  [...Program, ["cast", Rule, TypeNamed<Ddl>]],
  Pending
>;

/** `AS` ends the value of a cast, or names a field of a struct. */
type AfterAs<Opening, Tokens, Program extends unknown[], Outer extends unknown[]> =
  Opening extends Opened<"cast", infer Name> ?
    UpToBracket<Tokens> extends [infer Ddl extends string, infer Later] ?
      CastTo<Name extends "cast" ? "cast" : "tryCast", Ddl, Later, Program, Outer>
    : Unread
  : [Opening, Tokens] extends [Opened<"call", "struct">, [NameToken<infer Name>, ...infer Later]] ?
    HasValue<Later, [...Program, ["alias", Name]], [Opening, ...Outer]>
  : Unread;

type InCase<Key, Form, Tokens, Program extends unknown[], Outer extends unknown[]> =
  Key extends "END" ? HasValue<Tokens, [...Program, ["call", "CASE"]], Outer>
  : [Key, Form] extends ["WHEN", "subject"] ?
    WantsValue<Tokens, [...Program, ["drop"]], [Opened<"case", "values">, ...Outer]>
  : Key extends "THEN" ?
    WantsValue<
      Tokens,
      [...Program, WhenTest<Form extends "conditions" ? ["boolean"] : []>],
      [Opened<"case", Form>, ...Outer]
    >
  : Key extends "WHEN" | "ELSE" ? WantsValue<Tokens, Program, [Opened<"case", Form>, ...Outer]>
  : Unread;

type Closing = ")" | "]" | "," | "AS" | "WHEN" | "THEN" | "ELSE" | "END";

type Closed<Key, Tokens, Done> =
  Done extends [infer Program extends unknown[], [infer Opening, ...infer Outer]] ?
    Key extends "AS" ? AfterAs<Opening, Tokens, Program, Outer>
    : Opening extends Opened<"case", infer Form> ? InCase<Key, Form, Tokens, Program, Outer>
    : [Key, Opening] extends [",", Opened<"call">] ?
      WantsValue<Tokens, Program, [Opening, ...Outer]>
    : [Key, Opening] extends [")", Opened<"call", infer Name>] ?
      HasValue<Tokens, [...Program, ["call", Name]], Outer>
    : [Key, Opening] extends [")", Opened<"brackets">] ? HasValue<Tokens, Program, Outer>
    : [Key, Opening] extends ["]", Opened<"subscript">] ?
      HasValue<Tokens, [...Program, ["subscript"]], Outer>
    : Unread
  : Unread;

/** The first AND after BETWEEN parts its bounds. */
type Binary<Key, Operator extends Waiting, Tokens, Program extends unknown[], Pending> =
  Applied<Program, Pending, Operator[1]> extends [infer Done, infer Left extends unknown[]] ?
    [Key, Left] extends ["AND", [Opened<"between">, ...infer Outer]] ?
      WantsValue<Tokens, Done, [Waiting<"test", ["call", "BETWEEN"]>, ...Outer]>
    : WantsValue<Tokens, Done, [Operator, ...Left]>
  : never;

type AfterIs<Tokens, Program extends unknown[], Pending extends unknown[], Name = "isNull"> =
  Tokens extends [Keyword<infer Key>, ...infer Later] ?
    Key extends "NOT" ? AfterIs<Later, Program, Pending, "isNotNull">
    : Key extends "NULL" ? HasValue<Later, [...Program, NullTest<Name>], Pending>
    : Key extends "TRUE" | "FALSE" ? HasValue<Later, [...Program, NullTest<"IS">], Pending>
    : [Key, Later] extends ["DISTINCT", [Keyword<"FROM">, ...infer Right]] ?
      WantsValue<Right, Program, [IsDistinctFrom, ...Pending]>
    : Unread
  : Unread;

type TestWord = "IS" | "NOT" | "IN" | "BETWEEN";

type Test<Key, Tokens, Done> =
  Done extends [infer Program extends unknown[], infer Pending extends unknown[]] ?
    Key extends "IS" ? AfterIs<Tokens, Program, Pending>
    : Key extends "BETWEEN" ?
      WantsValue<Tokens, [...Program, ["gather", Key]], [Opened<"between">, ...Pending]>
    : Key extends keyof InfixOperators ?
      WantsValue<Tokens, Program, [InfixOperators[Key], ...Pending]>
    : Tokens extends [Keyword<infer Next>, ...infer Later] ?
      Key extends "NOT" ? Test<Next, Later, [Program, [Negation, ...Pending]]>
      : [Key, Next] extends ["IN", "("] ?
        WantsValue<Later, [...Program, ["gather", Key]], [Opened<"call", Key>, ...Pending]>
      : Unread
    : Unread
  : never;

/** What binds to the value before it more tightly than any operator. A window is left to the analyzer. */
type Suffix<Key, Tokens, Program extends unknown[], Pending extends unknown[]> =
  Key extends "[" ? WantsValue<Tokens, Program, [Opened<"subscript">, ...Pending]>
  : Tokens extends [SqlToken<infer Kind, infer Next, infer Held extends string>, ...infer Later] ?
    [Key, Kind] extends [".", "name"] ? HasValue<Later, [...Program, ["field", Held]], Pending>
    : [Key, Kind] extends ["::", "name"] ?
      Later extends [Keyword<"(" | "<">, ...unknown[]] ?
        Unread
      : CastTo<"cast", Held, Later, Program, Pending>
    : [Key, Next, UpToBracket<Later>] extends ["OVER", "(", [string, infer Past]] ?
      HasValue<Past, [...Program, ["over"]], Pending>
    : Unread
  : Unread;

export type ReadOperator<Tokens, Program extends unknown[], Pending extends unknown[]> =
  Tokens extends [Keyword<infer Key>, ...infer Later] ?
    Key extends Closing ? Closed<Key, Later, Applied<Program, Pending, "lambda">>
    : Key extends keyof InfixOperators ? Binary<Key, InfixOperators[Key], Later, Program, Pending>
    : Key extends TestWord ? Test<Key, Later, Applied<Program, Pending, "test">>
    : Suffix<Key, Later, Program, Pending>
  : never;
