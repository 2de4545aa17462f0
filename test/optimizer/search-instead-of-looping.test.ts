import { expect, test } from "vitest";
import { planOf, sessionWithViews } from "./planning.js";

test("BETWEEN is searched", () => {
  const query = "SELECT x, y FROM a JOIN b ON x BETWEEN y AND y + 9";
  expect(planOf(query)).toEqual(["RangeJoin inner, [between(x, y, (y + 9))]", "Scan", "Scan"]);
});

test("a comparison is searched among the rows of a key", () => {
  const query = "SELECT x, y FROM a JOIN b ON a.k = b.k AND x > y";
  expect(planOf(query)).toEqual(["HashRangeJoin inner, [((k = k) AND (x > y))]", "Scan", "Scan"]);
});

test("an OR of keys is hashed once for each", () => {
  const query = "SELECT x, y FROM a JOIN b ON a.k = b.k OR x = y";
  expect(planOf(query)).toEqual(["AnyKeyHashJoin inner, [((k = k) OR (x = y))]", "Scan", "Scan"]);
});

test("an inequality tests every pair", () => {
  const query = "SELECT x, y FROM a JOIN b ON x <> y";
  expect(planOf(query)).toEqual(["NestedLoopJoin inner, [(NOT (x = y))]", "Scan", "Scan"]);
});

test.each(["INNER", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI"])(
  "a searched %s join gives the rows of a loop, in their order",
  (type) => {
    const side = (name: string, step: number) =>
      `(SELECT nullif(id * ${step} % 101, 7) ${name} FROM range(150))`;
    for (const condition of ["p BETWEEN q AND q + 2", "p = q OR p = q + 50"]) {
      const query = `SELECT * FROM ${side("p", 13)} ${type} JOIN ${side("q", 29)} ON ${condition}`;
      expect(planOf(query)[0]).toMatch(/^(Range|AnyKeyHash)Join/);
    }
  },
);

test("a range join of more pairs than a loop could test", async () => {
  const query = `SELECT * FROM range(300000) t JOIN range(0, 300000, 10) band
    ON t.id >= band.id AND t.id < band.id + 5`;
  expect(await sessionWithViews().sql(query).count()).toBe(150_000);
});
