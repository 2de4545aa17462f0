import * as F from "flintframe";
import { describe, expect, expectTypeOf, test } from "vitest";
import { failure, valuesOf } from "../../support.js";
import { unchecked } from "./answers.js";

const { col, createDataFrame, expr, lit, Window } = F;

const orders = createDataFrame([
  { id: 1, shop: "a", sizes: [1, 2] },
  { id: 2, shop: null, sizes: [] },
]);

describe("a frame", () => {
  test("merges the steps that one SELECT can hold, and names the others", () => {
    const text = orders
      .filter(col("id").gt(0))
      .groupBy("shop")
      .agg(F.sum("id").as("total"))
      .filter(col("total").gt(1))
      .orderBy(F.desc("total"))
      .limit(3)
      .toSQL();
    expectTypeOf(text).toEqualTypeOf<string>();
    expect(text).toBe(`WITH data (id, shop, sizes) AS (
  VALUES
    (1L, 'a', array(1L, 2L)),
    (2L, NULL, CAST(array() AS ARRAY<BIGINT>))
),
grouped AS (
  SELECT shop, sum(id) AS total
  FROM data
  WHERE id > 0
  GROUP BY shop
)
SELECT *
FROM grouped
WHERE total > 1
ORDER BY total DESC
LIMIT 3`);
  });

  test("holds a view under the view's name", () => {
    const spark = F.createSession();
    spark.sql("CREATE TEMP VIEW even AS SELECT id * 2 AS n FROM range(3)");
    expect(spark.table("even").withColumn("one", lit(1)).toSQL()).toBe(`WITH even AS (
  SELECT id * 2 AS n
  FROM range(3) AS numbers
)
SELECT *, 1 AS one
FROM even`);
  });
});

describe("a column", () => {
  test.each([
    [col("id").plus(1).multiply(col("id").minus(-2)), "(id + 1) * (id - -2)"],
    [col("id").minus(col("id").minus(1)), "id - (id - 1)"],
    [
      col("id").gt(1).or(col("shop").isNull()).and(lit(true).not()),
      "(id > 1 OR shop IS NULL) AND NOT TRUE",
    ],
    [col("id").gt(1).eq(col("id").isin(1, 2)), "(id > 1) = (id IN (1, 2))"],
    [
      F.when(col("shop").like("a%"), "it's").otherwise(null),
      "CASE WHEN shop LIKE 'a%' THEN 'it\\'s' ELSE NULL END",
    ],
    [col("id").cast("long").as("order"), "CAST(id AS BIGINT) AS `order`"],
    [F.size("sizes", true), "coalesce(size(sizes), -1)"],
    [F.struct(col("id").as("n"), "shop").getField("n"), "struct(id AS n, shop).n"],
    [F.filter("sizes", (x, i) => x.gt(i)), "filter(sizes, (x, y) -> x > y)"],
    [expr("- -1 + -(2) DIV ~id"), "-(-1) + -(2) DIV ~id"],
    [expr("timestampadd(day, id, DATE '2020-01-01')"), "timestampadd(DAY, id, DATE '2020-01-01')"],
    [expr("shop NOT ILIKE ANY ('a', 'b')"), "shop NOT ILIKE ANY ('a', 'b')"],
    [expr("shop NOT IN (SELECT '${x}' -- why\n)"), "shop NOT IN (SELECT '$\\{x}')"],
    [expr("(SELECT 'two\nlines')"), "(SELECT 'two\\nlines')"],
    [
      F.sum("id").over(Window.orderBy(col("id").desc_nulls_first()).rowsBetween(-1, 0)),
      "sum(id) OVER (\n  ORDER BY id DESC NULLS FIRST\n  ROWS BETWEEN 1 PRECEDING AND CURRENT ROW\n)",
    ],
  ] as [F.Column, string][])("%#", (column, text) => {
    expect(column.toSQL()).toBe(text);
    expect(valuesOf(orders, expr(text))).toEqual(valuesOf(orders, column));
  });

  test("gives a parameter a name that no column has", () => {
    expect(F.transform("xs", (x) => x.plus(col("X"))).toSQL()).toBe(
      "transform(xs, x_2 -> x_2 + X)",
    );
  });

  test("may be a long chain", () => {
    let sum = unchecked(col("id"));
    for (let i = 0; i < 10_000; i++) sum = sum.plus(1);
    expect(sum.toSQL()).toBe(`id${" + 1".repeat(10_000)}`);
  });
});

describe("what SQL cannot say is refused", () => {
  const twice = F.udf((n: number | null) => n && n * 2, "int");
  const other = createDataFrame([{ id: 1 }]);
  const spark = F.createSession();
  spark.udf.register("twice", twice);

  test.each([
    ["a udf in a frame", () => orders.select(twice(col("id"))), /JS function/],
    ["a udf in a column", () => twice(col("id")), /JS function/],
    ["a udf in SQL", () => spark.sql("SELECT twice(1)"), /udf twice/],
    ["a sample with replacement", () => orders.sample(true, 2), /with replacement/],
    ["withField with no frame", () => col("s").withField("a", lit(1)), /on a frame/],
    ["one name from two frames", () => orders.col("id").eq(other.col("id")), /two frames/],
  ])("%s", (_, build, reason) => {
    const error = failure(() => Object(build()).toSQL());
    expect(error.condition).toBe("FLINTFRAME_UNSUPPORTED");
    expect(error.message).toMatch(reason);
  });
});
