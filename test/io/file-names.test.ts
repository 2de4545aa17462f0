// What only the local engine does about `input_file_name`. test/api/objects has the rest.

import { join } from "node:path";
import { expect, test } from "vitest";
import { col, createSession, input_file_name, lit } from "flintframe";
import { failure } from "../support.js";
import { scratchFolder } from "../types/scratch.js";

const { folder } = scratchFolder();
const spark = createSession();

test("it is refused where Spark may have lost the file, and for a table in memory", async () => {
  const path = join(folder, "small");
  await spark.range(2).write.json(path);
  await spark.range(2).write.saveAsTable("kept");
  const read = await spark.read.json(path);
  for (const frame of [read.orderBy("id"), read.union(read), read.distinct(), spark.table("kept")])
    expect(failure(() => frame.select(input_file_name())).condition).toBe("FLINTFRAME_UNSUPPORTED");
});

test("it names the files of Parquet that is scanned at the action", async () => {
  const path = join(folder, "large");
  // Over ten million values, which a read leaves for the action.
  await spark
    .range(5_100_000)
    .withColumn("same", lit(1))
    .withColumn("part", col("id").mod(2))
    .write.partitionBy("part")
    .parquet(path);
  const read = await spark.read.parquet(path);
  expect(read.explainString()).toContain("parquet, 2 files");
  const odd = input_file_name().contains("/part=1/").as("odd");
  const some = read.filter(col("id").between(7, 8)).select("id", odd).orderBy("id");
  expect(some.collectSync()).toEqual([
    { id: 7, odd: true },
    { id: 8, odd: false },
  ]);
  expect(read.filter(col("part").eq(1)).select(odd).limit(1).collectSync()).toEqual([
    { odd: true },
  ]);
  expect(read.filter(col("part").eq(2)).select(odd).collectSync()).toEqual([]);
});
