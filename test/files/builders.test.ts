import { expect, expectTypeOf, test } from "vitest";
import { createDataFrame, createSession, type DataFrame } from "flintframe";
import { fileWith } from "./folders.js";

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
