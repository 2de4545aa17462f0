// Frames whose SQL is easy to get wrong. They are read back locally, and on Spark in test/spark.

import * as flintframe from "flintframe";
import { Point, PointType } from "../../support.js";
import { unchecked } from "./answers.js";

const F = unchecked(flintframe);
const { col, lit, expr, Interval, Window } = F;

const sales = (spark) =>
  spark.createDataFrame(
    [
      [1, "a", 1.5, [1, 2], { p: 1, q: { r: "x" } }],
      [2, "a", null, [], { p: null, q: null }],
      [3, null, NaN, null, null],
      [4, "b", 4, [7, null], { p: 4, q: { r: null } }],
    ],
    "id INT NOT NULL, shop STRING, price DOUBLE, xs ARRAY<INT>, s STRUCT<p: INT, q: STRUCT<r: STRING>>",
  );

const AWKWARD_TEXTS = [
  "it's",
  'say "hi"',
  "back\\slash\\",
  "`tick`",
  "two\n  lines\r\t",
  "${env:HOME} $${x}",
  "-- /* ; ? :name",
  "a.b",
  "select",
  "\0\u202e\u2028😀é",
  "100%\\_",
  "1e3",
];

const VALUES = {
  BOOLEAN: [true, false],
  TINYINT: [-128, 127],
  SMALLINT: [-32768, 1],
  INT: [-(2 ** 31), 0],
  BIGINT: [1, 2 ** 53 - 1],
  INT64: [-(2n ** 63n), 2n ** 63n - 1n],
  FLOAT: [0.1, -0, NaN, 3.4028234663852886e38, 1.4e-45],
  DOUBLE: [-0, NaN, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE, 0.1],
  "DECIMAL(38, 10)": ["-9999999999999999999999999999.0000000001", "0"],
  "DECIMAL(2, 2)": ["0.05", "-0.99", "0"],
  "DECIMAL(3, 0)": ["100", "-1"],
  BINARY: [Uint8Array.of(0, 255), Uint8Array.of()],
  DATE: ["0001-01-01", "1582-10-10", "+10000-01-01", "-0044-03-15"],
  TIMESTAMP: ["1969-12-31 23:59:59.999999", "2024-10-27 00:30:00Z", "2024-10-27 01:30:00Z"],
  TIMESTAMP_NTZ: ["9999-12-31 23:59:59.123456", "2024-03-31 02:30:00"],
  "INTERVAL YEAR TO MONTH": [new Interval({ months: -14 })],
  "INTERVAL DAY TO SECOND": [new Interval({ days: -2, microseconds: -5 })],
  "ARRAY<ARRAY<TINYINT>>": [[], [null], [[], [null], [1]]],
  "MAP<STRING, ARRAY<DATE>>": [new Map(), new Map([["k", null]]), new Map([["", []]])],
  "STRUCT<a: INT, `b c`: STRUCT<d: FLOAT>>": [{}, { a: 1, "b c": { d: 2 } }],
};

const ofEveryType = Object.entries(VALUES).map(([type, values]) => [
  `values of ${type}`,
  (spark) =>
    spark.createDataFrame(
      [null, ...values].map((value) => [value]),
      `v ${type}`,
    ),
]);

export const FRAMES = {
  ...Object.fromEntries(ofEveryType),
  "only nulls": (spark) => spark.createDataFrame([[null, null]], "a DATE, b MAP<INT, INT>"),
  "no rows": (spark) => spark.createDataFrame([], "a DATE, b ARRAY<INT>"),
  "no columns": (spark) => sales(spark).select().filter(lit(true)),
  "a user-defined type": (spark) =>
    spark
      .createDataFrame([{ at: new Point(1, 2) }], F.StructType([F.StructField("at", PointType)]))
      .select(col("at").isNull()),
  "a calendar interval": (spark) =>
    spark.sql("SELECT * FROM VALUES (make_interval(1, -2, 0, 3, 4, 5, 6.000007))"),
  "awkward strings": (spark) => spark.range(1).select(AWKWARD_TEXTS.map((text) => lit(text))),
  "awkward names": (spark) =>
    spark
      .createDataFrame([AWKWARD_TEXTS], AWKWARD_TEXTS)
      .limit(1)
      .select("*", F.struct("*").as("all"))
      .distinct()
      .select("*", "all.*", F.array("all").cast("string").as("")),
  "a parameter named as a column": (spark) =>
    sales(spark)
      .withColumnsRenamed({ id: "x", price: "x_1" })
      .select(
        F.transform("xs", (x) =>
          F.transform("xs", (y) => x.plus(y).plus(col("x")).plus(col("x_1"))),
        ).as("t"),
      ),
  "SQL lambdas inside a DSL lambda": (spark) =>
    sales(spark).select(
      F.transform("xs", (x) => F.array_append(expr("transform(xs, x -> x + id)"), x)).as("t"),
    ),
  "our additions": (spark) =>
    sales(spark).select(
      F.size("xs", true),
      F.size("xs", false),
      col("id").cast("int64"),
      F.aggregate("xs", lit(0), (sum, x) => sum.plus(x.multiply(0.5))).as("total"),
      F.negate("id"),
      F.bitwise_not("id"),
      F.log("id"),
      col("id").isin(),
    ),
  product: (spark) =>
    sales(spark)
      .withColumn("running", F.product("id").over(Window.orderBy("id")))
      .groupBy("shop")
      .agg(F.product("price"), F.max("running")),
  "edited structs": (spark) =>
    sales(spark).select(
      col("s").withField("q.t", col("id")).withField("P", lit("new")).dropFields("q.r").as("a"),
      col("s").dropFields("p"),
    ),
  "a self-join by df.col": (spark) => {
    const left = sales(spark);
    const right = left.filter(col("id").gt(1)).withColumn("next", col("id").plus(1));
    return left.join(right, left.col("id").eq(right.col("next")), "left").drop("xs", "s");
  },
  "names that occur twice": (spark) => {
    const both = sales(spark)
      .alias("a")
      .join(sales(spark).alias("b"), col("a.id").lt(col("b.id")));
    return both
      .select("a.id", "b.id", F.arrays_zip("a.xs", "b.xs"), F.struct("b.shop"))
      .limit(9)
      .orderBy(col("b.id").desc(), col("a.id"));
  },
  "each side's key after a join by name": (spark) => {
    const [a, b] = [spark.range(3), spark.range(2, 5)];
    return a.join(b, "id", "full").select("id", a.col("id").as("a"), b.col("id").as("b"));
  },
  "constants on the missing side of a join": (spark) =>
    spark.range(3).join(spark.range(1).withColumn("one", lit(1)), "id", "left"),
  "a filter and a sort on dropped columns": (spark) =>
    sales(spark)
      .withColumn("n", col("id").multiply(-1))
      .select(col("shop").as("id"))
      .filter(col("n").lt(-1))
      .orderBy("n"),
  "swapped names": (spark) =>
    sales(spark).orderBy(F.desc("id")).select(col("shop").as("id"), col("id").as("shop")),
  "lateral joins": (spark) =>
    spark.sql(`
      SELECT id, x, n
      FROM VALUES (1, array(1, 2)), (2, array()) AS t(id, xs)
      LEFT JOIN LATERAL explode_outer(xs) AS e(x) ON x > id,
      LATERAL (SELECT count(*) AS n FROM range(5) AS r WHERE r.id < t.id)`),
  "lateral aliases": (spark) =>
    sales(spark).selectExpr("id + 1 AS id", "id * 2 AS a", "a + 1 AS b", "a + b"),
  "a filter after a window and a limit": (spark) =>
    sales(spark)
      .withColumn("n", F.sum("id").over(Window.orderBy("id").rowsBetween(-1, 1)))
      .filter(col("id").gt(1))
      .orderBy("id")
      .limit(2)
      .offset(1)
      .filter(col("n").gt(0)),
  "constant keys": (spark) =>
    sales(spark)
      .groupBy(lit(1), lit(7).as("seven"), "shop")
      .count()
      .orderBy(lit("a"), lit(4).desc(), "shop"),
  "a pivot of one group": (spark) => sales(spark).groupBy(lit(1)).pivot("shop").count(),
  "a sort within partitions": (spark) =>
    sales(spark).coalesce(1).sortWithinPartitions(F.desc("id")),
  "an aggregate that is then dropped": (spark) => sales(spark).agg(F.max("id")).select(lit(1)),
  "a total with no aggregate": (spark) => sales(spark).agg(lit(1)),
  "a cube": (spark) =>
    sales(spark)
      .cube("shop", col("id").mod(2))
      .agg(F.grouping("shop"), F.grouping_id(), F.count("*")),
  "a pivot": (spark) =>
    sales(spark).groupBy(col("id").gt(1)).pivot("shop").agg(F.sum("id"), F.count("price")),
  "an unpivot": (spark) => sales(spark).unpivot("shop", ["id", "price"], "name", "value"),
  "missing values": (spark) =>
    sales(spark).na.drop({ thresh: 4 }).na.fill({ price: 0, shop: "?" }).na.replace("a", "z"),
  "a summary": (spark) => sales(spark).select("id", "shop").summary(),
  "duplicates by one column": (spark) =>
    sales(spark).select("shop", F.length("shop")).dropDuplicates("shop"),
  generators: (spark) =>
    sales(spark).withColumnRenamed("id", "col").select("col", F.posexplode_outer("xs")),
  "time windows": (spark) =>
    spark
      .range(4)
      .groupBy(F.window(F.timestamp_seconds(col("id").multiply(50)), "2 minutes", "1 minute"))
      .count()
      .select(F.window_time("window").as("at"), "count"),
  "a union by name": (spark) =>
    sales(spark)
      .select("id", F.array("s").as("s"))
      .unionByName(
        spark.sql("SELECT array(named_struct('z', 1, 'p', 2L)) AS s, 'new' AS extra"),
        true,
      ),
  "set operations in a row": (spark) =>
    spark
      .range(4)
      .union(spark.range(3).orderBy(F.desc("id")).limit(1))
      .exceptAll(spark.range(1))
      .intersect(spark.range(9, -1, -2)),
  "a new schema": (spark) => sales(spark).to("s STRUCT<n: INT, p: BIGINT>, ID STRING, added DATE"),
  "a view that has been replaced": (spark) => {
    sales(spark).createOrReplaceTempView("data");
    const frame = spark.sql(
      "SELECT id, (SELECT max(id) FROM data b WHERE b.shop = data.shop) FROM data",
    );
    spark.range(1).createOrReplaceTempView("data");
    return frame;
  },
};
