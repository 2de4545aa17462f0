import { expr } from "flintframe";
import { assertSameOnCluster } from "flintframe/testing";
import { expect, test } from "vitest";
import { bothEngines } from "./sessions.js";

const { local, cluster } = await bothEngines();

test("a declared type gives the same column on a cluster", async () => {
  const ids = local.range(2);
  await assertSameOnCluster(ids.select(expr("array(id)", "array<bigint>")), cluster);
  await assertSameOnCluster(ids.agg(expr("sum(id) AS total", "int64")), cluster);
});

test("a cluster checks the claim where only it knows the columns", async () => {
  cluster
    .range(2)
    .selectExpr("java_method('java.lang.String', 'valueOf', id) AS id")
    .createOrReplaceTempView("texts");
  const texts = cluster.table("texts");
  await expect(texts.select(expr("id", "int")).collect()).rejects.toThrow("DECLARED_TYPE_MISMATCH");
  expect(await texts.select(expr("id", "string")).first()).toEqual({ id: "0" });
});
