// From a join's candidates to the rows of its result. -1 stands for the missing side of an outer row.

import { PositionList } from "../../data/vectors/position-list.js";
import type { JoinType } from "../../plan/plan.js";
import type { Side } from "../join-plan.js";
import { pairBatches, pairCount, type Candidates, type Pairs } from "./join-candidates.js";

/** Pairs of rows are tested in batches of this many, so a join's memory follows its result. */
export const TESTED_PAIRS = 65_536;

export interface Matching {
  readonly type: JoinType;
  readonly lengths: Readonly<Record<Side, number>>;
  readonly candidates: Candidates;
  /** Keeps the pairs that pass the rest of the condition, where there is any. */
  readonly test?: (pairs: Pairs) => Pairs;
  /** The join may stop once it has this many rows. */
  readonly rowLimit: number;
  /** Throws if the result cannot have this many rows. */
  checkSize(rows: number): void;
}

class PairList {
  readonly left = new PositionList();
  readonly right = new PositionList();

  get length(): number {
    return this.left.length;
  }

  get all(): Pairs {
    return { left: this.left.all, right: this.right.all };
  }

  push(leftRow: number, rightRow: number): void {
    this.left.push(leftRow);
    this.right.push(rightRow);
  }

  pushAll({ left, right }: Pairs): void {
    this.left.pushAll(left);
    this.right.pushAll(right);
  }
}

/** The pairs, with the left rows from `from` up to `to` that are in none of them put in their places. */
function withUnmatchedLeft({ left, right }: Pairs, from: number, to: number): Pairs {
  let matched = 0;
  for (let i = 0, next = from; i < left.length; i++) {
    if (left[i] >= next) matched++;
    next = left[i] + 1;
  }
  const length = left.length + to - from - matched;
  if (length === left.length) return { left, right };
  const leftRows = new Int32Array(length);
  const rightRows = new Int32Array(length).fill(-1);
  for (let place = 0, i = 0, next = from; place < length; place++) {
    const isPair = i < left.length && left[i] <= next;
    leftRows[place] = isPair ? left[i] : next;
    if (isPair) rightRows[place] = right[i++];
    next = leftRows[place] + 1;
  }
  return { left: leftRows, right: rightRows };
}

function addUnmatchedRight(result: PairList, length: number): void {
  const isMatched = new Uint8Array(length);
  const rows = result.right.all;
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) isMatched[rows[i]] = 1;
  for (let row = 0; row < length; row++) if (isMatched[row] === 0) result.push(-1, row);
}

const NO_PAIRS: Pairs = { left: new Int32Array(0), right: new Int32Array(0) };

/** With nothing to test, the pairs are counted beforehand and listed in one go. */
function untestedPairs({ candidates, rowLimit, checkSize }: Matching): Pairs {
  const count = Math.min(pairCount(candidates), rowLimit);
  checkSize(count);
  const [pairs = NO_PAIRS] = count > 0 ? pairBatches(candidates, count) : [];
  return pairs;
}

/** The rows of an inner or outer join: by left row, and then the right rows that match nothing. */
export function joinedRows(matching: Matching): Pairs {
  const { type, lengths, candidates, test, rowLimit, checkSize } = matching;
  const keepsLeft = type === "left" || type === "full";
  const keepsRight = type === "right" || type === "full";
  if (!test && !keepsRight) {
    const pairs = untestedPairs(matching);
    if (!keepsLeft) return pairs;
    const end = pairs.left.length < rowLimit ? lengths.left : (pairs.left.at(-1) ?? -1) + 1;
    return withUnmatchedLeft(pairs, 0, end);
  }
  const result = new PairList();
  let nextLeft = 0;
  for (const batch of test ? pairBatches(candidates, TESTED_PAIRS) : [untestedPairs(matching)]) {
    const pairs = test ? test(batch) : batch;
    const end = (pairs.left.at(-1) ?? nextLeft - 1) + 1;
    result.pushAll(keepsLeft ? withUnmatchedLeft(pairs, nextLeft, end) : pairs);
    nextLeft = end;
    checkSize(result.length);
    if (result.length >= rowLimit) return result.all;
  }
  if (keepsLeft) result.pushAll(withUnmatchedLeft(NO_PAIRS, nextLeft, lengths.left));
  if (keepsRight) addUnmatchedRight(result, lengths.right);
  return result.all;
}
