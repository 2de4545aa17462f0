/* global expect, require, test */
/* eslint-disable @typescript-eslint/no-require-imports */
const { createDataFrame, createSession } = require("flintframe");
const { dataFrameMatchers, dataFrameSerializer } = require("flintframe/testing");

expect.extend(dataFrameMatchers);
expect.addSnapshotSerializer(dataFrameSerializer);

const frame = createDataFrame([{ id: 1, m: new Map([["a", 0.5]]) }]);

test("matchers", async () => {
  await expect(frame).toEqualDataFrame([{ id: 1, m: { a: 0.500001 } }]);
  await expect(frame).not.toEqualDataFrame([]);
  const wrong = expect(frame).toEqualDataFrame([{ id: 1, m: { a: 2 } }]);
  await expect(wrong).rejects.toThrow('m["a"]: expected 2.0, got 0.5');
  expect(frame).toHaveSchema("id LONG, m MAP<STRING, DOUBLE>");
});

test("snapshots", () => {
  expect(frame).toMatchInlineSnapshot(`
    DataFrame<id BIGINT, m MAP<STRING, DOUBLE>> [
      {id: 1, m: {"a" -> 0.5}},
    ]
  `);
});

test("files and Arrow, which load on first use", async () => {
  const spark = createSession();
  await frame.write.parquet("jest-parquet");
  const zstd = frame.write.option("compression", "zstd").parquet("jest-zstd");
  await expect(zstd).rejects.toThrow("--experimental-vm-modules");
  await expect(await spark.read.parquet("jest-parquet")).toEqualDataFrame(frame);
  await expect(await spark.fromArrow(await frame.toArrow())).toEqualDataFrame(frame);
  await frame.select("id").write.csv("jest-csv");
  await expect(await spark.read.csv("jest-csv")).toEqualDataFrame([["1"]]);
});
