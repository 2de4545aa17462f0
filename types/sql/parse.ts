// From SQL text to a program, and to the name of its column.

import type { AnyText } from "../suggestions.js";
import type { IsKnownFunction } from "./calls.js";
import type { ReadOperator } from "./operators.js";
import type { Applied, Keyword, NameToken, WantsValue } from "./parser-state.js";
import type { Tokenized, Unread } from "./tokens.js";
import type { ReadValue } from "./values.js";

type Twice<Part extends string> = `${Part}${Part}`;
type FiveTimes<Part extends string> = `${Part}${Part}${Part}${Part}${Part}`;
type Hundred = Twice<Twice<FiveTimes<FiveTimes<`${AnyText}`>>>>;

/**
 * More than 800 characters: a placeholder with another straight after it matches one. The compiler
 * lets a loop run 1,000 times, and each loop here takes at least a character a round.
 */
type TooLong = `${Twice<Twice<Twice<Hundred>>>}${AnyText}${AnyText}`;

type Finish<Program extends unknown[], Pending> =
  Applied<Program, Pending, "lambda"> extends [infer Done, []] ? Done : Unread;

/** A name after the whole expression is its alias, with AS or without. */
type Parsing<State> =
  State extends (
    [infer Wanted, infer Tokens, infer Program extends unknown[], infer Pending extends unknown[]]
  ) ?
    Wanted extends "value" ? Parsing<ReadValue<Tokens, Program, Pending>>
    : Tokens extends [] ? Finish<Program, Pending>
    : Tokens extends [Keyword<"AS">, NameToken<infer Name>] ?
      Finish<Program, [...Pending, ["waiting", "lambda", ["alias", Name]]]>
    : [Tokens, Applied<[], Pending, "lambda">] extends [[NameToken<infer Name>], [unknown, []]] ?
      Finish<Program, [...Pending, ["waiting", "lambda", ["alias", Name]]]>
    : Parsing<ReadOperator<Tokens, Program, Pending>>
  : Unread;

type TokensOf<Source> = Source extends TooLong ? Unread : Tokenized<Source>;

export type Parsed<Source> = Parsing<WantsValue<TokensOf<Source>, [], []>>;

/** Text that is not read may still end in an alias. Otherwise it could give any columns. */
export type AliasIn<Source> =
  TokensOf<Source> extends [...unknown[], Keyword<"AS">, NameToken<infer Name>] ? Name : string;

/**
 * A column has its alias, or the name that it reads. Most others have a default name with a bracket
 * in it, which is `never` here.
 */
type ProgramName<Program> =
  Program extends [...unknown[], ["alias", infer Name]] ? Name
  : Program extends [["name", [...unknown[], infer Name]]] ? Name
  : Program extends [["name", [infer Name]], ["cast", "cast", unknown]] ? Name
  : Program extends [...unknown[], ["unary" | "binary", unknown] | ["over"]] ? never
  : Program extends [...unknown[], ["call", infer Name]] ?
    IsKnownFunction<Name> extends true ?
      never
    : string
  : string;

export type ColumnNameOf<Source> =
  Source extends "*" ? Source
  : Parsed<Source> extends Unread ? AliasIn<Source>
  : ProgramName<Parsed<Source>>;
