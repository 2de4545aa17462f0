import { expect, test } from "vitest";
import { Decimal, Interval } from "flintframe";
import { failure, load } from "../support.js";

const UNFIT = "FIELD_DATA_TYPE_UNACCEPTABLE";
const OUT_OF_BOUNDS = "VALUE_OUT_OF_BOUNDS";

test.for<[string, unknown, string]>([
  ["INT", "1", UNFIT],
  ["INT", 1.5, UNFIT],
  ["INT", NaN, UNFIT],
  ["INT", true, UNFIT],
  ["INT", 2 ** 31, OUT_OF_BOUNDS],
  ["TINYINT", -129, OUT_OF_BOUNDS],
  ["BIGINT", 2 ** 53, UNFIT],
  ["INT64", 2n ** 63n, OUT_OF_BOUNDS],
  ["DOUBLE", 2n ** 53n + 1n, UNFIT],
  ["FLOAT", 1e39, OUT_OF_BOUNDS],
  ["STRING", 1, UNFIT],
  ["BOOLEAN", 0, UNFIT],
  ["BINARY", "abc", UNFIT],
  ["DECIMAL(4, 2)", 1.5, UNFIT],
  ["DECIMAL(4, 2)", "1.234", UNFIT],
  ["DECIMAL(4, 2)", "1e-999999999", UNFIT],
  ["DECIMAL(4, 2)", "1e999999999", OUT_OF_BOUNDS],
  ["DECIMAL(4, 2)", new Decimal("100"), OUT_OF_BOUNDS],
  ["DATE", "2023-02-29", UNFIT],
  ["DATE", new Date("2024-01-01T12:00:00Z"), UNFIT],
  ["TIMESTAMP", new Date(NaN), UNFIT],
  ["TIMESTAMP", 0, UNFIT],
  ["TIMESTAMP", "2024-01-01 00:00:00.0000001", UNFIT],
  ["TIMESTAMP_NTZ", "2024-01-01 00:00:00+02:00", UNFIT],
  ["INTERVAL DAY", new Interval({ months: 1 }), UNFIT],
  ["ARRAY<INT>", new Set([1]), UNFIT],
  ["MAP<INT, INT>", [[1, 2]], UNFIT],
  ["STRUCT<a: INT>", new Map([["a", 1]]), UNFIT],
  ["STRUCT<a: INT>", [1, 2], UNFIT],
])("%s does not take %o", ([type, value, condition]) => {
  const error = failure(() => load([{}, { value }], `value ${type}`));
  expect(error.condition).toBe(condition);
  expect(error.message).toContain("At rows[1].value:");
});

const loop: Record<string, unknown> = { id: 1 };
loop.self = loop;
const ring = new Map<object, unknown>();
ring.set(Object.create(null), [ring]);
const mapOf = (...keys: unknown[]) => new Map(keys.map((key) => [key, 1]));

test.for<[string, string, unknown[], string?]>([
  [
    "rows[1].lines[2].qty",
    UNFIT,
    [{ lines: [] }, { lines: [null, { qty: 1 }, { qty: "3" }] }],
    "lines ARRAY<STRUCT<qty: INT>>",
  ],
  ['rows[0].m["b"][0]', UNFIT, [{ m: { a: [], b: ["x"] } }], "m MAP<STRING, ARRAY<INT>>"],
  ['rows[0]["a b"]', UNFIT, [{ "a b": "x" }], "`a b` INT"],
  ["rows[1].id", "FIELD_NOT_NULLABLE", [{ id: 1 }, {}], "id INT NOT NULL"],
  ["rows[1].s.a", "FIELD_NOT_NULLABLE", [{}, { s: {} }], "s STRUCT<a: INT NOT NULL>"],
  ["rows[1].nme", "FIELD_NOT_FOUND", [{}, { nme: "a" }], "name STRING"],
  ["rows[1]", "FIELD_STRUCT_LENGTH_MISMATCH", [[1], [1, 2]], "a INT"],
  ["rows[2].a", "CANNOT_MERGE_TYPE", [{ a: 1 }, {}, { a: "x" }]],
  ["rows[0].a[1]", "CANNOT_MERGE_TYPE", [{ a: [[1], { b: 1 }] }]],
  ["rows[1]", "CANNOT_MERGE_TYPE", [{ a: 1 }, [1]]],
  ["rows[1]", "CANNOT_MERGE_TYPE", [{ a: 1 }, null]],
  ["rows[0]", "CANNOT_MERGE_TYPE", [1, 2]],
  ["rows[1].a", UNFIT, [{ a: 1n }, { a: 1.5 }]],
  ["rows[0].f", "CANNOT_INFER_TYPE_FOR_FIELD", [{ f: () => 1 }]],
  ["rows[0].s", "CANNOT_INFER_TYPE_FOR_FIELD", [{ s: new Set() }]],
  ["rows[1].m.keys()[1]", "NULL_MAP_KEY", [{}, { m: mapOf(1, null) }]],
  ["rows[0].m.keys()[0]", "NULL_MAP_KEY", [{ m: mapOf(undefined) }]],
  ["rows[0].m.keys()[1]", "DUPLICATED_MAP_KEY", [{ m: mapOf([1], [1]) }]],
  ["rows[0].m.keys()[1]", "DUPLICATED_MAP_KEY", [{ m: mapOf(1, 1n) }]],
  ["rows[0].m.keys()[0]", "DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE", [{ m: mapOf(mapOf(1)) }]],
  ["rows[0].self", "FLINTFRAME_CYCLIC_VALUE", [loop]],
  ["rows[1].m", "FLINTFRAME_CYCLIC_VALUE", [{}, { m: ring }]],
])("the error names %s: %s", ([place, condition, rows, schema]) => {
  const error = failure(() => load(rows, schema));
  expect(error.condition).toBe(condition);
  expect(error.message).toContain(`At ${place}`);
});

test("an object that is used twice is no cycle", () => {
  const shared = { tags: [["a"]] };
  const rows = [{ a: shared, b: { c: shared, d: shared } }];
  expect(load(rows).collectSync()).toEqual(rows);
});

test("an empty list needs a schema", () => {
  expect(failure(() => load([])).condition).toBe("CANNOT_INFER_EMPTY_SCHEMA");
  expect(load([], "id INT").collectSync()).toEqual([]);
});

test.for([
  [undefined, undefined],
  [{ id: 1 }, undefined],
  [[{ id: 1 }], 5],
  [[{ id: 1 }], { id: "int" }],
  [[{ id: 1 }], ["id"]],
])("createDataFrame(%o, %o) is refused", ([rows, schema]) => {
  expect(failure(() => load(rows, schema)).condition).toBe("FLINTFRAME_INVALID_ARGUMENT");
});
