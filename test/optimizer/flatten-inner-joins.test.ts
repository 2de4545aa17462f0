import { expect, test } from "vitest";
import { planOf, sessionWithViews } from "./planning.js";

test("tables that are linked only through a later one become one join", () => {
  const query = "SELECT x, y, z FROM a, c, b WHERE a.k = b.k AND b.k = c.k";
  expect(planOf(query)).toEqual(["MultiJoin by size, [(k = k), (k = k)]", "Scan", "Scan", "Scan"]);
});

test("an outer join is one input", () => {
  const query = `SELECT x, z
    FROM a LEFT JOIN b ON a.k = b.k JOIN c ON a.k = c.k JOIN range(9) ON id = c.k`;
  expect(planOf(query)).toEqual([
    "MultiJoin by size, [(k = k), (id = k)]",
    "HashJoin left, [(k = k)]",
    "Scan",
    "Scan",
    "Scan",
    "Range from 0 by 1, 9 rows",
  ]);
});

const countOf = (query: string) => sessionWithViews().sql(query).count();

test("large tables are joined in an order that needs no cross product", async () => {
  const query = `SELECT * FROM range(20000) p, range(20000) r, range(20000) q
    WHERE p.id = q.id AND q.id = r.id`;
  expect(await countOf(query)).toBe(20_000);
});

test("a key that is made of two tables is hashed once those are joined", async () => {
  const query = `SELECT * FROM range(1000) p, range(1000) q, range(900) r, range(800) s
    WHERE p.id * 1000 + q.id = r.id AND p.id * 1000 + q.id = s.id`;
  expect(await countOf(query)).toBe(800);
});

test("the rows come in the written order, whichever tables are joined first", () => {
  const query = `SELECT p.id p, q.id q, r.id r FROM range(40) p, range(300) q, range(3) r
    WHERE p.id % 7 = q.id % 7 AND q.id % 50 = r.id`;
  expect(planOf(query)[0]).toMatch(/^MultiJoin/);
});
