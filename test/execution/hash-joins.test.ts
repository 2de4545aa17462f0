// Joins against a plain model, which fixes the order of the rows too.

import { expect, test } from "vitest";
import { col, expr, udf } from "flintframe";
import { load } from "../support.js";
import { columnOf, FAMILIES, keyText, oneOf, seeded } from "./seeded-columns.js";

const TYPES = ["inner", "left", "right", "full", "semi", "anti"] as const;

/** The rows' positions, from each left row's matches. */
function model(type: string, matches: number[][], rightLength: number): string[] {
  if (type === "semi" || type === "anti")
    return matches.flatMap((own, l) => (own.length > 0 === (type === "semi") ? [`${l}`] : []));
  const keepsLeft = type === "left" || type === "full";
  const pairs = matches.flatMap((own, l) =>
    own.length === 0 && keepsLeft ? [`${l},`] : own.map((r) => `${l},${r}`),
  );
  const matched = new Set(matches.flat());
  if (type === "right" || type === "full")
    for (let r = 0; r < rightLength; r++) if (!matched.has(r)) pairs.push(`,${r}`);
  return pairs;
}

function frameOf(side: string, types: string[], columns: unknown[][], length: number) {
  const rows = Array.from({ length }, (_, row) => ({
    [side]: row,
    ...Object.fromEntries(columns.map((values, i) => [`${side}${i}`, values[row]])),
  }));
  return load(rows, [`${side} INT`, ...types.map((type, i) => `${side}${i} ${type}`)].join());
}

function positionsIn(joined, type: string): string[] {
  const names = type === "semi" || type === "anti" ? ["l"] : ["l", "r"];
  const rows = joined.select(...names).collectSync();
  return rows.map((row) => Object.values(row).join());
}

const families = Object.values(FAMILIES);

function checkJoin(seed: number, first: (typeof families)[number], lengths: number[]): void {
  const below = seeded(seed);
  const lefts = [first, ...Array.from({ length: below(3) }, () => oneOf(below, families))];
  // The two sides of a key have one type, but need not be stored alike.
  const rights = lefts.map(({ type }) =>
    oneOf(
      below,
      families.filter((other) => other.type === type),
    ),
  );
  const [leftLength, rightLength] = [oneOf(below, lengths), oneOf(below, lengths)];
  const variety = oneOf(below, [1, 20]) * Math.ceil(Math.max(leftLength, rightLength, 9) / 3);
  const varietyOf = (i: number) => (i === 0 ? variety : 3);
  const left = lefts.map((family, i) => columnOf(below, family, leftLength, varietyOf(i)));
  const right = rights.map((family, i) => columnOf(below, family, rightLength, varietyOf(i)));
  const nullsMatch = lefts.map(() => below(3) === 0);
  const isTested = below(2) === 0;

  const keyOf = (columns: unknown[][], row: number) => columns.map((one) => keyText(one[row]));
  const index = new Map<string, number[]>();
  for (let r = 0; r < rightLength; r++) {
    const key = keyOf(right, r).join("|");
    if (!index.get(key)?.push(r)) index.set(key, [r]);
  }
  const matches = Array.from({ length: leftLength }, (_, l) => {
    if (left.some((values, i) => values[l] === null && !nullsMatch[i])) return [];
    const candidates = index.get(keyOf(left, l).join("|")) ?? [];
    return candidates.filter((r) => !isTested || (l + r) % 3 === 0);
  });

  const types = lefts.map(({ type }) => type);
  const conditions = nullsMatch.map((safe, i) => `l${i} ${safe ? "<=>" : "="} r${i}`);
  if (isTested) conditions.push("(l + r) % 3 = 0");
  const leftFrame = frameOf("l", types, left, leftLength);
  const rightFrame = frameOf("r", types, right, rightLength);
  for (const type of TYPES) {
    const joined = leftFrame.join(rightFrame, expr(conditions.join(" AND ")), type);
    const expected = model(type, matches, rightLength);
    expect(positionsIn(joined, type).join(" "), `${type}, seed ${seed}`).toBe(expected.join(" "));
    const count = below(expected.length + 2);
    expect(positionsIn(joined.limit(count), type).join(" ")).toBe(
      expected.slice(0, count).join(" "),
    );
  }
}

test.each(Object.keys(FAMILIES))("joins on %s give the model's rows, in its order", (name) => {
  const base = 100 * Object.keys(FAMILIES).indexOf(name);
  for (let i = 0; i < 12; i++) checkJoin(base + i, FAMILIES[name], [0, 1, 7, 30]);
  // Few different values would make millions of pairs.
  const lengths = name === "booleans" ? [5, 400] : [40, 300, 2500];
  for (let i = 12; i < 16; i++) checkJoin(base + i, FAMILIES[name], lengths);
});

const numbered = (side: string, length: number) =>
  frameOf(side, ["INT"], [Array.from({ length }, (_, row) => row % 2)], length);

test.each(TYPES)("a %s join tests more pairs than fit one batch", (type) => {
  const joined = numbered("l", 700).join(numbered("r", 600), expr("l0 = r0 AND l = r + 250"), type);
  const matches = Array.from({ length: 700 }, (_, l) => (l >= 250 ? [l - 250] : []));
  const expected = model(type, matches, 600);
  expect(positionsIn(joined, type)).toEqual(expected);
  expect(positionsIn(joined.limit(240), type)).toEqual(expected.slice(0, 240));
});

test.each([
  ["semi", 3000],
  ["anti", 0],
] as const)("a %s join stops soon after a row's first match", async (type, rows) => {
  let tests = 0;
  const differs = udf((l: number, r: number) => ++tests > 0 && l !== r, "boolean");
  const condition = expr("l0 = r0").and(differs(col("l"), col("r")));
  expect(await numbered("l", 3000).join(numbered("r", 3000), condition, type).count()).toBe(rows);
  expect(tests).toBeLessThan(5 * 3000);
});

test("columns keep their values and nulls through a chain of outer joins and filters", () => {
  const table = (name: string, step: number) =>
    load(Array.from({ length: 1200 }, (_, i) => ({ id: i * step, [name]: i % 5 ? `${i}` : null })));
  const chained = table("a", 1)
    .join(table("b", 2), "id", "left")
    .filter("id % 7 > 0")
    .join(table("c", 3), "id", "left");
  const valueAt = (id: number, step: number) =>
    id % (5 * step) && id % step === 0 ? `${id / step}` : null;
  const expected = Array.from({ length: 1200 }, (_, id) => id)
    .filter((id) => id % 7 > 0)
    .map((id) => ({ id, a: valueAt(id, 1), b: valueAt(id, 2), c: valueAt(id, 3) }));
  expect(chained.collectSync()).toEqual(expected);
  expect(chained.select("c").distinct().collectSync()).toEqual(
    [...new Set(expected.map(({ c }) => c))].map((c) => ({ c })),
  );
});
