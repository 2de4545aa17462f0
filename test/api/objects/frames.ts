// The members of a frame that are the same on both engines. Each answer is that of PySpark on one partition.

import { describe, expect, expectTypeOf, test } from "vitest";
import * as F from "flintframe";

const { col, count, Observation } = F;

export function frameTests(spark: F.Session) {
  const upTo = (end: number) => spark.range(0, end, 1, 1);
  const ids = async (frame) => (await frame.collect()).map(({ id }) => id);
  const conditionOf = (work: () => unknown) =>
    Promise.resolve()
      .then(work)
      .then(
        () => "none",
        (error) => error.condition,
      );
  const remainder = col("id").mod(4);
  const strata = upTo(20).withColumn("k", F.when(remainder.lt(3), remainder));

  test("a frame knows its session, and the session its version", () => {
    expect([strata.sparkSession === spark, strata.isStreaming]).toEqual([true, false]);
    expect(spark.version).toMatch(/^\d+\.\d+\.\d+/);
  });

  test("toJSON leaves out nulls", async () => {
    const rows = await strata.filter(col("id").isin(2, 3)).toJSON().collect();
    expect(rows).toEqual([{ value: '{"id":2,"k":2}' }, { value: '{"id":3}' }]);
  });

  test("randomSplit sorts the rows, and deals them as Spark does", async () => {
    const falling = upTo(20).select(F.lit(19).minus(col("id")).as("id"));
    const parts = falling.randomSplit([3, 1, 1], 7);
    expectTypeOf(parts.length).toEqualTypeOf<3>();
    expect(await Promise.all(parts.map(ids))).toEqual([
      [0, 1, 4, 6, 8, 11, 13, 15, 17, 19],
      [2, 3, 12],
      [5, 7, 9, 10, 14, 16, 18],
    ]);
  });

  test("sampleBy takes Spark's rows", async () => {
    expect(await ids(strata.sampleBy("k", { 0: 0.5, 1: 1 }, 7))).toEqual([0, 1, 5, 8, 9, 13, 17]);
    expect(await ids(strata.sampleBy(col("k"), new Map([[null, 1]])))).toEqual([3, 7, 11, 15, 19]);
  });

  test("colRegex matches whole names in any case, by Java's rules", async () => {
    const first = strata.limit(1).alias("t");
    const selected = (pattern) => first.select(first.colRegex(pattern)).collect();
    expect(await selected("`I.*`")).toEqual([{ id: 0 }]);
    expect(await selected("t.`(id)?+.+`")).toEqual([{ k: 0 }]);
    expect(await selected("k")).toEqual([{ k: 0 }]);
    expect(await selected("`i`")).toEqual([{}]);
    const present = strata.agg(count(strata.colRegex("`k`")).as("n"));
    expect(await present.collect()).toEqual([{ n: 15 }]);
  });

  test("repartitionByRange keeps the rows", async () => {
    expect(await ids(upTo(3).repartitionByRange(2, F.desc("id")).orderBy("id"))).toEqual([0, 1, 2]);
  });

  test("Column.transform keeps the type of what the helper gives", async () => {
    const rows = await upTo(1)
      .select(
        col("id")
          .transform((id) => id.cast("string"))
          .as("text"),
      )
      .collect();
    expectTypeOf(rows).toEqualTypeOf<{ text: string }[]>();
    expect(rows).toEqual([{ text: "0" }]);
  });

  describe("stat", () => {
    const numbers = upTo(1000).select(
      col("id").multiply(37).mod(101).as("x"),
      F.when(col("id").mod(5).gt(0), col("id")).as("y"),
      F.lit(null).cast("int").as("none"),
      F.lit(1).as("one"),
      F.lit("1").as("text"),
    );

    test.for([
      [0, [0, 30, 50, 100], [1, 299, 499, 999]],
      [0.01, [0, 29, 50, 100], [1, 296, 498, 999]],
      [0.05, [0, 31, 48, 100], [1, 313, 482, 999]],
      [0.25, [0, 25, 25, 100], [1, 252, 252, 999]],
      [2, [0, 0, 0, 0], [1, 1, 1, 1]],
    ] as const)("approxQuantile with an error of %s", async ([error, x, y]) => {
      const found = await numbers.stat.approxQuantile(["x", "y", "none"], [0, 0.3, 0.5, 1], error);
      expect(found).toEqual([x, y, []]);
    });

    test("corr and cov count null as 0, and have an answer for no rows", async () => {
      expect(await numbers.corr("x", "y")).toBeCloseTo(0.011778211253117532, 12);
      expect(await numbers.cov("x", "y")).toBeCloseTo(112.3583583583565, 8);
      const none = numbers.limit(0);
      const edges = [none.corr("x", "y"), none.cov("x", "y"), numbers.corr("x", "one")];
      expect(await Promise.all(edges)).toEqual([NaN, 0, NaN]);
    });

    test("takes only numeric columns that exist", async () => {
      expect(await conditionOf(() => numbers.corr("x", "text"))).toMatch(/^DATATYPE_MISMATCH/);
      // @ts-expect-error there is no column z
      expect(await conditionOf(() => numbers.cov("x", "z"))).toMatch(/^UNRESOLVED_COLUMN/);
    });

    test("crosstab has a row and a column for null", async () => {
      const label = F.when(col("id").lt(10), "a`.b").when(col("id").lt(15), "");
      const table = strata.withColumn("t", label).crosstab("k", "t").orderBy("k_t");
      expect(await table.collect()).toEqual([
        { k_t: "0", "": 1, "a.b": 3, null: 1 },
        { k_t: "1", "": 1, "a.b": 3, null: 1 },
        { k_t: "2", "": 2, "a.b": 2, null: 1 },
        { k_t: "null", "": 1, "a.b": 2, null: 2 },
      ]);
    });

    test("freqItems keeps null, and forgets the rare", async () => {
      const [all] = await strata.freqItems(["k"]).collect();
      expectTypeOf(all).toEqualTypeOf<{ k_freqItems: (number | null)[] }>();
      expect(new Set(all.k_freqItems)).toEqual(new Set([0, 1, 2, null]));
      const few = await strata.freqItems(["k", "id"], 0.3).collect();
      expect(few).toEqual([{ k_freqItems: [], id_freqItems: [] }]);
    });
  });

  describe("observe", () => {
    test("reports once, from the first action on a frame above it that is no view", async () => {
      const seen = new Observation("strata");
      const observed = strata.observe(seen, count("*").as("rows"), F.max("k"));
      expect(await conditionOf(() => seen.get)).toBe("NO_OBSERVE_BEFORE_GET");
      observed.createOrReplaceTempView("observed");
      expect(await spark.table("observed").count()).toBe(20);
      expect(await conditionOf(() => seen.get)).toBe("NO_OBSERVE_BEFORE_GET");
      expect(await observed.filter(col("id").lt(5)).count()).toBe(5);
      expect(seen.get).toEqual({ rows: 20, "max(k)": 2 });
      expect(await observed.count()).toBe(20);
      expect(await conditionOf(() => strata.observe(seen, count("*")))).toBe("REUSE_OBSERVATION");
    });

    test("gives values as collect does", async () => {
      const frame = spark.createDataFrame(
        [
          [
            2n ** 60n,
            "1.50",
            "2024-02-29",
            "2024-02-29 10:00:00",
            0.1,
            "",
            Uint8Array.of(1),
            null,
            false,
          ],
        ],
        "big INT64, price DECIMAL(20, 2), day DATE, at TIMESTAMP, f FLOAT, s STRING, b BINARY, n INT, ok BOOLEAN",
      );
      const metrics = [
        ...(await frame.analyze()).columns.map((name) => F.max(name).as(name)),
        F.collect_list(F.struct("s", "n", "price")).as("list"),
        F.create_map(F.lit("k"), count("*")).as("map"),
      ];
      const seen = new Observation();
      await frame.observe(seen, metrics).collect();
      expect(seen.get).toEqual(await frame.agg(metrics).first());
    });

    test.for([
      "count(DISTINCT id)",
      "id",
      "rand()",
      "sum(id) FILTER (WHERE id > 1)",
      "sum(id) OVER ()",
    ])("refuses %s", async (metric) => {
      const work = () => strata.observe("named", F.expr(metric)).count();
      expect(await conditionOf(work)).toMatch(/^INVALID_OBSERVED_METRICS/);
    });
  });

  test.for([true, false])(
    "localCheckpoint(%s) fixes the rows, and keeps their types but no alias",
    async (eager) => {
      const drawn = upTo(3)
        .select(col("id").cast("int64").as("id"), F.expr("uuid()").as("u"))
        .alias("t");
      const stored = drawn.localCheckpoint(eager);
      expect(await ids(stored.orderBy("id"))).toEqual([0n, 1n, 2n]);
      expect(await conditionOf(() => stored.select("t.id").count())).toMatch(/^UNRESOLVED_COLUMN/);
      expect(await stored.join(stored.select("u"), "u").count()).toBe(3);
    },
  );

  test("session_window merges the rows that lie within a gap", async () => {
    const clicks = spark.createDataFrame(
      [
        ["a", "00:00"],
        ["a", "00:05"],
        ["b", "00:09"],
        ["a", "00:11"],
      ].map(([who, time]) => [who, `2024-01-01 ${time}`]),
      "who STRING, at TIMESTAMP",
    );
    const gap = F.when(col("who").eq("a"), "5 minutes").otherwise("1 minute");
    const sessions = clicks.groupBy("who", F.session_window("at", gap)).count();
    const ends = sessions
      .orderBy("who", "session_window")
      .select("who", F.minute("session_window.end").as("end"), "count");
    expect(await ends.collect()).toEqual([
      { who: "a", end: 10, count: 2 },
      { who: "a", end: 16, count: 1 },
      { who: "b", end: 10, count: 1 },
    ]);
  });
}
