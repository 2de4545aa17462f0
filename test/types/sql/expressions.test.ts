import "flintframe/typed-sql";
import { col, createDataFrame, Decimal, expr, upper, type DataFrame } from "flintframe";
import { expect, expectTypeOf, test } from "vitest";

const df = createDataFrame([
  {
    id: 2,
    name: "ada",
    note: "rush" as string | null,
    numbers: [3, -2],
    m: new Map([[2, 1]]),
    home: { town: "Oslo" },
    "a b": true,
  },
]);

/** The first row must be of exactly the type `Row`. */
function expectRow<Row>(expected: Row) {
  return <Actual>(
    frame: { collectSync(): Actual[] },
    ...same: [Actual, Row] extends [Row, Actual] ? [] : [differs: Actual]
  ) => {
    expect([frame.collectSync()[0], ...same]).toEqual([expected]);
  };
}

test("a lambda keeps the types of its collection", () => {
  expectRow({ xs: [3], m: new Map([[2, 1]]), half: [3] })(
    df.selectExpr(
      "filter(numbers, x -> x > 0) AS xs",
      "map_filter(m, (k, v) -> k > v) AS m",
      "filter(numbers, (x, i) -> i < size(numbers) / 2) AS half",
    ),
  );
});

test("lambdas nest, and their parameters hide columns and each other", () => {
  expectRow({ hidden: [4, -1], inner: [["a"], ["a"]], total: "1" })(
    df.selectExpr(
      "transform(numbers, name -> NAME + 1) AS hidden",
      "transform(numbers, x -> transform(array('a'), X -> x)) AS inner",
      "aggregate(numbers, 0L, (sum, x) -> sum + x, sum -> CAST(sum AS STRING)) AS total",
    ),
  );
});

test("a name is found in any case, and its column is named as it was written", () => {
  expectRow({ ID: 2, Town: "Oslo", "a b": true, name: "ada", short: 2 })(
    df.selectExpr("ID", "HOME.Town", "`A B` AS `a b`", "CAST(name AS STRING)", "id short"),
  );
  expectRow({ town: "Oslo" })(df.alias("d").selectExpr("D.home.town"));
});

test("operators bind as in Spark", () => {
  expectRow({ sum: 8, test: true, text: "ada3", negated: false })(
    df.selectExpr(
      "id + 2 * -(-3) AS sum",
      "id BETWEEN 1 AND 3 AND name NOT LIKE 'b%' OR id IN (4, 5) AS test",
      "name || (id + 1) AS text",
      "NOT id = 2 IS NOT NULL AS negated",
    ),
  );
});

test("literals, CASE, casts and parts have their types", () => {
  const [row] = df
    .selectExpr(
      "1.5 AS exact",
      "CASE WHEN id > 1 THEN 'many' ELSE name END AS size",
      "CASE id WHEN 1 THEN true END AS isOne",
      "try_cast(numbers AS ARRAY<STRING>) AS texts",
      "numbers[0] AS head",
      "struct(id AS key, home.town, 7) AS parts",
      "DATE '2024-01-31' + INTERVAL 1 DAY AS day",
    )
    .collectSync();
  expectTypeOf(row).toEqualTypeOf<{
    exact: Decimal;
    size: string;
    isOne: boolean | null;
    texts: (string | null)[] | null;
    head: number | null;
    parts: { key: number; town: string; col3: number };
    day: Date;
  }>();
  expect(row).toEqual({
    exact: new Decimal("1.5"),
    size: "many",
    isOne: null,
    texts: ["3", "-2"],
    head: 3,
    parts: { key: 2, town: "Oslo", col3: 7 },
    day: new Date("2024-02-01"),
  });
});

test("text is as lenient as Spark", () => {
  expectRow<{ same: boolean | null; loud: string | null }>({ same: true, loud: "2" })(
    df.selectExpr("id = '2' AS same", "upper(id) AS loud"),
  );
});

test("a test for null narrows a row, or a collection", () => {
  expectRow({ note: "rush", xs: [1] })(
    df
      .filter("note IS NOT NULL AND id > 0")
      .selectExpr("note", "filter(array(1, NULL), x -> x IS NOT NULL) AS xs"),
  );
  const other = df.filter("note IS NOT NULL OR id > 0").select("note");
  expectTypeOf(other.collectSync()).toEqualTypeOf<{ note: string | null }[]>();
});

test("text mixes with the DSL, groups, windows and generators", () => {
  expectRow({ loud: "ADA!" })(df.select(upper(expr("name || '!'")).as("loud")));
  expectRow({ name: "ada", n: 1 })(df.groupBy("name").agg(expr("count(*) AS n")));
  expectRow({ id: 2, rank: 1 })(df.selectExpr("id", "rank() OVER (ORDER BY id) AS rank"));
  expectRow({ pos: 0, col: 3 })(df.selectExpr("posexplode(numbers)"));
  expectRow({ id: 2, a: 3, b: 4 })(df.select("id").selectExpr("*", "id + 1 AS a", "a + 1 AS b"));
});

test("what is not read is unknown, for that column alone", () => {
  const built = `id + ${String(1)}`;
  const [row] = df
    .selectExpr("id", "(SELECT 1) AS one", "timestampadd(DAY, 1, current_date) IS NULL AS no")
    .withColumn("built", expr(built))
    .withColumn("remark", expr("id -- a comment"))
    .collectSync();
  expectTypeOf(row).toEqualTypeOf<{
    id: number;
    one: unknown;
    no: boolean;
    built: unknown;
    remark: unknown;
  }>();
  expect(row).toEqual({ id: 2, one: 1, no: false, built: 3, remark: 2 });
});

test("a generic helper reads text against its constraint", () => {
  const doubled = <Row extends { id: number }>(frame: DataFrame<Row>) =>
    frame.filter("id > 0").withColumn("twice", expr("id * 2"));
  expectRow({ id: 2, name: "ada", twice: 4 })(doubled(df.select("id", col("name"))));
});
