import { expect, test } from "vitest";
import { planOf } from "./planning.js";

test("rows that no reader wants are dropped early", () => {
  const query = `WITH t AS (SELECT k, sum(y) s FROM b GROUP BY k) SELECT s FROM t WHERE k = 1
    UNION ALL SELECT s FROM t WHERE k = 3`;
  expect(planOf(query)).toEqual([
    "UNION ALL",
    "Filter (k = 1)",
    "Shared 1 [k, sum(y)]",
    "HashAggregate [k], [sum(y)]",
    "Filter ((k = 1) OR (k = 3))",
    "Scan",
    "Filter (k = 3)",
    "Shared 1 [k, sum(y)]",
  ]);
});

test("one reader with no filter keeps them all", () => {
  const query = `WITH t AS (SELECT k, sum(y) s FROM b GROUP BY k) SELECT s FROM t WHERE k = 1
    UNION ALL SELECT s FROM t`;
  expect(planOf(query)).toEqual([
    "UNION ALL",
    "Filter (k = 1)",
    "Shared 1 [k, sum(y)]",
    "HashAggregate [k], [sum(y)]",
    "Scan",
    "Shared 1 [k, sum(y)]",
  ]);
});
