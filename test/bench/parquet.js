// Looks at 15 million Parquet rows, beside a read of all of them.

import { deepStrictEqual } from "node:assert";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { createSession } from "flintframe";

const DAYS = 15;
const ROWS_A_DAY = 1_000_000;

async function writeDays(spark, folder) {
  const one = join(folder, "one");
  const columns = ["id", "concat('customer ', id) AS name", "id / 4 AS amount"];
  await spark
    .range(ROWS_A_DAY)
    .selectExpr(...columns)
    .write.parquet(one);
  const file = readdirSync(one).find((name) => name.endsWith(".parquet"));
  for (let day = 0; day < DAYS; day++) {
    mkdirSync(join(folder, "days", `day=${day}`), { recursive: true });
    copyFileSync(join(one, file), join(folder, "days", `day=${day}`, file));
  }
  return join(folder, "days");
}

/** Each is timed once, from `read.parquet` to its answer. */
export async function lookAtParquet() {
  const folder = mkdtempSync(join(tmpdir(), "flintframe-bench-"));
  const spark = createSession();
  try {
    const path = await writeDays(spark, folder);
    const timed = async (query, expected) => {
      const start = performance.now();
      deepStrictEqual(await query(await spark.read.parquet(path)), expected);
      return performance.now() - start;
    };
    const touchAll = (df) => df.selectExpr("count(id, name, amount, day) AS rows").first();
    const looks = {
      "five ids": await timed(async (df) => (await df.select("id").take(5)).length, 5),
      count: await timed((df) => df.count(), DAYS * ROWS_A_DAY),
      "one partition": await timed((df) => touchAll(df.where("day = 7")), { rows: ROWS_A_DAY }),
    };
    const whole = await timed(touchAll, { rows: DAYS * ROWS_A_DAY });
    const ratios = Object.entries(looks).map(([name, time]) => [
      name,
      Number((time / whole).toPrecision(2)),
    ]);
    return {
      "15 million rows": { "full read, ms": Math.round(whole), ...Object.fromEntries(ratios) },
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
