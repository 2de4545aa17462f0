// Finds columns by name in a wide frame without a look at each of them.

import { sameName, type Settings } from "../common/config.js";
import type { Attribute } from "../plan/resolved.js";

type Columns = readonly Attribute[];

interface NameIndex {
  /** By lower-case name. */
  readonly positions: Map<string, number[]>;
  /** How many columns it covers. A list may grow after it was indexed. */
  length: number;
}

const FEWEST_INDEXED = 32;

const indexes = new WeakMap<Columns, NameIndex>();

function indexOf(columns: Columns): NameIndex {
  const index = indexes.get(columns) ?? { positions: new Map(), length: 0 };
  if (index.length === 0) indexes.set(columns, index);
  for (; index.length < columns.length; index.length++) {
    const key = columns[index.length].name.toLowerCase();
    const earlier = index.positions.get(key);
    if (earlier) earlier.push(index.length);
    else index.positions.set(key, [index.length]);
  }
  return index;
}

export function positionsNamed(columns: Columns, name: string, settings: Settings): number[] {
  const candidates =
    columns.length < FEWEST_INDEXED ?
      columns.map((_, position) => position)
    : (indexOf(columns).positions.get(name.toLowerCase()) ?? []);
  return candidates.filter((position) => sameName(columns[position].name, name, settings));
}

export function columnsNamed(columns: Columns, name: string, settings: Settings): Attribute[] {
  return positionsNamed(columns, name, settings).map((position) => columns[position]);
}

/** Moves an index on to a list that starts with the same names, so a chain of steps builds only one. */
export function handOverIndex(from: Columns, to: Columns): void {
  const index = indexes.get(from);
  if (!index) return;
  indexes.delete(from);
  indexes.set(to, index);
}
