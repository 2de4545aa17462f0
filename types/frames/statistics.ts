import type { PlainRow, UnknownRow } from "../rows.js";
import type { Entry, KnownNames, OpenEntry, TypeAt } from "../scope.js";

type FrequentEntry<Name, S> =
  Name extends KnownNames<S> ? Entry<`${Name}_freqItems`, TypeAt<S, Name>[]> : OpenEntry;

/** The one row of `freqItems`. A list of unknown length may name any of its columns, or none. */
export type FrequentRow<Names extends readonly string[], S> =
  number extends Names["length"] ? UnknownRow : PlainRow<FrequentEntry<Names[number], S>>;
