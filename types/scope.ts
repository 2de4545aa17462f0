// A frame as its methods see it: a flat union of entries, one for each column, and some notes.

export interface Entry<Name extends string = string, T = unknown> {
  readonly name: Name;
  readonly type: T;
}

/** Stands for any further columns. */
export type OpenEntry = Entry<string, unknown>;

/** `| never` makes equal entries one type, so that each step reuses the work of the last. */
export type EntryOf<Name extends string, T> = Entry<Name, T> | never;

export interface Scope<All extends Entry, Notes> {
  readonly entries: All;
  readonly notes: Notes;
}

export type ScopeWith<All, Notes = never> = [All] extends [Entry] ? Scope<All, Notes> : never;

/** The scope of a frame whose columns only the analyzer knows. */
export type OpenScope = Scope<OpenEntry, never>;

export type Entries<S> = S extends Scope<infer All, infer _Notes> ? All : never;
export type NotesOf<S> = S extends Scope<infer _All, infer Notes> ? Notes : never;

export type NamesOf<All> = [All] extends [Entry] ? All["name"] : never;

/** Whether there may be columns that the compiler does not know of. */
export type IsOpen<S> = string extends NamesOf<Entries<S>> ? true : false;

export type Openness<S> = IsOpen<S> extends true ? OpenEntry : never;

export type WithoutOpen<All> =
  string extends NamesOf<All> ?
    All extends Entry ?
      string extends All["name"] ?
        never
      : All
    : never
  : All;

export type KnownEntries<S> = WithoutOpen<Entries<S>>;
export type KnownNames<S> = NamesOf<KnownEntries<S>>;

/** The entries but those of some names. */
export type Without<All, Names> =
  [Names & NamesOf<WithoutOpen<All>>] extends [never] ? All
  : Exclude<WithoutOpen<All>, { name: Names }> | (string extends NamesOf<All> ? OpenEntry : never);

export type ByName<All extends Entry> = { [One in All as One["name"]]: One["type"] };

/** The type of a column that is known to be there. */
export type TypeAt<S, Name extends string> = Lookup<ByName<KnownEntries<S> & Entry>, Name>;

export type Lookup<Table, Name extends PropertyKey> = (Table & Record<PropertyKey, unknown>)[Name];

export type Nullable<All> =
  All extends Entry<infer Name, infer T> ? EntryOf<Name, T | null> : never;
