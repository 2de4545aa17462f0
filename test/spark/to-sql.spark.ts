import { expect, test } from "vitest";
import { answerOf } from "../sql/printer/answers.js";
import { FRAMES } from "../sql/printer/frames.js";
import { bothEngines } from "./sessions.js";

const { local, cluster, unaided } = await bothEngines({
  "spark.sql.session.timeZone": "Europe/Oslo",
});

test.each(Object.keys(FRAMES))("Spark reads the SQL for %s", async (name) => {
  const frame = FRAMES[name](local);
  const text = frame.toSQL();
  const [ours, theirs] = [await answerOf(() => frame), await answerOf(() => unaided.sql(text))];
  if (!/^ORDER BY/m.test(text)) for (const { rows } of [ours, theirs]) rows?.sort();
  expect(theirs, text).toEqual(ours);
});

test("a cluster's table is named, and a step that only the cluster resolves is refused", async () => {
  await cluster
    .sql("CREATE TEMP VIEW data AS SELECT 1 AS id, current_catalog() AS place")
    .collect();
  const table = await cluster.table("data").analyze();
  const joined = table.join(cluster.createDataFrame([{ id: 1, n: 2 }]), "id");
  expect(await cluster.sql(joined.toSQL()).collect()).toEqual(await joined.collect());
  const opaque = await table.selectExpr("current_user()").analyze();
  expect(() => opaque.toSQL()).toThrow("only the cluster can resolve");
});
