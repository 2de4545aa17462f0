import { expect, test } from "vitest";
import { call_function, col, udf, xxhash64 } from "flintframe";
import { startFake, withSchema } from "./fake-server.js";

test("a frame of local rows has its schema and its errors at once", async () => {
  const fake = await startFake();
  const frame = (await fake.connect()).createDataFrame([{ a: 1 }]);
  expect(frame.select(col("a").plus(0.5).as("b")).dtypes).toEqual([["b", "double"]]);
  expect(() => frame.selectExpr("b")).toThrow(/UNRESOLVED_COLUMN/);
  expect(fake.requests("AnalyzePlan")).toEqual([]);
});

test("a cluster's table needs analyze, and then later steps are checked at once", async () => {
  const fake = await startFake(withSchema("a INT"));
  const frame = (await fake.connect()).table("db.t").filter("a > 0");
  expect(() => frame.columns).toThrow(/NOT_ANALYZED.*await df\.analyze\(\)/);
  expect(await frame.analyze()).toBe(frame);
  expect(frame.selectExpr("t.a + 1L AS b").dtypes).toEqual([["b", "bigint"]]);
  expect(() => frame.selectExpr("b")).toThrow(/UNRESOLVED_COLUMN/);
  expect(fake.requests("AnalyzePlan")).toHaveLength(1);
});

test("a hash stays a bigint beside a function that only the cluster has", async () => {
  const spark = await (await startFake(withSchema("h BIGINT, id BIGINT"))).connect();
  const frame = spark.range(1).select(xxhash64(call_function("version")).as("h"), "id");
  const { fields } = (await frame.analyze()).schema;
  expect(fields.map(({ dataType }) => dataType)).toMatchObject([
    { view: "bigint" },
    { view: "number" },
  ]);
});

test("a union that would make the row type false is refused once the columns are known", async () => {
  const spark = await (await startFake(withSchema("a INT, b STRING"))).connect();
  const crossed = spark.table("t").union(spark.table("t").select("b", "a") as never);
  await expect(crossed.count()).rejects.toThrow(/another order.*unionByName/);
});

test("a JS udf and collectSync are refused with the reason", async () => {
  const spark = await (await startFake()).connect();
  const twice = udf((x: number) => 2 * x, "double");
  expect(() => spark.range(1).select(twice("id"))).toThrow(/UNSUPPORTED.*run no JavaScript/);
  expect(() => spark.udf.register("twice", twice)).toThrow(/run no JavaScript/);
  expect(() => spark.range(1).collectSync()).toThrow(/await df\.collect\(\)/);
});

test("a count that the protocol cannot hold is refused", async () => {
  const spark = await (await startFake()).connect();
  const tooMany = 2 ** 31;
  for (const frame of [
    spark.range(0, 1, 1, tooMany),
    spark.range(1).repartition(tooMany),
    spark.range(1).na.drop({ thresh: tooMany }),
  ]) {
    await expect(frame.collect()).rejects.toThrow(/INVALID_ARGUMENT.*not 2147483648/);
  }
});
