// What `read` and `write` take and keep before a file is touched, and their static types.

import { describe, expect, expectTypeOf, test } from "vitest";
import { createDataFrame, createSession, type DataFrame } from "flintframe";
import { failure, fileWith, folderWith, listening } from "./folders.js";

test("a schema types the frame, with null allowed at every level", async () => {
  const frame = await createSession({ onWarning: () => undefined })
    .read.option("mode", "PERMISSIVE")
    .schema("id INT NOT NULL, big INT64, tags ARRAY<STRING>")
    .option("multiLine", false)
    .json(fileWith('{"big":1,"tags":[null]}'));
  const rows = await frame.collect();
  expectTypeOf(rows).toEqualTypeOf<
    { id: number | null; big: bigint | null; tags: (string | null)[] | null }[]
  >();
  expect(rows).toEqual([{ id: null, big: 1n, tags: [null] }]);
});

test("with no schema, values are unknown", async () => {
  const frame = await createSession().read.json(fileWith('{"a":1}'));
  expectTypeOf(frame).toEqualTypeOf<DataFrame>();
  expect(frame.columns).toEqual(["a"]);
});

test("the compiler and the builders both refuse slips", async () => {
  const { write } = createDataFrame([{ id: 1, city: "Oslo" }]);
  // @ts-expect-error: no such column
  await expect(write.partitionBy("town").json(fileWith(""))).rejects.toThrow('"town"');
  // @ts-expect-error: no such mode
  expect(() => write.mode("replace")).toThrow('"replace"');
  // @ts-expect-error: no such type
  expect(() => createSession().read.schema("id INTT")).toThrow(/INTT/i);
});

describe("the reader", () => {
  test("keeps what was set on it, in any case, as in Spark", async () => {
    const reader = listening().spark.read;
    reader.option("HEADER", false).option("header", true).option("sep", ";").option("sep", null);
    reader.schema("n INT NOT NULL");
    const frame = await reader.csv(folderWith({ "a.csv": "x\n1\n" }));
    expect(await frame.collect()).toEqual([{ n: 1 }]);
    expect(frame.schema.fields[0].nullable).toBe(true);
  });

  test("keeps the schema that typed it", async () => {
    const typed = listening().spark.read.schema("n INT");
    typed.schema("s STRING");
    expect((await typed.csv(folderWith())).columns).toEqual(["n"]);
  });

  test("reads a view as a table", async () => {
    const { spark } = listening();
    spark.range(2).createTempView("ids");
    expect(await (await spark.read.table("ids")).count()).toBe(2);
  });

  test.each([
    [(read) => read.csv("a", "b"), /put them in an array/],
    [(read) => read.csv(""), /empty/],
    [(read) => read.csv("a", { schema: "a INT" }), /read\.schema/],
    [(read) => read.csv("a", { sep: [";"] }), /sep takes/],
    [(read) => read.format("csv").load(), /No path/],
  ])("refuses %s", async (call, message) => {
    await expect(call(listening().spark.read)).rejects.toMatchObject(
      failure("FLINTFRAME_INVALID_ARGUMENT", message),
    );
  });
});
