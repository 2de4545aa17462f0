// Where Spark's own answer would not be a value of the frame's row type, there is an error.

import { expect, test } from "vitest";
import { createDataFrame, createSession } from "flintframe";
import { failure } from "../support.js";

test("unionByName does not cross the fields of the structs in a map", () => {
  const left = createDataFrame([{ m: new Map([[1, { a: 1, b: 2 }]]) }]);
  const right = createDataFrame([{ m: new Map([[1, { b: 2, a: 1 }]]) }]);
  expect(failure(() => left.unionByName(right)).condition).toBe("FLINTFRAME_UNSUPPORTED");
  expect(left.unionByName(left).collectSync()).toHaveLength(2);
});

test("with ANSI off, a replacement that does not fit a decimal does not become null", () => {
  const spark = createSession({ config: { "spark.sql.ansi.enabled": false } });
  const frame = spark.createDataFrame([{ price: "1" }], "price DECIMAL(2, 0) NOT NULL");
  expect(String(frame.na.replace(1, 99).collectSync()[0].price)).toBe("99");
  expect(failure(() => frame.na.replace(1, 100).collectSync()).condition).toMatch(/OUT_OF_RANGE/);
});

test("a registered udf does not take the place of a built-in function", () => {
  const spark = createSession();
  for (const name of ["length", "concat", "when"]) spark.udf.register(name, () => "udf");
  const frame = spark.sql("SELECT length('ab') a, 'x' || 'y' b, CASE WHEN true THEN 1 END c");
  expect(frame.collectSync()).toEqual([{ a: 2, b: "xy", c: 1 }]);
});
