import { ArrayType, createDataFrame, expr, StringType, type Column } from "flintframe";
import { describe, expect, expectTypeOf, test } from "vitest";
import { failure } from "../support.js";

const df = createDataFrame([{ id: 1, csv: "a,b" }]);

test("text is unknown where the project does not ask for typed SQL", () => {
  expectTypeOf(expr("id + 1")).toEqualTypeOf<Column>();
  const rows = df.select(["id", "csv"].map(expr)).selectExpr("id").collectSync();
  expectTypeOf(rows).toEqualTypeOf<Record<string, unknown>[]>();
  expect(rows).toEqual([{ id: 1 }]);
});

describe("a declared type", () => {
  test("is the column's, in DDL or as an object", () => {
    const rows = df
      .select(
        expr("split(csv, ',')", "array<string>").as("parts"),
        expr("array(csv)", ArrayType(StringType(), false)).as("whole"),
        expr("id + 1", "int64").as("next"),
      )
      .collectSync();
    expectTypeOf(rows[0].parts).toEqualTypeOf<(string | null)[] | null>();
    expectTypeOf(rows[0].whole).toEqualTypeOf<(string | null)[] | null>();
    expectTypeOf(rows[0].next).toEqualTypeOf<bigint | null>();
    expect(rows).toEqual([{ parts: ["a", "b"], whole: ["a,b"], next: 2n }]);
  });

  test("leaves the column its alias, or names it by its text", () => {
    const named = df.select(expr("id + 1 AS next", "bigint"), expr("max(id) OVER ()", "bigint"));
    expect(named.columns).toEqual(["next", "max(id) OVER ()"]);
  });

  test("that the text does not give is refused before a row is read", () => {
    const error = failure(() => df.select(expr("array(id)", "array<int>")));
    expect(error.condition).toBe("FLINTFRAME_DECLARED_TYPE_MISMATCH");
    expect(error.message).toContain('declared as "array<int>", but it gives "array<bigint>"');
  });
});
