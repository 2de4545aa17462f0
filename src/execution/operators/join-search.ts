// Narrows the pairs that a join has to test, by the search that the optimizer found for it.

import { match } from "ts-pattern";
import { PositionList } from "../../data/vectors/position-list.js";
import type { Table } from "../../data/vectors/vector.js";
import type { JoinKey, ResolvedJoin, Scan } from "../../plan/resolved-plan.js";
import type { Resolved } from "../../plan/resolved.js";
import type { Runner } from "../runner.js";
import { compute } from "./inputs.js";
import {
  equalKeys,
  hasSpans,
  pairBatches,
  pairCount,
  type Candidates,
  type Spans,
} from "./join-candidates.js";
import { TESTED_PAIRS } from "./join-matches.js";
import { sortedPositions } from "./radix-sort.js";
import { rankedBound, withinBounds } from "./range-search.js";

/** Up to this many pairs for each row, testing them all costs less than a search. */
const FEWEST_PAIRS_PER_ROW = 8;

/** A search that leaves more pairs than this gives up, since it has to hold them all. */
const MOST_LISTED_PAIRS = 20_000_000;

/** The pairs that are in any of the lists, once each and in order. */
function unionOf(lists: readonly Candidates[]): Spans {
  const [lefts, rights] = [new PositionList(), new PositionList()];
  for (const candidates of lists) {
    for (const pairs of pairBatches(candidates, TESTED_PAIRS)) {
      lefts.pushAll(pairs.left);
      rights.pushAll(pairs.right);
    }
  }
  const [leftRows, rightRows] = [lefts.all, rights.all];
  const order = sortedPositions(
    leftRows.length,
    [leftRows, rightRows].map((rows) => new Uint32Array(rows)),
  );
  const [left, right, starts] = [new PositionList(), new PositionList(), new PositionList()];
  for (let i = 0; i < order.length; i++) {
    const pair = order[i];
    const isNewRow = i === 0 || leftRows[pair] !== leftRows[order[i - 1]];
    if (isNewRow) {
      left.push(leftRows[pair]);
      starts.push(right.length);
    }
    if (isNewRow || rightRows[pair] !== rightRows[order[i - 1]]) right.push(rightRows[pair]);
  }
  starts.push(right.length);
  const edges = starts.all;
  return {
    left: left.all,
    right: right.all,
    starts: edges.subarray(0, -1),
    ends: edges.subarray(1),
  };
}

/** `left` and `right` hold the columns that the join's condition tests. */
export function searched(
  { search, type }: ResolvedJoin,
  candidates: Candidates,
  left: Scan,
  right: Scan,
  runner: Runner,
): Candidates {
  if (!search || !hasSpans(candidates)) return candidates;
  const count = pairCount(candidates);
  if (count <= FEWEST_PAIRS_PER_ROW * (left.table.length + right.table.length)) return candidates;
  const mostPairs = Math.min(count / 2, MOST_LISTED_PAIRS);
  const valuesOf = (side: Scan, values: readonly Resolved[]): Table => ({
    length: side.table.length,
    vectors: compute(runner, side, values).lists[0],
  });
  const bySide = (parts: readonly Pick<JoinKey, "left" | "right">[]): [Table, Table] => [
    valuesOf(
      left,
      parts.map((part) => part.left),
    ),
    valuesOf(
      right,
      parts.map((part) => part.right),
    ),
  ];
  return match(search)
    .with({ kind: "range" }, ({ bounds }) => {
      const ranked = bounds.map((bound) => rankedBound(bound, ...bySide([bound])));
      const needsOneMatch = type === "semi" || type === "anti";
      return withinBounds(candidates, ranked, needsOneMatch ? undefined : mostPairs) ?? candidates;
    })
    .with({ kind: "anyKey" }, ({ alternatives }) => {
      const lists = alternatives.map((keys) => {
        const kinds = keys.map((key) => ({ type: key.left.type, nullsMatch: key.nullsMatch }));
        return equalKeys(kinds, ...bySide(keys), false);
      });
      const total = lists.reduce((sum, list) => sum + pairCount(list), 0);
      return total <= mostPairs ? unionOf(lists) : candidates;
    })
    .exhaustive();
}
