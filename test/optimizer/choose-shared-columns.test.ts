import { expect, test } from "vitest";
import { planOf } from "./planning.js";

test("a shared plan computes what its readers need between them, and no more", () => {
  const query = `WITH t AS (SELECT min(y) low, max(y) high, sum(1 / y) fails FROM b) SELECT low
    FROM t UNION ALL SELECT high FROM t`;
  expect(planOf(query)).toEqual([
    "UNION ALL",
    "Shared 1 [max(y), min(y)]",
    "HashAggregate [], [min(y), max(y), sum((1 / y))]",
    "Scan",
    "Shared 1 [max(y), min(y)]",
  ]);
});
