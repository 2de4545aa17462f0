// The first few rows of an order, found without sorting the others.

import { storageType } from "../../data/schema/type-relations.js";
import { directed } from "../../data/values/ordering.js";
import { reader } from "../../data/vectors/read.js";
import type { Vector } from "../../data/vectors/vector.js";
import type { SortKey } from "../../plan/resolved.js";

type RowOrder = (a: number, b: number) => number;

/** Rows that tie keep their order. A later key is read only once the earlier ones have tied. */
function rowOrder(keys: readonly SortKey[], vectors: readonly Vector[]): RowOrder {
  return keys.reduceRight<RowOrder>(
    (onTie, key, i) => {
      const compare = directed(storageType(key.value.type), key);
      let read: ReturnType<typeof reader> | undefined;
      return (a, b) => {
        read ??= reader(vectors[i]);
        return compare(read(a), read(b)) || onTie(a, b);
      };
    },
    (a, b) => a - b,
  );
}

/** The positions of the first `count` rows, in order. */
export function topPositions(
  keys: readonly SortKey[],
  vectors: readonly Vector[],
  length: number,
  count: number,
): number[] {
  if (count === 0) return [];
  const order = rowOrder(keys, vectors);
  // Whenever twice the count is gathered, the worse half goes, and the last that stays is the bar.
  const best: number[] = [];
  let bar = -1;
  for (let row = 0; row < length; row++) {
    if (bar >= 0 && order(row, bar) > 0) continue;
    if (best.push(row) < 2 * count) continue;
    best.sort(order).length = count;
    bar = best[count - 1];
  }
  return best.sort(order).slice(0, count);
}
