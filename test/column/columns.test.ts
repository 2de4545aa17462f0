import { describe, expect, test } from "vitest";
import {
  col,
  createDataFrame,
  Decimal,
  expr,
  IntegerType,
  lit,
  map_filter,
  when,
} from "flintframe";
import { failure, valuesOf } from "../support.js";

const frame = createDataFrame(
  [
    { n: 7, text: "12", xs: [5, 6], m: { a: 1 }, s: { a: 1, in: { b: 2, c: 3 } } },
    { n: -2, text: "x", xs: [null], m: {}, s: {} },
    {},
  ],
  `n INT, text STRING, xs ARRAY<INT>, m MAP<STRING, INT>,
   s STRUCT<a: INT, in: STRUCT<b: INT, c: INT>>`,
);
const n = col("n");

test.for<[string, unknown, unknown[]]>([
  ["gt", n.gt(-2), [true, false, null]],
  ["geq", n.geq(7), [true, false, null]],
  ["gte", n.gte(-2), [true, true, null]],
  ["lt", n.lt(7), [false, true, null]],
  ["leq", n.leq(-2), [false, true, null]],
  ["lte", n.lte(7), [true, true, null]],
  ["equalTo", n.equalTo(7), [true, false, null]],
  ["eq", n.eq(null), [null, null, null]],
  ["notEqual", n.notEqual(7), [false, true, null]],
  ["neq", n.neq(n), [false, false, null]],
  ["eqNullSafe", n.eqNullSafe(null), [false, false, true]],
  ["plus", n.plus(0.5), [7.5, -1.5, null]],
  ["plus a bigint", n.plus(1n), [8n, -1n, null]],
  ["minus", n.minus(1), [6, -3, null]],
  ["multiply", n.multiply(new Decimal("1.5")), [new Decimal("10.5"), new Decimal("-3.0"), null]],
  ["divide", n.divide(2), [3.5, -1, null]],
  ["mod", n.mod(3), [1, -2, null]],
  ["not", n.gt(0).not(), [false, true, null]],
  ["isNull", n.isNull(), [false, false, true]],
  ["isNotNull", n.isNotNull(), [true, true, false]],
  ["isNaN", n.multiply(NaN).isNaN(), [true, true, false]],
  ["isin", n.isin(7, 8), [true, false, null]],
  ["isin with a null", n.isin([7, null]), [true, null, null]],
  ["isin nothing", n.isin([]), [false, false, false]],
  ["between", n.between(-2, 6), [false, true, null]],
  ["when", when(n.gt(0), "up").when(n.lt(0), "down"), ["up", "down", null]],
  ["otherwise", when(n.gt(0), 1).otherwise(0.5), [1, 0.5, 0.5]],
  ["cast", n.cast("string"), ["7", "-2", null]],
  ["try_cast", col("text").try_cast(IntegerType()), [12, null, null]],
  ["getItem of an array", col("xs").getItem(0), [5, null, null]],
  ["getItem of a map", col("m").getItem("a"), [1, null, null]],
  ["getField", col("s").getField("in").getField("b"), [2, null, null]],
  ["withField", col("s.in").withField("b", n), [{ b: 7, c: 3 }, null, null]],
  ["withField, deep", col("s").withField("in.d", n).getField("in").getField("d"), [7, null, null]],
  ["dropFields", col("s").dropFields("a", "in.b"), [{ in: { c: 3 } }, { in: null }, null]],
  ["filter", col("xs").filter((_x, i) => i.gt(0)), [[6], [], null]],
])("%s", ([, column, expected]) => {
  expect(valuesOf(frame, column)).toEqual(expected);
});

test("logic has three values", () => {
  const truths = [true, false, null];
  const pairs = createDataFrame(truths.flatMap((a) => truths.map((b) => ({ a, b }))));
  const table = (column) => valuesOf(pairs, column).map(String).join(" ");
  expect(table(col("a").and(col("b")))).toBe("true false null false false false null false null");
  expect(table(col("a").or(col("b")))).toBe("true true true true false null true null null");
});

test("a branch that is not taken raises no error", () => {
  expect(valuesOf(frame, when(n.gt(0), col("text").cast("int")))).toEqual([12, null, null]);
  const error = failure(() => valuesOf(frame, col("text").cast("int")));
  expect(error.message).toMatch(/^\[CAST_INVALID_INPUT\].*"x"/);
});

test("literals have Spark's types", () => {
  const literals = frame.select(
    lit(1),
    lit(2 ** 31),
    lit(1.5),
    lit(new Decimal("1.50")),
    lit(null),
  );
  const types = literals.dtypes.map(([, type]) => type);
  expect(types).toEqual(["int", "bigint", "double", "decimal(3,2)", "void"]);
});

describe("JS operators on a Column", () => {
  test("throw and name the methods", () => {
    for (const operator of [(a) => a > a, (a) => a + 1, (a) => a * 2, (a) => -a]) {
      expect(failure(() => operator(n)).message).toMatch(/gt.*plus/);
    }
  });

  test("=== gives a JS boolean, which is refused", () => {
    const same = (a, b) => (a === b) as never;
    expect(failure(() => map_filter("m", same)).message).toContain("a.equalTo(b)");
    expect(failure(() => frame.filter(same(n, 1))).condition).toBe("NOT_COLUMN");
  });

  test("undefined is no operand", () => {
    expect(failure(() => n.eq(undefined as never)).message).toContain("null for NULL");
  });
});

test("frames that branch from one wide frame each find their own columns", () => {
  const names = Array.from({ length: 40 }, (_, i) => `c${i}`);
  const wide = createDataFrame([Object.fromEntries(names.map((name, i) => [name, i]))]);
  const left = wide.withColumn("x", expr("C39 + 1")).withColumn("y", expr("x + 1"));
  const right = wide.withColumn("y", expr("c1")).withColumn("c1", expr("Y + 5"));
  expect(left.selectExpr("x", "y", "c1").collectSync()).toEqual([{ x: 40, y: 41, c1: 1 }]);
  expect(right.selectExpr("y", "c1").collectSync()).toEqual([{ y: 1, c1: 6 }]);
  expect(right.columns).toEqual([...names, "y"]);
  expect(() => right.selectExpr("x")).toThrow(/no column/);
  expect(() => wide.selectExpr("y")).toThrow(/no column/);
});
