// Semi and anti joins ask only whether a left row has a match, so its search ends at the first.

import { PositionList } from "../../data/vectors/position-list.js";
import {
  hasSpans,
  pairBatches,
  pairCount,
  type Candidates,
  type Pairs,
  type Spans,
} from "./join-candidates.js";
import { TESTED_PAIRS, type Matching } from "./join-matches.js";

type Test = (pairs: Pairs) => Pairs;

/** A test has a fixed cost, so a round takes at least this many pairs where there are that many. */
const FEWEST_TESTED_PAIRS = 8192;

function mark(isMatched: Uint8Array, rows: Int32Array): void {
  for (let i = 0; i < rows.length; i++) isMatched[rows[i]] = 1;
}

function testAll(candidates: Candidates, test: Test, isMatched: Uint8Array): void {
  for (const pairs of pairBatches(candidates, TESTED_PAIRS)) mark(isMatched, test(pairs).left);
}

/** What is left of the spans after the pairs up to `tested`, for the rows with no match yet. */
function remaining(spans: Spans, tested: Int32Array, isMatched: Uint8Array): Spans {
  const [left, starts, ends] = [new PositionList(), new PositionList(), new PositionList()];
  for (let i = 0; i < tested.length; i++) {
    if (isMatched[spans.left[i]] === 1 || tested[i] === spans.ends[i]) continue;
    left.push(spans.left[i]);
    starts.push(tested[i]);
    ends.push(spans.ends[i]);
  }
  return { left: left.all, right: spans.right, starts: starts.all, ends: ends.all };
}

function endsAfter({ starts, ends }: Spans, width: number): Int32Array {
  const cut = new Int32Array(ends.length);
  for (let i = 0; i < cut.length; i++) cut[i] = Math.min(ends[i], starts[i] + width);
  return cut;
}

/** Tests each row's first pairs, then twice as many for the rows that are left, and so on. */
function testInRounds(all: Spans, test: Test, isMatched: Uint8Array): void {
  for (let spans = all, width = 1; spans.left.length > 0; width *= 2) {
    width = Math.max(width, Math.floor(FEWEST_TESTED_PAIRS / spans.left.length));
    const ends = endsAfter(spans, width);
    testAll({ ...spans, ends }, test, isMatched);
    spans = remaining(spans, ends, isMatched);
  }
}

function sliceOf(candidates: Candidates, from: number, to: number): Candidates {
  const left = candidates.left.subarray(from, to);
  if (!hasSpans(candidates)) return { left, right: candidates.right.subarray(from, to) };
  const { right, starts, ends } = candidates;
  return { left, right, starts: starts.subarray(from, to), ends: ends.subarray(from, to) };
}

function markMatches(candidates: Candidates, test: Test | undefined, isMatched: Uint8Array): void {
  if (!test) mark(isMatched, candidates.left);
  else if (hasSpans(candidates) && pairCount(candidates) > TESTED_PAIRS)
    testInRounds(candidates, test, isMatched);
  else testAll(candidates, test, isMatched);
}

function addRowsMarked(
  wanted: number,
  isMatched: Uint8Array,
  from: number,
  to: number,
  kept: PositionList,
): void {
  for (let row = from; row < to; row++) if (isMatched[row] === wanted) kept.push(row);
}

/** The left rows that have a match, or for an anti join those that have none. */
export function filteredLeftRows(matching: Matching): Int32Array {
  const { type, lengths, candidates, test, rowLimit } = matching;
  if (type === "semi" && !test) return candidates.left;
  const isMatched = new Uint8Array(lengths.left);
  const kept = new PositionList();
  // Under a limit the first slices are small, so that little is tested beyond it.
  const pairsPerRow = pairCount(candidates) / Math.max(candidates.left.length, 1);
  let size = rowLimit === Infinity ? TESTED_PAIRS : Math.ceil(TESTED_PAIRS / (pairsPerRow || 1));
  for (let from = 0, settled = 0; settled < lengths.left && kept.length < rowLimit;) {
    const to = from + size;
    markMatches(sliceOf(candidates, from, to), test, isMatched);
    const end = candidates.left.at(to) ?? lengths.left;
    addRowsMarked(type === "semi" ? 1 : 0, isMatched, settled, end, kept);
    [from, settled, size] = [to, end, Math.min(2 * size, TESTED_PAIRS)];
  }
  return kept.all;
}
