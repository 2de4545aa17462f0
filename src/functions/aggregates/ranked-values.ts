// The values of an exact percentile, in order. A running frame asks after each row, so they are kept
// sorted, and a position is sought from where the last one was found.

import type { Datum } from "../../data/values/datum.js";
import type { HashKey } from "../../data/values/hash-key.js";
import type { Comparator } from "../../data/values/ordering.js";
import type { Counted } from "./tally.js";

/** Up to this many new values are put in their places one by one. */
const MOST_INSERTED = 16;

export class RankedValues {
  /** How many values there are, with each counted as often as it occurs. */
  count = 0;
  readonly #byKey = new Map<HashKey, Counted>();
  readonly #sorted: Counted[] = [];
  readonly #unplaced: Counted[] = [];
  /** What `at` found last, and how many values come before it. */
  #found?: Counted;
  #before = 0;

  constructor(
    private readonly keyOf: (value: Datum) => HashKey,
    private readonly compare: Comparator,
  ) {}

  add(value: Datum, times: number): void {
    this.count += times;
    if (this.#found && this.compare(value, this.#found.value) < 0) this.#before += times;
    const key = this.keyOf(value);
    const known = this.#byKey.get(key);
    if (known) {
      known.count += times;
      return;
    }
    const entry = { value, count: times };
    this.#byKey.set(key, entry);
    this.#unplaced.push(entry);
  }

  /** The position must be below `count`. */
  at(position: number): Datum {
    this.#placeNewValues();
    const sorted = this.#sorted;
    let i = this.#found ? this.#placeOf(this.#found.value) : 0;
    while (i > 0 && position < this.#before) this.#before -= sorted[--i].count;
    while (i < sorted.length - 1 && position >= this.#before + sorted[i].count)
      this.#before += sorted[i++].count;
    this.#found = sorted[i];
    return sorted[i].value;
  }

  #placeNewValues(): void {
    const entries = this.#unplaced.splice(0);
    if (entries.length <= MOST_INSERTED) {
      for (const entry of entries) this.#sorted.splice(this.#placeOf(entry.value), 0, entry);
      return;
    }
    for (const entry of entries) this.#sorted.push(entry);
    this.#sorted.sort((a, b) => this.compare(a.value, b.value));
  }

  /** How many of the sorted entries come before a value. */
  #placeOf(value: Datum): number {
    let [low, high] = [0, this.#sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.compare(this.#sorted[middle].value, value) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
