import { expect, test } from "vitest";
import { planOf } from "./planning.js";

test("a comparison makes a left join an inner one", () => {
  const query = "SELECT x, y FROM a LEFT JOIN b ON a.k = b.k WHERE y > 1";
  expect(planOf(query)).toEqual(["HashJoin inner, [(k = k)]", "Scan", "Filter (y > 1)", "Scan"]);
});

test("a filter on one side makes a full join one-sided", () => {
  const query = "SELECT x, y FROM a FULL JOIN b ON a.k = b.k WHERE x + 1 > 5";
  expect(planOf(query)).toEqual([
    "HashJoin left, [(k = k)]",
    "Filter ((x + 1) > 5)",
    "Scan",
    "Scan",
  ]);
});

test("the key of a later inner join counts as a filter", () => {
  const query = "SELECT x, y, z FROM a LEFT JOIN b ON a.k = b.k JOIN c ON b.k = c.k";
  expect(planOf(query)).toEqual(["MultiJoin by size, [(k = k), (k = k)]", "Scan", "Scan", "Scan"]);
});

test("IS NULL keeps the padded rows", () => {
  const query = "SELECT x FROM a LEFT JOIN b ON a.k = b.k WHERE b.k IS NULL";
  expect(planOf(query)).toEqual(["Filter (k IS NULL)", "HashJoin left, [(k = k)]", "Scan", "Scan"]);
});

test("coalesce keeps the padded rows", () => {
  const query = "SELECT x FROM a LEFT JOIN b ON a.k = b.k WHERE coalesce(y, 9) > 5";
  expect(planOf(query)).toEqual([
    "Filter (coalesce(y, 9) > 5)",
    "HashJoin left, [(k = k)]",
    "Scan",
    "Scan",
  ]);
});
