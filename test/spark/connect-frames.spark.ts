// The same job, written once, on the local engine and on the cluster.

import { afterAll, describe, expect, test } from "vitest";
import * as F from "flintframe";
import { connect } from "flintframe/connect";
import { Point, PointType } from "../support.js";
import { isAtLeast } from "./sessions.js";

const { col, lit, expr, Decimal, Interval, Window } = F;
const cluster = await connect();
afterAll(() => cluster.stop());

const sales = (spark) =>
  spark.createDataFrame(
    [
      [1, "a", 1.5, [1, 2], new Map([["k", 1]]), { p: 1, q: "x" }],
      [2, "a", null, [], new Map(), { p: null, q: "y" }],
      [3, null, NaN, null, null, null],
      [4, "b", 4, [7], new Map([["k", null]]), { p: 4, q: null }],
    ],
    "id INT NOT NULL, shop STRING, price DOUBLE, xs ARRAY<BIGINT>, m MAP<STRING, INT>, s STRUCT<p: INT, q: STRING>",
  );

const EVERY_TYPE = {
  BOOLEAN: true,
  TINYINT: -128,
  SMALLINT: 32767,
  INT: -(2 ** 31),
  BIGINT: 2 ** 53 - 1,
  INT64: -(2n ** 63n),
  FLOAT: 0.1,
  DOUBLE: -0,
  "DECIMAL(38, 10)": "-9999999999999999999999999999.0000000001",
  STRING: "\uFEFFnaïve 😀\0",
  BINARY: Uint8Array.of(0, 255),
  DATE: "0001-01-01",
  TIMESTAMP: "1969-12-31 23:59:59.999999",
  TIMESTAMP_NTZ: "9999-12-31 23:59:59.123456",
  "INTERVAL YEAR TO MONTH": new Interval({ months: -14 }),
  "INTERVAL DAY TO SECOND": new Interval({ days: 2, microseconds: 5 }),
  "ARRAY<ARRAY<INT64>>": [[1n, null], null, []],
  "MAP<STRUCT<a: INT>, DATE>": new Map([[{ a: 1 }, "2024-02-29"]]),
  "MAP<DECIMAL(3, 1), MAP<BINARY, INT>>": new Map([["1.5", new Map([[Uint8Array.of(1), 2]])]]),
  "STRUCT<`a.b`: INT NOT NULL, `__proto__`: STRING>": { "a.b": 1, ["__proto__"]: "x" },
};

/** Selects each column by the name that the frame reports. */
const byName = (frame) => frame.select(frame.columns.map((name) => `\`${name}\``));

const JOBS: Record<string, (spark) => F.DataFrame> = {
  "values of every type": (spark) => {
    const types = Object.keys(EVERY_TYPE);
    const schema = types.map((type, i) => `c${i} ${type}`).join();
    return spark.createDataFrame([Object.values(EVERY_TYPE), types.map(() => null)], schema);
  },
  "literals of every type": (spark) => {
    const values = [
      ...[null, true, 1, 2 ** 40, 1n, 2n ** 62n, 1.5, NaN, "it's", Uint8Array.of(1), new Date(-1)],
      ...[new Decimal("-0.050"), new Interval({ months: 3 }), new Interval({ days: 1 })],
      ...[[1, null], [], [[], [1n]]],
      ...[new Map([[1, ["a"]]]), new Map(), { a: 1, b: { c: null } }],
    ];
    return spark.range(1).select(...values.map((value, i) => lit(value).as(`c${i}`)));
  },
  "a void column": (spark) => spark.createDataFrame([[1, null]], "a INT, n VOID"),
  "intervals of fewer units": (spark) =>
    spark.createDataFrame(
      [[new Interval({ days: 1 }), [new Interval({ months: 12 })], 1n]],
      "a INTERVAL DAY NOT NULL, b ARRAY<INTERVAL YEAR>, c INT64",
    ),
  "no rows": (spark) => spark.createDataFrame([], "a INT, m MAP<INT, INT>"),
  "no columns": (spark) => spark.createDataFrame([{}, {}]),
  "odd names": (spark) =>
    spark
      .createDataFrame([[1, 2, 3]], ["a.b", "c`d", "__proto__"])
      .select(col("`a.b`"), col("`c``d`"), col("__proto__")),
  "a user-defined type": (spark) =>
    spark
      .createDataFrame([[new Point(1, 2)], [null]], F.StructType([F.StructField("p", PointType)]))
      .select("p", F.array("p").as("ps")),
  "64-bit views": (spark) =>
    sales(spark).select(
      F.xxhash64("id").as("h"),
      col("id").cast("int64").plus(1).as("wide"),
      col("xs").cast("array<int64>").as("ys"),
      expr("CAST(id AS INT64) * 2 AS doubled"),
      F.from_json(lit('{"a":9007199254740993}'), "a INT64").as("j"),
    ),
  "size with a choice": (spark) =>
    sales(spark).select(F.size("m", true), F.size("xs", false), expr("size(m, true) + 1")),
  "our additions in SQL": (spark) => {
    sales(spark).createOrReplaceTempView("additions");
    spark.sql("CREATE OR REPLACE TEMP VIEW sized AS SELECT id, size(m, true) n FROM additions");
    return spark.sql(
      "SELECT size(array(n), true), n, CAST(id AS INT64) AS id FROM sized WHERE id > ?",
      [1],
    );
  },
  parameters: (spark) =>
    spark.sql(
      "SELECT :text t, :list l, :map m, :day d, :big b, :none n, :column c, :empty e, :struct s, :bytes y, :money o, :span p",
      {
        text: "' OR 1 = 1 -- ${env:HOME} \\",
        list: [1, 2],
        map: new Map([["a", 1.5]]),
        day: new Date(0),
        big: 5n,
        none: null,
        column: lit(1).plus(2),
        empty: [],
        struct: { a: [null, 1], b: NaN },
        bytes: Uint8Array.of(1),
        money: new Decimal("0.10"),
        span: new Interval({ days: 1 }),
      },
    ),
  "a lambda's parameter captures no column": (spark) =>
    sales(spark)
      .withColumn("x_1", lit(100))
      .select(
        F.transform("xs", (x) => x.plus(col("x_1"))).as("a"),
        F.transform("xs", (x) => x.plus(expr("transform(xs, y -> y + x_1)[0]"))).as("b"),
      ),
  "the start of aggregate widens": (spark) =>
    sales(spark).select(
      F.aggregate("xs", lit(0), (sum, x) => sum.plus(x)),
      F.reduce("xs", lit(0), (sum, x) => sum.plus(x.multiply(0.5))).as("half"),
      F.aggregate("xs", lit(0), (sum, x) =>
        sum.plus(F.aggregate("xs", lit(0), (inner, y) => inner.plus(y.multiply(x)))),
      ).as("nested"),
    ),
  "struct edits": (spark) =>
    sales(spark).select(col("s").withField("r", col("id")).dropFields("p", "q").as("s")),
  "names that only the DSL has": (spark) =>
    sales(spark).select(F.log("id"), F.negate("id"), F.bitwise_not("id"), col("id").notEqual(2)),
  "selected columns keep their names, though rewritten": (spark) =>
    byName(sales(spark).select("*", F.size("m", true), lit({ a: 1 }), F.size(lit([{ a: 1 }])))),
  "so do keys, pivoted aggregates and unpivoted labels": (spark) => {
    const size = F.size("m", true);
    const pivoted = sales(spark).groupBy(size).pivot("shop").agg(F.max(size), F.count("*"));
    return byName(pivoted)
      .crossJoin(sales(spark).limit(1).unpivot([], [size], "label", "value"))
      .orderBy(1);
  },
  "df.col through a union": (spark) => {
    const all = sales(spark);
    const twice = all.union(all).filter(all.col("s.p").gt(0));
    return twice.select(all.col("id"), all.col("id").plus(1)).orderBy(all.col("price"));
  },
  "df.col as the time of a window": (spark) => {
    const times = spark.range(3).select(F.timestamp_seconds(col("id").multiply(50)).as("at"));
    const counts = times.groupBy(F.window(times.col("at"), "1 minute")).count();
    return counts.select(F.window_time("window").as("end"), "count").orderBy("end");
  },
  "empty lists of names": (spark) =>
    sales(spark).na.drop("any", []).agg(F.count("*")).crossJoin(spark.range(3).dropDuplicates([])),
  "a column of SQL that is taken apart": (spark) =>
    sales(spark).agg(expr("count(-id) FILTER (WHERE shop LIKE ANY ('a', 'c')) AS a").as("b")),
  "df.col in a self-join": (spark) => {
    const all = sales(spark);
    const [left, right] = [all.alias("l"), all.filter(F.size("m", true).gt(0)).alias("r")];
    return left
      .join(right, left.col("id").lt(right.col("id")))
      .select(left.col("id"), right.col("id").as("later"))
      .orderBy("id");
  },
  "isin with a frame": (spark) => {
    const [all, wanted] = [sales(spark), spark.range(1, 3)];
    return all
      .filter(col("id").isin(wanted))
      .select(all.col("id"), col("id").plus(1).isin(wanted).not().as("next"))
      .orderBy("id");
  },
  "isin with a frame that has nulls, and that itself uses isin": (spark) => {
    const all = sales(spark);
    const shops = all.filter(all.col("id").isin(spark.range(2, 4))).select("shop");
    return byName(
      all.select(
        all.col("id"),
        all.col("shop").isin(shops).as("a"),
        F.upper("shop").isin(shops).not().as("b"),
      ),
    ).orderBy("id");
  },
  "a renamed column is gone under its old name": (spark) =>
    sales(spark).withColumnRenamed("shop", "secret").drop("secret"),
  "renames apply in order": (spark) =>
    sales(spark).withColumnsRenamed({ id: "was", price: "id", WAS: "price", xs: "a.b", none: "x" }),
  'df.col("*") is one side of a join': (spark) => {
    const [all, ids] = [
      sales(spark).withColumnRenamed("xs", "x.s"),
      spark.range(3).withColumn("shop", lit("z")),
    ];
    return all
      .join(ids, all.col("id").eq(ids.col("id").plus(1)))
      .select(all.col("*"), F.struct(ids.col("*")).as("other"))
      .orderBy("id");
  },
  try_cast: (spark) => {
    const all = sales(spark);
    const tried = all.select(
      col("shop").try_cast("int"),
      all.col("price").multiply(1000).try_cast("tinyint"),
      lit("7").try_cast("int64").as("seven"),
      F.transform("xs", (v) => v.multiply(100).try_cast("tinyint")).as("small"),
      F.sum("id").over(Window.orderBy("id")).multiply(40).try_cast("tinyint").as("running"),
    );
    return byName(tried);
  },
  "try_cast as a key and of an aggregate": (spark) =>
    sales(spark)
      .groupBy(col("id").multiply(50).try_cast("tinyint").as("key"))
      .agg(F.sum("id").multiply(30).try_cast("tinyint").as("total"))
      .orderBy("key"),
  "functions that are only syntax in Spark 3.5": (spark) =>
    sales(spark).select(
      F.timestamp_add("DAY", "id", lit(new Date(0))),
      F.transform("xs", (x) => F.timestamp_add("MONTH", x, lit(new Date(0)))).as("later"),
      expr("mask(shop, lowerChar => 'q') AS a").as("masked"),
      col("id").between(2, 3),
    ),
  "a rollup": (spark) =>
    sales(spark)
      .rollup("shop", col("id").mod(2).as("odd"))
      .agg(F.count("*").as("n"), F.grouping_id().as("g"))
      .orderBy("g", "shop", "odd"),
  "two queries with parameters": (spark) =>
    spark
      .sql("SELECT :a AS a", { a: 1 })
      .union(spark.sql("SELECT ?[0] + ? AS a", [[2], 3]))
      .union(spark.sql("SELECT :a AS a", { a: 7 }))
      .filter("a > 0")
      .orderBy("a"),
  "a subquery in expr": (spark) => {
    sales(spark).createOrReplaceTempView("inner_sales");
    return spark
      .range(1)
      .select(expr("(SELECT CAST(min(size(m, true)) AS INT64) FROM inner_sales) AS n"));
  },
  "union keeps duplicates": (spark) => spark.range(2).union(spark.range(2)).orderBy("id"),
  "set operations": (spark) =>
    spark
      .range(4)
      .unionByName(spark.range(2).withColumn("b", lit(1)), true)
      .select("id")
      .exceptAll(spark.range(1))
      .intersect(spark.range(3))
      .orderBy(1),
  windows: (spark) =>
    sales(spark)
      .select(
        "id",
        F.sum("id").over(Window.orderBy("id").rowsBetween(-1, 0)),
        F.count("*").over(Window.orderBy("id").rangeBetween(-1, 2)),
      )
      .orderBy("id"),
  "a cube": (spark) =>
    sales(spark).cube("shop", "id").agg(F.grouping_id().as("g")).orderBy("g", "shop", "id"),
  "a pivot": (spark) =>
    sales(spark)
      .groupBy("id")
      .pivot("shop")
      .agg(F.max(F.xxhash64("id")))
      .orderBy("id"),
  "missing values": (spark) =>
    sales(spark)
      .na.fill({ shop: 0 })
      .na.fill(9)
      .na.fill({})
      .na.replace([4, 1.5], [5, null])
      .na.drop("all"),
  to: (spark) => sales(spark).to("price STRING, id INT64, extra DATE"),
  tuning: (spark) =>
    sales(spark)
      .repartition(3, "shop")
      .join(F.broadcast(spark.range(3)), "id")
      .repartition(2)
      .coalesce(1)
      .hint("rebalance")
      .persist("MEMORY_ONLY")
      .unpersist()
      .orderBy("id"),
  "a frame keeps the view that it was built on": (spark) => {
    spark.range(2).createOrReplaceTempView("step");
    const [viaSql, viaTable] = [
      spark.sql("SELECT step.id + 10 AS id FROM step"),
      spark.table("step"),
    ];
    viaSql.union(viaTable).createOrReplaceTempView("step");
    return spark.table("step").union(viaSql).union(viaTable).orderBy("id");
  },
};

describe("a job gives the same rows on both engines", () => {
  test.for(Object.keys(JOBS))("%s", async (name) => {
    const [local, remote] = [F.createSession(), cluster].map(JOBS[name]);
    expect(remote.dtypes).toEqual(local.dtypes);
    expect(await remote.collect()).toStrictEqual(await local.collect());
  });

  test("so does a calendar interval, where the server's Arrow has one", async () => {
    const i = new Interval({ months: 1, days: 2, microseconds: 3 });
    const collecting = cluster.createDataFrame([{ i }]).withColumn("same", lit(i)).collect();
    if (isAtLeast("4.0")) expect(await collecting).toEqual([{ i, same: i }]);
    else await expect(collecting).rejects.toThrow(/UNSUPPORTED_ARROWTYPE/);
  });

  test("df.col of a frame that is also under the other side is not mistaken for that side's", async () => {
    const all = cluster.range(3);
    const early = all.filter(col("id").lt(1)).alias("early");
    const collecting = early
      .join(all, early.col("id").lt(all.col("id")))
      .select(all.col("id"))
      .orderBy("id")
      .collect();
    if (isAtLeast("4.0")) await expect(collecting).rejects.toThrow(/AMBIGUOUS_COLUMN_REFERENCE/);
    else expect(await collecting).toEqual([{ id: 1 }, { id: 2 }]);
  });

  test("a frame's schema is the one that the server's version gives", async () => {
    const frame = cluster.sql("SELECT reverse(X'61') AS a");
    const [{ type }] = await cluster.sql("SELECT typeof(reverse(X'61')) AS type").collect();
    expect(frame.dtypes).toEqual([["a", type]]);
  });

  test("and so do the other actions", async () => {
    const answers = [F.createSession(), cluster].map(async (spark) => {
      const frame = sales(spark);
      return [
        await frame.count(),
        await frame.isEmpty(),
        await frame.first(),
        await frame.offset(1).take(2),
        await frame.showString(Infinity),
        // Spark 3.5 ends the last line, which says that there are more rows.
        (await frame.showString(1, false, true)).trimEnd(),
      ];
    });
    expect(await answers[1]).toEqual(await answers[0]);
  });

  test.for([
    ["SELECT id / 0 FROM range(1)", "DIVIDE_BY_ZERO"],
    ["SELECT map(id, 1, id, 2) FROM range(1)", "DUPLICATED_MAP_KEY"],
    ["SELECT 1 a, 2 a", "FLINTFRAME_DUPLICATE_NAME"],
    ["SELECT id + 9007199254740991 FROM range(2)", "FLINTFRAME_NOT_REPRESENTABLE"],
  ])("%s fails with %s", async ([text, condition]) => {
    for (const spark of [F.createSession(), cluster]) {
      await expect(spark.sql(text).collect()).rejects.toMatchObject({
        name: "SparkError",
        condition,
      });
    }
  });
});
