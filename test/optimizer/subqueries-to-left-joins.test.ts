import { expect, test } from "vitest";
import { failure } from "../support.js";
import { planOf, sessionWithViews, tuplesOf } from "./planning.js";

test("an aggregate is computed for all the outer values at once", () => {
  const query = "SELECT x, (SELECT max(y) FROM b WHERE b.k = a.k) m FROM a";
  expect(planOf(query)).toEqual([
    "HashJoin left, [(k <=> k)]",
    "Shared 1 [x, k]",
    "Scan",
    "HashAggregate [k], [max(y), count(1)]",
    "HashJoin inner, [(k = k)]",
    "HashAggregate [k], []",
    "Shared 1 [x, k]",
    "Scan",
  ]);
});

test("LIMIT 1 becomes the first row of each outer value", () => {
  const query = "SELECT x, (SELECT y FROM b WHERE b.k = a.k ORDER BY y LIMIT 1) m FROM a";
  expect(planOf(query)).toEqual([
    "HashJoin left, [(k <=> k)]",
    "Shared 1 [x, k]",
    "Scan",
    "HashAggregate [k], [first(y)]",
    "HashJoin inner, [(k = k)]",
    "HashAggregate [k], []",
    "Shared 1 [x, k]",
    "Sort [y ASC]",
    "Scan",
  ]);
});

test("EXISTS inside an OR is joined too", () => {
  const query = "SELECT x FROM a WHERE x = 0 OR EXISTS (SELECT 1 FROM b WHERE b.k = a.k)";
  expect(planOf(query)).toEqual([
    "Filter ((x = 0) OR (count IS NOT NULL))",
    "HashJoin left, [(k <=> k)]",
    "Shared 1 [x, k]",
    "Scan",
    "HashAggregate [k], [count(1)]",
    "HashJoin semi, [(k = k)]",
    "HashAggregate [k], []",
    "Shared 1 [x, k]",
    "Scan",
  ]);
});

test("a subquery with no equality runs for each outer value", () => {
  const query = "SELECT x, (SELECT max(y) FROM b WHERE b.k < a.k) m FROM a";
  expect(planOf(query)).toEqual([
    "Subquery: * Project [max(y)]",
    "HashAggregate [], [max(y)]",
    "Filter (k < outer(a.k))",
    "Scan",
    "Scan",
  ]);
});

test("an outer row that matches nothing counts 0", () => {
  const query = "SELECT (SELECT count(*) + 1 FROM b WHERE b.k = a.k) FROM a";
  expect(tuplesOf(sessionWithViews().sql(query))).toEqual([[3], [1], [2], [1]]);
});

test("a second row is an error only for an outer row that asks for it", () => {
  const spark = sessionWithViews();
  const value = "(SELECT y FROM b WHERE b.k = a.k)";
  expect(tuplesOf(spark.sql(`SELECT if(k = 3, ${value}, 0) FROM a`))).toEqual([[0], [0], [5], [0]]);
  const error = failure(() => spark.sql(`SELECT ${value} FROM a`).collectSync());
  expect(error.condition).toBe("SCALAR_SUBQUERY_TOO_MANY_ROWS");
});
