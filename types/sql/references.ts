// Names in SQL text, which Spark finds in any letter case.

import type { IsUnion } from "../choices.js";
import type { ColumnIn, FieldOf, LookUp, OtherCase, UnlistedEntries } from "../names.js";
import type { Alias } from "../notes.js";
import type { NameIn } from "../resolve.js";
import type { Entry, KnownNames, NamesOf, NotesOf } from "../scope.js";
import type { FieldNames } from "../suggestions.js";
import type { AnyProblem } from "../terms.js";
import type { SqlValue } from "./stack.js";

/** The one of `Names` that this name means. Where several might be meant, it is any string. */
export type Respelled<Name extends string, Names extends string> =
  Name extends Names ? Name
  : [OtherCase<Name, Names>] extends [never] ? Name
  : true extends IsUnion<OtherCase<Name, Names>> ? string
  : OtherCase<Name, Names>;

export type SqlField<T, Name extends string> =
  [T] extends [AnyProblem] ? T : FieldOf<T, Respelled<Name, FieldNames<T>>>;

/** `Path` is the one that a test of the value says something about. */
type WithFields<T, Path extends string, Name, Fields> =
  Fields extends [infer Field extends string, ...infer Others] ?
    WithFields<SqlField<T, Field>, `${Path}.\`${Field}\``, NameIn<T, Field, null>, Others>
  : SqlValue<T, `is ${Path}`, Name>;

/** Spark takes these for functions or hidden columns, where the frame has no such column. */
type BuiltIn = `current_${string}` | "user" | "session_user" | "grouping__id" | "_metadata";

type ColumnNames<S> = KnownNames<S> | NamesOf<UnlistedEntries<S>>;
type AliasNames<S> = Extract<NotesOf<S>, Alias>["alias"];

/** In `t.id`, `t` is the alias of a frame. It may also be a table's name, which no type records. */
type Qualified<First extends string, Name extends string, Fields, S> =
  Respelled<First, AliasNames<S>> extends AliasNames<S> ?
    WithFields<
      LookUp<`\`${Respelled<First, AliasNames<S>>}\`.\`${Respelled<Name, KnownNames<S>>}\``, S>,
      "()",
      Name,
      Fields
    >
  : never;

type IsColumn<Name, S> =
  Name extends string ?
    Respelled<Name, ColumnNames<S>> extends ColumnNames<S> ?
      true
    : false
  : never;

type OfColumn<First extends string, Fields extends unknown[], S> =
  ColumnIn<S, Respelled<First, ColumnNames<S>>> extends infer T ?
    [T, IsColumn<First, S>] extends [AnyProblem, false] ?
      Lowercase<First> extends BuiltIn ? SqlValue<unknown, never, string>
      : true extends IsColumn<Fields[number], S> ? SqlValue<unknown, never, string>
      : SqlValue<T>
    : WithFields<T, `\`${Respelled<First, ColumnNames<S>>}\``, First, Fields>
  : never;

type OfFrame<First extends string, Fields extends unknown[], S> =
  Fields extends [infer Name extends string, ...infer Deeper] ?
    [Qualified<First, Name, Deeper, S>] extends [never] ? OfColumn<First, Fields, S>
    : IsColumn<First, S> extends true ? SqlValue<unknown, never, string>
    : Qualified<First, Name, Deeper, S>
  : OfColumn<First, Fields, S>;

/** `Parameters` are the entries of the lambdas around the name, which hide columns. */
export type Referenced<Path, Parameters, S> =
  Path extends [infer First extends string, ...infer Fields] ?
    Extract<Parameters, Entry<Respelled<First, NamesOf<Parameters>>>> extends infer Found ?
      [Found] extends [never] ? OfFrame<First, Fields, S>
      : [Found] extends [Entry<infer Name, infer T>] ? WithFields<T, `(${Name})`, Name, Fields>
      : never
    : never
  : never;
