// `cond ? a : b` has a union type, of which one member holds at run time. These tell what is
// certain of such a choice from what is only possible.

export type IsUnion<T, All = T> =
  T extends unknown ?
    [All] extends [T] ?
      false
    : true
  : never;

/** The members that one alternative of a choice has. */
export type Alternative<Members> = (members: Members) => void;

/** The members that all the alternatives have. */
export type InEvery<Alternatives> =
  [Alternatives] extends [never] ? never
  : [Alternatives] extends [(members: infer Common) => void] ? Common
  : never;

/** The text of a name. An enum's member, or a number as a key, becomes a plain literal. */
export type Text<Name> = Name extends string | number ? `${Name}` : never;

/** Whether a name is only known at run time. */
export type IsDynamic<Name extends string> =
  [Name] extends [never] ? false
  : Record<never, never> extends Record<Name, 1> ? true
  : true extends IsUnion<Name> ? true
  : false;

type RequiredKeys<Table> = {
  [
    Key in keyof Table as string extends Key ? never
    : undefined extends Table[Key] ? never
    : Key
  ]: Key;
};

/** The keys that an object is certain to have. */
export type CertainKeys<Table> = InEvery<
  Table extends unknown ? Alternative<Text<keyof RequiredKeys<Table>>> : never
> &
  string;

/** The keys that an object may have. */
export type PossibleKeys<Table> = Table extends unknown ? Text<keyof Table> : never;

/** What an object may hold under a key. */
export type ValueAt<Table, Name, Key = Table extends unknown ? keyof Table : never> =
  Table extends unknown ?
    Key extends keyof Table ?
      Name extends Text<Key> ?
        Exclude<Table[Key], undefined>
      : never
    : never
  : never;

type SingleName<Name> = IsDynamic<Text<Name>> extends true ? never : Text<Name>;

type NamesOfOne<Names> =
  Names extends readonly unknown[] ?
    number extends Names["length"] ?
      never
    : { [I in keyof Names]: SingleName<Names[I]> }[number]
  : SingleName<Names>;

/** The names that one name, or a list of them, is certain to hold. */
export type CertainNames<Names> = InEvery<
  Names extends unknown ? Alternative<NamesOfOne<Names>> : never
> &
  string;

export type PossibleNames<Names> = Names extends readonly (infer Name)[] ? Text<Name> : Text<Names>;
