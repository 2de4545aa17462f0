// Config keys that stand for the options of reads and writes.

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createSession } from "flintframe";
import { failure } from "../support.js";
import { scratchFolder } from "../types/scratch.js";

const { folder } = scratchFolder();
const quiet = { onWarning: () => undefined };

test("a key is the default of its option, for its format alone", async () => {
  const path = join(folder, "parts");
  const config = {
    "spark.sql.parquet.compression.codec": "gzip",
    "spark.sql.parquet.mergeSchema": true,
    "spark.sql.files.ignoreCorruptFiles": true,
  };
  const spark = createSession({ config, ...quiet });
  await spark.range(1).write.parquet(path);
  await spark.range(1).toDF("other").write.mode("append").parquet(path);
  await spark.range(1).write.json(join(folder, "text"));
  expect(readdirSync(path).filter((name) => name.endsWith(".gz.parquet"))).toHaveLength(2);
  expect(readdirSync(join(folder, "text")).join()).not.toContain(".gz");

  expect((await spark.read.parquet(path, { mergeSchema: false })).columns).toHaveLength(1);
  writeFileSync(join(path, "z.parquet"), "damaged");
  expect((await spark.read.parquet(path)).columns.sort()).toEqual(["id", "other"]);
});

test("the older name of a rebase mode counts only for Spark 3.5", async () => {
  const path = join(folder, "one");
  await createSession().range(1).write.parquet(path);
  const config = { "spark.sql.legacy.parquet.int96RebaseModeInRead": "sideways" };
  await expect(createSession({ config, sparkVersion: "3.5" }).read.parquet(path)).rejects.toThrow(
    /SIDEWAYS/,
  );
  expect(await (await createSession({ config }).read.parquet(path)).count()).toBe(1);
});

test.for([
  ["spark.sql.legacy.timeParserPolicy", "corrected", "LEGACY"],
  ["spark.sql.legacy.parquet.nanosAsLong", false, true],
  ["spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS", "TIMESTAMP_MILLIS"],
] as const)("%s may be %s, and not %s", ([key, followed, other]) => {
  const { conf } = createSession({ config: { [key]: followed } });
  expect(failure(() => conf.set(key, other)).condition).toBe("FLINTFRAME_UNSUPPORTED");
  expect(conf.get(key)).toBe(String(followed));
});
