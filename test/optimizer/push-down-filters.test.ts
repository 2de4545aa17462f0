import { expect, test } from "vitest";
import { planOf } from "./planning.js";

test("through a projection, to the whole side of an outer join", () => {
  const query = "SELECT * FROM (SELECT x + 1 n, y FROM a LEFT JOIN b ON a.k = b.k) WHERE n > 20";
  expect(planOf(query)).toEqual([
    "HashJoin left, [(k = k)]",
    "Filter ((x + 1) > 20)",
    "Scan",
    "Scan",
  ]);
});

test("through group keys, but not through aggregates", () => {
  const query = "SELECT * FROM (SELECT k, count(*) n FROM b GROUP BY k) WHERE k < 4 AND n > 1";
  expect(planOf(query)).toEqual([
    "Filter (n > 1)",
    "HashAggregate [k], [count(1)]",
    "Filter (k < 4)",
    "Scan",
  ]);
});

test("not through a key that a rollup leaves out", () => {
  const query = "SELECT * FROM (SELECT k, count(*) n FROM b GROUP BY ROLLUP (k)) WHERE k IS NULL";
  expect(planOf(query)).toEqual(["Filter (k IS NULL)", "HashAggregate [k], [count(1)]", "Scan"]);
});

test("into both sides of a union", () => {
  const query = "SELECT * FROM (SELECT * FROM a UNION ALL SELECT * FROM b) WHERE x > 5";
  expect(planOf(query)).toEqual(["UNION ALL", "Filter (x > 5)", "Scan", "Filter (y > 5)", "Scan"]);
});

test("through a window's partition keys only", () => {
  const query = `SELECT * FROM (SELECT *, sum(y) OVER (PARTITION BY k) s FROM b)
    WHERE k = 1 AND y > 0`;
  expect(planOf(query)).toEqual([
    "Filter (y > 0)",
    "Window [sum(y) OVER (PARTITION BY k ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)]",
    "Filter (k = 1)",
    "Scan",
  ]);
});

test("through a sort and a generator", () => {
  const query = `SELECT * FROM (SELECT k, explode(array(x, 1)) e FROM a ORDER BY e)
    WHERE k > 1 AND e > 1`;
  expect(planOf(query)).toEqual([
    "Sort [e ASC]",
    "Filter (e > 1)",
    "Generate explode(array(x, 1)), [e]",
    "Filter (k > 1)",
    "Scan",
  ]);
});

test("not through a limit", () => {
  const query = "SELECT * FROM (SELECT * FROM a ORDER BY x LIMIT 2) WHERE x > 5";
  expect(planOf(query)).toEqual(["Filter (x > 5)", "Limit 2", "Sort [x ASC]", "Scan"]);
});

test("not past a random column", () => {
  const query = "SELECT * FROM (SELECT k, rand(1) r FROM (SELECT DISTINCT k FROM b)) WHERE k > 1";
  expect(planOf(query)).toEqual(["Filter (k > 1)", "Deduplicate [k]", "Scan"]);
});

test("across a key, to the other side", () => {
  const query = "SELECT x, y FROM a LEFT JOIN b ON a.k = b.k WHERE a.k = 1";
  expect(planOf(query)).toEqual([
    "HashJoin left, [(k = k)]",
    "Filter (k = 1)",
    "Scan",
    "Filter (k = 1)",
    "Scan",
  ]);
});

test("an OR of both sides sends each side a weaker filter", () => {
  const query = `SELECT x, y FROM a JOIN b ON a.k = b.k
    WHERE (x = 10 AND y = 6) OR (x = 30 AND y = 5)`;
  expect(planOf(query)).toEqual([
    "HashJoin inner, [(k = k), (((x = 10) AND (y = 6)) OR ((x = 30) AND (y = 5)))]",
    "Filter ((x = 10) OR (x = 30))",
    "Scan",
    "Filter ((y = 6) OR (y = 5))",
    "Scan",
  ]);
});
