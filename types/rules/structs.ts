// The twin of src/functions/collections/structs.ts. Field names stand among the arguments.

import type { IsDynamic, IsUnion } from "../choices.js";
import type { FieldOf, NoField, OtherCase, SplitPath } from "../names.js";
import type { Problem, Unless } from "../terms.js";
import type {
  AnyArray,
  ElementOf,
  KindOf,
  NullIn,
  Plain,
  Positions,
  Present,
  Shown,
  Spelled,
} from "../values.js";
import type { OrNullOf } from "./collections.js";
import type { Pairs } from "./common-type.js";

type Successor = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];

type NameByPosition<I, Style> =
  Style extends "position" ? I & string
  : I extends keyof Successor ? `col${Successor[I] & number}`
  : never;

/** A value with no name of its own is named by its position. */
type NameOfField<Name, I, Style> =
  [Name] extends [null] ? NameByPosition<I, Style>
  : true extends IsUnion<Name> | IsDynamic<Name & string> ? string
  : Name extends "*" | "" ?
    Name extends "" ?
      never
    : string
  : Name & string;

type StructFrom<Names extends AnyArray, Values, Style> =
  number extends Names["length"] ? Record<string, unknown>
  : {
      [I in Positions<Names> as NameOfField<Names[I], I, Style>]: string extends (
        NameOfField<Names[I], I, Style>
      ) ?
        unknown
      : Plain<Values[I & keyof Values]>;
    } & {};

type StructOfNames<Args, Style, Zip extends boolean> =
  Args extends readonly [...infer Values, { names: infer Names extends AnyArray }] ?
    Zip extends true ?
      | StructFrom<Names, { [I in keyof Values]: ElementOf<Values[I]> | null }, Style>[]
      | NullIn<Values[number]>
    : StructFrom<Names, Values, Style>
  : Zip extends true ? Record<string, unknown>[] | null
  : Record<string, unknown>;

type Spellings<Names extends AnyArray> = {
  [I in keyof Names]: Names[I] extends Spelled<infer Text> ? Text : string;
};

type NotStruct<Name extends string, T> = Problem<`${Name} needs a struct, but got ${Shown<T>}`>;

type Replace<Struct, Field extends string, T> = Unless<
  T,
  [OtherCase<Field, keyof Struct & string>] extends [never] ?
    { [Key in keyof Struct | Field]: Key extends Field ? T : Struct[Key & keyof Struct] }
  : NoField<Field, Struct>
>;

type Remove<Struct, Field extends string> =
  Field extends keyof Struct ?
    keyof Struct extends Field ?
      Problem<"dropFields cannot drop the last field of a struct">
    : { [Key in Exclude<keyof Struct, Field>]: Struct[Key] }
  : NoField<Field, Struct>;

/** Sets the field at a path to the type in `Change`, or drops it where `Change` is empty. */
type Edit<Name extends string, T, Path, Change extends AnyArray> =
  unknown extends T ? unknown
  : [KindOf<T>] extends ["struct"] ?
    Path extends [infer Field extends string, ...infer Deeper] ?
      OrNullOf<
        T,
        Deeper extends [] ?
          Change extends [infer Value] ?
            Replace<Present<T>, Field, Plain<Value>>
          : Remove<Present<T>, Field>
        : Field extends keyof Present<T> ?
          Replace<Present<T>, Field, Edit<Name, Present<T>[Field], Deeper, Change>>
        : NoField<Field, Present<T>>
      >
    : never
  : Unless<T, NotStruct<Name, T>>;

type EditAt<Name extends string, T, Path, Change extends AnyArray> =
  IsDynamic<Path & string> extends true ? unknown : Edit<Name, T, SplitPath<Path>, Change>;

type DropAll<Name extends string, T, Paths> =
  Paths extends readonly [infer Path, ...infer Others] ?
    DropAll<Name, EditAt<Name, T, Path, []>, Others>
  : Paths extends readonly [] ? T
  : unknown;

export interface StructRules<Name extends string, Args extends AnyArray> {
  field: FieldOf<Args[0], Args[1] & string>;
  names: { names: Args };
  struct: StructOfNames<Args, "col", false>;
  zippedArrays: StructOfNames<Args, "position", true>;
  namedStruct: Pairs<Args> extends (
    { even: infer Names extends AnyArray; odd: infer Values; left: [] }
  ) ?
    StructFrom<Spellings<Names>, Values, "col">
  : Record<string, unknown>;
  withField: EditAt<Name, Args[0], Args[1], [Args[2]]>;
  dropFields: DropAll<Name, Args[0], Args[1]>;
}
