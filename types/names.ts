// Finds a column or a nested field by its name. The twin of src/analyzer/scope.ts.

import type { IsDynamic } from "./choices.js";
import type { Alias, Unlisted } from "./notes.js";
import type { ScopeOf } from "./rows.js";
import type { Entry, IsOpen, KnownNames, NamesOf, NotesOf, TypeAt } from "./scope.js";
import type { Advice, LastOf } from "./suggestions.js";
import type { AnyProblem, Problem } from "./terms.js";
import type { ElementOf, KindOf, NullIn, Present, Shown, ValueOf } from "./values.js";

type Quoted<Text, Name extends string = ""> =
  Text extends `${infer Before}\`${infer After}` ?
    After extends `\`${infer More}` ?
      Quoted<More, `${Name}${Before}\``>
    : [`${Name}${Before}`, ...(After extends `.${infer More}` ? SplitPath<More> : [])]
  : [Text];

/** "a.`b.c`" is ["a", "b.c"]. */
export type SplitPath<Path> =
  Path extends `\`${infer Text}` ? Quoted<Text>
  : Path extends `${infer First}.${infer Others}` ? [First, ...SplitPath<Others>]
  : [Path];

/** The name that a path gives a column. */
export type LastName<Path extends string> =
  Path extends unknown ?
    IsDynamic<Path> extends true ? string
    : SplitPath<`${Path}`> extends [...unknown[], infer Last extends string] ? Last
    : never
  : never;

/** The names among `Names` that differ from `Name` by case alone. */
export type OtherCase<Name extends string, Names extends string> =
  [Lowercase<Name> & Lowercase<Names>] extends [never] ? never : EachOtherCase<Name, Names>;

type EachOtherCase<Name extends string, Names extends string> =
  Names extends Name ? never
  : Lowercase<Names> extends Lowercase<Name> ? Names
  : never;

export type UnlistedEntries<S> = Extract<NotesOf<S>, Unlisted>["unlisted"];

type CalledOn<Name extends string, All> =
  All extends Entry<`${infer Callee}(${Name})`> ? `${Callee}(${Name})` : never;

export type NoColumn<Name extends string, S> =
  [CalledOn<Name, UnlistedEntries<S>>] extends [never] ?
    Problem<`There is no column '${Name}'${Advice<Name, Exclude<KnownNames<S>, "...">>}${StepAdvice<S>}`>
  : Problem<`There is no column '${Name}', but there is '${LastOf<CalledOn<Name, UnlistedEntries<S>>>}'. Name it with alias`>;

type StepAdvice<S> =
  "..." extends KnownNames<S> ? " (a step sees only the columns that it names)" : "";

export type NoField<
  Name extends string,
  Struct,
> = Problem<`The struct has no field '${Name}'${Advice<Name, keyof Struct & string>}`>;

type StructField<Struct, Name extends string> =
  Name extends keyof Struct ? Struct[Name] | (string extends keyof Struct ? null : never)
  : NoField<Name, Struct>;

type WithNullOf<T, Result> = [Result] extends [AnyProblem] ? Result : Result | NullIn<T>;

/** A field of a struct, that field of each struct in an array, or the value at a map's key. */
export type FieldOf<T, Name extends string> =
  unknown extends T ? unknown
  : [KindOf<T>] extends ["map"] ? ValueOf<T> | null
  : IsDynamic<Name> extends true ? unknown
  : [KindOf<T>] extends ["struct"] ? WithNullOf<T, StructField<Present<T>, Name>>
  : [KindOf<T>, KindOf<ElementOf<T>>] extends ["array", "struct"] ?
    FieldOf<ElementOf<T>, Name> extends infer Each ?
      WithNullOf<T, [Each] extends [AnyProblem] ? Each : Each[]>
    : never
  : Problem<`Only a struct has a field such as '${Name}', but this is ${Shown<T>}`>;

type Descend<T, Names> =
  Names extends [infer Name extends string, ...infer Others] ?
    [T] extends [AnyProblem] ?
      T
    : Descend<FieldOf<T, Name>, Others>
  : T;

type Named<All, Name> =
  All extends Entry<infer Pattern> ?
    Name extends Pattern ?
      All
    : never
  : never;

type Exact<All> =
  All extends Entry<infer Name> ?
    IsDynamic<Name> extends true ?
      never
    : All
  : never;

/** A pattern such as `${string}(${string}` admits a name, and only an exact entry has its type. */
type UnlistedType<Found> =
  [Exact<Found>] extends [never] ? unknown
  : [Exact<Found>] extends [Entry<string, infer T>] ? T
  : unknown;

export type ColumnIn<S, Name extends string> =
  Name extends KnownNames<S> ? TypeAt<S, Name>
  : IsOpen<S> extends true ? unknown
  : Name extends NamesOf<UnlistedEntries<S>> ? UnlistedType<Named<UnlistedEntries<S>, Name>>
  : NoColumn<Name, S>;

/** The row of the frame with this alias, in a list, which is empty where there is none. */
export type AliasedRow<S, Name extends string> =
  [Extract<NotesOf<S>, Alias<Name>>] extends [never] ? []
  : [Extract<NotesOf<S>, Alias<Name>>["row"]];

type LookUpPath<Path extends string, S> =
  SplitPath<Path> extends [infer First extends string, ...infer Others] ?
    [Others, AliasedRow<S, First>] extends (
      [[infer Name extends string, ...infer Fields], [infer Side]]
    ) ?
      Descend<
        Name extends KnownNames<S> ? ColumnIn<ScopeOf<Side>, Name>
        : IsOpen<S> extends true ? unknown
        : Name extends NamesOf<UnlistedEntries<S>> ? unknown
        : NoColumn<Path, S>,
        Fields
      >
    : [Path, First extends KnownNames<S> ? 1 : 0] extends [KnownNames<S>, 0] ?
      Problem<`The name '${Path}' has a dot in it, so write it in backticks`>
    : Descend<ColumnIn<S, First>, Others>
  : never;

export type LookUp<Path extends string, S> =
  Path extends unknown ?
    IsDynamic<Path> extends true ? unknown
    : Path extends "*" | `${string}.*` ? unknown
    : Path extends `${string}${"." | "`"}${string}` ? LookUpPath<Path, S>
    : ColumnIn<S, Path>
  : never;
