import { expect, test } from "vitest";
import { planOf } from "./planning.js";

test("a pivot groups by its column too", () => {
  const query = "SELECT * FROM b PIVOT (sum(y) FOR k IN (1, 3, 7))";
  expect(planOf(query)).toEqual([
    "Pivot [], k to 6 cells",
    "HashAggregate [k], [count_if(true), sum(y)]",
    "Scan",
  ]);
});

test("filtered aggregates of different columns stay", () => {
  const query = `SELECT sum(y) FILTER (WHERE k <=> 1) p, sum(y) FILTER (WHERE y <=> 5) q,
    sum(y) FILTER (WHERE k <=> 3) r FROM b`;
  expect(planOf(query)).toEqual([
    "HashAggregate [], [sum(y) FILTER (WHERE (k <=> 1)), sum(y) FILTER (WHERE (y <=> 5)), sum(y) FILTER (WHERE (k <=> 3))]",
    "Scan",
  ]);
});
