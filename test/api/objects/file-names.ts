// `input_file_name`, on files that both engines can read.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as F from "flintframe";
import { scratchFolder } from "../../types/scratch.js";

const { col, input_file_name } = F;

export function fileNameTests(spark: F.Session) {
  const { folder } = scratchFolder();
  const pairs = async (frame) =>
    (await frame.collect()).map(({ id, file }) => `${id} ${file}`).sort();

  test("input_file_name is the URL of each row's file", async () => {
    const path = join(folder, "día 1#");
    mkdirSync(path);
    writeFileSync(join(path, "a+b.json"), '{"id":1}\n{"id":2}\n');
    writeFileSync(join(path, "b.json"), "");
    writeFileSync(join(path, "c.json"), '{"id":3}\n');
    const read = await spark.read.json(path);
    const later = read
      .filter(read.col("id").gt(1))
      .select(read.col("id"), input_file_name().as("file"));
    const url = `file://${folder}/día%201%23`;
    expect(await pairs(later)).toEqual([`2 ${url}/a+b.json`, `3 ${url}/c.json`]);
    expect(await pairs(spark.range(1).withColumn("file", input_file_name()))).toEqual(["0 "]);
  });

  describe("input_file_name of Parquet", async () => {
    const path = join(folder, "parts");
    const rows = F.createSession().range(6).withColumn("part", col("id").mod(2));
    await rows.write.partitionBy("part").parquet(path);
    const folderOf = F.regexp_extract(input_file_name(), "/(part=.)/", 1);

    test("goes through steps that keep their rows, and on as a column", async () => {
      const read = await spark.read.parquet(path);
      const named = read.alias("t").select("id").withColumn("file", folderOf);
      expect(await pairs(named.filter(col("id").gt(3)))).toEqual(["4 part=0", "5 part=1"]);
      expect(await named.filter(col("file").eq("part=1")).count()).toBe(3);
      expect(await pairs(named.join(named.select("id"), "id").filter("id = 1"))).toEqual([
        "1 part=1",
      ]);
      expect(await read.filter(folderOf.eq("part=0").and(col("id").gt(0))).count()).toBe(2);
    });

    test("is a grouping key, also in SQL, but no argument of an aggregate", async () => {
      const read = await spark.read.parquet(path);
      read.createOrReplaceTempView("parts");
      expect(await read.groupBy(input_file_name()).count().count()).toBe(2);
      expect(await spark.sql("SELECT DISTINCT input_file_name() FROM parts").count()).toBe(2);
      await expect(async () => read.agg(F.max(input_file_name())).collect()).rejects.toThrow(
        /NONDETERMINISTIC/,
      );
    });
  });
}
