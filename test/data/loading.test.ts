import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as F from "flintframe";
import { col, createDataFrame, createSession, Decimal, Interval } from "flintframe";
import { failure, load, valuesOf } from "../support.js";

const INSTANT = new Date("2024-02-29T13:14:15.678Z");

describe("every type comes back as it went in", () => {
  const samples: [string, F.DataType, unknown[]][] = [
    ["TINYINT", F.ByteType(), [-128, 127]],
    ["SMALLINT", F.ShortType(), [-32768, 32767]],
    ["INT", F.IntegerType(), [-(2 ** 31), 2 ** 31 - 1]],
    ["BIGINT", F.LongType(), [Number.MIN_SAFE_INTEGER, 0, Number.MAX_SAFE_INTEGER]],
    ["INT64", F.Int64Type(), [-(2n ** 63n), 1n, 2n ** 63n - 1n]],
    ["FLOAT", F.FloatType(), [1.5, NaN, -Infinity]],
    ["DOUBLE", F.DoubleType(), [0.1, NaN, Infinity, Number.MIN_VALUE]],
    ["DECIMAL(38, 2)", F.DecimalType(38, 2), [new Decimal(`${"9".repeat(36)}.99`)]],
    ["STRING", F.StringType(), ["", "é😀\0"]],
    ["BOOLEAN", F.BooleanType(), [true, false]],
    ["BINARY", F.BinaryType(), [new Uint8Array(), new Uint8Array([0, 255])]],
    ["DATE", F.DateType(), [new Date("0001-01-01"), new Date("9999-12-31")]],
    ["TIMESTAMP", F.TimestampType(), [INSTANT, new Date(-1), new Date("9999-12-31T23:59:59.999Z")]],
    ["TIMESTAMP_NTZ", F.TimestampNTZType(), [INSTANT]],
    ["INTERVAL YEAR TO MONTH", F.YearMonthIntervalType(), [new Interval({ months: -14 })]],
    [
      "INTERVAL DAY TO SECOND",
      F.DayTimeIntervalType(),
      [new Interval({ days: -2, microseconds: -5 })],
    ],
    [
      "INTERVAL",
      F.CalendarIntervalType(),
      [new Interval({ months: 1, days: -2, microseconds: 3 })],
    ],
  ];

  test.for(samples)("%s, alone and inside arrays, maps and structs", ([ddl, type, values]) => {
    const rows = [...values, null].map((value) => ({
      alone: value,
      list: [value, null],
      byKey: new Map(value === null ? [] : [[value, value]]),
      struct: { inner: [{ value }] },
    }));
    const text = `alone ${ddl}, list ARRAY<${ddl}>, byKey MAP<${ddl}, ${ddl}>,
      struct STRUCT<inner: ARRAY<STRUCT<value: ${ddl}>>>`;
    const frame = load(rows, text);
    expect(frame.collectSync()).toStrictEqual(rows);
    expect(frame.schema.fields[0].dataType).toEqual(type);
    expect(load(rows, frame.schema).collectSync()).toStrictEqual(rows);
  });

  test("any nested rows do", () => {
    const maybe = <T>(values: fc.Arbitrary<T>) => fc.option(values, { freq: 4 });
    const line = fc.record({ qty: maybe(fc.double()), tags: maybe(fc.array(maybe(fc.string()))) });
    const entries = fc.array(fc.tuple(fc.integer(), maybe(fc.array(maybe(line)))));
    const row = fc.record({ m: maybe(entries.map((pairs) => new Map(pairs))) });
    const schema = "m MAP<INT, ARRAY<STRUCT<qty: DOUBLE, tags: ARRAY<STRING>>>>";
    const roundTrip = (rows) => void expect(load(rows, schema).collectSync()).toEqual(rows);
    fc.assert(fc.property(fc.array(row), roundTrip), { seed: 1, numRuns: 20 });
  });
});

describe("inference", () => {
  test.for<[unknown[], string]>([
    [[1, 2], "bigint"],
    [[1, null, 2.5], "double"],
    [[1, NaN], "double"],
    [[1, 2 ** 53], "double"],
    [[1n], "bigint"],
    [[null, "a"], "string"],
    [[true], "boolean"],
    [[new Decimal("1.5")], "decimal(38,18)"],
    [[Buffer.from("a")], "binary"],
    [[INSTANT], "timestamp"],
    [[new Interval({ days: 1 })], "interval day to second"],
    [[new Interval({ months: 1 })], "interval year to month"],
    [[[], [1], [1.5]], "array<double>"],
    [[new Map(), new Map([["a", [1]]])], "map<string,array<bigint>>"],
    [[{ b: 1 }, { a: "x" }], "struct<b:bigint,a:string>"],
    [[null], "void"],
  ])("reads all rows: %o is %s", ([values, type]) => {
    expect(load(values.map((value) => ({ value }))).dtypes).toEqual([["value", type]]);
  });

  test("undefined, a missing field and a hole are null", () => {
    const rows = [
      { a: undefined, xs: new Array(1) },
      { a: 1, b: "x" },
    ];
    expect(load(rows).collectSync()).toStrictEqual([
      { a: null, xs: [null], b: null },
      { a: 1, xs: null, b: "x" },
    ]);
  });

  test("rows may be arrays, with names or a schema", () => {
    expect(createDataFrame([[1, "a"]]).columns).toEqual(["_1", "_2"]);
    const expected = [{ id: 1, name: "a" }];
    expect(createDataFrame([[1, "a"]], ["id", "name"]).collectSync()).toEqual(expected);
    expect(createDataFrame([[1, "a"]], "id INT, name STRING").collectSync()).toEqual(expected);
  });

  test("values from another realm, such as Jest's, are recognised", () => {
    const rows = runInNewContext(
      "[{ m: new Map([[1, new Date(0)]]), s: { b: new Uint8Array(1) } }]",
    );
    expect(load(rows).schema.simpleString()).toBe(
      "struct<m:map<bigint,timestamp>,s:struct<b:binary>>",
    );
  });
});

describe("what a schema also accepts", () => {
  test("text for dates, timestamps and decimals, and an object for a map", () => {
    const frame = createDataFrame(
      [{ d: "2024-02-29", t: "2024-02-29 13:14:15.678901", n: "1.5", m: { b: 1, a: null } }],
      "d DATE, t TIMESTAMP, n DECIMAL(5, 2), m MAP<STRING, INT>",
    );
    const [{ m, ...scalars }] = frame.collectSync();
    expect(scalars).toEqual({ d: new Date("2024-02-29"), t: INSTANT, n: new Decimal("1.50") });
    expect([...(m ?? [])].flat()).toEqual(["b", 1, "a", null]);
    expect(valuesOf(frame, col("t").cast("string"))).toEqual(["2024-02-29 13:14:15.678901"]);
  });

  test("text with no zone is read in the session's", () => {
    const spark = createSession({ config: { "spark.sql.session.timeZone": "Asia/Tokyo" } });
    const frame = spark.createDataFrame([{ t: "2024-01-01 09:00:00" }], "t TIMESTAMP");
    expect(frame.collectSync()).toEqual([{ t: new Date("2024-01-01T00:00:00Z") }]);
  });

  test("a long keeps its digits, and says so where a number cannot", () => {
    const frame = createDataFrame([{ n: 2n ** 60n + 1n }], "n LONG");
    expect(failure(() => frame.collectSync()).message).toMatch(/1152921504606846977.*int64/);
    expect(valuesOf(frame, col("n").cast("int64").plus(1))).toEqual([2n ** 60n + 2n]);
  });
});

describe("a frame is a snapshot", () => {
  const fresh = () => ({
    xs: [1],
    m: new Map([["a", { b: 1 }]]),
    bytes: Buffer.from([1]),
    at: new Date(0),
  });
  const spoil = (row) => {
    row.xs.push(2);
    row.m.get("a").b = 2;
    row.bytes[0] = 2;
    row.at.setTime(2);
  };
  const expected = [{ ...fresh(), bytes: new Uint8Array([1]) }];

  test("of its input", () => {
    const rows = [fresh()];
    const frame = createDataFrame(rows);
    spoil(rows[0]);
    rows.push(fresh());
    expect(frame.collectSync()).toEqual(expected);
  });

  test("that collected rows cannot change", () => {
    const frame = createDataFrame([fresh()]);
    spoil(frame.collectSync()[0]);
    frame.columns.pop();
    expect(frame.collectSync()).toEqual(expected);
  });

  test("of its literals, which collected rows do not share", () => {
    const list = [1];
    const frame = createDataFrame([{ id: 1 }, { id: 2 }]).select(F.lit(list).as("xs"));
    list.push(2);
    const [first, second] = frame.collectSync();
    first.xs.push(3);
    expect([second, ...frame.collectSync()]).toEqual([{ xs: [1] }, { xs: [1] }, { xs: [1] }]);
  });
});

test.each([
  [[null, 1, 2.5, null, -0], "double"],
  [[1, null, 2 ** 40], "bigint"],
  [[undefined, "a", null, "b"], "string"],
  [[null, 1, 2n], "bigint"],
])("a column that widens on the way keeps its earlier values: %s", (values, type) => {
  const frame = createDataFrame(values.map((value) => ({ value, list: values })));
  const widen = values.some((value) => typeof value === "bigint") ? BigInt : (value) => value;
  const expected = values.map((value) =>
    value === null || value === undefined ? null : widen(value),
  );
  expect(frame.dtypes[0]).toEqual(["value", type]);
  expect(frame.collectSync()).toEqual(expected.map((value) => ({ value, list: expected })));
});

test("rows may list their fields in different orders, or leave some out", () => {
  const rows = [{ a: 1, b: "x" }, { b: "y", a: 2 }, { b: "z" }, { a: 3, c: true, b: "w" }];
  expect(createDataFrame(rows).collectSync()).toEqual(
    rows.map((row) => ({ a: null, c: null, ...row })),
  );
});
