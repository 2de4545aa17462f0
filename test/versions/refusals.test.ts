// What the DSL can write and Spark refuses. SQL of that kind is in recorded/queries/resolution.sql.

import { describe, expect, test } from "vitest";
import { col, createSession, lit, max, sum, Window, type SparkWarning } from "../../src/index.js";

function staffIn(spark) {
  return spark.createDataFrame(
    [
      [1, "Ada", null],
      [2, "Bo", 1],
      [3, "Cy", 1],
    ],
    "id INT, name STRING, boss INT",
  );
}

function watched() {
  const warnings: SparkWarning[] = [];
  return { warnings, spark: createSession({ onWarning: (warning) => warnings.push(warning) }) };
}

function withBosses(staff) {
  const bosses = staff.filter("boss IS NULL");
  return [staff.join(bosses, staff.col("boss").equalTo(bosses.col("id"))), bosses];
}

const byDay = Window.orderBy(lit("2024-01-01").cast("date")).rangeBetween(-1, 0);

describe.each([
  ["AMBIGUOUS_COLUMN_REFERENCE", 2, (staff) => withBosses(staff)[0].select(staff.col("name"))],
  ["AMBIGUOUS_COLUMN_REFERENCE", 2, (staff) => withBosses(staff)[0].drop(staff.col("name"))],
  ["AMBIGUOUS_COLUMN_REFERENCE", 2, (staff) => withBosses(staff)[0].select(staff.col("*"))],
  ["CANNOT_RESOLVE_DATAFRAME_COLUMN", 6, (staff) => staff.union(staff).select(staff.col("id"))],
  ["CANNOT_RESOLVE_DATAFRAME_COLUMN", 3, (staff) => staff.select(staff.limit(1).col("id"))],
  [
    "UNRESOLVED_COLUMN",
    2,
    (staff) => staff.groupBy("boss").count().withColumn("one", lit(1)).orderBy(max("id")),
  ],
  ["RANGE_FRAME_INVALID_TYPE", 3, (staff) => staff.select(sum("id").over(byDay))],
])("%s (%#)", (condition, count, build) => {
  test.each(["3.5", "4.0", "4.3"] as const)("is an error with sparkVersion %s", (sparkVersion) => {
    expect(() => build(staffIn(createSession({ sparkVersion })))).toThrow(condition);
  });

  test("is one warning with no version, however often it runs", async () => {
    const { spark, warnings } = watched();
    const staff = staffIn(spark);
    expect(await build(staff).count()).toBe(count);
    expect(await build(staff).limit(9).count()).toBe(count);
    expect(warnings).toEqual([
      { condition: "FLINTFRAME_CLUSTER_REFUSES", message: expect.stringContaining(condition) },
    ]);
  });
});

test("a query that fails here too gives no warning", () => {
  const { spark, warnings } = watched();
  const staff = staffIn(spark);
  expect(() => withBosses(staff)[0].select(staff.col("name"), "age")).toThrow("UNRESOLVED_COLUMN");
  staff.select("id");
  expect(warnings).toEqual([]);
});

test("a column that only one side has kept is no fault", async () => {
  const staff = staffIn(createSession({ sparkVersion: "4.3" }));
  const [joined, bosses] = withBosses(staff);
  const teams = staff.groupBy("boss").count();
  expect(await joined.select(bosses.col("name")).collect()).toEqual([
    { name: "Ada" },
    { name: "Ada" },
  ]);
  expect(await staff.join(teams, "boss").select(staff.col("name")).count()).toBe(2);
  expect(await teams.filter(max("id").gt(1)).select(teams.col("boss")).collect()).toEqual([
    { boss: 1 },
  ]);
});

test("Spark 4.0 finds a key of a join by name ambiguous, and 4.3 does not", () => {
  const keyIn = (sparkVersion) => {
    const staff = staffIn(createSession({ sparkVersion }));
    return staff.join(staff.filter("id < 2"), "id").select(staff.col("id")).columns;
  };
  expect(() => keyIn("4.0")).toThrow("AMBIGUOUS_COLUMN_REFERENCE");
  expect(keyIn("4.3")).toEqual(["id"]);
});

test("a column with no value to infer its type from is an error with a version", () => {
  const spark = createSession({ sparkVersion: "4.3" });
  expect(() => spark.createDataFrame([{ tags: [] }])).toThrow("CANNOT_DETERMINE_TYPE");
});

describe("as in Spark", () => {
  const staff = staffIn(createSession({ sparkVersion: "4.3" }));

  test("a filter or a sort after distinct reads a dropped column of the row that was kept", async () => {
    const bosses = staff.select("boss").distinct();
    expect(await bosses.filter("id > 1").collect()).toEqual([{ boss: 1 }]);
    expect(await bosses.filter("id = 3").collect()).toEqual([]);
    expect(await bosses.orderBy(col("id").desc()).collect()).toEqual([{ boss: 1 }, { boss: null }]);
  });

  test("a column of withColumns reads those before it in the result", async () => {
    const next = col("id").plus(1);
    const twice = col("next").multiply(2);
    expect(await staff.withColumns({ next, twice }).first()).toMatchObject({ next: 2, twice: 4 });
    expect(() => staff.withColumns({ next, boss: twice })).toThrow("UNRESOLVED_COLUMN");
  });

  test("na.replace needs a column's name in its own case", async () => {
    expect(await staff.na.replace("Ada", "Al", ["NAME"]).first()).toMatchObject({ name: "Ada" });
  });
});
