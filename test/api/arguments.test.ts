// How the public methods read their arguments, and how they refuse wrong ones.

import { expect, test } from "vitest";
import { col, Column, createSession, DataFrame } from "flintframe";
import { failure } from "../support.js";

const spark = createSession();
const frame = spark.range(3);

test("range with no step does not take its partitions for one", () => {
  expect(spark.range(0, 3, undefined, 2).collectSync()).toEqual([{ id: 0 }, { id: 1 }, { id: 2 }]);
});

test("sample refuses an option that it does not know", () => {
  const misspelt = { fraction: 0.5, sede: 1 };
  expect(failure(() => frame.sample(misspelt)).message).toContain("fraction, seed");
});

test("show names the argument that is wrong", async () => {
  await expect(frame.showString(null as never)).rejects.toThrow(/but got null/);
  await expect(frame.showString(1, 1.5)).rejects.toThrow(/1\.5/);
});

test("a URL with a stray % is refused with the way out", async () => {
  await expect(spark.read.csv(new URL("file:///100%.csv"))).rejects.toMatchObject({
    name: "SparkError",
    message: expect.stringContaining("%25"),
  });
});

test("a config key must be a string", () => {
  expect(failure(() => spark.conf.get(1 as never)).message).toContain("must be a string");
  expect(failure(() => spark.conf.unset(1 as never)).message).toContain("must be a string");
});

test("frames and columns are instances of their classes", () => {
  expect(frame.limit(1)).toBeInstanceOf(DataFrame);
  expect(col("id").plus(1).not()).toBeInstanceOf(Column);
});
