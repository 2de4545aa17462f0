// Finds the right rows that are within one or two bounds of each left row. They are sorted by the
// first bound, so that it cuts a span short. A tree of minimums finds those in it that meet the second.

import { MAX_INT } from "../../data/values/int64.js";
import { PositionList } from "../../data/vectors/position-list.js";
import { concatTables } from "../../data/vectors/tables.js";
import type { Table } from "../../data/vectors/vector.js";
import type { JoinBound } from "../../plan/resolved-plan.js";
import type { Spans } from "./join-candidates.js";
import { sortedPositions } from "./radix-sort.js";
import { sortWords } from "./sort-words.js";

/** A bound as a number for each row. It holds exactly where the right number is at most the left. */
export interface RankedBound {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

/** Each table has the one column of its side's values. */
export function rankedBound(
  { relation, left: { type } }: JoinBound,
  left: Table,
  right: Table,
): RankedBound {
  const {
    length,
    vectors: [both],
  } = concatTables([type], [left, right]);
  const words = sortWords(type, both, length, {
    descending: relation[0] === ">",
    nullsFirst: true,
  });
  const order = sortedPositions(length, words);
  const ranks = new Int32Array(length);
  for (let i = 1, rank = 0; i < length; i++) {
    for (const word of words) {
      if (word[order[i]] === word[order[i - 1]]) continue;
      rank++;
      break;
    }
    ranks[order[i]] = rank;
  }
  const { nulls } = both;
  const isStrict = relation.length === 1;
  for (let row = 0; row < length; row++) {
    if (nulls?.[row] === 1) ranks[row] = row < left.length ? -1 : MAX_INT;
    else if (isStrict && row < left.length) ranks[row]--;
  }
  return { left: ranks.subarray(0, left.length), right: ranks.subarray(left.length) };
}

/** The right rows, with those of each span in the order of their ranks. Spans are equal or apart. */
function sortedWithinSpans({ right, starts, ends }: Spans, ranks: Int32Array): Int32Array {
  const spanNumbers = new Uint32Array(right.length + 1);
  for (let i = 0; i < starts.length; i++) spanNumbers[starts[i]] = spanNumbers[ends[i]] = 1;
  for (let i = 1; i < right.length; i++) spanNumbers[i] += spanNumbers[i - 1];
  const ownRanks = new Uint32Array(right.map((row) => ranks[row]));
  return sortedPositions(right.length, [spanNumbers, ownRanks]).map((i) => right[i]);
}

/** Finds the places in a list whose values are at most some bound. */
class MinimumTree {
  readonly #leafCount: number;
  readonly #minimums: Int32Array;

  constructor(values: Int32Array) {
    const leafCount = 2 ** Math.ceil(Math.log2(values.length + 1));
    const minimums = new Int32Array(2 * leafCount).fill(MAX_INT);
    minimums.set(values, leafCount);
    for (let node = leafCount - 1; node > 0; node--)
      minimums[node] = Math.min(minimums[2 * node], minimums[2 * node + 1]);
    this.#leafCount = leafCount;
    this.#minimums = minimums;
  }

  /** The first such place at or after `from`, or one past the list's end. */
  next(from: number, bound: number): number {
    const minimums = this.#minimums;
    let node = from + this.#leafCount;
    while (minimums[node] > bound) {
      // Up past the subtrees that end here, and on to the one that follows them.
      while (node % 2 === 1) node >>= 1;
      if (node === 0) return this.#leafCount;
      node++;
    }
    while (node < this.#leafCount) node = minimums[2 * node] <= bound ? 2 * node : 2 * node + 1;
    return node - this.#leafCount;
  }
}

/** The end of the values that are at most `bound`, in a rising part of a list. */
function endOfAtMost(values: Int32Array, start: number, end: number, bound: number): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The spans narrowed to the pairs within the bounds, or nothing if those are more than `mostPairs`.
 * Without `mostPairs` nothing is listed: a span then starts with such a pair, but is in no order.
 */
export function withinBounds(
  spans: Spans,
  [first, second = first]: readonly RankedBound[],
  mostPairs: number | undefined,
): Spans | undefined {
  const sorted = sortedWithinSpans(spans, first.right);
  const firstRanks = sorted.map((row) => first.right[row]);
  const tree = new MinimumTree(sorted.map((row) => second.right[row]));
  const [left, starts, ends] = [new PositionList(), new PositionList(), new PositionList()];
  const listed = new PositionList();
  for (let i = 0; i < spans.left.length; i++) {
    const row = spans.left[i];
    const end = endOfAtMost(firstRanks, spans.starts[i], spans.ends[i], first.left[row]);
    const start = tree.next(spans.starts[i], second.left[row]);
    if (start >= end) continue;
    left.push(row);
    if (mostPairs === undefined) {
      starts.push(start);
      ends.push(end);
      continue;
    }
    const from = listed.length;
    for (let at = start; at < end; at = tree.next(at + 1, second.left[row]))
      listed.push(sorted[at]);
    if (listed.length > mostPairs) return undefined;
    if (listed.length > from + 1) listed.all.subarray(from).sort();
    starts.push(from);
    ends.push(listed.length);
  }
  const right = mostPairs === undefined ? sorted : listed.all;
  return { left: left.all, right, starts: starts.all, ends: ends.all };
}
