import { expect, test } from "vitest";
import { planOf, sessionWithViews, tuplesOf } from "./planning.js";

test("a table of a WITH that is read twice is computed once", () => {
  const query = `WITH t AS (SELECT k, sum(y) s FROM b GROUP BY k) SELECT p.s, q.k
    FROM t p JOIN t q ON p.s = q.s`;
  expect(planOf(query)).toEqual([
    "HashJoin inner, [(s = s)]",
    "Shared 1 [k, sum(y)]",
    "HashAggregate [k], [sum(y)]",
    "Scan",
    "Shared 1 [k, sum(y)]",
  ]);
});

test("so is one that a subquery reads too", () => {
  const query = `WITH t AS (SELECT k, sum(y) s FROM b GROUP BY k) SELECT k FROM t
    WHERE s = (SELECT max(s) FROM t)`;
  expect(planOf(query)).toEqual([
    "Filter (s = scalarsubquery())",
    "Subquery: * Project [max(s)]",
    "HashAggregate [], [max(s)]",
    "Shared 1 [k, sum(y)]",
    "HashAggregate [k], [sum(y)]",
    "Scan",
    "Shared 1 [k, sum(y)]",
  ]);
});

test("stored rows are not shared", () => {
  const query = "SELECT * FROM a UNION ALL SELECT * FROM a";
  expect(planOf(query)).toEqual(["UNION ALL", "Scan", "Scan"]);
});

test("a frame that each of 40 steps reads twice is not computed 2^40 times", () => {
  let frame = sessionWithViews().sql("SELECT id, 0L n FROM range(4)");
  for (let step = 0; step < 40; step++) {
    const halves = frame.filter("id % 2 = 0").union(frame.filter("id % 2 = 1"));
    frame = halves.selectExpr("id", "n + 1 AS n");
  }
  expect(tuplesOf(frame)).toEqual([0, 2, 1, 3].map((id) => [id, 40]));
});
