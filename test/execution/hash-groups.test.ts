// Groups, DISTINCT and set operations against plain models, which fix the order of the rows too.

import { expect, test } from "vitest";
import { createSession, expr } from "flintframe";
import { failure, load } from "../support.js";
import { columnOf, FAMILIES, keyText, oneOf, seeded, type Below } from "./seeded-columns.js";

const families = Object.values(FAMILIES);

function groupsOf<Row>(rows: Row[], keyOf: (row: Row) => string): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) if (!groups.get(keyOf(row))?.push(row)) groups.set(keyOf(row), [row]);
  return [...groups.values()];
}

function tableOf(below: Below, chosen: typeof families, length: number) {
  const columns = chosen.map((family) =>
    columnOf(below, family, length, oneOf(below, [3, 70, 50_000])),
  );
  const names = chosen.map((_, i) => `k${i}`);
  const rows = Array.from({ length }, (_, id) => ({
    id,
    ...Object.fromEntries(names.map((name, i) => [name, columns[i][id]])),
  }));
  const schema = ["id INT", ...chosen.map(({ type }, i) => `k${i} ${type}`)].join();
  const keyOf = (row): string => names.map((name) => keyText(row[name])).join("|");
  return { rows, names, keyOf, frame: load(rows, schema) };
}

test.each(Object.keys(FAMILIES))("groups by %s come in order of first appearance", (name) => {
  const below = seeded(Object.keys(FAMILIES).indexOf(name));
  for (const length of [0, 1, 9, 9, 40, 40, 300, 5000, 5000, 9000]) {
    const others = Array.from({ length: below(5) }, () => oneOf(below, families));
    const { rows, names, keyOf, frame } = tableOf(below, [FAMILIES[name], ...others], length);
    const skipped = oneOf(below, [-1, 0]);
    const kept = frame.filter(`id % 4 <> ${skipped}`);
    const groups = groupsOf(
      rows.filter(({ id }) => id % 4 !== skipped),
      keyOf,
    );
    const found = kept.groupBy(...names).agg(expr("count(*) AS n"), expr("max(id) AS last"));
    expect(found.collectSync().map((row) => `${keyOf(row)} ${row.n} ${row.last}`)).toEqual(
      groups.map((group) => `${keyOf(group[0])} ${group.length} ${group.at(-1)?.id}`),
    );
    const firsts = kept.dropDuplicates(names).collectSync();
    expect(firsts.map(({ id }) => id)).toEqual(groups.map(([{ id }]) => id));
  }
});

test.each(Object.keys(FAMILIES))("set operations on %s keep the left side's order", (name) => {
  const below = seeded(50 + Object.keys(FAMILIES).indexOf(name));
  for (const length of [0, 12, 3000]) {
    const chosen = [FAMILIES[name], oneOf(below, families)];
    const [left, right] = [tableOf(below, chosen, length), tableOf(below, chosen, 500)];
    const [a, b] = [left.frame.drop("id"), right.frame.drop("id")];
    const { keyOf } = left;
    const onRight = new Map(groupsOf(right.rows, keyOf).map((all) => [keyOf(all[0]), all.length]));
    const different = [...new Set(left.rows.map(keyOf))];
    const keysIn = (frame) => frame.collectSync().map(keyOf);
    expect(keysIn(a.intersect(b))).toEqual(different.filter((key) => onRight.has(key)));
    expect(keysIn(a.except(b))).toEqual(different.filter((key) => !onRight.has(key)));
    const isCancelled = (key: string) => {
      const left = onRight.get(key) ?? 0;
      onRight.set(key, left - 1);
      return left > 0;
    };
    expect(keysIn(a.exceptAll(b))).toEqual(left.rows.map(keyOf).filter((key) => !isCancelled(key)));
  }
});

const isAbove = (a, b) => a > b || (Number.isNaN(a) && !Number.isNaN(b));

test.each(["close ints", "the ends of int", "longs up to 2^53", "longs around 2^53", "doubles"])(
  "counts, sums and extremes of %s are those of a plain fold",
  (name) => {
    const below = seeded(name.length);
    for (const length of [1, 8, 8, 60, 5000, 5000]) {
      const { rows, frame } = tableOf(below, [FAMILIES[name]], length);
      const count = oneOf(below, [1, 7, 900]) + Math.floor(length / 500);
      const found = frame
        .groupBy(expr(`id % ${count} AS g`))
        .agg(
          ...["count", "sum", "avg", "min", "max"].map((fold) => expr(`${fold}(k0) AS ${fold}`)),
          expr("count(DISTINCT k0) FILTER (WHERE id % 2 = 0) AS different"),
        );
      const expected = groupsOf(rows, ({ id }) => `${id % count}`).map((group, g) => {
        const present = group.filter((row) => row["k0"] !== null);
        const values = present.map((row) => row["k0"]);
        const unlessEmpty = (fold) => (values.length === 0 ? null : fold());
        const zero = typeof values[0] === "bigint" ? 0n : 0;
        return {
          g,
          count: values.length,
          sum: unlessEmpty(() => values.reduce((a, b) => a + b, zero)),
          avg: unlessEmpty(() => values.reduce((a, b) => a + Number(b), 0) / values.length),
          min: unlessEmpty(() => values.reduce((a, b) => (isAbove(a, b) ? b : a))),
          max: unlessEmpty(() => values.reduce((a, b) => (isAbove(b, a) ? b : a))),
          different: groupsOf(
            present.filter(({ id }) => id % 2 === 0),
            (row) => keyText(row["k0"]),
          ).length,
        };
      });
      expect(found.collectSync()).toEqual(expected);
    }
  },
);

test("a sum of exact doubles goes on exactly past 2^53, and fails past a long", () => {
  const largest = (rows: number) =>
    createSession()
      .range(rows)
      .selectExpr(`${2 ** 53 - 1}L - id % 2 AS n`);
  expect(largest(1000).selectExpr("CAST(sum(n) AS STRING) AS total").collectSync()).toEqual([
    { total: String((2n ** 53n - 1n) * 1000n - 500n) },
  ]);
  const overflow = failure(() => largest(3000).selectExpr("sum(n)").collectSync());
  expect(overflow.condition).toBe("ARITHMETIC_OVERFLOW");
});
