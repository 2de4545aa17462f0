import { expect, test } from "vitest";
import { planOf } from "./planning.js";

test("a filter on a cross join becomes its key", () => {
  const query = "SELECT x, y FROM a, b WHERE a.k = b.k";
  expect(planOf(query)).toEqual(["HashJoin inner, [(k = k)]", "Scan", "Scan"]);
});

test("a part that reads one side filters that side", () => {
  const query = "SELECT x, y FROM a JOIN b ON a.k = b.k AND x > 5 AND y > 1";
  expect(planOf(query)).toEqual([
    "HashJoin inner, [(k = k)]",
    "Filter (x > 5)",
    "Scan",
    "Filter (y > 1)",
    "Scan",
  ]);
});

test("an outer join keeps the condition on the side whose rows all stay", () => {
  const query = "SELECT x, y FROM a LEFT JOIN b ON a.k = b.k AND x > 10 AND y > 1";
  expect(planOf(query)).toEqual([
    "HashJoin left, [(k = k), (x > 10)]",
    "Scan",
    "Filter (y > 1)",
    "Scan",
  ]);
});

test("a random filter stays above the join", () => {
  const query = "SELECT x, y FROM a JOIN b ON a.k = b.k WHERE rand(1) < x / 20";
  expect(planOf(query)).toEqual([
    "Filter (rand(1) < (x / 20))",
    "HashJoin inner, [(k = k)]",
    "Scan",
    "Scan",
  ]);
});
