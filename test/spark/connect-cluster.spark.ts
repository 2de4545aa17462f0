// What only a cluster has: its tables and functions, and a network in between.

import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { aggregate, call_function, col, expr, length, lit, max, sum, xxhash64 } from "flintframe";
import { connect } from "flintframe/connect";
import { isAtLeast, newTableName, ownSession, proxyToServer } from "./sessions.js";

const spark = await connect();
afterAll(() => spark.stop());

describe("the cluster's own", () => {
  test("tables", async () => {
    const name = newTableName(spark);
    spark.sql(`CREATE TABLE ${name} (id BIGINT, xs ARRAY<BIGINT>) USING parquet`);
    spark.sql(`INSERT INTO ${name} VALUES (?, array(1, 2))`, [7]);
    const table = spark.table(`default.${name}`).to("id INT64, xs ARRAY<BIGINT>");
    const summed = table.select("id", aggregate("xs", lit(0), (a, x) => a.plus(x)).as("sum"));
    expect(await summed.collect()).toEqual([{ id: 7n, sum: 3 }]);
    expect(await spark.sql(`SELECT id, typeof(xs) t, xxhash64(id) h FROM ${name}`).first()).toEqual(
      {
        id: 7,
        t: "array<bigint>",
        h: expect.any(BigInt),
      },
    );
    const pivoted = table
      .groupBy()
      .pivot("id")
      .agg(max(xxhash64("xs")));
    expect(await pivoted.first()).toEqual({ 7: expect.any(BigInt) });
    const ids = spark.sql(`SELECT id FROM ${name}`).to("id BIGINT");
    const doubled = ids.union(ids).filter(col("id").isin(ids)).groupBy().sum("id");
    expect(await doubled.collect()).toEqual([{ "sum(id)": 14 }]);
    expect(await spark.catalog.tableExists(name)).toBe(true);
    await expect(spark.table("no_such").count()).rejects.toThrow(/TABLE_OR_VIEW_NOT_FOUND/);
  });

  test("functions", async () => {
    const frame = spark
      .range(1)
      .select(call_function("version").as("v"), expr("xpath_int('<a>5</a>', 'a') AS n"));
    expect(await frame.collect()).toEqual([{ v: expect.stringMatching(/^[34]\./), n: 5 }]);
    expect(await spark.sql("SELECT current_user IS NULL AS a").first()).toEqual({ a: false });
    await expect(spark.range(1).selectExpr("no_such(1)").collect()).rejects.toThrow(
      /UNRESOLVED_ROUTINE/,
    );
  });

  test.runIf(isAtLeast("4.0"))("types, which are refused until they are cast", async () => {
    const frame = spark.range(1).select(expr("parse_json('[1]') AS v"));
    await expect(frame.collect()).rejects.toThrow(/UNSUPPORTED.*"v" is VARIANT.*Cast/);
    expect(await frame.select(col("v").cast("string")).first()).toEqual({ v: "[1]" });
    expect(await frame.count()).toBe(1);
  });

  test.runIf(isAtLeast("4.0"))(
    "types, beside which the other columns keep their JS types",
    async () => {
      const name = newTableName(spark);
      spark.sql(
        `CREATE TABLE ${name} USING parquet AS SELECT 1L AS id, array(0.5D) AS xs, parse_json('[1]') AS v`,
      );
      const table = spark.table(name);
      expect(await table.to("id INT64").collect()).toEqual([{ id: 1n }]);
      const mixed = table
        .withColumn("wide", table.col("id").cast("int64"))
        .select(
          "wide",
          col("id").cast("int64").as("id"),
          expr("to_json(v) AS text"),
          aggregate("xs", lit(0), (total, x) => total.plus(x)).as("total"),
        );
      expect(await mixed.collect()).toEqual([{ wide: 1n, id: 1n, text: "[1]", total: 0.5 }]);
      expect(await spark.sql(`SELECT id::INT64 AS id FROM ${name}`).collect()).toEqual([
        { id: 1n },
      ]);
    },
  );

  test("SQL", async () => {
    const onlySparks = "SELECT TRANSFORM (id) USING 'cat' AS (n INT) FROM range(3, 4)";
    expect(await spark.sql(onlySparks).collect()).toEqual([{ n: 3 }]);
    expect(await spark.sql("SHOW DATABASES").collect()).toContainEqual({ namespace: "default" });
    await expect(spark.sql("SELECT (").collect()).rejects.toThrow(/PARSE_SYNTAX_ERROR/);
  });

  test("views", async () => {
    spark.sql("SELECT version() AS v, 1 AS id").createTempView("odd name");
    expect(await spark.sql("SELECT id FROM `odd name`").collect()).toEqual([{ id: 1 }]);
    expect(() => spark.range(1).createTempView("odd name")).toThrow(/ALREADY_EXISTS/);
    expect(await spark.catalog.dropTempView("odd name")).toBe(true);
    expect(await spark.catalog.dropTempView("odd name")).toBe(false);
  });

  test("the same text, asked again, sees what has changed", async () => {
    const session = await ownSession();
    for (const n of [1, 2]) {
      session.sql(`CREATE OR REPLACE TEMP VIEW changing AS SELECT ${n} AS n, version() AS v`);
      expect(await session.sql("SELECT n FROM changing").collect()).toEqual([{ n }]);
      expect(await session.table("changing").select("n").collect()).toEqual([{ n }]);
    }
  });

  test("config, through conf and through SET", async () => {
    const session = await ownSession();
    session.conf.set("spark.sql.ansi.enabled", false);
    expect(await session.sql("SELECT 1 / 0 AS a").first()).toEqual({ a: null });
    await session.sql("SET spark.sql.ansi.enabled = true").collect();
    expect(session.conf.get("spark.sql.ansi.enabled")).toBe("true");
    expect(session.range(1).columns).toEqual(["id"]);
    session.conf.set("spark.sql.timestampType", "TIMESTAMP_NTZ");
    const frame = await session.sql("SELECT TIMESTAMP '2024-01-01' AS t").analyze();
    expect(frame.dtypes).toEqual([["t", "timestamp_ntz"]]);
    session.conf.set("spark.sql.shuffle.partitions", "many");
    await expect(frame.collect()).rejects.toThrow(/INVALID_CONF_VALUE|should be int/);
  });
});

describe("size", () => {
  test("a chain of steps that is too long for the server says so", async () => {
    let frame = spark.range(1);
    for (let step = 0; step < 700; step++) frame = frame.limit(1);
    await expect(frame.count()).rejects.toThrow(/nested too deeply/);
  });

  test.runIf(isAtLeast("4.1"))(
    "a local frame and a result batch above gRPC's limit of 128 MB",
    async () => {
      const session = await ownSession();
      const rows = Array.from({ length: 140 }, (_, id) => ({
        id,
        text: `${id}`.padEnd(1_000_000, "x"),
      }));
      const total = session
        .createDataFrame(rows)
        .agg(sum(length("text")).as("n"), sum("id").as("ids"));
      expect(await total.first()).toEqual({ n: 140_000_000, ids: 9730 });
      const row = await session
        .sql("SELECT repeat(id, 135000000) AS text FROM range(0, 1, 1, 1)")
        .collect();
      expect(row.map(({ text }) => (text as string).length)).toEqual([135_000_000]);
    },
  );
});

describe("a long query", () => {
  const endless = (session) => session.range(0, 1e14, 1, 1).agg(max(xxhash64("id")));

  test.runIf(isAtLeast("4.0"))("reports progress, and an abort ends it on the server", async () => {
    const session = await ownSession(undefined, {
      "spark.connect.progress.reportInterval": "100ms",
    });
    // More of them than the server has cores, so the last query runs only if they have ended.
    for (let round = 0; round < 3; round++) {
      const controller = new AbortController();
      const onProgress = ({ totalTasks }) => totalTasks > 0 && controller.abort();
      const running = endless(session).collect({ signal: controller.signal, onProgress });
      await expect(running).rejects.toThrow(/OPERATION_CANCELED/);
    }
    expect(await session.range(5).count()).toBe(5);
  });

  test("is ended on the server by a timeout", async () => {
    const session = await ownSession();
    for (let round = 0; round < 3; round++) {
      const running = endless(session).collect({ signal: AbortSignal.timeout(1000) });
      await expect(running).rejects.toThrow(/OPERATION_CANCELED/);
    }
    expect(await session.range(5).count()).toBe(5);
  });

  test("survives cuts of its connection, with each row once", async () => {
    const proxy = await proxyToServer();
    const session = await ownSession(proxy.url);
    proxy.cutEvery(700_000);
    let next = 0;
    for await (const { id } of session.range(400_000).toLocalIterator()) {
      if (id !== next) break;
      next++;
    }
    expect(next).toBe(400_000);
    expect(proxy.cuts()).toBeGreaterThan(2);
  });

  test("fails, and is not cut short, when its server goes away", async () => {
    const proxy = await proxyToServer();
    const session = await connect(proxy.url, { retryMillis: 1000 });
    onTestFinished(() => session.stop());
    const reading = async () => {
      for await (const { id } of session.range(0, 3_000_000, 1, 10).toLocalIterator())
        if (id === 0) proxy.close();
    };
    await expect(reading()).rejects.toThrow(/CONNECTION_FAILED.*Nothing listens/);
  });
});
