// No rule may add an error to a query, or a call to a udf.

import { describe, expect, test } from "vitest";
import { failure } from "../support.js";
import { sessionWithViews, tuplesOf } from "./planning.js";

function sessionWithUdf() {
  const spark = sessionWithViews();
  const seen: unknown[] = [];
  const noted = (value: number | null) => {
    seen.push(value);
    if (value === -1) throw new Error("No negative numbers.");
    return value;
  };
  spark.udf.register("noted", noted, "int");
  return { spark, seen };
}

describe("a guard still guards", () => {
  test.each([
    [
      "a division above groups",
      `SELECT x FROM (SELECT x, max(x) top FROM a GROUP BY x) WHERE top > 0 AND 60 / x > 3`,
      [[10]],
    ],
    [
      "a cast above a window",
      `SELECT s FROM (SELECT s, max(s) OVER (PARTITION BY s) top FROM VALUES ('7'), ('x') t(s))
       WHERE top < 'a' AND int(s) > 1`,
      [["7"]],
    ],
    [
      "a division above a semi join",
      "SELECT x FROM (SELECT * FROM a SEMI JOIN b ON a.k = b.k) WHERE 60 / x > 3",
      [[10]],
    ],
    [
      "a bound of a range join",
      `SELECT count(*) FROM range(50) p JOIN range(50) q ON p.id * q.id > 0 AND p.id < 2 / q.id`,
      [[1]],
    ],
    ["an aggregate's FILTER", "SELECT max(60 / x) FILTER (WHERE x <> 0) FROM a", [[6]]],
    [
      "a subquery under CASE",
      "SELECT CASE WHEN k = 3 THEN (SELECT max(10 / y) FROM b WHERE b.k = a.k) END FROM a",
      [[null], [null], [2], [null]],
    ],
    [
      "the values that a pivot does not list",
      `SELECT * FROM VALUES (1, 5L), (9, 9223372036854775807L), (9, 1L) t(k, n)
       PIVOT (sum(n) FOR k IN (1, 2, 3))`,
      [[5n, null, null]],
    ],
  ])("%s", (_, query, rows) => {
    expect(tuplesOf(sessionWithViews().sql(query))).toEqual(rows);
  });
});

test("an error of the query itself is raised, also where only the planned order fits", () => {
  const frame = sessionWithViews().sql(`SELECT sum(1 / p.id)
    FROM range(20000) p, range(20000) r, range(20000) q WHERE p.id = q.id AND q.id + 0 = r.id`);
  expect(failure(() => frame.collectSync()).condition).toBe("DIVIDE_BY_ZERO");
});

describe("a udf", () => {
  test("sees only the rows that reach it as written", () => {
    const { spark, seen } = sessionWithUdf();
    spark
      .sql("SELECT * FROM (SELECT k, count(*) n FROM b GROUP BY k) WHERE n > 1 AND noted(k) > 0")
      .collectSync();
    expect(seen).toEqual([1]);
  });

  test("in a frame that is read twice is called once for each row", () => {
    const { spark, seen } = sessionWithUdf();
    const frame = spark.sql("SELECT noted(x) x FROM a");
    expect(frame.union(frame).collectSync()).toHaveLength(8);
    expect(seen).toEqual([10, 0, 30, 40]);
  });

  test("is not called again when the query runs a second time", () => {
    const { spark, seen } = sessionWithUdf();
    const query = `SELECT n, if(k = 3, (SELECT max(10 / y) FROM b WHERE b.k = t.k), 0)
      FROM (SELECT k, noted(k DIV 4) n FROM b ORDER BY n) t`;
    expect(tuplesOf(spark.sql(query))).toEqual([
      [0, 2],
      [0, 0],
      [0, 0],
      [1, 0],
    ]);
    expect(seen).toEqual([0, 0, 0, 1]);
  });

  test("that fails does so once", () => {
    const { spark, seen } = sessionWithUdf();
    const frame = spark.sql("SELECT noted(y - 1) y FROM b");
    expect(failure(() => frame.union(frame).collectSync()).condition).toBe("FAILED_EXECUTE_UDF");
    expect(seen).toEqual([4, 5, -1]);
  });

  test("is not called again to find the row that another part fails on", () => {
    const { spark, seen } = sessionWithUdf();
    const frame = spark.sql("SELECT size(transform(array(y), v -> 6 / noted(v))) n FROM b");
    expect(failure(() => frame.collectSync()).condition).toBe("DIVIDE_BY_ZERO");
    expect(seen).toEqual([5, 6, 0]);
  });

  test("does not keep the joins beside it from being ordered", async () => {
    const { spark } = sessionWithUdf();
    const frame = spark.sql(`SELECT max(noted(int(p.id)))
      FROM range(20000) p, range(20000) r, range(20000) q WHERE p.id = q.id AND q.id + 0 = r.id`);
    expect(tuplesOf(frame)).toEqual([[19_999]]);
  });
});
