// How often each different value occurs.

import type { DataType } from "../../data/schema/data-type.js";
import type { Datum } from "../../data/values/datum.js";
import { hashKeyOf, type HashKey } from "../../data/values/hash-key.js";
import type { AggregateFunction } from "../../plan/roles.js";

export interface Counted {
  readonly value: Datum;
  count: number;
}

interface Tally {
  readonly byKey: Map<HashKey, Counted>;
  /** The same entries, as a list. */
  readonly entries: Counted[];
}

/** `finish` is only asked where there is a value. */
export function tallying(
  type: DataType,
  finish: (entries: Counted[]) => Datum,
): AggregateFunction<Tally> {
  const keyOf = hashKeyOf(type);
  return {
    start: () => ({ byKey: new Map(), entries: [] }),
    add(tally, value: Datum) {
      const key = keyOf(value);
      const known = tally.byKey.get(key);
      if (known) {
        known.count++;
        return tally;
      }
      const entry = { value, count: 1 };
      tally.byKey.set(key, entry);
      tally.entries.push(entry);
      return tally;
    },
    result: ({ entries }) => (entries.length === 0 ? null : finish(entries)),
  };
}
