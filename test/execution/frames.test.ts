import { afterEach, describe, expect, test, vi } from "vitest";
import { col, createDataFrame, expr, lit, map_filter, sql } from "flintframe";
import { failure, load } from "../support.js";

const rows = [
  { id: 1, name: "Ada", home: { city: "Oslo", zip: 150 }, lines: [{ qty: 2 }, { qty: 3 }] },
  { id: 2, name: null, home: null, lines: [] },
  { id: 3, name: "Bo", home: { city: "Rome", zip: 118 }, lines: null },
];
const people = createDataFrame(rows);
const unchecked = load(rows);
const ids = (frame) => frame.collectSync().map(({ id }) => id);

afterEach(() => void vi.restoreAllMocks());

describe("choosing columns", () => {
  test("select takes names, paths, stars and Columns", () => {
    const chosen = people.select("id", "home.city", "lines.qty", col("id").plus(1).as("next"));
    expect(chosen.collectSync()).toEqual([
      { id: 1, city: "Oslo", qty: [2, 3], next: 2 },
      { id: 2, city: null, qty: [], next: 3 },
      { id: 3, city: "Rome", qty: null, next: 4 },
    ]);
    expect(people.select("*").collectSync()).toEqual(rows);
    expect(people.select("home.*").columns).toEqual(["city", "zip"]);
    expect(people.select().collectSync()).toEqual([{}, {}, {}]);
  });

  test("columns with no alias have Spark's names", () => {
    const frame = people.select(col("id").plus(1), col("name").isNull(), lit("x"));
    expect(frame.columns).toEqual(["(id + 1)", "(name IS NULL)", "x"]);
  });

  test("selectExpr takes SQL", () => {
    const [row] = people.selectExpr("id * 2 AS twice", "home.*").collectSync();
    expect(row).toEqual({ twice: 2, city: "Oslo", zip: 150 });
  });

  test("withColumn replaces in place, or adds at the end", () => {
    const frame = people.withColumn("id", col("id").multiply(10)).withColumn("ok", lit(true));
    expect(frame.columns).toEqual(["id", "name", "home", "lines", "ok"]);
    expect(ids(frame)).toEqual([10, 20, 30]);
    expect(ids(people)).toEqual([1, 2, 3]);
  });

  test("withColumns reads the columns as they were", () => {
    const swapped = createDataFrame([{ a: 1, b: 2 }]).withColumns({ a: col("b"), b: col("a") });
    expect(swapped.collectSync()).toEqual([{ a: 2, b: 1 }]);
  });

  test("withColumnRenamed, drop and toDF", () => {
    const frame = people.withColumnRenamed("id", "key").drop("home", col("lines"));
    expect(frame.columns).toEqual(["key", "name"]);
    expect(frame.toDF("a", "b").collectSync()[0]).toEqual({ a: 1, b: "Ada" });
    expect(failure(() => frame.toDF("a")).message).toContain("1 name for 2 columns");
    expect(unchecked.drop("none").withColumnRenamed("none", "x").columns).toEqual(people.columns);
  });

  test("the call that names a missing column throws, and suggests", () => {
    const error = failure(() => unchecked.select("nme"));
    expect(error.condition).toBe("UNRESOLVED_COLUMN.WITH_SUGGESTION");
    expect(error.message).toMatch(/"nme".* "name"/);
    expect(unchecked.select("ID").columns).toEqual(["ID"]);
  });

  test("two columns may share a name until they are collected", async () => {
    const twice = unchecked.select("id", col("name").as("id"));
    expect(await twice.showString(1)).toContain("| id| id|");
    expect(failure(() => twice.collectSync()).message).toContain("Rename one");
    expect(failure(() => twice.select("id")).condition).toBe("AMBIGUOUS_REFERENCE");
  });

  test("a column that nothing reads raises no error", () => {
    expect(ids(people.withColumn("bad", col("id").divide(0)).drop("bad"))).toEqual([1, 2, 3]);
  });
});

describe("choosing rows", () => {
  test("filter and where drop false and null", () => {
    expect(ids(people.filter(col("name").neq("Bo")))).toEqual([1]);
    expect(ids(people.where("home.zip < 120 OR name IS NULL"))).toEqual([2, 3]);
    expect(failure(() => people.filter(expr("id"))).condition).toMatch(/^DATATYPE_MISMATCH/);
  });

  test("limit counts the rows that reach it", () => {
    expect(ids(people.filter(col("id").gt(1)).limit(1))).toEqual([2]);
    expect(ids(people.limit(2).filter(col("id").gt(1)))).toEqual([2]);
    expect(ids(people.limit(0))).toEqual([]);
    expect(failure(() => people.limit(-1)).condition).toMatch(/^INVALID_LIMIT_LIKE_EXPRESSION/);
  });
});

describe("to", () => {
  test("orders, casts, drops and fills, at every level", () => {
    const frame = people.to("home STRUCT<zip: STRING, floor: INT>, ID INT, extra DATE");
    expect(frame.collectSync().slice(0, 2)).toEqual([
      { home: { zip: "150", floor: null }, ID: 1, extra: null },
      { home: null, ID: 2, extra: null },
    ]);
  });

  test("reads longs and fields as the schema spells them", () => {
    const frame = people.to("id INT64, lines ARRAY<STRUCT<QTY: INT64>>");
    expect(frame.collectSync()[0]).toEqual({ id: 1n, lines: [{ QTY: 2n }, { QTY: 3n }] });
  });

  test.for([
    ["name INT", "INVALID_COLUMN_OR_FIELD_DATA_TYPE"],
    ["name STRING NOT NULL", "NULLABLE_COLUMN_OR_FIELD"],
    ["home STRUCT<zip: LONG NOT NULL>", "NULLABLE_COLUMN_OR_FIELD"],
    ["other INT NOT NULL", "UNRESOLVED_COLUMN.WITH_SUGGESTION"],
  ])("refuses %s", ([schema, condition]) => {
    expect(failure(() => people.to(schema)).condition).toBe(condition);
  });

  test("fails on a value that does not fit", () => {
    const narrowed = people.to("home STRUCT<zip: TINYINT>");
    expect(failure(() => narrowed.collectSync()).condition).toBe("CAST_OVERFLOW");
  });

  test("fails where two keys of a map become one", () => {
    const rounded = sql("SELECT map(1.1, 'a', 1.2, 'b') AS m").to("m MAP<INT, STRING>");
    expect(failure(() => rounded.collectSync()).condition).toBe("DUPLICATED_MAP_KEY");
  });
});

test("transform passes the frame and further arguments to a step", () => {
  const above = people.transform((frame, least: number) => frame.filter(col("id").gt(least)), 2);
  expect(ids(above)).toEqual([3]);
  expect(failure(() => people.transform(() => rows as never)).message).toContain("DataFrame");
});

describe("actions", () => {
  test("give rows and counts", async () => {
    expect(await people.collect()).toEqual(rows);
    expect(await people.count()).toBe(3);
    expect(await people.first()).toEqual(rows[0]);
    expect(await people.limit(0).first()).toBeNull();
    expect(await people.take(2)).toEqual(rows.slice(0, 2));
    expect(await people.analyze()).toBe(people);
  });

  test("reject, and do not throw", async () => {
    const broken = people.select(col("id").divide(0));
    await expect(broken.collect()).rejects.toMatchObject({ condition: "DIVIDE_BY_ZERO" });
  });

  test("show and explain print their strings", async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    await people.show(1);
    people.explain();
    expect(log.mock.calls).toEqual([[await people.showString(1)], [people.explainString()]]);
  });
});

test("schema and dtypes read as Spark's", () => {
  const frame = sql("SELECT 1 AS a, map('k', array(1.5)) AS m");
  expect(frame.dtypes).toEqual([
    ["a", "int"],
    ["m", "map<string,array<decimal(2,1)>>"],
  ]);
  expect(frame.schema.simpleString()).toBe("struct<a:int,m:map<string,array<decimal(2,1)>>>");
  expect(frame.schema.fields[0]).toMatchObject({ name: "a", nullable: false });
});

test("explain shows map_filter as a projection with no shuffle", () => {
  const frame = createDataFrame([{ m: new Map([[1, 0]]) }]);
  const plan = frame.select(map_filter("m", (k, v) => k.gt(v))).explainString();
  expect(plan).toMatch(/Project \[map_filter\(m, .*\n.*LocalTableScan/);
  expect(plan).not.toMatch(/Exchange|Shuffle/i);
});

test("tail gives the last rows", async () => {
  const frame = createDataFrame([1, 2, 3].map((id) => ({ id })));
  expect(await frame.tail(2)).toEqual([{ id: 2 }, { id: 3 }]);
  expect(await frame.tail(0)).toEqual([]);
  expect(await frame.tail(9)).toHaveLength(3);
  await expect(frame.tail(-1)).rejects.toThrow(/whole number/);
});

test("PySpark's spellings of a column's methods work", () => {
  const tea = col("drink").startswith("t").and(col("drink").endswith("a")).name("tea");
  expect(
    createDataFrame([{ drink: "tea" }])
      .select(tea)
      .collectSync(),
  ).toEqual([{ tea: true }]);
});

test("a method of Spark's that we lack is refused with a way out", () => {
  // @ts-expect-error The compiler does not know it.
  const { condition, message } = failure(() => people.transpose());
  expect(condition).toBe("FLINTFRAME_UNSUPPORTED");
  expect(message).toContain("pivot");
});
