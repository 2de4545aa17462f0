import { col, createSession, lit, udf } from "flintframe";
import { assertSameOnCluster } from "flintframe/testing";
import { expect, test } from "vitest";
import { FRAMES } from "../sql/printer/frames.js";
import { bothEngines } from "./sessions.js";

const { local, cluster } = await bothEngines();

test.each(Object.keys(FRAMES))("%s", (name) => assertSameOnCluster(FRAMES[name](local), cluster));

test("other rows on the cluster are listed", async () => {
  const oslo = createSession({ config: { "spark.sql.session.timeZone": "Europe/Oslo" } });
  const frame = oslo.range(1).select(lit(new Date(0)).cast("string").as("at"));
  await expect(assertSameOnCluster(frame, cluster)).rejects.toThrow(
    'at: expected "1970-01-01 01:00:00", got "1970-01-01 00:00:00"',
  );
});

test("another type on the cluster is a different schema", async () => {
  const lenient = createSession({ config: { "spark.sql.ansi.enabled": false } });
  await expect(assertSameOnCluster(lenient.sql("SELECT '1' + 1 AS n"), cluster)).rejects.toThrow(
    "DIFFERENT_SCHEMA",
  );
});

test("a udf, and sessions of the wrong kinds, are refused", async () => {
  const same = udf((id: number | null) => id, "long");
  const withUdf = local.range(1).select(same(col("id")));
  await expect(assertSameOnCluster(withUdf, cluster)).rejects.toThrow("udf");
  await expect(assertSameOnCluster(local.range(1), local)).rejects.toThrow("from connect()");
  await expect(assertSameOnCluster(cluster.range(1), cluster)).rejects.toThrow("local session");
});
