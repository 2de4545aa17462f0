// Parquet that is read by each action gives the rows of Parquet that is read at once, and reads less.

import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createSession, SparkError, type Progress } from "flintframe";
import { describe, expect, test, vi } from "vitest";
import { MemoryBudget } from "../../src/io/datasources/memory/memory-budget.js";
import { ParquetFile } from "../../src/io/datasources/parquet/parquet-file.js";
import { Chance } from "../spark/random/chance.js";
import { fixture } from "./columnar/cases.js";
import { failure, listening, newPath, partFiles } from "./folders.js";
import { contentOf, randomFrame } from "./random-frames.js";

const spark = createSession();

/** Each makes small files seem as large as those that are read in this way. */
const WAYS = {
  "from disk": () => vi.spyOn(MemoryBudget.prototype, "hasRoomFor").mockReturnValue(false),
  "from a copy": () =>
    vi.spyOn(ParquetFile.prototype, "size").mockReturnValue({ heap: 0, buffers: 0, values: 1e9 }),
};

async function deferred(way, path, options = {}, session = spark) {
  const spy = WAYS[way]();
  const frame = await session.read.parquet(path, options).finally(() => spy.mockRestore());
  expect(frame.explainString()).toContain("FileScan");
  return frame;
}

/** 12 files of 50 rows, with ids in order, in 3 partitions. */
async function sales() {
  const path = newPath();
  await spark
    .sql(
      `SELECT id, int(id % 7) n, concat('é', lpad(id, 3, '0')) s, date_add(DATE'2024-01-01', int(id)) day,
        timestamp_seconds(id) at, CAST(id / 4 AS DECIMAL(22, 2)) cost, id >= 550 late,
        CASE WHEN id = 70 THEN double('NaN') ELSE id / 2 END x, CASE WHEN id >= 100 THEN id END some,
        sequence(0, id % 3) list, nullif(int(id / 200), 2) part FROM range(600)`,
    )
    .write.partitionBy("part")
    .parquet(path, { maxRecordsPerFile: 50 });
  return path;
}

/** How many columns of row groups some work decodes. */
async function decoded(work) {
  const spy = vi.spyOn(ParquetFile.prototype, "decode");
  await work();
  const { length } = spy.mock.calls;
  spy.mockRestore();
  return length;
}

const CONDITIONS = [
  "id = 49",
  "id > 549",
  "id >= 549",
  "50 > id",
  "id <= 50",
  "id <=> 7",
  "id < 10.5",
  "id > 1e2",
  "id != 3",
  "id IN (3, 420, NULL)",
  "id BETWEEN 49 AND 50",
  "n = 3",
  "s = 'é149'",
  "s > 'z'",
  "s LIKE '%9'",
  "day < '2024-02-20'",
  "at >= TIMESTAMP'1970-01-01 00:09:09'",
  "cost = 12.25",
  "cost > 137",
  "late",
  "NOT late",
  "x > 1000",
  "x = double('NaN')",
  "x <= 25",
  "some IS NULL",
  "some IS NOT NULL",
  "some <=> NULL",
  "some < 101",
  "part = 1",
  "part IS NULL",
  "part < id",
  "size(list) = 3",
  "(n != 0 AND 7 / n > 2)",
  "1 = 0",
  "id > (SELECT max(id) - 3 FROM sales)",
];

describe.each(Object.keys(WAYS))("read %s", (way) => {
  test("random queries give the same rows", async () => {
    const path = await sales();
    const frames = [await spark.read.parquet(path), await deferred(way, path)];
    for (let seed = 0; seed < 250; seed++) {
      const chance = new Chance(seed);
      const condition =
        CONDITIONS[seed] ?? chance.some(CONDITIONS, 3).join(chance.pick([" AND ", " OR "]));
      const columns = chance.pick(["*", "id", "list, part, s", "count(*)", "id, id AS twin"]);
      const query = `SELECT ${columns} FROM sales WHERE ${condition} ${chance.pick(["", "LIMIT 3", "LIMIT 70", "LIMIT 9 OFFSET 48"])}`;
      // A new frame has kept no columns yet.
      if (seed % 3 === 0) frames[1] = await deferred(way, path);
      const [expected, actual] = frames.map((frame) => {
        frame.createOrReplaceTempView("sales");
        return spark.sql(query);
      });
      expect(await contentOf(actual), query).toEqual(await contentOf(expected));
    }
  });

  test.each([
    "SELECT a.id, b.s FROM sales a JOIN sales b ON a.id = b.id + 1 WHERE a.part = 1 AND b.n = 2",
    "SELECT id FROM sales a WHERE id < 9 AND EXISTS (SELECT 1 FROM sales b WHERE b.n > a.id AND b.part = 0)",
    "SELECT part, sum(id) FROM sales GROUP BY part HAVING part = 0",
    "SELECT id FROM (SELECT * FROM sales LIMIT 60) WHERE id > 55",
    "SELECT id FROM sales WHERE id = 1 UNION ALL SELECT id FROM sales WHERE id = 599",
  ])("so does %s", async (query) => {
    const path = await sales();
    const results: unknown[] = [];
    for (const frame of [await spark.read.parquet(path), await deferred(way, path)]) {
      frame.createOrReplaceTempView("sales");
      results.push(spark.sql(query).collectSync());
    }
    expect(results[1]).toEqual(results[0]);
  });

  test("the first rows of any schema are the same", async () => {
    for (let seed = 0; seed < 30; seed++) {
      const path = newPath();
      await randomFrame(spark, seed).write.parquet(path);
      const [whole, frame] = [await spark.read.parquet(path), await deferred(way, path)];
      for (const count of [1, 8, 100])
        expect(await contentOf(frame.limit(count))).toEqual(await contentOf(whole.limit(count)));
    }
  });

  test.each([
    ["id = 75", 2],
    ["id IN (1, 599)", 4],
    ["id BETWEEN 60 AND 70.5", 2],
    ["day = '2024-01-05' OR cost > 149", 6],
    ["s < 'é010'", 1],
    ["late", 2],
    ["x < 3", 3],
    ["some IS NULL", 4],
    ["part = 1 AND id < 250", 2],
  ])("where %s decodes %i of 120 chunks for one column", async (condition, chunks) => {
    const frame = await deferred(way, await sales());
    expect(await decoded(() => frame.where(condition).select("s").collect())).toBe(chunks);
  });

  test("a limit ends the scan, and a count reads only footers", async () => {
    const frame = await deferred(way, await sales());
    expect(await decoded(() => frame.select("id").limit(5).collect())).toBe(1);
    expect(await decoded(() => frame.where("n = 1").select("id").take(2))).toBe(2);
    const counts = async () =>
      expect([await frame.count(), await frame.where("part = 1").count()]).toEqual([600, 200]);
    expect(await decoded(counts)).toBe(0);
    expect(frame.where("part = 1 AND id > 3").explainString()).toMatch(
      /PartitionFilters: \[.*part.*DataFilters: \[.*id/,
    );
  });

  test("an action reports progress, and its signal ends it", async () => {
    const path = await sales();
    const seen: Progress[] = [];
    await (await deferred(way, path)).collect({ onProgress: (progress) => seen.push(progress) });
    expect(seen.at(-1)).toMatchObject({ completedTasks: 12, totalTasks: 12 });
    expect(seen[0].bytesRead).toBeLessThan(seen.at(-1)!.bytesRead);
    const control = new AbortController();
    const options = { signal: control.signal, onProgress: () => control.abort() };
    await expect((await deferred(way, path)).collect(options)).rejects.toMatchObject(
      failure("OPERATION_CANCELED"),
    );
  });

  test("the frame prints as SQL, and may overwrite its own files", async () => {
    const path = newPath();
    await spark.range(3).write.parquet(path);
    const frame = await deferred(way, path);
    expect(frame.toSQL()).toBe((await spark.read.parquet(path)).toSQL());
    await frame.where("id > 1").write.mode("overwrite").parquet(path);
    expect(await (await spark.read.parquet(path)).collect()).toEqual([{ id: 2 }]);
  });
});

test("the pages and statistics of other writers give the same rows", async () => {
  let compared = 0;
  for (const name of readdirSync(fixture("parquet"))) {
    const path = fixture(`parquet/${name}`);
    const whole = await spark.read
      .parquet(path)
      .catch((error) => void expect(error).toBeInstanceOf(SparkError));
    if (!whole) continue;
    const frame = await deferred("from disk", path);
    for (const count of [1, 2, 77])
      expect(await contentOf(frame.limit(count)), name).toEqual(
        await contentOf(whole.limit(count)),
      );
    for (const [column, type] of whole.dtypes.filter(
      ([, type]) => !/<|void|binary|interval/.test(type),
    )) {
      const quoted = `\`${column}\``;
      const [ends] = await whole
        .selectExpr(`string(min(${quoted})) a`, `string(max(${quoted})) b`)
        .collect();
      for (const end of Object.values(ends)) {
        const counts = [whole, frame].map((one) => {
          one.createOrReplaceTempView("t");
          return spark
            .sql(`SELECT count(*) n FROM t WHERE ${quoted} = CAST(? AS ${type})`, [end as string])
            .collectSync();
        });
        expect(counts[1], `${name} ${column}`).toEqual(counts[0]);
        compared++;
      }
    }
  }
  expect(compared).toBeGreaterThan(100);
});

describe("files that change after the read", () => {
  test("do not show in a copy, whose columns are decoded once", async () => {
    const path = await sales();
    const frame = await deferred("from a copy", path);
    rmSync(path, { recursive: true });
    expect(await decoded(() => frame.select("id").collect())).toBe(12);
    expect(await decoded(() => frame.select("id").where("id > 5").collect())).toBe(0);
  });

  test("fail an action that reads from disk", async () => {
    const path = await sales();
    const { spark: session, warnings } = listening();
    const strict = await deferred("from disk", path);
    const lenient = await deferred("from disk", path, { ignoreMissingFiles: true }, session);
    const [first, second] = partFiles(path).map((name) => join(path, name));
    rmSync(first);
    await expect(strict.count()).rejects.toMatchObject(failure("FAILED_READ_FILE.FILE_NOT_EXIST"));
    expect([await lenient.count(), warnings]).toEqual([550, [expect.stringContaining(first)]]);
    writeFileSync(second, "other");
    await expect(lenient.count()).rejects.toMatchObject(failure("FLINTFRAME_FILE_CHANGED"));
  });
});
