// What an editor offers where a name is typed, and what a message proposes for a wrong one.

import type { Alternative, InEvery, IsDynamic } from "./choices.js";
import type { Alias, Ambiguity, Unlisted } from "./notes.js";
import type { Entry, KnownEntries, NotesOf } from "./scope.js";
import type { ElementOf, HasMethods, KindOf, Present } from "./values.js";

type InBackticks<Name extends string> = Name extends `${string}.${string}` ? `\`${Name}\`` : Name;

/** The strings that a type such as `"open" | "paid"` spells out. */
export type Literals<T> =
  T extends string ?
    IsDynamic<T> extends true ?
      never
    : T
  : never;

/** The struct whose fields a value has: its own, or that of its elements. */
type StructIn<T, Item = [KindOf<T>] extends ["array"] ? ElementOf<T> : T> =
  [KindOf<Item>] extends [never] ? unknown
  : [KindOf<Item>, HasMethods<Present<Item>>] extends ["struct", false] ? Present<Item>
  : unknown;

export type FieldNames<T> = Literals<keyof StructIn<T>>;

/** Each field as a list of its name and its type. */
type FieldsOf<Struct, Name = keyof Struct> =
  Name extends keyof Struct ? [Literals<Name>, Struct[Name]] : never;

type NextLevel<Found> =
  Found extends [infer Path extends string, infer T] ? Under<Path, FieldsOf<StructIn<T>>> : never;

type Under<Path extends string, Field> =
  Field extends [infer Name extends string, infer T] ? [`${Path}.${InBackticks<Name>}`, T] : never;

/** The paths of some names, each with its type, and of their fields to a depth of three. */
type WithFields<Named> =
  Named extends [infer Name extends string, infer T] ?
    Levels<[InBackticks<Name>, T]> extends [infer Path extends string, unknown] ?
      Path
    : never
  : never;

type Levels<Top> =
  Top | NextLevel<Top> | NextLevel<NextLevel<Top>> | NextLevel<NextLevel<NextLevel<Top>>>;

export type FieldPaths<T> = WithFields<FieldsOf<StructIn<T>>>;

type EntryPaths<All> =
  All extends Entry<infer Name, infer T> ?
    Name extends "..." ? never
    : [T] extends [Ambiguity<unknown>] ? never
    : WithFields<[Literals<Name>, T]>
  : never;

type NotePaths<Notes> =
  Notes extends Alias<infer Name, infer Row> ? `${Name}.${FieldPaths<Row>}`
  : Notes extends Unlisted<infer All> ? EntryPaths<All>
  : never;

/** Every name and nested path that can be read in a scope. */
export type PathsIn<S> = EntryPaths<KnownEntries<S>> | NotePaths<NotesOf<S>>;

/** Any string, in a form that leaves the literals beside it for an editor to offer. */
export type AnyText = string & Record<never, never>;

// prettier-ignore
type Letter =
  | "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m"
  | "n" | "o" | "p" | "q" | "r" | "s" | "t" | "u" | "v" | "w" | "x" | "y" | "z" | "_";

type EditsAt<Before extends string, Char extends string, After extends string> =
  | `${Before}${After}`
  | `${Before}${Letter}${After}`
  | `${Before}${Letter}${Char}${After}`
  | (After extends `${infer Next}${infer More}` ? `${Before}${Next}${Char}${More}` : never);

/** Each text that is one slip of the keyboard away. */
type Edits<Text extends string, Before extends string = "", Found = never> =
  Text extends `${infer Char}${infer After}` ?
    Edits<After, `${Before}${Char}`, Found | EditsAt<Before, Char, After>>
  : Found | `${Before}${Letter}`;

type Matching<Names extends string, Texts> =
  Names extends unknown ?
    Lowercase<Names> extends Texts ?
      Names
    : never
  : never;

/** A placeholder with another straight after it matches one character. Plain `string`s would merge. */
type Five = `${AnyText}${AnyText}${AnyText}${AnyText}${AnyText}`;

type Likely<Name extends string, Names extends string> =
  [Matching<Names, Lowercase<Name>>] extends [never] ?
    Name extends `${Five}${Five}${Five}${Five}${Five}${Five}${Five}${Five}${string}` ?
      never
    : Matching<Names, Edits<Lowercase<Name>>>
  : Matching<Names, Lowercase<Name>>;

/** The compiler resolves a call of several signatures by the last. */
export type LastOf<Names> =
  InEvery<Names extends unknown ? Alternative<() => Names> : never> extends () => infer Last ?
    Last & string
  : never;

type Listing<Names extends string, Room = [1, 2, 3, 4, 5, 6, 7, 8], Found extends string = ""> =
  [Names] extends [never] ? Found
  : Room extends [unknown, ...infer Less] ?
    Listing<
      Exclude<Names, LastOf<Names>>,
      Less,
      `'${LastOf<Names>}'${Found extends "" ? "" : ", "}${Found}`
    >
  : `${Found} and more`;

/** The end of a message about a wrong name: the likely one, or those that there are. */
export type Advice<Name extends string, Names extends string> =
  [Names] extends [never] ? ""
  : [Likely<Name, Names>] extends [never] ?
    `. There ${[Names] extends [LastOf<Names>] ? "is only" : "are"} ${Listing<Names>}`
  : `. Did you mean '${LastOf<Likely<Name, Names>>}'?`;
