// The tests of test/api/objects.test.ts on a cluster, and what its errors say of the user's code.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as F from "flintframe";
import { fileNameTests } from "../api/objects/file-names.js";
import { frameTests } from "../api/objects/frames.js";
import { metadataTests } from "../api/objects/metadata.js";
import { bothEngines, ownSession } from "./sessions.js";

const { col } = F;
const { cluster, unaided } = await bothEngines();
const SOURCE = readFileSync(new URL(import.meta.url), "utf8").split("\n");

/** The lines of this file that some text names. */
const linesIn = (text: string) =>
  Array.from(text.matchAll(/objects\.spark\.ts:(\d+)/g), ([, line]) => SOURCE[Number(line) - 1]);

describe.for([
  ["with the local analyzer", cluster],
  ["by the server alone", unaided],
] as const)("%s", ([, spark]) => {
  metadataTests(spark);
  frameTests(spark);
  fileNameTests(spark);

  test.for([
    ["a division", F.lit(1).divide(col("id"))],
    ["a cast", F.concat(col("id"), F.lit("x")).cast("int")],
    ["a lambda", F.transform(F.array("id"), (x) => F.lit(1).divide(x))],
  ] as [string, F.Column][])("an error in %s names its step", async ([, column]) => {
    const failing = spark.range(3).withColumn("x", column);
    const error = await failing
      .select("x")
      .collect()
      .catch((thrown) => thrown);
    expect(error.reason).toContain('"withColumn" was called from');
    expect(linesIn(error.reason)).toEqual([expect.stringContaining("const failing")]);
    const frames = linesIn(error.stack.slice(error.message.length));
    expect(frames.slice(0, 2)).toEqual([
      linesIn(error.reason)[0],
      expect.stringContaining(".collect()"),
    ]);
  });

  test("an error that only the server finds has the action's call in its stack", async () => {
    const missing = spark.table("no_such_table");
    const error = await missing.count().catch((thrown) => thrown);
    expect(linesIn(error.stack)[0]).toContain("missing.count()");
  });
});

test("a builder finds the session on the cluster", async () => {
  const spark = await ownSession();
  const builder = F.SparkSession.builder.master("yarn").config("spark.sql.shuffle.partitions", 3);
  expect(builder.appName("job").getOrCreate()).toBe(spark);
  expect((await spark.sql("SET spark.sql.shuffle.partitions").first())?.value).toBe("3");
});

test("a write reports the metrics of its frame", async () => {
  const seen = new F.Observation();
  const observed = cluster.range(5).observe(seen, F.sum("id").as("total"));
  await observed.write.format("noop").mode("append").save();
  expect(seen.get).toEqual({ total: 10 });
});
