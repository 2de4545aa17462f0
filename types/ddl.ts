// Reads a literal DDL string. The twin of src/sql/parser/data-types.ts.

import type { Decimal } from "../src/data/values/decimal.js";
import type { Interval } from "../src/data/values/interval.js";
import type { IsDynamic } from "./choices.js";
import type { AnyProblem, Problem } from "./terms.js";

type Space = " " | "\n" | "\t" | "\r";
type Mark = "," | "<" | ">" | "(" | ")" | ":";

type Word<Text, Found extends string = ""> =
  Text extends `${infer Char}${infer Rest}` ?
    Char extends Space | Mark ?
      [Found, Text]
    : Word<Rest, `${Found}${Char}`>
  : [Found, ""];

type Backticked<Text, Found extends string = ""> =
  Text extends `${infer Before}\`${infer After}` ?
    After extends `\`${infer More}` ?
      Backticked<More, `${Found}${Before}\``>
    : [`${Found}${Before}`, After]
  : [Found, ""];

/** The next token and the text after it. */
type NextToken<Text> =
  Text extends `${Space}${infer Rest}` ? NextToken<Rest>
  : Text extends `${infer Char}${infer Rest}` ?
    Char extends Mark ? [Char, Rest]
    : Char extends "`" ? Backticked<Rest>
    : Word<Text>
  : ["", ""];

/** The text after the next token if that is one of `Wanted`, and otherwise false. */
type Past<Text, Wanted> =
  NextToken<Text> extends [infer Token extends string, infer Rest] ?
    Lowercase<Token> extends Wanted ?
      Rest
    : false
  : false;

type Expected<
  What extends string,
  Text,
> = Problem<`The schema needs ${What} before '${Text & string}'`>;

interface ScalarTypes {
  boolean: boolean;
  tinyint: number;
  byte: number;
  smallint: number;
  short: number;
  int: number;
  integer: number;
  bigint: number;
  long: number;
  int64: bigint;
  float: number;
  real: number;
  double: number;
  decimal: Decimal;
  dec: Decimal;
  numeric: Decimal;
  string: string;
  varchar: string;
  char: string;
  character: string;
  binary: Uint8Array;
  date: Date;
  timestamp: Date;
  timestamp_ltz: Date;
  timestamp_ntz: Date;
  interval: Interval;
  void: null;
}

/** The names that an editor offers for a type. */
export type TypeName =
  | Exclude<keyof ScalarTypes, "dec" | "character" | "char" | "varchar" | "interval">
  | "decimal(10, 2)"
  | "array<string>"
  | "map<string, string>";

type IntervalWord = "year" | "month" | "day" | "hour" | "minute" | "second" | "to";
type Qualifier = IntervalWord | "with" | "without" | "local" | "time" | "zone";

type SkipDetails<Text> =
  Past<Text, Qualifier> extends infer Rest extends string ? SkipDetails<Rest>
  : Past<Text, "("> extends `${string})${infer Rest}` ? Rest
  : Text;

type Closed<T, Text> =
  Past<Text, ">"> extends infer Rest extends string ? [T, Rest] : Expected<"'>'", Text>;

type ArrayType<Text> =
  Type<Text> extends infer Read ?
    Read extends [infer E, infer Rest] ?
      Closed<(E | null)[], Rest>
    : Read
  : never;

type MapType<Text> =
  Type<Text> extends infer ReadKey ?
    ReadKey extends [infer Key, infer AfterKey] ?
      Past<AfterKey, ","> extends infer ValueText extends string ?
        Type<ValueText> extends infer ReadValue ?
          ReadValue extends [infer Value, infer Rest] ?
            Closed<Map<Key, Value | null>, Rest>
          : ReadValue
        : never
      : Expected<"','", AfterKey>
    : ReadKey
  : never;

type StructType<Text> =
  Past<Text, ">"> extends infer Rest extends string ? [Record<never, never>, Rest]
  : Fields<Text> extends infer Read ?
    Read extends [infer Found extends AnyEntry[], infer Rest] ?
      Closed<ObjectOf<Found>, Rest>
    : Read
  : never;

interface NestedTypes<Text> {
  array: ArrayType<Text>;
  map: MapType<Text>;
  struct: StructType<Text>;
}

/** A type and the text after it, or a problem. */
type Type<Text> =
  NextToken<Text> extends [infer Name extends string, infer Rest] ?
    Lowercase<Name> extends infer Lower extends keyof ScalarTypes ?
      [ScalarTypes[Lower], SkipDetails<Rest>]
    : Lowercase<Name> extends infer Lower extends keyof NestedTypes<""> ?
      Past<Rest, "<"> extends infer Inner extends string ?
        NestedTypes<Inner>[Lower]
      : Expected<"'<'", Rest>
    : Name extends "" ? Problem<"The schema ends where a type is needed">
    : Problem<`'${Name}' is not a data type`>
  : never;

type SkipComment<Text> =
  Past<Text, "comment"> extends `${string}${"'"}${string}'${infer Rest}` ? Rest : Text;

type Nullability<T, Text> =
  Past<Past<Text, "not">, "null"> extends infer Rest extends string ? [T, SkipComment<Rest>]
  : [T | null, SkipComment<Text>];

type AnyEntry = [name: string, type: unknown];

type Fields<Text, Found extends AnyEntry[] = []> =
  NextToken<Text> extends [infer Name extends string, infer AfterName] ?
    Type<Past<AfterName, ":"> extends infer Rest extends string ? Rest : AfterName> extends (
      infer Read
    ) ?
      Read extends [infer T, infer AfterType] ?
        Nullability<T, AfterType> extends [infer Field, infer Rest] ?
          Past<Rest, ","> extends infer More extends string ?
            Fields<More, [...Found, [Name, Field]]>
          : [[...Found, [Name, Field]], Rest]
        : never
      : Read
    : never
  : never;

type ObjectOf<Entries extends AnyEntry[]> = {
  [Entry in Entries[number] as Entry[0]]: Entry[1];
} & {};

type Complete<Read> =
  Read extends [infer T, infer Rest] ?
    NextToken<Rest> extends ["", ""] ?
      T
    : Expected<"a comma or its end", Rest>
  : Read;

/** The value type that `cast("array<int>")` names, or a problem. */
export type DdlType<Text extends string> =
  IsDynamic<Text> extends true ? unknown : Complete<Type<Text>>;

/** The fields of "id INT, m MAP<INT, INT>" in order, or a problem. */
export type DdlEntries<Text extends string> =
  Past<Past<Text, "struct">, "<"> extends `${infer Inner}>` ? Complete<Fields<Inner>>
  : Complete<Fields<Text>>;

/** The row type of a DDL schema, or a problem. */
export type DdlRow<Text extends string> =
  IsDynamic<Text> extends true ? Record<string, unknown>
  : DdlEntries<Text> extends infer Read ?
    Read extends AnyEntry[] ?
      ObjectOf<Read>
    : Extract<Read, AnyProblem>
  : never;
