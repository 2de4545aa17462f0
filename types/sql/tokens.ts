// Splits SQL text into tokens. The twin of src/sql/parser/lexer.ts.

import type { Decimal } from "../../src/data/values/decimal.js";
import type { Spelled, WholeNumber } from "../values.js";

/** Text that this parser does not follow. Its column is unknown, and the analyzer checks it. */
export type Unread = "unread";

/** `key` is a word in upper case or a symbol. `held` is a name's text, or a constant's type. */
export type SqlToken<Kind = "name" | "constant" | "symbol", Key = string, Held = unknown> = [
  kind: Kind,
  key: Key,
  held: Held,
];

type Blank = " " | "\n" | "\t" | "\r";
type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

// prettier-ignore
type SmallLetter =
  | "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m"
  | "n" | "o" | "p" | "q" | "r" | "s" | "t" | "u" | "v" | "w" | "x" | "y" | "z";

type WordChar = SmallLetter | Uppercase<SmallLetter> | Digit | "_";
type NumberChar = WordChar | ".";

/** The longest start of `Source` that has only these characters, and the rest. */
type Span<Source, Chars, Found extends string = ""> =
  Source extends `${infer Char}${infer After}` ?
    Char extends Chars ?
      Span<After, Chars, `${Found}${Char}`>
    : [Found, Source]
  : [Found, ""];

/** From 16 digits on, a whole number may be a bigint or a Decimal. */
type FourDigits = `${bigint}${bigint}${bigint}${bigint}`;
type TooManyDigits = `${FourDigits}${FourDigits}${FourDigits}${FourDigits}${string}`;

/** With a 1 before them, digits are a bigint even where they start with 0. */
type AreDigits<Digits extends string> = `1${Digits}` extends `${bigint}` ? true : false;

/** Unlike a JS number, 1.5 in SQL is a decimal. */
type NumberType<Written extends string> =
  Written extends TooManyDigits ? unknown
  : AreDigits<Written> extends true ? WholeNumber
  : Written extends `${bigint}${"L" | "S" | "Y"}` ? WholeNumber
  : Written extends `${number}BD` ? Decimal
  : Written extends `${number}${"D" | "F"}` | `${bigint}E${bigint}` ? number
  : Written extends `${infer Whole}.${infer Fraction}` ?
    AreDigits<`${Whole}${Fraction}`> extends true ?
      Decimal
    : Unread
  : Unread;

type NumberToken<Source> =
  Span<Source, NumberChar> extends [infer Written extends string, infer After] ?
    NumberType<Uppercase<Written>> extends infer T ?
      [T] extends [Unread] ?
        Unread
      : [SqlToken<"constant", Written, T>, After]
    : never
  : never;

type WordToken<Source> =
  Span<Source, WordChar> extends [infer Written extends string, infer After] ?
    [SqlToken<"name", Uppercase<Written>, Written>, After]
  : never;

/** The spelling of a string can name a field. One with escapes is any string. */
type StringToken<Quote extends string, Source> =
  Source extends `${infer Body}${Quote}${infer After}` ?
    Body extends `${string}\\` ? Unread
    : After extends `${Quote}${infer More}` ? StringToken<Quote, `\\${More}`>
    : [
        SqlToken<"constant", "'", Body extends `${string}\\${string}` ? string : Spelled<Body>>,
        After,
      ]
  : Unread;

type QuotedName<Source> =
  Source extends `${infer Name}\`${infer After}` ?
    After extends `\`${string}` ?
      Unread
    : [SqlToken<"name", "`", Name>, After]
  : Unread;

type LongSymbol = "<=" | ">=" | "<>" | "!=" | "==" | "->" | "::" | "||";

/** A comment could hide anything. Any other character is a symbol, which the parser may not know. */
type SymbolToken<Char extends string, Source> =
  Source extends `${infer Next}${infer After}` ?
    `${Char}${Next}` extends "--" | "/*" ? Unread
    : `${Char}${Source}` extends `<=>${infer More}` ? [SqlToken<"symbol", "<=>", "">, More]
    : `${Char}${Next}` extends LongSymbol ? [SqlToken<"symbol", `${Char}${Next}`, "">, After]
    : [SqlToken<"symbol", Char, "">, Source]
  : [SqlToken<"symbol", Char, "">, Source];

type FirstToken<Char extends string, After extends string> =
  Char extends Digit ? NumberToken<`${Char}${After}`>
  : Char extends WordChar ? WordToken<`${Char}${After}`>
  : Char extends "'" | '"' ? StringToken<Char, After>
  : Char extends "`" ? QuotedName<After>
  : SymbolToken<Char, After>;

/** Each step copies the list, so past this many an editor would start to lag. */
type MostTokens = 300;

export type Tokenized<Source, Found extends SqlToken[] = []> =
  Source extends `${infer Char}${infer After}` ?
    Char extends Blank ? Tokenized<After, Found>
    : Found["length"] extends MostTokens ? Unread
    : FirstToken<Char, After> extends [infer One extends SqlToken, infer Later] ?
      Tokenized<Later, [...Found, One]>
    : Unread
  : Found;
