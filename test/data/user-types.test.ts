import { expect, expectTypeOf, test } from "vitest";
import * as F from "flintframe";
import { ArrayType, col, createDataFrame, MapType, StructField, StructType } from "flintframe";
import { failure, load, Point, PointType, valuesOf } from "../support.js";

const [a, b, c] = [new Point(1, 2), new Point(3, 4), new Point(0, 9)];
const rows = [
  {
    home: a,
    path: [b, null, a, c],
    moves: new Map([
      [new Point(1, 2), b],
      [b, a],
      [c, null],
    ]),
  },
];
const schema = StructType([
  StructField("home", PointType, false),
  StructField("path", ArrayType(PointType), false),
  StructField("moves", MapType(PointType, PointType), false),
]);
const frame = createDataFrame(rows, schema);

test("instances come back, as new objects", () => {
  const [row] = frame.collectSync();
  expect(row).toStrictEqual(rows[0]);
  expect(row.home).not.toBe(a);
  expectTypeOf(row.moves).toEqualTypeOf<Map<Point, Point | null>>();
  expect(frame.dtypes[2]).toEqual(["moves", "map<point,point>"]);
});

test("map_filter keeps them as keys and values, compared by what is stored", () => {
  const byKey = F.map_filter("moves", (from) => from.eq(col("home")));
  const byValue = F.map_filter("moves", (_from, to) => to.eq(col("home")));
  expect(frame.select(byKey.as("k"), byValue.as("v")).collectSync()).toStrictEqual([
    { k: new Map([[a, b]]), v: new Map([[b, a]]) },
  ]);
});

test("array functions keep them as elements", () => {
  const away = F.filter("path", (point) => point.neq(col("home")));
  expect(valuesOf(frame, away)).toStrictEqual([[b, c]]);
  expect(valuesOf(frame, F.array_sort("path"))).toStrictEqual([[c, a, b, null]]);
  expect(valuesOf(frame, F.array_distinct(F.array("home", "home")))).toStrictEqual([[a]]);
  expect(valuesOf(frame, F.element_at("moves", col("home")))).toStrictEqual([b]);
});

test("show uses the class's own text", async () => {
  expect(await frame.select("home").showString()).toContain("|(1, 2)|");
});

test("a type may be stored as a scalar", () => {
  const UrlType = F.UserDefinedType({
    name: "url",
    sqlType: "string",
    serialize: (url: URL) => url.href,
    deserialize: (text) => new URL(text),
  });
  const links = [{ link: new URL("https://example.com/a") }, { link: null }];
  const loaded = createDataFrame(links, StructType([StructField("link", UrlType)]));
  expect(loaded.collectSync().map(({ link }) => link?.pathname)).toEqual(["/a", undefined]);
});

test("keys that are stored alike are duplicates", () => {
  const moves = new Map([a, new Point(1, 2)].map((key) => [key, key]));
  expect(failure(() => load([{ ...rows[0], moves }], schema)).condition).toBe("DUPLICATED_MAP_KEY");
});

test("an instance with no schema says how to declare its type", () => {
  expect(failure(() => load([{ home: a }])).message).toMatch(/rows\[0\]\.home.*UserDefinedType/);
});

test("a failure in the user's code is the cause of a SparkError", () => {
  const cause = new Error("broken");
  const fail = (): never => {
    throw cause;
  };
  const schemaWith = (serialize, deserialize) => {
    const type = F.UserDefinedType({ name: "faulty", sqlType: "int", serialize, deserialize });
    return StructType([StructField("value", type)]);
  };
  const storing = failure(() => load([{}, { value: 1 }], schemaWith(fail, Number)));
  expect(storing).toMatchObject({ cause, message: expect.stringContaining("rows[1].value") });
  const reading = load([{ value: 1 }], schemaWith(Number, fail));
  expect(failure(() => reading.collectSync()).cause).toBe(cause);
});
