import { expect, test } from "vitest";
import { sql } from "flintframe";

const lateral = (query: string) => sql(`SELECT x.* FROM range(1, 3) o, LATERAL (${query}) x`);

test("rows that equal the outer row are found by an index", async () => {
  const frame = lateral("SELECT id FROM range(9) i WHERE i.id % 5 = o.id");
  expect(frame.explainString()).toContain("IndexLookUp");
  expect(await frame.collect()).toEqual([{ id: 1 }, { id: 6 }, { id: 2 }, { id: 7 }]);
});

test("rows that depend on the outer row get no index", async () => {
  const frame = lateral("SELECT id FROM (SELECT id, id - o.id k FROM range(9)) WHERE k = o.id");
  expect(frame.explainString()).not.toContain("IndexLookUp");
  expect(await frame.collect()).toEqual([{ id: 2 }, { id: 4 }]);
});

test("the levels of a recursive table get no index", async () => {
  const frame = lateral(
    "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n = o.id) SELECT n FROM r",
  );
  expect(frame.explainString()).not.toContain("IndexLookUp");
  expect(await frame.collect()).toEqual([{ n: 1 }, { n: 2 }, { n: 1 }]);
});
