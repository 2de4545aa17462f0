import { describe, expect, test } from "vitest";
import { array, createSession, expr, lit, mode, shuffle, try_mod } from "../../src/index.js";

const ANSI = "spark.sql.ansi.enabled";

test.each([
  ["3.5", "false"],
  ["4.0", "true"],
  ["4.3", "true"],
  [undefined, "true"],
] as const)("ANSI mode by default in %s is %s", (sparkVersion, value) => {
  const spark = createSession({ sparkVersion });
  expect(spark.conf.get(ANSI)).toBe(value);
  spark.conf.set(ANSI, value !== "true");
  expect(spark.conf.get(ANSI)).not.toBe(value);
  spark.conf.unset(ANSI);
  expect(spark.conf.get(ANSI)).toBe(value);
});

test("config wins over the version's default", async () => {
  const spark = createSession({ sparkVersion: "3.5", config: { [ANSI]: true } });
  await expect(spark.sql("SELECT 1 / 0").collect()).rejects.toThrow("DIVIDE_BY_ZERO");
});

test.each(["3.4", "3.5.7", 3.5, null, ""])("%j is no version", (sparkVersion) => {
  // @ts-expect-error The compiler refuses it too.
  expect(() => createSession({ sparkVersion })).toThrow(/one of "3.5", "4.0", "4.3"/);
});

describe("in Spark 3.5", () => {
  const spark = createSession({ sparkVersion: "3.5" });
  const one = spark.range(1);

  test("what is lacking is refused with the version that has it", () => {
    expect(() => one.select(try_mod("id", lit(2)))).toThrow(
      /UNRESOLVED_ROUTINE.*3\.5.*try_mod.*added in Spark 4\.0/,
    );
    expect(() => one.select(mode("id", true))).toThrow(/WRONG_NUM_ARGS.*added in Spark 4\.0/);
    expect(() => spark.sql("SELECT parse_json('1')")).toThrow(/UNRESOLVED_ROUTINE.*4\.0/);
  });

  test("the text of expr is read as that version reads it", async () => {
    const cast = expr("id::INT");
    expect(() => one.select(cast.plus(1).as("n"))).toThrow(
      /PARSE_SYNTAX_ERROR.*added in Spark 4\.0/,
    );
    expect(() => one.filter("id << 1 = 0")).toThrow("PARSE_SYNTAX_ERROR");
    expect(await one.selectExpr("'it''s' AS s").collect()).toEqual([{ s: "its" }]);
    expect(createSession().range(1).select(cast).dtypes).toEqual([["id", "int"]]);
  });

  test("an argument that the DSL adds by itself is no fault", async () => {
    expect(await one.select(mode("id").as("n")).collect()).toEqual([{ n: 0 }]);
    expect(await one.select(shuffle(array("id")).as("ids")).collect()).toEqual([{ ids: [0] }]);
    expect(() => one.select(shuffle(array("id"), 7))).toThrow("WRONG_NUM_ARGS");
  });

  test("a subquery reads an outer map, unless Spark would have to group by it", () => {
    const from = (subquery: string) => () =>
      spark
        .sql(`SELECT x FROM VALUES (map(1, 2)) AS v(p), LATERAL (${subquery}) AS s(x)`)
        .collectSync();
    const u = "VALUES (1), (2) AS u(k)";
    expect(from("SELECT p[1]")()).toEqual([{ x: 2 }]);
    expect(from(`SELECT k FROM ${u} WHERE k >= p[1]`)()).toEqual([{ x: 2 }]);
    expect(from(`SELECT p[1] + k FROM ${u}`)).toThrow("REFERENCE_DATA_TYPE");
    expect(from(`SELECT max(k) FROM ${u} WHERE k > p[1]`)).toThrow("REFERENCE_DATA_TYPE");
    expect(from("SELECT max(a) FROM (SELECT p[1] AS a)")).toThrow("REFERENCE_DATA_TYPE");
  });

  test("a udf can have the name of a newer function", async () => {
    spark.udf.register("dayname", () => "mine");
    expect(await spark.sql("SELECT dayname(1) AS day").collect()).toEqual([{ day: "mine" }]);
  });
});
