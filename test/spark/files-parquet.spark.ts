// Parquet and Arrow against real Spark, which must see the same file system as the tests.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { answerLines, fixture } from "../io/columnar/cases.js";
import { contentOf, randomFrame } from "../io/random-frames.js";
import { bothEngines } from "./sessions.js";

const { local, cluster } = await bothEngines();
const folder = mkdtempSync(join(tmpdir(), "flintframe-parquet-"));
afterAll(() => rmSync(folder, { recursive: true }));

const CODECS = ["snappy", "gzip", "zstd", "none"];
const SEEDS = Array.from({ length: Number(process.env.PARQUET_SEEDS ?? 12) }, (_, i) => i);

/** Each engine writes the frame, and the other reads it. */
async function expectBothWays(name: string, build, compression = "snappy") {
  const expected = await contentOf(build(local));
  const pairs = { ours: [local, cluster], sparks: [cluster, local] };
  for (const [whose, [writer, reader]] of Object.entries(pairs)) {
    const path = join(folder, `${name}-${whose}`);
    await build(writer).coalesce(1).write.parquet(path, { compression });
    expect(await contentOf(await reader.read.parquet(path)), whose).toEqual(expected);
  }
}

test("the recorded answers for the fixtures are Spark's", { timeout: 900_000 }, async () => {
  const lines = await answerLines(cluster);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(fixture("spark-answers.jsonl"));
});

test.for(SEEDS)("the random schema %i goes both ways", (seed) =>
  expectBothWays(`random${seed}`, (it) => randomFrame(it, seed), CODECS[seed % CODECS.length]),
);

test("intervals and void go both ways", () =>
  expectBothWays("intervals", (it) =>
    it.sql(`SELECT INTERVAL '-1-2' YEAR TO MONTH AS months, INTERVAL '3' YEAR AS years,
      map(INTERVAL '1' DAY, array(INTERVAL '1:2.000003' MINUTE TO SECOND)) AS spans,
      NULL AS nothing, array() AS none`),
  ));

test("a frame with no rows goes both ways", () =>
  expectBothWays("empty", (it) => it.createDataFrame([], "id INT, tags ARRAY<STRING>")));

test("partition folders go both ways", async () => {
  const build = (session) => session.range(4).selectExpr("array(id) AS ids", "int(id % 2) AS part");
  const expected = await contentOf(build(local));
  for (const [writer, reader] of [
    [local, cluster],
    [cluster, local],
  ]) {
    const path = join(folder, "partitions");
    await build(writer).write.mode("overwrite").partitionBy("part").parquet(path);
    expect(await contentOf((await reader.read.parquet(path)).orderBy("ids"))).toEqual(expected);
  }
});

test("columns of many pages go both ways", async () => {
  const columns = ["id", "repeat(string(id), 9) AS text", "sequence(0, id % 5) AS steps"];
  const totals = async (frame) =>
    frame.selectExpr("count(*)", "bit_xor(xxhash64(id, text, steps)) % 1000000007 AS hash").first();
  const build = (session) => session.range(150_000).selectExpr(...columns);
  const expected = await totals(build(local));
  await build(local).write.parquet(join(folder, "pages-ours"));
  await build(cluster).write.parquet(join(folder, "pages-sparks"), { compression: "zstd" });
  expect(await totals(await cluster.read.parquet(join(folder, "pages-ours")))).toEqual(expected);
  expect(await totals(await local.read.parquet(join(folder, "pages-sparks")))).toEqual(expected);
});

test("our statistics make Spark skip no row that a filter keeps", async () => {
  const long = "\u{10FFFF}".repeat(9);
  const frame = local.createDataFrame(
    [
      [1, 1, "\uFFFD", "a".repeat(40), "-0.01", Uint8Array.of(1)],
      [NaN, -0, "😀", long, "12345678901234567890.5", Uint8Array.of(255)],
    ],
    "d DOUBLE, z DOUBLE, s STRING, t STRING, n DECIMAL(30,2), b BINARY",
  );
  const path = join(folder, "statistics");
  await frame.write.parquet(path);
  const read = await cluster.read.parquet(path);
  const filters = [
    "d > 5",
    "d = double('NaN')",
    "z < 0.5",
    "s = '😀'",
    "s < '😀'",
    `t = '${long}'`,
  ];
  for (const filter of [...filters, `t = '${"a".repeat(40)}'`, "n < 0", "n > 1", "b > X'80'"]) {
    expect(await read.filter(filter).count(), filter).toBe(1);
  }
});

test.for([0, 1, 2])("Arrow of the random schema %i goes to a cluster and back", async (seed) => {
  const frame = randomFrame(local, seed);
  const onCluster = await cluster.fromArrow(await frame.toArrow());
  const back = await local.fromArrow(await onCluster.toArrow());
  expect(await contentOf(back)).toEqual(await contentOf(frame));
});

test("toArrow on a cluster gives the schema where there are no rows", async () => {
  const bytes = await cluster.sql("SELECT 1 AS id, array('a') AS tags WHERE false").toArrow();
  expect((await local.fromArrow(bytes)).schema.simpleString()).toBe(
    "struct<id:int,tags:array<string>>",
  );
});
