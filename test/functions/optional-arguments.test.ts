import {
  createDataFrame,
  array_join,
  lit,
  make_interval,
  mask,
  round,
  to_date,
  trim,
} from "flintframe";
import { expect, test } from "vitest";
import { valuesOf } from "../support.js";

const frame = createDataFrame([
  { text: " Ab1 ", day: "2024-02-29", n: 2.5, list: ["a", null, "b"] },
]);

test.each([
  [trim("text", null).cast("string"), "Ab1"],
  [to_date("day", null).cast("string"), "2024-02-29"],
  [round("n", null).cast("string"), "3.0"],
  [array_join("list", "-", null).cast("string"), "a-b"],
  [mask("text", lit("U"), null, lit("9")).cast("string"), " Ux9 "],
  [make_interval(1, null, undefined, 2).cast("string"), "1 years 2 days"],
])("a null leaves out an optional argument, as None does in PySpark: %#", (column, expected) => {
  expect(valuesOf(frame, column)).toEqual([expected]);
});

test("lit(null) is still a value", () => {
  expect(valuesOf(frame, trim("text", lit(null)))).toEqual([null]);
  expect(valuesOf(frame, mask("text", lit(null)))).toEqual([" Axn "]);
});
