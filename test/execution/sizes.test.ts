import { describe, expect, test } from "vitest";
import { array, col, expr, lit, sql, transform, when } from "flintframe";
import { failure, load, valuesOf } from "../support.js";

const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const repeated = (count, start, step) => upTo(count).reduce<typeof start>(step, start);
const frame = load([{ n: 0 }, { n: 999 }, { n: -1 }]);
const n = col("n");

describe("what users bring", () => {
  test("2,000 columns", async () => {
    const rowFrom = (start) => Object.fromEntries(upTo(2000).map((i) => [`c${i}`, start + i]));
    const wide = load([rowFrom(0)]);
    const next = wide.select(...wide.columns.map((name) => col(name).plus(1).as(name)));
    expect(next.collectSync()).toEqual([rowFrom(1)]);
    expect(await next.showString()).toContain(" 2000|");
  });

  test("1,000 withColumn calls, each on the one before", () => {
    const replaced = repeated(1000, frame, (last) => last.withColumn("n", n.plus(1)));
    expect(valuesOf(replaced, n)).toEqual([1000, 1999, 999]);
    expect(replaced.explainString()).toContain("LocalTableScan");
    const added = repeated(1000, frame.toDF("c0"), (last, i) =>
      last.withColumn(`c${i + 1}`, col(`c${i}`).plus(1)),
    );
    expect(added.collectSync()[0].c1000).toBe(1000);
  });

  test("1,000 filters", () => {
    const rest = repeated(1000, frame, (last, i) => last.filter(n.neq(i)));
    expect(rest.collectSync()).toEqual([{ n: -1 }]);
  });

  test("1,000 when, or and plus calls", () => {
    const cases = repeated(1000, when(lit(false), 0), (last, i) => last.when(n.eq(i), i * 2));
    expect(valuesOf(frame, cases.otherwise(-5))).toEqual([0, 1998, -5]);
    const any = repeated(1000, lit(false), (last, i) => last.or(n.eq(i)));
    expect(valuesOf(frame, any)).toEqual([true, true, false]);
    const sum = repeated(1000, n, (last) => last.plus(1));
    expect(Object.values(frame.select(sum).collectSync()[0])).toEqual([1000]);
  });

  test("1,000 terms of SQL", () => {
    const terms = upTo(1000).map((i) => `n = ${i}`);
    expect(valuesOf(frame, expr(terms.join(" OR ")))).toEqual([true, true, false]);
  });

  test("isin with 100,000 values", () => {
    const values = upTo(100_000);
    expect(valuesOf(frame, n.isin(values))).toEqual([true, true, false]);
    expect(valuesOf(frame, n.cast("string").isin(values.map(String)))).toEqual([true, true, false]);
    expect(valuesOf(frame, expr(`n IN (${values})`))).toEqual([true, true, false]);
  });
});

describe("past the limits comes a SparkError", () => {
  const DEEP = 5000;
  const run = (column) => valuesOf(frame, column);
  const query = (text) => sql(`SELECT ${text} AS value`).collectSync();
  const lambdas = (depth) => (depth === 0 ? n : transform(array(n), () => lambdas(depth - 1)));

  test.for(
    Object.entries<() => unknown>({
      "nested data": () => load([{ value: repeated(DEEP, 1, (inner) => [inner]) }]),
      "data that doubles": () =>
        load([{ value: repeated(4, 1, (inner) => Array(999).fill(inner)) }]),
      "objects used as maps": () => load(upTo(20_000).map((i) => ({ m: { [`key${i}`]: 1 } }))),
      "a sparse array": () => load([{ value: new Array(2 ** 32 - 1) }]),
      "a nested literal": () => lit(repeated(DEEP, 1, (inner) => ({ inner }))),
      "a nested schema": () => load([], `a ${"ARRAY<".repeat(DEEP)}INT${">".repeat(DEEP)}`),
      "nested arrays": () => run(repeated(DEEP, n, (inner) => array(inner))),
      "nested arguments": () => run(repeated(DEEP, n, (inner) => n.plus(inner))),
      "nested lambdas": () => run(lambdas(DEEP)),
      "nested brackets": () => expr(`${"(".repeat(DEEP)}1${")".repeat(DEEP)}`),
      "an expression that doubles": () => run(repeated(60, n, (half) => half.plus(half))),
      "a long sequence": () => query("sequence(1, 2000000000)"),
      "a long repetition": () => query("array_repeat(1, 2000000000)"),
      "a far insertion": () => query("array_insert(array(1), 2000000000, 1)"),
      "repetitions of repetitions": () => query("array_repeat(array_repeat(1, 100000), 100000)"),
      "a flattened square": () => query("flatten(array_repeat(sequence(1, 100000), 100000))"),
      "an array that doubles": () =>
        query("aggregate(sequence(1, 60), array(1), (all, x) -> concat(all, all))"),
      "a string that doubles": () =>
        query("aggregate(sequence(1, 60), 'ab', (all, x) -> concat(all, all))"),
    }),
  )("%s", ([, work]) => {
    expect(failure(work).condition).toMatch(/LIMIT_EXCEEDED/);
  });
});
