// What is sent to each version. test/spark runs the same against real servers.

import { expect, test, vi } from "vitest";
import { col, mode } from "flintframe";
import { batch, COMPLETE, ofVersion, SCHEMA, sparkError, startFake } from "./fake-server.js";

test.for([
  ["3.4.4", 1],
  ["", 1],
  ["3.5.0", 0],
  ["5.0.0", 0],
] as const)("Spark %j gives %i warnings that it is untested", async ([version, count]) => {
  const fake = await startFake(ofVersion(version));
  const onWarning = vi.fn();
  await fake.connect(fake.url, { onWarning });
  expect(onWarning.mock.calls.map(([{ condition }]) => condition)).toEqual(
    Array(count).fill("FLINTFRAME_UNTESTED_SERVER"),
  );
});

test("Spark 3.4 is sent no call that it lacks, and a tag is refused", async () => {
  const fake = await startFake({ ...ofVersion("3.4.4"), ExecutePlan: () => [SCHEMA, batch(0, 1)] });
  const spark = await fake.connect(fake.url, { onWarning: vi.fn() });
  expect(await spark.range(1).collect()).toEqual([{ id: 0 }]);
  spark.addTag("a");
  await expect(spark.range(1).collect()).rejects.toThrow(/Tagging a query on Spark 3\.4\.4.*3\.5/);
  await spark.stop();
  expect(new Set(fake.calls.map(({ method }) => method))).toEqual(
    new Set(["Version", "Config", "ExecutePlan"]),
  );
});

test("the view that stands for a frame in isin is dropped, also where the query fails", async () => {
  const fake = await startFake({
    ...ofVersion("4.0.5"),
    ExecutePlan: ({ plan }) => (plan.root?.filter ? Promise.reject(sparkError("NO")) : [COMPLETE]),
  });
  const spark = await fake.connect();
  await expect(
    spark
      .range(3)
      .filter(col("id").isin(spark.range(1)))
      .collect(),
  ).rejects.toThrow(/\[NO\]/);
  const [made, query, dropped] = fake.requests("ExecutePlan").map(({ plan }) => plan);
  const { name } = made.command.create_dataframe_view;
  expect(query.root.filter.condition.expression_string.expression).toBe(
    `id IN (SELECT * FROM ${name})`,
  );
  expect(dropped.root.catalog.drop_temp_view.view_name).toBe(name);
});

test.for([
  ["3.5.7", 1],
  ["4.0.5", 2],
] as const)("Spark %s is sent mode with %i arguments", async ([version, count]) => {
  const fake = await startFake({
    ...ofVersion(version),
    ExecutePlan: () => [SCHEMA, batch(0, 1), COMPLETE],
  });
  await (await fake.connect()).range(1).select(mode("id").as("id")).collect();
  const [{ plan }] = fake.requests("ExecutePlan");
  expect(plan.root.project.expressions[0].alias.expr.unresolved_function.arguments).toHaveLength(
    count,
  );
});

test("explain with a mode asks the server", async () => {
  const fake = await startFake({
    AnalyzePlan: ({ explain }) => ({ explain: { explain_string: `${explain.explain_mode}\n` } }),
  });
  const frame = (await fake.connect()).range(1);
  expect(await frame.explainString("formatted")).toBe("EXPLAIN_MODE_FORMATTED");
  expect(() => frame.explainString("full" as never)).toThrow(/"full" is not a mode.*codegen/);
});
