// Pairs each row that has no equal partner with the one that it is most like.

import { storageType } from "../data/schema/type-relations.js";
import type { Datum } from "../data/values/datum.js";
import { hashKeyOf, type HashKey } from "../data/values/hash-key.js";
import type { CellComparer } from "./cells.js";
import type { Unmatched } from "./equal-rows.js";
import type { Sides } from "./sides.js";

/** The positions of a changed row on both sides, or of a missing or unexpected row on one. */
export interface Mismatch {
  readonly actual: number | null;
  readonly expected: number | null;
}

/** Roughly how many pairs of cells are weighed. Past that, each row tries fewer candidates. */
const CELL_BUDGET = 1_000_000;
const FEWEST_CANDIDATES = 2;

/** Small enough that nearer numbers only ever break a tie. */
const NEARNESS_WEIGHT = 1e-4;

function nearness(actual: Datum, expected: Datum): number {
  if (typeof actual !== "number" || typeof expected !== "number") return 0;
  const gap = Math.abs(actual - expected);
  return Number.isNaN(gap) ? 0 : NEARNESS_WEIGHT / (1 + gap);
}

/** Finds the expected rows that share a row's rarest cells, such as its id. */
function candidateFinder(sides: Sides, unmatched: Unmatched): (actual: number) => Iterable<number> {
  const { fields } = sides.schema;
  const affordable = CELL_BUDGET / (unmatched.actual.length * fields.length);
  const most = Math.max(FEWEST_CANDIDATES, affordable);
  if (unmatched.expected.length <= most) return () => unmatched.expected;
  const lookUps = fields.map(({ dataType }, column) => {
    const hashKey = hashKeyOf(dataType);
    const holders = new Map<HashKey, number[]>();
    for (const position of unmatched.expected) {
      const key = hashKey(sides.expected[position][column]);
      if (!holders.has(key)) holders.set(key, []);
      holders.get(key)?.push(position);
    }
    return (actual: number) => holders.get(hashKey(sides.actual[actual][column])) ?? [];
  });
  return (actual) => {
    const found = new Set<number>();
    const rarestFirst = lookUps.map((lookUp) => lookUp(actual)).sort((a, b) => a.length - b.length);
    for (const holders of rarestFirst) {
      // Each row starts elsewhere in a long list, so that they do not all want the same partners.
      for (let i = 0; i < holders.length && found.size < most; i++) {
        found.add(holders[(actual + i) % holders.length]);
      }
    }
    return found;
  };
}

export function closestRows(sides: Sides, unmatched: Unmatched, cells: CellComparer): Mismatch[] {
  if (unmatched.actual.length === 1 && unmatched.expected.length === 1) {
    return [{ actual: unmatched.actual[0], expected: unmatched.expected[0] }];
  }
  const { fields } = sides.schema;
  const similarityOf = (got: number, wanted: number): number =>
    fields.reduce((sum, { dataType: type }, i) => {
      const [actual, expected] = [sides.actual[got][i], sides.expected[wanted][i]];
      // A decimal's digits say nothing of a distance without its scale.
      const near = storageType(type).kind === "decimal" ? 0 : nearness(actual, expected);
      return sum + cells.similarity({ actual, expected, type }) + near;
    }, 0);
  // Rows with less than a cell in common, or a part of one in a narrow frame, are unrelated.
  const least = Math.min(1, fields.length / 4);
  const candidatesFor = candidateFinder(sides, unmatched);
  const pairs = unmatched.actual
    .flatMap((actual) =>
      Array.from(candidatesFor(actual), (expected) => ({
        actual,
        expected,
        similarity: similarityOf(actual, expected),
      })),
    )
    .filter(({ similarity }) => similarity >= least)
    .sort((a, b) => b.similarity - a.similarity);

  const unexpected = new Set(unmatched.actual);
  const missing = new Set(unmatched.expected);
  const changed: Record<keyof Mismatch, number>[] = [];
  for (const { actual, expected } of pairs) {
    if (!unexpected.has(actual) || !missing.has(expected)) continue;
    unexpected.delete(actual);
    missing.delete(expected);
    changed.push({ actual, expected });
  }
  return [
    ...changed.sort((a, b) => a.actual - b.actual),
    ...Array.from(missing, (expected) => ({ actual: null, expected })),
    ...Array.from(unexpected, (actual) => ({ actual, expected: null })),
  ];
}
