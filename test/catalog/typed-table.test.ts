import { createSession } from "flintframe";
import { expect, expectTypeOf, test } from "vitest";
import { failure } from "../support.js";

const spark = createSession();
spark
  .createDataFrame(
    [{ id: 1, total: 2.5, home: { zip: 150, street: "Main" }, lines: [{ qty: 2 }] }],
    "id BIGINT NOT NULL, total DOUBLE, home STRUCT<zip: INT, street: STRING>, lines ARRAY<STRUCT<qty: INT>>",
  )
  .createOrReplaceTempView("orders");

test("the frame has the schema's columns, fields, order and JS values", async () => {
  const rows = await spark
    .table("orders", "home STRUCT<street: STRING>, ID INT64 NOT NULL")
    .collect();
  expect(rows).toEqual([{ home: { street: "Main" }, ID: 1n }]);
  expectTypeOf(rows[0].ID).toEqualTypeOf<bigint>();
});

test.each([
  ["totl DOUBLE", "UNRESOLVED_COLUMN.WITH_SUGGESTION", '"totl". The closest are "total"'],
  ["home STRUCT<zipp: INT>", "UNRESOLVED_COLUMN.WITH_SUGGESTION", "home.zipp"],
  ["id INT", "INVALID_COLUMN_OR_FIELD_DATA_TYPE", '"id" is BIGINT in "orders"'],
  ["total STRING", "INVALID_COLUMN_OR_FIELD_DATA_TYPE", "the schema says STRING"],
  ["lines ARRAY<STRUCT<qty: BIGINT>>", "INVALID_COLUMN_OR_FIELD_DATA_TYPE", "lines.element.qty"],
  ["total DOUBLE NOT NULL", "NULLABLE_COLUMN_OR_FIELD", "allows null"],
])("%s is refused", (schema, condition, words) => {
  const error = failure(() => spark.table("orders", schema));
  expect(error.condition).toBe(condition);
  expect(error.message).toContain(words);
});
