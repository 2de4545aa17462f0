// The pairs of rows that a join has to look at. They always come in the order of the left rows, and
// for each of those in the order of the right rows, whichever side the hash table is built on.

import type { Table } from "../../data/vectors/vector.js";
import { integerKeys, type KeyKind } from "../hashing/join-keys.js";
import { matchKeys, type KeyedRows } from "../hashing/match-keys.js";
import { bucketsOf } from "../hashing/numbering.js";
import type { Side } from "../join-plan.js";

/** Positions of rows, side by side. */
export type Pairs = Readonly<Record<Side, Int32Array>>;

/** Row `left[i]` pairs with each of `right` from `starts[i]` up to `ends[i]`, which is at least one. */
export interface Spans extends Pairs {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Plain pairs where no left row has more than one. */
export type Candidates = Pairs | Spans;

export function hasSpans(candidates: Candidates): candidates is Spans {
  return "starts" in candidates;
}

/** For each key, its first row or -1. Gives nothing if a key has a second row and `mustBeOnly` is set. */
function firstOfEachKey(
  { rows, numbers }: KeyedRows,
  count: number,
  mustBeOnly: boolean,
): Int32Array | undefined {
  if (mustBeOnly && rows.length > count) return undefined;
  const firsts = new Int32Array(count).fill(-1);
  for (let i = 0; i < rows.length; i++) {
    if (firsts[numbers[i]] < 0) firsts[numbers[i]] = rows[i];
    else if (mustBeOnly) return undefined;
  }
  return firsts;
}

/** Writes the pairs over the left side's buffers. */
function singlePairs({ rows, numbers }: KeyedRows, partners: Int32Array): Pairs {
  let kept = 0;
  for (let i = 0; i < rows.length; i++) {
    const partner = partners[numbers[i]];
    if (partner < 0) continue;
    rows[kept] = rows[i];
    numbers[kept++] = partner;
  }
  return { left: rows.subarray(0, kept), right: numbers.subarray(0, kept) };
}

/** Writes the spans over the left side's buffers. */
function spansOf({ rows, numbers }: KeyedRows, right: KeyedRows, count: number): Spans {
  const { starts, rows: rightRows } = bucketsOf(right.rows, right.numbers, count);
  const ends = new Int32Array(rows.length);
  let kept = 0;
  for (let i = 0; i < rows.length; i++) {
    const number = numbers[i];
    if (starts[number] === starts[number + 1]) continue;
    rows[kept] = rows[i];
    numbers[kept] = starts[number];
    ends[kept++] = starts[number + 1];
  }
  return {
    left: rows.subarray(0, kept),
    right: rightRows,
    starts: numbers.subarray(0, kept),
    ends: ends.subarray(0, kept),
  };
}

/**
 * The pairs whose keys are equal, which with no keys is all of them. The smaller side is hashed.
 * `firstOnly` leaves each left row with its first pair.
 */
export function equalKeys(
  kinds: readonly KeyKind[],
  leftKeys: Table,
  rightKeys: Table,
  firstOnly: boolean,
): Candidates {
  const buildsLeft = leftKeys.length < rightKeys.length;
  const [smaller, larger] = buildsLeft ? [leftKeys, rightKeys] : [rightKeys, leftKeys];
  if (smaller.length === 0) return { left: new Int32Array(0), right: new Int32Array(0) };
  const { count, build, probe } = matchKeys(...integerKeys(kinds, smaller, larger));
  const [left, right] = buildsLeft ? [build, probe] : [probe, build];
  const partners = firstOfEachKey(right, count, !firstOnly);
  return partners ? singlePairs(left, partners) : spansOf(left, right, count);
}

export function pairCount(candidates: Candidates): number {
  if (!hasSpans(candidates)) return candidates.left.length;
  const { starts, ends } = candidates;
  let count = 0;
  for (let i = 0; i < starts.length; i++) count += ends[i] - starts[i];
  return count;
}

/** The next pair to list: its span, and how many of that span's pairs are listed already. */
interface Cursor {
  span: number;
  listed: number;
}

function listPairs({ left, right, starts, ends }: Spans, cursor: Cursor, length: number): Pairs {
  const leftRows = new Int32Array(length);
  const rightRows = new Int32Array(length);
  let { span } = cursor;
  let next = starts[span] + cursor.listed;
  for (let i = 0; i < length; i++) {
    if (next === ends[span]) next = starts[++span];
    leftRows[i] = left[span];
    rightRows[i] = right[next++];
  }
  cursor.span = span;
  cursor.listed = next - starts[span];
  return { left: leftRows, right: rightRows };
}

/** The pairs in order, `size` at a time. */
export function* pairBatches(candidates: Candidates, size: number): Generator<Pairs, void> {
  const count = pairCount(candidates);
  const cursor = { span: 0, listed: 0 };
  for (let from = 0; from < count; from += size) {
    const to = Math.min(from + size, count);
    yield hasSpans(candidates) ?
      listPairs(candidates, cursor, to - from)
    : { left: candidates.left.subarray(from, to), right: candidates.right.subarray(from, to) };
  }
}
