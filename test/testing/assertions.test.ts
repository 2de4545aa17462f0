import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { col, createDataFrame, createSession, sql, StructField, StructType } from "flintframe";
import { assertDataFrameEqual, assertSchemaEqual } from "flintframe/testing";
import { failure, load, Point, PointType } from "../support.js";

const verdict = (actual, expected, options?) =>
  assertDataFrameEqual(actual, expected, options).then(
    () => "equal",
    (error) => error.condition,
  );
const select = (text) => sql(`SELECT ${text}`);
const numbers = (values) =>
  load(
    values.map((x) => [x]),
    "x DOUBLE",
  );

describe("values", () => {
  test.for([
    ["1.000009D", "1D", true],
    ["1.000011D", "1D", false],
    ["1e-9", "0D", true],
    ["1.000001", "1.000000", true],
    ["1.10", "1.00", false],
    ["1000000L", "1000001L", false],
    ["9007199254740993L", "9007199254740992L", false],
    ["double('NaN')", "double('NaN')", true],
    ["double('NaN')", "1D", false],
    ["1D", "double('inf')", false],
    ["double(NULL)", "0D", false],
    ["'null'", "string(NULL)", false],
    ["X'01'", "X'01'", true],
    ["X'01'", "X'02'", false],
    ["TIMESTAMP'2024-01-01 00:00:00.000001'", "TIMESTAMP'2024-01-01 00:00:00.000002'", false],
    ["map(1, 1D, 2, 2D)", "map(2, 2.000001D, 1, 1D)", true],
    ["map(1, int(NULL))", "map(2, int(NULL))", false],
    ["array(1, 2)", "array(2, 1)", false],
    ["array(1, NULL)", "array(1)", false],
  ] as const)("%s and %s are equal: %s, at any depth", async ([a, b, equal]) => {
    for (const wrap of [(x) => x, (x) => `array(named_struct('m', map('k', ${x})))`]) {
      const got = sql(`SELECT * FROM VALUES (1, ${wrap(a)}), (2, NULL)`);
      const wanted = sql(`SELECT * FROM VALUES (2, NULL), (1, ${wrap(b)})`);
      expect(await verdict(got, wanted)).toBe(equal ? "equal" : "DIFFERENT_ROWS");
    }
  });

  test("rtol is a share of the expected value, and atol adds to it", async () => {
    expect(await verdict(numbers([5]), numbers([10]), { rtol: 0.5 })).toBe("equal");
    expect(await verdict(numbers([10]), numbers([5]), { rtol: 0.5 })).toBe("DIFFERENT_ROWS");
    expect(await verdict(numbers([10]), numbers([5]), { rtol: 0.5, atol: 3 })).toBe("equal");
  });

  test("a user-defined type is compared by what is stored", async () => {
    const frame = createDataFrame(
      [{ p: new Point(1, 2) }],
      StructType([StructField("p", PointType)]),
    );
    await assertDataFrameEqual(frame, [{ p: new Point(1, 2.000001) }]);
    await expect(assertDataFrameEqual(frame, [{ p: new Point(1, 3) }])).rejects.toThrow(
      "p.y: expected 3.0, got 2.0",
    );
  });
});

describe("rows", () => {
  test("may come in any order, unless that is checked, and duplicates count", async () => {
    expect(await verdict(numbers([1, 2]), numbers([2, 1]))).toBe("equal");
    expect(await verdict(numbers([1, 2]), numbers([2, 1]), { checkRowOrder: true })).toBe(
      "DIFFERENT_ROWS",
    );
    expect(await verdict(numbers([1, 1, 2]), numbers([1, 2, 2]))).toBe("DIFFERENT_ROWS");
    expect(await verdict(numbers([]), numbers([1]))).toBe("DIFFERENT_ROWS");
  });

  test("are equal exactly when some order makes them so", async () => {
    const near = (a, b) => a.every((x, i) => Math.abs(x - b[i]) <= 1);
    const someOrder = ([first, ...others]: number[][], wanted) =>
      !first ||
      wanted.some((row, i) => near(first, row) && someOrder(others, wanted.toSpliced(i, 1)));
    const rows = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 5, maxLength: 5 });
    const agrees = async (got, wanted) => {
      const found = await verdict(load(got, "x DOUBLE, y DOUBLE"), wanted, { atol: 1, rtol: 0 });
      expect(found).toBe(someOrder(got, wanted) ? "equal" : "DIFFERENT_ROWS");
    };
    await fc.assert(fc.asyncProperty(rows, rows, agrees), { seed: 1, numRuns: 300 });
  });
});

describe("plain rows", () => {
  const frame = createDataFrame(
    [{ id: 1, at: "2024-01-01 00:00:00.000001", price: "1.50", m: { a: 1 } }],
    "id INT NOT NULL, at TIMESTAMP, price DECIMAL(5, 2), m MAP<STRING, INT>, note STRING",
  );
  const row = { id: 1, at: "2024-01-01 00:00:00.000001", price: "1.5", m: new Map([["a", 1]]) };

  test("are read under the frame's schema", async () => {
    await assertDataFrameEqual(frame, [row]);
    await assertDataFrameEqual(frame.select("id", col("id").plus(1)), [[1, 2]]);
    expect(await verdict(frame, [{ ...row, at: new Date("2024-01-01") }])).toBe("DIFFERENT_ROWS");
    expect(await verdict(frame, [{ ...row, id: null }])).toBe("DIFFERENT_ROWS");
  });

  test("are checked by the compiler, and again at run time", async () => {
    // @ts-expect-error The id is a number.
    const wrongType = assertDataFrameEqual(frame, [{ id: "1" }]);
    await expect(wrongType).rejects.toThrow("At expected[0].id");
    // @ts-expect-error There is no such column.
    const wrongName = assertDataFrameEqual(frame, [{ id: 1, nte: "x" }]);
    await expect(wrongName).rejects.toThrow("At expected[0].nte");
    // @ts-expect-error The row type that a method gives is checked too.
    const afterSelect = assertDataFrameEqual(frame.select("id"), [{ id: "1" }]);
    await expect(afterSelect).rejects.toThrow("At expected[0].id");
  });

  test("give times in the session's zone", async () => {
    const spark = createSession({ config: { "spark.sql.session.timeZone": "Asia/Tokyo" } });
    const tokyo = spark.createDataFrame([{ at: new Date(0) }]);
    expect(await verdict(tokyo, [{ at: "1970-01-01 09:00:00" }])).toBe("equal");
  });

  test("may stand on either side, or both", async () => {
    expect(await verdict([row], frame)).toBe("equal");
    expect(await verdict([{ x: 1 }], [{ x: 1.000001 }])).toBe("equal");
    expect(await verdict([], [])).toBe("equal");
    expect(await verdict([], [{ x: 1 }])).toBe("DIFFERENT_ROWS");
  });
});

describe("schemas", () => {
  test.for([
    ["2 AS b, 1 AS a", { ignoreColumnOrder: true }],
    ["1 AS x, 2 AS y", { ignoreColumnName: true }],
    ["1D AS a, '2' AS b", { ignoreColumnType: true }],
    ["2.00 AS b, 1L AS a", { ignoreColumnType: true, ignoreColumnOrder: true }],
  ] as const)("%s differs unless %o", async ([columns, options]) => {
    const frame = select("1 AS a, 2 AS b");
    expect(await verdict(frame, select(columns))).toBe("DIFFERENT_SCHEMA");
    expect(await verdict(frame, select(columns), options)).toBe("equal");
    expect(await verdict(select("1 AS a, 3 AS b"), select(columns), options)).toBe(
      "DIFFERENT_ROWS",
    );
  });

  test("nullability counts on request, and the view of a long never", async () => {
    const [strict, lenient] = [select("array(1L) AS a"), load([{ a: [1n] }])];
    expect(await verdict(strict, lenient)).toBe("equal");
    expect(await verdict(strict, lenient, { ignoreNullable: false })).toBe("DIFFERENT_SCHEMA");
  });

  test("each difference is listed with its path", () => {
    const compare = () =>
      assertSchemaEqual(
        "b INT NOT NULL, a ARRAY<STRUCT<qty: INT, price: DECIMAL(5, 2)>>, Extra DATE",
        "a ARRAY<STRUCT<qty: LONG, price: DECIMAL(5, 1)>>, b INT, extra DATE",
        { ignoreNullable: false },
      );
    expect(failure(compare).message.split("\n")).toEqual([
      "[DIFFERENT_SCHEMA] The schemas differ.",
      "  b: expected nullable, got NOT NULL",
      "  a.element.qty: expected BIGINT, got INT",
      "  a.element.price: expected DECIMAL(5,1), got DECIMAL(5,2)",
      "  Extra: unexpected, of type DATE",
      "  extra: missing, of type DATE",
      "  a: expected before b, but it comes after",
    ]);
  });
});

test.for([
  [null, {}],
  [[], { checkOrder: true }],
  [[], { rtol: NaN }],
  [[], true],
  [[], { ignoreColumnOrder: true, ignoreColumnName: true }],
])("%o with the options %o is refused", async ([expected, options]) => {
  expect(await verdict(numbers([]), expected, options)).toBe("FLINTFRAME_INVALID_ARGUMENT");
});
