// The tests of the table API on the server. Those for Delta run where SPARK_REMOTE has Delta.

import { col, createSession } from "flintframe";
import { connect } from "flintframe/connect";
import { assertSameOnCluster } from "flintframe/testing";
import { afterAll, expect, test } from "vitest";
import { deltaTableTests, plainTableTests } from "../catalog/table-api.js";
import { newTableName } from "./sessions.js";

const spark = await connect();
afterAll(() => spark.stop());
const hasDelta = spark.conf.get("spark.sql.extensions", "").includes("DeltaSparkSessionExtension");

// Spark 4.0.5's Connect server fails where saveAsTable has nothing to do, for PySpark too.
const [{ version }] = await spark.sql("SELECT version() AS version").collect();
const hasIgnoreMode = !String(version).startsWith("4.0.");

plainTableTests((options) => connect(undefined, options), { hasIgnoreMode });
if (hasDelta) deltaTableTests((options) => connect(undefined, options));

test.runIf(hasDelta)("versionAsOf reads an earlier version", async () => {
  const name = newTableName(spark);
  await spark.range(1).write.format("delta").saveAsTable(name);
  await spark.range(5, 6).write.insertInto(name, true);
  const first = await spark.read.option("versionAsOf", 0).table(name);
  expect(await first.select(col(`${name}.id`)).collect()).toEqual([{ id: 0 }]);
});

test("a local table goes to the cluster as its rows, not as its name", async () => {
  const local = createSession();
  local.sql("CREATE TABLE only_here USING parquet AS SELECT 1 AS id");
  const frames = [local.table("default.only_here"), local.sql("SELECT id FROM only_here")];
  local.sql("INSERT INTO only_here VALUES (2)");
  for (const frame of frames) await assertSameOnCluster(frame, spark);
});
