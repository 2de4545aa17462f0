import { expect, test } from "vitest";
import { planOf } from "./planning.js";

test("EXISTS becomes a semi join", () => {
  const query = "SELECT x FROM a WHERE EXISTS (SELECT 1 FROM b WHERE b.k = a.k AND y > 5)";
  expect(planOf(query)).toEqual(["HashJoin semi, [(k = k)]", "Scan", "Filter (y > 5)", "Scan"]);
});

test("NOT EXISTS becomes an anti join", () => {
  const query = "SELECT x FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE b.k = a.k)";
  expect(planOf(query)).toEqual(["HashJoin anti, [(k = k)]", "Scan", "Scan"]);
});

test("IN becomes a semi join", () => {
  const query = "SELECT x FROM a WHERE k IN (SELECT k FROM b)";
  expect(planOf(query)).toEqual(["HashJoin semi, [(k = k)]", "Scan", "Scan"]);
});

test("NOT IN also drops the rows that a null may equal", () => {
  const query = "SELECT k FROM range(6) r(k) WHERE 5 NOT IN (SELECT y FROM b WHERE b.k = r.k)";
  expect(planOf(query)).toEqual([
    "HashJoin anti, [(k = k), coalesce((5 = y), true)]",
    "Range from 0 by 1, 6 rows",
    "Scan",
  ]);
});

test("the outer row's key joins the keys of a GROUP BY", () => {
  const query = `SELECT x FROM a WHERE EXISTS (SELECT 1 FROM b
    WHERE b.k = a.k GROUP BY y > -1 HAVING count(*) > 1)`;
  expect(planOf(query)).toEqual([
    "HashJoin semi, [(k = k)]",
    "Scan",
    "Filter (count(1) > 1)",
    "HashAggregate [(y > -1), k], [count(1)]",
    "Scan",
  ]);
});

test("the outer row's key joins those of a DISTINCT", () => {
  const query = "SELECT x FROM a WHERE x / 6 IN (SELECT DISTINCT y FROM b WHERE b.k = a.k)";
  expect(planOf(query)).toEqual([
    "HashJoin semi, [(k = k), ((x / 6) = y)]",
    "Scan",
    "Deduplicate [y, k]",
    "Scan",
  ]);
});
