// The row types that a frame's methods give. The twin of src/analyzer/plans/projections.ts.

import type {
  AliasedRow,
  IsDynamic,
  IsOpen,
  IsUnion,
  KnownNames,
  LastName,
  LookUp,
  NoColumn,
  OtherCase,
} from "./names.js";
import type { Resolve, Settled } from "./resolve.js";
import type { Generated, WrongNameCount } from "./rules/generators.js";
import type { Ambiguity, SidesOf, WithSides } from "./sides.js";
import type { Bound, NamedTypeOf, Problem, ProblemIn, Ref, Typed, TypeOf } from "./terms.js";
import type { AnyArray, Collected, KindOf, NullIn, Present, Shown } from "./values.js";

export declare const rowType: unique symbol;

/** The row of a frame whose columns only the analyzer knows. */
export type UnknownRow = Record<string, unknown>;

export interface Entry<Name extends string = string, T = unknown> {
  readonly name: Name;
  readonly type: T;
}

/** Stands for any further columns. */
export type OpenEntry = Entry<string, unknown>;

type EntryOf<Row, Name extends string> = Name extends keyof Row ? Entry<Name, Row[Name]> : never;

export type KnownEntries<Row> = EntryOf<Row, KnownNames<Row>>;

/** A step's stand-in notes each name that goes, since the caller may have had a column of that name. */
type EntriesWithout<Row, Names extends string> =
  | EntryOf<Row, Exclude<KnownNames<Row>, Names | "...">>
  | ("..." extends Exclude<KnownNames<Row>, Names> ?
      Entry<"...", Noting<Row["..." & keyof Row], Names>>
    : never);

type Noting<StandIn, Names extends string> =
  unknown extends StandIn ? unknown : (Present<StandIn> & Record<Names, unknown>) | NullIn<StandIn>;

type Openness<Row> = IsOpen<Row> extends true ? OpenEntry : never;
export type Entries<Row> = KnownEntries<Row> | Openness<Row>;

/**
 * A row mapped straight from the one before it is too deep for the compiler after some dozens of
 * steps. Building each from a flat union of entries cuts that chain.
 */
export type RowOf<All extends Entry> = Flat<{ [One in All as One["name"]]: One["type"] }>;

/** The compiler works out the keys of a mapping with `as` again at each `keyof`, but keeps these. */
type Flat<Row> = { [Name in keyof Row]: Row[Name] } & {};

/** A row as `collect` gives it. */
export type CollectedRow<Row> = RowOf<CollectedEntry<Row, KnownNames<Row>> | Openness<Row>>;

/** `| never` makes equal entries one type, so that each step reuses the work of the last. */
type SharedEntry<Name extends string, T> = Entry<Name, T> | never;

type CollectedEntry<Row, Name extends string> =
  Name extends keyof Row ? SharedEntry<Name, CollectedValue<Row[Name]>> : never;

type CollectedValue<T> =
  [T] extends [Ambiguity<unknown>] ?
    0 extends 1 & T ?
      unknown
    : T
  : Collected<T>;

/** A row as a frame's methods see it. Every type in this file expects rows in this form. */
export type FrameRow<Row> = WithSides<CollectedRow<Row>, SidesOf<Row>>;

/** The row after a step that leaves the frame's aliases in force. */
export type NextRow<Row, All extends Entry> = WithSides<RowOf<All>, SidesOf<Row>>;

/** Turns a parameter's type into the message of a failed check, so the compiler prints it there. */
export type OrMessage<Fault, Given> =
  [Fault] extends [never] ? Given
  : Fault extends Problem<infer Message> ? Message
  : never;

export type ColumnOrName = Typed | string;

export type NameOf<C> =
  C extends string ? LastName<C>
  : C extends Typed<unknown, infer Name> ? Name
  : never;

type PathOf<T> = T extends Ref<infer Path> | Bound<infer Path, unknown> ? Path : never;

type StarTarget<C> = PathOf<NamedTypeOf<C>> extends `${infer Target}.*` ? Target : never;

type StarSource<Target extends string, Row> =
  AliasedRow<Row, Target> extends [infer Side] ? Side : LookUp<Target, Row>;

/** A generator with one name must give one column. */
type NamedFault<T> =
  T extends Generated<unknown, infer Ordered> ?
    1 extends Ordered["length"] ?
      never
    : WrongNameCount<Ordered>
  : ProblemIn<T>;

type StarFault<Target extends string, T> =
  [ProblemIn<T>] extends [never] ?
    [KindOf<T>] extends ["struct"] ?
      never
    : Problem<`'${Target}.*' needs a struct, but that is ${Shown<T>}`>
  : ProblemIn<T>;

export type ColumnFault<C, Row> =
  C extends unknown ?
    [NameOf<C>] extends [never] ? ProblemIn<Resolve<NamedTypeOf<C>, Row>>
    : [NameOf<C>] extends ["*"] ?
      [StarTarget<C>] extends [never] ?
        never
      : StarFault<StarTarget<C>, StarSource<StarTarget<C>, Row>>
    : NamedFault<Resolve<NamedTypeOf<C>, Row>>
  : never;

export type Checked<C, Row> = OrMessage<ColumnFault<C extends AnyArray ? C[number] : C, Row>, C>;

/** For a place that gives the column its name. */
export type CheckedOneColumn<C, Row> = OrMessage<NamedFault<Resolve<TypeOf<C>, Row>>, C>;

export type CheckedAll<Columns, Row> = { [I in keyof Columns]: Checked<Columns[I], Row> };

type FieldEntries<Struct, Name = keyof Present<Struct>> =
  unknown extends Struct ? OpenEntry
  : Name extends keyof Present<Struct> & string ?
    Entry<Name, Present<Struct>[Name] | NullIn<Struct>>
  : never;

type GeneratedEntries<T> = T extends Generated<infer Columns> ? Entries<Columns> : never;

/** The entries that one column adds to a select. One with no name adds none. */
type Selected<C, Row> =
  C extends unknown ?
    [NameOf<C>] extends [never] ? GeneratedEntries<Resolve<NamedTypeOf<C>, Row>>
    : IsDynamic<NameOf<C>> extends true ? OpenEntry
    : NameOf<C> extends "*" ?
      [StarTarget<C>] extends [never] ?
        Entries<Row>
      : FieldEntries<StarSource<StarTarget<C>, Row>>
    : Entry<NameOf<C>, Settled<NamedTypeOf<C>, Row>>
  : never;

/** Which columns a list of unknown length holds, or which of a union was passed, is not known. */
export type SelectedAll<Columns extends AnyArray, Row> =
  Columns extends readonly [...infer Fixed, infer Last] ?
    number extends Columns["length"] ?
      OpenEntry | SelectedAll<Fixed, Row> | Selected<Last, Row>
    : {
        [I in keyof Columns]: true extends IsUnion<NameOf<Columns[I]>> ? OpenEntry
        : Selected<Columns[I], Row>;
      }[number]
  : Columns extends readonly [infer First, ...infer Others] ?
    Selected<First, Row> | SelectedAll<Others, Row>
  : Columns extends readonly [] ? never
  : OpenEntry;

export type SelectedRow<Columns extends AnyArray, Row> = RowOf<SelectedAll<Columns, Row>>;

type CaseClash<Name extends string, Names extends string> =
  IsDynamic<Name> extends true ? never
  : [OtherCase<Name, Names>] extends [never] ? never
  : Problem<`'${Name}' differs from column '${OtherCase<Name, Names>}' by case alone, and Spark takes them for one`>;

export type CheckedNewName<Name extends string, Row> = OrMessage<
  CaseClash<Name, KnownNames<Row>>,
  Name
>;

/** A name that is built at run time may replace any column that it could equal. */
type MaybeReplaced<All, Name, T> =
  All extends Entry<infer Old, infer Was> ?
    Old extends Name ?
      Entry<Old, Was | T>
    : All
  : never;

export type WithColumn<Row, Name extends string, T> = NextRow<
  Row,
  IsDynamic<Name> extends true ? MaybeReplaced<KnownEntries<Row>, Name, T> | OpenEntry
  : EntryOf<Row, Exclude<KnownNames<Row>, Name>> | Openness<Row> | Entry<Name, T>
>;

export type CheckedColumns<Columns, Row> = {
  [Name in keyof Columns]: OrMessage<
    | ColumnFault<Columns[Name], Row>
    | CaseClash<Name & string, KnownNames<Row> | (keyof Columns & string)>,
    Columns[Name]
  >;
};

type NewEntries<Columns, Row, Name = keyof Columns> =
  Name extends keyof Columns & string ? Entry<Name, Settled<TypeOf<Columns[Name]>, Row>> : never;

export type WithColumns<Row, Columns> =
  IsOpen<Columns> extends true ? WithColumn<Row, string, unknown>
  : NextRow<
      Row,
      | EntryOf<Row, Exclude<KnownNames<Row>, keyof Columns>>
      | Openness<Row>
      | NewEntries<Columns, Row>
    >;

/** For methods that take a column's whole name, dots and all. */
type Missing<Name extends string, Row> =
  Name extends KnownNames<Row> ? never
  : true extends IsOpen<Row> | IsDynamic<Name> ? CaseClash<Name, KnownNames<Row>>
  : NoColumn<Name, Row>;

export type CheckedName<Name extends string, Row> = OrMessage<Missing<Name, Row>, Name>;

type DroppedName<C> =
  C extends string ? C
  : PathOf<TypeOf<C>> extends infer Path extends string ?
    unknown extends TypeOf<C> ? string
    : Path extends `\`${string}\`` ? LastName<Path>
    : Path extends `${string}.${string}` ? never
    : Path
  : never;

export type CheckedDrops<Columns, Row> = {
  [I in keyof Columns]: Columns[I] extends string ? CheckedName<Columns[I], Row>
  : Checked<Columns[I], Row>;
};

type Uncertain<Columns extends AnyArray> =
  number extends Columns["length"] ? true
  : { [I in keyof Columns]: IsDynamic<DroppedName<Columns[I]>> }[number];

/** Dropping one side's column of a name that both sides have leaves the other's. */
type Remaining<C, Row> =
  C extends Typed<unknown, infer Name> ?
    Name extends KnownNames<Row> ?
      Row[Name & keyof Row] extends Ambiguity<infer Either> ?
        Entry<Name, Either>
      : never
    : never
  : never;

/** `col("a.x")`, where `a` is an alias, drops the column `x`. */
type AliasedName<C, Row> =
  PathOf<TypeOf<C>> extends infer Path ?
    Path extends `${infer Table}.${infer Name}` ?
      AliasedRow<Row, Table> extends [] ?
        never
      : Name
    : never
  : never;

export type Dropped<Row, Columns extends AnyArray> = NextRow<
  Row,
  | EntriesWithout<Row, DroppedName<Columns[number]> | AliasedName<Columns[number], Row>>
  | Remaining<Columns[number], Row>
  | (true extends Uncertain<Columns> ? OpenEntry : Openness<Row>)
>;

export type CheckedRename<From extends string, To extends string, Row> = OrMessage<
  To extends Exclude<KnownNames<Row>, From> ?
    IsDynamic<From> extends true ?
      never
    : Problem<`There is already a column '${To}'. Drop it first`>
  : CaseClash<To, Exclude<KnownNames<Row>, From>>,
  To
>;

export type Renamed<Row, From extends string, To extends string> = NextRow<
  Row,
  | EntriesWithout<Row, From>
  | Openness<Row>
  | (true extends IsDynamic<From> | IsDynamic<To> ? OpenEntry
    : Entry<To, From extends KnownNames<Row> ? Row[From & keyof Row] : unknown>)
>;

export type CheckedRenames<Names, Row> = {
  [From in keyof Names]: OrMessage<
    Missing<From & string, Row>,
    CheckedRename<From & string, Names[From] & string, Row>
  >;
};

type RenamedEntries<Row, Names, From = keyof Names> =
  From extends keyof Names & string ?
    IsDynamic<Names[From] & string> extends true ?
      OpenEntry
    : Entry<Names[From] & string, From extends KnownNames<Row> ? Row[From & keyof Row] : unknown>
  : never;

export type RenamedAll<Row, Names> =
  IsOpen<Names> extends true ? UnknownRow
  : NextRow<
      Row,
      EntriesWithout<Row, keyof Names & string> | Openness<Row> | RenamedEntries<Row, Names>
    >;

/** A row type does not record the order of its columns, so `toDF` knows only the new names. */
export type NamedRow<Names extends readonly string[]> =
  number extends Names["length"] ? UnknownRow
  : RowOf<
      { [I in keyof Names]: IsDynamic<Names[I]> extends true ? OpenEntry : Entry<Names[I]> }[number]
    >;

type ConditionFault<C, T> =
  [ProblemIn<T>] extends [never] ?
    [KindOf<T>] extends ["boolean"] ?
      never
    : Problem<`A condition must be a boolean, but ${[NameOf<C>] extends [never] ? "this" : `column '${NameOf<C>}'`} is ${Shown<T>}`>
  : ProblemIn<T>;

export type ConditionFaultIn<C, Row> = ConditionFault<C, Resolve<TypeOf<C>, Row>>;

/** A string is SQL text, which the analyzer checks. */
export type CheckedCondition<C, Row> =
  C extends string ? C : OrMessage<ConditionFaultIn<C, Row>, C>;

export type BoundTo<Path extends string, Row> =
  IsDynamic<Path> extends true ? unknown : Bound<Path, LookUp<Path, Row>>;

/** The known names stand beside it so that an editor offers them. The test makes errors spell it out. */
export type CheckedPath<Path extends string, Row> =
  Row extends unknown ? Checked<Path, Row> | KnownNames<Row> : never;
