// Gives as many rows as possible an equal partner. Equality within a tolerance is not transitive,
// so sorting both sides is not enough: this is a bipartite matching.

import type { CellComparer, Tolerance } from "./cells.js";
import { outlineOf } from "./outline.js";
import type { Sides } from "./sides.js";

interface Row {
  readonly position: number;
  readonly numbers: readonly number[];
  partner?: Row;
}

/** Rows that differ in their floats, doubles and decimals at most. */
type Group = Record<"actual" | "expected", Row[]>;

/** The positions of the rows that have no equal partner. */
export type Unmatched = Record<"actual" | "expected", number[]>;

type Equal = (actual: Row, expected: Row) => boolean;

/** Covers the rounding of a decimal to a double, and of the window's own arithmetic. */
const ROUNDING = 1e-9;

function join(actual: Row, expected: Row): void {
  actual.partner = expected;
  expected.partner = actual;
}

/** Most rows have a twin with the very same numbers, which takes no search to find. */
function joinTwins({ actual, expected }: Group, equal: Equal): void {
  const waiting = new Map<string, Row[]>();
  for (const row of expected.toReversed()) {
    const key = row.numbers.join();
    if (!waiting.has(key)) waiting.set(key, []);
    waiting.get(key)?.push(row);
  }
  for (const row of actual) {
    const twin = waiting.get(row.numbers.join())?.pop();
    if (twin && equal(row, twin)) join(row, twin);
  }
}

/** Finds the expected rows that could equal a row, by the number that tells most of them apart. */
function nearbyRows(rows: readonly Row[], { atol, rtol }: Tolerance): (row: Row) => Row[] {
  const variety = rows[0].numbers.map((_, i) => new Set(rows.map((row) => row.numbers[i])).size);
  const axis = variety.reduce((best, size, i) => (size > variety[best] ? i : best), 0);
  const sorted = rows.toSorted((a, b) => a.numbers[axis] - b.numbers[axis]);
  const countBelow = (bound: number): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle].numbers[axis] < bound) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return ({ numbers }) => {
    const size = Math.abs(numbers[axis]);
    const allowed = rtol < 1 ? (atol + rtol * size) / (1 - rtol) : Infinity;
    const reach = allowed + (allowed + size) * ROUNDING + Number.MIN_VALUE;
    return sorted.slice(countBelow(numbers[axis] - reach), countBelow(numbers[axis] + reach));
  };
}

/** Joins two rows. The partner that this frees goes to the row that reached it, and so on back. */
function shiftPartners(last: Row, free: Row, reachedFrom: ReadonlyMap<Row, Row>): void {
  let taker: Row | undefined = last;
  let taken: Row | undefined = free;
  while (taker && taken) {
    const released: Row | undefined = taker.partner;
    join(taker, taken);
    taken = released;
    taker = released && reachedFrom.get(released);
  }
}

/** Finds a partner for `start`, moving other rows to other partners where that frees one. */
function augment(
  start: Row,
  nearby: (row: Row) => Row[],
  equal: Equal,
  deadEnds: Set<Row>,
): boolean {
  const reachedFrom = new Map<Row, Row>();
  const queue = [start];
  for (const row of queue) {
    const candidates = nearby(row);
    const free = candidates.find((one) => !one.partner && equal(row, one));
    if (free) {
      shiftPartners(row, free, reachedFrom);
      return true;
    }
    for (const taken of candidates) {
      if (!taken.partner || deadEnds.has(taken) || reachedFrom.has(taken) || !equal(row, taken))
        continue;
      reachedFrom.set(taken, row);
      queue.push(taken.partner);
    }
  }
  for (const taken of reachedFrom.keys()) deadEnds.add(taken);
  return false;
}

function matchGroup(group: Group, equal: Equal, tolerance: Tolerance): void {
  joinTwins(group, equal);
  let free = group.expected.filter((row) => !row.partner).length;
  if (free === 0 || group.expected[0].numbers.length === 0) return;
  const nearby = nearbyRows(group.expected, tolerance);
  const deadEnds = new Set<Row>();
  // A search that failed would fail again for a row with the same numbers.
  const hopeless = new Set<string>();
  for (const row of group.actual) {
    if (row.partner || hopeless.has(row.numbers.join())) continue;
    if (augment(row, nearby, equal, deadEnds)) free--;
    else hopeless.add(row.numbers.join());
    if (free === 0) return;
  }
}

export function unmatchedRows(sides: Sides, cells: CellComparer): Unmatched {
  const groups = new Map<string, Group>();
  const enter = (side: keyof Group): Row[] =>
    sides[side].map((values, position) => {
      const { exact, numbers } = outlineOf(values, sides.schema);
      const row = { position, numbers };
      if (!groups.has(exact)) groups.set(exact, { actual: [], expected: [] });
      groups.get(exact)?.[side].push(row);
      return row;
    });
  const [actual, expected] = [enter("actual"), enter("expected")];
  const equal: Equal = (got, wanted) =>
    cells.equal({
      actual: sides.actual[got.position],
      expected: sides.expected[wanted.position],
      type: sides.schema,
    });
  for (const group of groups.values()) matchGroup(group, equal, cells.tolerance);
  const alone = (rows: Row[]): number[] =>
    rows.filter((row) => !row.partner).map((row) => row.position);
  return { actual: alone(actual), expected: alone(expected) };
}
