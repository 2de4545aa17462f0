// The commonest aggregates over a whole column of plain numbers, with no object for each group.

import { inBatches } from "../../data/vectors/batches.js";
import type { NullMask, Vector } from "../../data/vectors/vector.js";
import type { End } from "../../data/values/ordering.js";
import type { Groups } from "../../plan/roles.js";

export interface NumberColumn {
  readonly values: Int32Array | Float64Array;
  readonly nulls: NullMask;
}

/** The argument, where there is just one and a typed array holds it. */
export function numberColumn(args: readonly Vector[]): NumberColumn | undefined {
  const [vector] = args;
  if (args.length !== 1 || vector.layout !== "flat") return undefined;
  const { values, nulls } = vector;
  const isTyped = values instanceof Int32Array || values instanceof Float64Array;
  return isTyped ? { values, nulls } : undefined;
}

function countRows(
  counts: Int32Array,
  numbers: Int32Array,
  nulls: NullMask,
  from: number,
  to: number,
): void {
  if (nulls === null) for (let row = from; row < to; row++) counts[numbers[row]]++;
  else for (let row = from; row < to; row++) counts[numbers[row]] += 1 - nulls[row];
}

/** How many rows of each group are not null. */
export function groupCounts(nulls: NullMask, { numbers, count }: Groups): Int32Array {
  if (!nulls && count === 1) return Int32Array.of(numbers.length);
  const counts = new Int32Array(count);
  inBatches(numbers.length, (from, to) => countRows(counts, numbers, nulls, from, to));
  return counts;
}

export interface GroupTotals {
  readonly counts: Int32Array;
  readonly sums: Float64Array;
}

function emptyTotals({ count }: Groups): GroupTotals {
  return { counts: new Int32Array(count), sums: new Float64Array(count) };
}

/** Stops before a row that would take a sum beyond `bound`, and gives that row, or else `to`. */
type Adder = (bound: number, from: number, to: number) => number;

function addToGroups(
  counts: Int32Array,
  sums: Float64Array,
  values: NumberColumn["values"],
  nulls: NullMask,
  numbers: Int32Array,
  bound: number,
  from: number,
  to: number,
): number {
  for (let row = from; row < to; row++) {
    if (nulls !== null && nulls[row] === 1) continue;
    const group = numbers[row];
    const sum = sums[group] + values[row];
    if (sum > bound || sum < -bound) return row;
    sums[group] = sum;
    counts[group]++;
  }
  return to;
}

/** With one group and no nulls, the sum stays in a register. */
function addToOnlyGroup(
  counts: Int32Array,
  sums: Float64Array,
  values: NumberColumn["values"],
  bound: number,
  from: number,
  to: number,
): number {
  let sum = sums[0];
  let row = from;
  for (; row < to; row++) {
    const next = sum + values[row];
    if (next > bound || next < -bound) break;
    sum = next;
  }
  sums[0] = sum;
  counts[0] += row - from;
  return row;
}

function adderOf(
  { counts, sums }: GroupTotals,
  { values, nulls }: NumberColumn,
  { numbers, count }: Groups,
): Adder {
  return count === 1 && !nulls ?
      (bound, from, to) => addToOnlyGroup(counts, sums, values, bound, from, to)
    : (bound, from, to) => addToGroups(counts, sums, values, nulls, numbers, bound, from, to);
}

/** Adds in the order of the rows, so each sum is rounded as it is row by row. */
export function doubleTotals(column: NumberColumn, groups: Groups): GroupTotals {
  const totals = emptyTotals(groups);
  const add = adderOf(totals, column, groups);
  inBatches(groups.numbers.length, (from, to) => add(Infinity, from, to));
  return totals;
}

export interface ExactTotals extends GroupTotals {
  /** For the groups whose sum outgrew a double on its way, the part that is not in `sums`. */
  readonly carried: ReadonlyMap<number, bigint>;
}

/** The column must hold whole numbers. */
export function exactTotals(column: NumberColumn, groups: Groups): ExactTotals {
  const { numbers } = groups;
  const totals = emptyTotals(groups);
  const { counts, sums } = totals;
  const carried = new Map<number, bigint>();
  const add = adderOf(totals, column, groups);
  const bound = Number.MAX_SAFE_INTEGER;
  inBatches(numbers.length, (from, to) => {
    for (let row = add(bound, from, to); row < to; row = add(bound, row + 1, to)) {
      const group = numbers[row];
      carried.set(group, (carried.get(group) ?? 0n) + BigInt(sums[group]));
      sums[group] = column.values[row];
      counts[group]++;
    }
  });
  return { counts, sums, carried };
}

/** NaN is above every other number. Of two that tie, such as 0.0 and -0.0, the first stays. */
function isAbove(a: number, b: number): boolean {
  return a > b || (a !== a && b === b);
}

function findBestRows(
  bestRows: Int32Array,
  { values, nulls }: NumberColumn,
  numbers: Int32Array,
  seeksGreatest: boolean,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    if (nulls !== null && nulls[row] === 1) continue;
    const best = bestRows[numbers[row]];
    const isBetter =
      best < 0 ||
      (seeksGreatest ? isAbove(values[row], values[best]) : isAbove(values[best], values[row]));
    if (isBetter) bestRows[numbers[row]] = row;
  }
}

/** Each group's least or greatest value, or null where it has none. */
export function groupExtremes(
  column: NumberColumn,
  { numbers, count }: Groups,
  end: End,
): (group: number) => number | null {
  const bestRows = new Int32Array(count).fill(-1);
  inBatches(numbers.length, (from, to) =>
    findBestRows(bestRows, column, numbers, end === "greatest", from, to),
  );
  return (group) => (bestRows[group] < 0 ? null : column.values[bestRows[group]]);
}
