import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as F from "flintframe";
import { col, createDataFrame, expr, filter, lit, map_filter, size, transform } from "flintframe";
import { failure, load, valuesOf } from "../support.js";

const frame = createDataFrame(
  [
    { least: 2, xs: [3, null, 0, 2], m: { c: 3, n: null, z: 0, b: 2 } },
    { least: 0, xs: [], m: {} },
    { least: 0 },
  ],
  "least INT, xs ARRAY<INT>, m MAP<STRING, INT>",
);
const keysKept = (keep) => valuesOf(frame, F.map_keys(map_filter("m", keep)));

describe("map_filter and filter", () => {
  test("give null for null and empty for empty, keep order, and drop a null predicate", () => {
    const large = (x) => x.geq(col("least"));
    expect(valuesOf(frame, filter("xs", large))).toEqual([[3, 2], [], null]);
    expect(keysKept((_key, value) => large(value))).toEqual([["c", "b"], [], null]);
  });

  test("pass null elements to the lambda", () => {
    const nulls = filter("xs", (x) => x.isNull());
    expect(valuesOf(frame, nulls)[0]).toEqual([null]);
    expect(keysKept((_key, value) => value.isNull())[0]).toEqual(["n"]);
  });

  test("count the index from 0", () => {
    const even = filter("xs", (_x, i) => i.mod(2).eq(0));
    expect(valuesOf(frame, even)[0]).toEqual([3, 0]);
    const half = expr("filter(xs, (item, idx) -> idx < size(xs) / 2)");
    expect(valuesOf(frame, half)[0]).toEqual([3, null]);
  });

  test.for([true, false])("keep types, with nullability %s", (nullable) => {
    const schema = F.StructType([
      F.StructField("xs", F.ArrayType(F.DecimalType(5, 2), nullable), nullable),
      F.StructField("m", F.MapType(F.DateType(), F.Int64Type(), nullable), nullable),
    ]);
    const none = () => lit(false);
    const kept = load([], schema).select(
      filter("xs", none).as("xs"),
      map_filter("m", none).as("m"),
    );
    expect(kept.schema).toEqual(schema);
  });

  test("fail where the lambda fails, even if only the size is read", () => {
    const risky = (x) => lit(1).divide(x).gt(0);
    for (const kept of [filter("xs", risky), map_filter("m", (_key, value) => risky(value))]) {
      expect(failure(() => valuesOf(frame, size(kept))).condition).toBe("DIVIDE_BY_ZERO");
    }
  });

  test("compare nested keys by value", () => {
    const key = (id) => ({ id, tags: ["a"] });
    const keyed = createDataFrame([{ wanted: key(2), m: new Map([1, 2].map((n) => [key(n), n])) }]);
    const found = map_filter("m", (k) => k.eq(col("wanted")));
    expect(valuesOf(keyed, found)).toEqual([new Map([[key(2), 2]])]);
  });

  test("agree with JS when chained", () => {
    const lists = fc.array(fc.array(fc.option(fc.integer({ min: -9, max: 9 }))));
    const positive = filter("xs", (x) => x.gt(0));
    const shifted = transform(positive, (x, i) => x.plus(i));
    const chained = filter(shifted, (x, i) => x.gt(i.multiply(2)));
    const inJs = (xs) =>
      xs
        .filter((x) => x > 0)
        .map((x, i) => x + i)
        .filter((x, i) => x > i * 2);
    const agree = (given) => {
      const rows = given.map((xs) => ({ xs }));
      expect(valuesOf(load(rows, "xs ARRAY<INT>"), chained)).toEqual(given.map(inJs));
    };
    fc.assert(fc.property(lists, agree), { seed: 1, numRuns: 50 });
  });
});

test("lambdas nest, capture and shadow", () => {
  const grid = createDataFrame([{ x: 100, rows: [[1, 2], [3]] }]);
  const sums = transform("rows", (row) => transform(row, (x) => x.plus(size(row)).plus(col("x"))));
  expect(valuesOf(grid, sums)).toEqual([[[103, 104], [104]]]);
  const shadowed = expr("transform(rows, x -> transform(x, x -> x + 1))");
  expect(valuesOf(grid, shadowed)).toEqual([[[2, 3], [4]]]);
});

test("a literal start of aggregate takes the lambda's type", () => {
  const amounts = createDataFrame([{ xs: [0.5, 2], big: [2n ** 60n, 1n] }]);
  const sum = (name: string) => F.aggregate(name, lit(0), (total, x) => total.plus(x));
  expect(valuesOf(amounts, sum("xs"))).toEqual([2.5]);
  expect(valuesOf(amounts, sum("big"))).toEqual([2n ** 60n + 1n]);
});

test("size takes the answer for null as a second argument", () => {
  expect(valuesOf(frame, size("xs", true))).toEqual([4, 0, -1]);
  expect(valuesOf(frame, size("m", false))).toEqual([4, 0, null]);
  expect(F.sql("SELECT size(NULL, true) a, size(NULL, false) b").collectSync()).toEqual([
    { a: -1, b: null },
  ]);
});
