import { describe, expect, test } from "vitest";
import {
  col,
  expr,
  lit,
  map_filter,
  sql,
  StringType,
  struct,
  StructField,
  StructType,
} from "flintframe";
import { load, valuesOf } from "../support.js";

const STRINGS = [
  "__proto__",
  "constructor",
  "toString",
  "length",
  "",
  " ",
  "0",
  "a.b",
  "a`b",
  "it's",
  '"quoted"',
  "back\\slash",
  "line\nbreak\u2028",
  "${value}",
  '"]; throw new Error("ran"); //',
  "*/ -- ? :name",
  "😀",
];

describe.for(STRINGS)("%j", (text) => {
  const quoted = `\`${text.replaceAll("`", "``")}\``;
  const holding = (value) => Object.fromEntries([[text, value]]);
  const entries = (frame) => frame.collectSync().map((row) => Object.entries(row));

  test("is a column's name", () => {
    const rows = [holding("a"), {}];
    const expected = [[[text, "a"]], [[text, null]]];
    const frame = load(rows);
    expect(entries(frame.select(col(quoted)))).toEqual(expected);
    expect(entries(frame.selectExpr(quoted))).toEqual(expected);
    expect(entries(load(rows, `${quoted} STRING`))).toEqual(expected);
    expect(entries(load(rows, StructType([StructField(text, StringType())])))).toEqual(expected);
    expect(entries(frame.toDF("other").withColumnRenamed("other", text))).toEqual(expected);
    expect(entries(frame.withColumns(holding(col(quoted))))).toEqual(expected);
    expect(frame.drop(text).columns).toEqual([]);
  });

  test("is a field's name", () => {
    const frame = load([{ s: holding({ deep: 1 }) }]);
    expect(valuesOf(frame, col(`s.${quoted}.deep`))).toEqual([1]);
    expect(valuesOf(frame, col("s").getField(text))).toEqual([{ deep: 1 }]);
    const [built] = valuesOf(frame, struct(col("s").as(text)));
    expect(Object.keys(built as object)).toEqual([text]);
    expect(Object.getPrototypeOf(built)).toBe(Object.prototype);
  });

  test("is a key", () => {
    const frame = load([{ m: holding(1) }, { m: {} }], "m MAP<STRING, INT>");
    const kept = map_filter("m", (key) => key.eq(text));
    expect(valuesOf(frame, kept)).toEqual([new Map([[text, 1]]), new Map()]);
    expect(valuesOf(frame, col("m").getItem(text))).toEqual([1, null]);
  });

  test("is a literal", () => {
    const frame = load([{ id: 1 }]);
    expect(valuesOf(frame, lit(text))).toEqual([text]);
    expect(valuesOf(frame, expr(`'${text.replace(/[\\']/g, "\\$&")}'`))).toEqual([text]);
    expect(sql("SELECT ? AS value", [text]).collectSync()).toEqual([{ value: text }]);
  });
});
