import { expect, test } from "vitest";
import { expr } from "flintframe";
import { COMPLETE, sparkError, startFake, withSchema } from "./fake-server.js";

const sqlSent = (fake) =>
  fake.requests("ExecutePlan").map(({ plan }) => (plan.root ?? plan.command.sql_command.input).sql);

test("SQL goes as it was written, with its parameters as values", async () => {
  const fake = await startFake();
  const spark = await fake.connect();
  const query = "SELECT /*+ COALESCE(1) */ :name AS a";
  await spark.sql(query, { name: "'; DROP TABLE t" }).collect();
  expect(sqlSent(fake)).toEqual([
    {
      query,
      named_arguments: [{ key: "name", value: { literal: { string: "'; DROP TABLE t" } } }],
    },
  ]);
  await spark.range(1).select(expr("id  +  1")).collect();
  expect(fake.requests("ExecutePlan")[1].plan.root.project.expressions).toEqual([
    { expression_string: { expression: "id  +  1" } },
  ]);
});

test("commands run in order with no action, and stop waits for them", async () => {
  const fake = await startFake();
  const spark = await fake.connect();
  const commands = ["CREATE TABLE t (a INT)", "WITH x AS (SELECT 1) INSERT INTO t TABLE x"];
  for (const command of commands) spark.sql(command);
  await spark.stop();
  expect(sqlSent(fake).map(({ query }) => query)).toEqual(commands);
});

test("a failed command holds back the next, and is reported by the next action or by stop", async () => {
  const fake = await startFake({
    ExecutePlan: ({ plan }) => (plan.command ? Promise.reject(sparkError("NO_ROOM")) : [COMPLETE]),
  });
  const spark = await fake.connect();
  const copy = spark.sql("INSERT INTO copy TABLE t");
  spark.sql("DROP TABLE t");
  await expect(spark.range(0).collect()).rejects.toThrow(/NO_ROOM/);
  expect(sqlSent(fake)).toHaveLength(1);
  expect(await spark.range(0).collect()).toEqual([]);
  await expect(copy.collect()).rejects.toThrow(/NO_ROOM/);
  spark.sql("DROP TABLE t");
  await expect(spark.stop()).rejects.toThrow(/NO_ROOM/);
});

test.for(["plain", "odd name", "a`b"])(
  "SQL that only Spark has can replace the view %s",
  async (name) => {
    const spark = await (await startFake(withSchema("a INT"))).connect();
    const quoted = `\`${name.replaceAll("`", "``")}\``;
    spark.range(1).createTempView(name);
    spark.sql(`CREATE OR REPLACE TEMP VIEW session.${quoted} AS FROM range(1) |> SELECT 1 AS a`);
    expect((await spark.sql(`SELECT * FROM ${quoted}`).analyze()).columns).toEqual(["a"]);
  },
);

test("a word in a nested comment does not make a command pass for a query", async () => {
  const fake = await startFake();
  const spark = await fake.connect();
  spark.sql("/* /* */ SELECT */ TRUNCATE TABLE t");
  await spark.stop();
  expect(fake.requests("ExecutePlan")).toHaveLength(1);
});

test("a setting that the server refuses goes back to the server's value", async () => {
  const key = "spark.sql.warehouse.dir";
  const fake = await startFake({
    Config: ({ operation }) =>
      operation.set?.pairs.some((pair) => pair.key === key) ?
        Promise.reject(sparkError("CANNOT_MODIFY_STATIC_CONFIG"))
      : { pairs: [{ key, value: "theirs" }] },
  });
  const spark = await fake.connect();
  spark.conf.set(key, "ours");
  await expect(spark.range(1).collect()).rejects.toMatchObject({
    condition: "CANNOT_MODIFY_STATIC_CONFIG",
  });
  expect(spark.conf.get(key)).toBe("theirs");
});
