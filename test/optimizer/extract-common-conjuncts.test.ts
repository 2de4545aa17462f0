import { expect, test } from "vitest";
import { planOf } from "./planning.js";

test("a key that every alternative has is hashed", () => {
  const query = "SELECT x, y FROM a, b WHERE (a.k = b.k AND x > y) OR (b.k = a.k AND x < y - 1)";
  expect(planOf(query)).toEqual([
    "HashJoin inner, [((k = k) AND ((x > y) OR (x < (y - 1))))]",
    "Scan",
    "Scan",
  ]);
});

test("an alternative that demands nothing more takes the others with it", () => {
  const query = "SELECT x, y FROM a JOIN b ON a.k = b.k OR (a.k = b.k AND x > y)";
  expect(planOf(query)).toEqual(["HashJoin inner, [(k = k)]", "Scan", "Scan"]);
});

test("a part that one alternative lacks stays", () => {
  const query = "SELECT x, y FROM a JOIN b ON (a.k = b.k AND x > y) OR x < y";
  expect(planOf(query)).toEqual([
    "NestedLoopJoin inner, [(((k = k) AND (x > y)) OR (x < y))]",
    "Scan",
    "Scan",
  ]);
});
