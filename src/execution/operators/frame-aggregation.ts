// Aggregates over the frames of a partition. Both ends of a frame only ever move forward.

import type { Datum } from "../../data/values/datum.js";
import type { Partition, AggregateFunction } from "../../plan/roles.js";
import type { Feed } from "./feeding.js";

/** Frames up to this long are folded afresh, which adds doubles in exactly Spark's order. */
const SHORT_FRAME = 32;

/** Keeps the states of the frame's suffixes up to a split, and one running state after it. */
function slidingFold(
  aggregateFunction: AggregateFunction,
  merge: NonNullable<AggregateFunction["merge"]>,
  feed: Feed,
): (start: number, end: number) => unknown {
  let suffixes: unknown[] = [];
  let split = 0;
  let running = aggregateFunction.start();
  let reached = 0;
  return (start, end) => {
    if (start >= split) {
      suffixes = [];
      for (let row = end - 1, later = aggregateFunction.start(); row >= start; row--) {
        suffixes.push((later = merge(feed(aggregateFunction.start(), row), later)));
      }
      split = reached = end;
      running = aggregateFunction.start();
    }
    while (reached < end) running = feed(running, reached++);
    return merge(suffixes[split - 1 - start], running);
  };
}

/** `feed` takes positions in the partition. The result must be called for each row in turn. */
export function frameAggregator(
  aggregateFunction: AggregateFunction,
  feed: Feed,
  partition: Partition,
): (row: number) => Datum {
  const slide =
    aggregateFunction.merge &&
    slidingFold(aggregateFunction, aggregateFunction.merge.bind(aggregateFunction), feed);
  let state = aggregateFunction.start();
  let from = 0;
  let reached = 0;
  const last = { start: -1, end: -1, result: null as Datum };
  const fold = (start: number, end: number): unknown => {
    if (start !== from && slide && end - start > SHORT_FRAME) return slide(start, end);
    if (start !== from) [state, from, reached] = [aggregateFunction.start(), start, start];
    while (reached < end) state = feed(state, reached++);
    return state;
  };
  return (row) => {
    const start = partition.frameStart(row);
    const end = partition.frameEnd(row);
    if (last.start !== start || last.end !== end) {
      last.start = start;
      last.end = end;
      last.result = aggregateFunction.result(fold(start, end));
    }
    return last.result;
  };
}
