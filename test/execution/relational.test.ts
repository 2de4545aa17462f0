import { describe, expect, test } from "vitest";
import {
  broadcast,
  col,
  count,
  createDataFrame,
  createSession,
  desc,
  explode,
  expr,
  lit,
  max,
  min,
  row_number,
  SparkError,
  struct,
  sum,
  udf,
  Window,
  type Column,
  type DataFrame,
} from "../../src/index.js";

function conditionOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return error instanceof SparkError ? error.condition : error;
  }
  return "no error";
}

const valuesOf = (frame: DataFrame) =>
  frame
    .toDF(...frame.columns.map((_, i) => `c${i}`))
    .collectSync()
    .map(Object.values);

const people = createDataFrame([
  { id: 1, boss: null, name: "ada" },
  { id: 2, boss: 1, name: "bo" },
  { id: 3, boss: 1, name: "cy" },
]);

describe("joins", () => {
  const left = createDataFrame([
    { k: 1, a: "x" },
    { k: null, a: "y" },
    { k: 2, a: "z" },
  ]);
  const right = createDataFrame([
    { k: 1, b: 10 },
    { k: 1, b: 11 },
    { k: null, b: 12 },
  ]);

  test.each([
    [
      "inner",
      [
        [1, "x", 10],
        [1, "x", 11],
      ],
    ],
    [
      "left",
      [
        [1, "x", 10],
        [1, "x", 11],
        [null, "y", null],
        [2, "z", null],
      ],
    ],
    [
      "right",
      [
        [1, "x", 10],
        [1, "x", 11],
        [null, null, 12],
      ],
    ],
    [
      "full",
      [
        [1, "x", 10],
        [1, "x", 11],
        [null, "y", null],
        [2, "z", null],
        [null, null, 12],
      ],
    ],
    ["semi", [[1, "x"]]],
    [
      "anti",
      [
        [null, "y"],
        [2, "z"],
      ],
    ],
  ] as const)("%s, where a null key matches nothing", (how, rows) => {
    expect(valuesOf(left.join(right, "k", how))).toEqual(rows);
  });

  test("a list of conditions must all hold, and eqNullSafe matches nulls", () => {
    const joined = left.join(right, [left.col("k").eqNullSafe(right.col("k")), col("b").gt(10)]);
    expect(valuesOf(joined.select("a", "b"))).toEqual([
      ["x", 11],
      ["y", 12],
    ]);
  });

  test("an equality hashes, also when it comes as a filter", () => {
    expect(left.join(right, "k").explainString()).toContain("HashJoin");
    expect(
      left
        .crossJoin(right)
        .filter(left.col("k").equalTo(right.col("k")))
        .explainString(),
    ).toContain("HashJoin");
    expect(left.join(right, col("b").neq(left.col("k"))).explainString()).toContain(
      "NestedLoopJoin",
    );
  });

  test("200,000 rows join themselves, which no nested loop would finish", async () => {
    const ids = createSession().range(200_000);
    expect(await ids.join(ids, "id").count()).toBe(200_000);
  });

  test("a frame joins one that was made from it", () => {
    const bosses = people.filter(col("boss").isNull());
    const joined = people.join(bosses, people.col("boss").equalTo(bosses.col("id")));
    expect(valuesOf(joined.select(people.col("name"), bosses.col("name")))).toEqual([
      ["bo", "ada"],
      ["cy", "ada"],
    ]);
  });

  test("a self-join needs aliases", () => {
    expect(
      conditionOf(() => people.join(people, people.col("boss").equalTo(people.col("id")))),
    ).toBe("AMBIGUOUS_COLUMN_REFERENCE");
    const joined = people.alias("p").join(people.alias("b"), col("p.boss").equalTo(col("b.id")));
    expect(valuesOf(joined.select("p.name", "b.name"))).toEqual([
      ["bo", "ada"],
      ["cy", "ada"],
    ]);
    expect(conditionOf(() => joined.selectExpr("name"))).toBe("AMBIGUOUS_REFERENCE");
  });

  test("a dropped column is not mistaken for the other side's copy", () => {
    const others = people.filter(col("id").gt(1));
    const joined = people
      .join(others, people.col("id").equalTo(others.col("id")))
      .drop(people.col("name"));
    expect(conditionOf(() => joined.select(people.col("name")))).toBe(
      "CANNOT_RESOLVE_DATAFRAME_COLUMN",
    );
  });

  test("a result too large for memory is refused", () => {
    const ids = createSession().range(100_000);
    expect(conditionOf(() => ids.crossJoin(ids.toDF("other")).collectSync())).toBe(
      "FLINTFRAME_LIMIT_EXCEEDED",
    );
  });
});

describe("windows", () => {
  const numbers = Array.from({ length: 300 }, (_, i) => ({
    i,
    v: i % 7 === 0 ? null : (i * 37) % 101,
  }));
  const frame = createDataFrame(numbers);

  test.each([
    [-1, 1],
    [-50, 0],
    [-40, 45],
    [0, Infinity],
    [-Infinity, -3],
    [35, 90],
    [-90, -35],
  ])("rows from %d to %d", (from, to) => {
    const window = Window.orderBy("i").rowsBetween(from, to);
    const expected = numbers.map(({ i }) => {
      const values = numbers
        .slice(Math.max(i + from, 0), Math.max(i + to + 1, 0))
        .flatMap(({ v }) => v ?? []);
      return values.length === 0 ?
          [0, null, null]
        : [values.length, values.reduce((a, b) => a + b), Math.min(...values)];
    });
    expect(
      valuesOf(frame.select(count("v").over(window), sum("v").over(window), min("v").over(window))),
    ).toEqual(expected);
  });

  test("wide frames over 200,000 rows, which rescanning would not finish", () => {
    const over = (from: number, to: number) =>
      max("id").over(Window.orderBy("id").rangeBetween(from, to));
    const wide = createSession()
      .range(200_000)
      .select(over(-50_000, 50_000).as("a"), over(0, Infinity).as("b"), over(-Infinity, 0).as("c"));
    expect(valuesOf(wide.agg(min("a"), min("b"), max("c")))).toEqual([[50_000, 199_999, 199_999]]);
  });

  test("a window that nothing reads is not computed", () => {
    const failing = people.withColumn(
      "n",
      sum(col("id").divide(0)).over(Window.partitionBy("boss")),
    );
    expect(failing.select("id").collectSync()).toHaveLength(3);
    expect(conditionOf(() => failing.collectSync())).toBe("DIVIDE_BY_ZERO");
  });

  test("a filter cannot hold one", () => {
    const isFirst = row_number().over(Window.orderBy("id")).equalTo(1);
    // @ts-expect-error A window function cannot be in a filter
    expect(conditionOf(() => people.filter(isFirst))).toBe("WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE");
  });
});

describe("grouping and sorting", () => {
  test("a bare integer is a position, as in Spark", () => {
    const pairs = createDataFrame([
      { a: 1, b: 9 },
      { a: 2, b: 5 },
    ]);
    expect(
      pairs
        .orderBy(lit(2))
        .collectSync()
        .map(({ a }) => a),
    ).toEqual([2, 1]);
    expect(() => pairs.orderBy(lit(9))).toThrow(/ORDER_BY_POS_OUT_OF_RANGE/);
    expect(pairs.groupBy(lit(1)).count().collectSync()).toEqual([{ 1: 1, count: 2 }]);
    expect(() => pairs.groupBy(lit(0))).toThrow(/GROUP_BY_POS_OUT_OF_RANGE/);
    expect(() => pairs.rollup("a", lit(1))).toThrow(/UNSUPPORTED.*name it/);
  });

  test("a sort or filter may use an aggregate or a column that was not selected", () => {
    const counts: DataFrame = people.groupBy("boss").count();
    expect(valuesOf(counts.orderBy(desc(sum("id"))))).toEqual([
      [1, 2],
      [null, 1],
    ]);
    const names: DataFrame = people.select("name");
    expect(valuesOf(names.filter("id > 1").orderBy(desc("id")))).toEqual([["cy"], ["bo"]]);
  });

  test("ascending and positions", () => {
    expect(
      valuesOf(people.orderBy(["boss", "id"], { ascending: [false, true] }).select("id")),
    ).toEqual([[2], [3], [1]]);
    expect(valuesOf(people.sort(-1).select("id").offset(1).limit(1))).toEqual([[2]]);
  });

  test("groupBy fails on a wrong name at once", () => {
    expect(conditionOf(() => people.groupBy(expr("nope")))).toBe(
      "UNRESOLVED_COLUMN.WITH_SUGGESTION",
    );
  });

  test("a pivot finds its values, in order", () => {
    const pivoted = people.groupBy("boss").pivot("name").sum("id");
    expect(pivoted.collectSync()).toEqual([
      { boss: null, ada: 1, bo: null, cy: null },
      { boss: 1, ada: null, bo: 2, cy: 3 },
    ]);
  });

  test("summary", () => {
    expect(valuesOf(people.select("id", "name").summary("count", "mean", "50%", "max"))).toEqual([
      ["count", "3", "3"],
      ["mean", "2.0", null],
      ["50%", "2", null],
      ["max", "3", "cy"],
    ]);
  });
});

describe("isin with a frame", () => {
  test("is a subquery, for a value or a struct", () => {
    const bosses = people.select("boss");
    expect(valuesOf(people.filter(col("id").isin(bosses)).select("name"))).toEqual([["ada"]]);
    expect(valuesOf(people.filter(col("id").isin(bosses).not()))).toEqual([]);
    const pair = people.offset(2).select("id", "name");
    expect(valuesOf(people.filter(struct("id", "name").isin(pair)).select("id"))).toEqual([[3]]);
  });
});

describe("unions", () => {
  test("by name, down into structs", () => {
    const a = people.limit(1).select("id", struct("name", "boss").as("s"));
    const b = people.offset(2).select(struct("boss", "name").as("s"), "id", lit(true).as("extra"));
    expect(a.unionByName(b, true).collectSync()).toEqual([
      { id: 1, s: { name: "ada", boss: null }, extra: null },
      { id: 3, s: { name: "cy", boss: 1 }, extra: true },
    ]);
  });

  test("by position, refused where the row type would be false", () => {
    const swapped = people.select("name", "boss", "id");
    expect(conditionOf(() => people.union(swapped))).toBe("FLINTFRAME_UNSUPPORTED");
    const pairs = createDataFrame([[1, null]], "a INT, b INT").filter(col("a").isNotNull());
    expect(() => pairs.union(pairs.select("b", "a"))).toThrow('would pair "a" with "b"');
    const renamed = pairs.select(col("b").as("a"), col("a").as("b"));
    expect(valuesOf(pairs.union(renamed))).toEqual([
      [1, null],
      [null, 1],
    ]);
    const nested = createDataFrame([{ list: [{ a: 1, b: 2 }] }]);
    const turned = createDataFrame([{ list: [{ b: 3, a: 4 }] }]);
    expect(() => nested.except(turned)).toThrow('would pair "a" with "b"');
  });

  test("a thousand in a chain", async () => {
    const all = Array.from({ length: 999 }).reduce<DataFrame>(
      (frame) => frame.union(people),
      people,
    );
    expect(valuesOf(all.agg(sum("id")))).toEqual([[6000]]);
    expect(
      await createSession().sql(Array(3000).fill("SELECT 1").join(" UNION ALL ")).count(),
    ).toBe(3000);
  });
});

describe("missing values", () => {
  const gaps = createDataFrame([
    { x: 1.5, s: "a" },
    { x: NaN, s: "b" },
    { x: null, s: null },
  ]);

  test("NaN counts as missing", () => {
    expect(valuesOf(gaps.na.drop())).toEqual([[1.5, "a"]]);
    expect(valuesOf(gaps.na.drop("all"))).toEqual([
      [1.5, "a"],
      [NaN, "b"],
    ]);
    expect(valuesOf(gaps.na.fill(0))).toEqual([
      [1.5, "a"],
      [0, "b"],
      [0, null],
    ]);
  });

  test("replace takes lists, Maps and objects", () => {
    expect(valuesOf(gaps.na.replace(["a", "b"], ["b", null]).select("s"))).toEqual([
      ["b"],
      [null],
      [null],
    ]);
    expect(
      valuesOf(
        gaps
          .replace(new Map([[1.5, 2]]))
          .select("x")
          .limit(1),
      ),
    ).toEqual([[2]]);
    expect(valuesOf(gaps.replace({ a: "z" }, ["s"]).select("s").limit(1))).toEqual([["z"]]);
  });
});

describe("sampling and tuning", () => {
  const ids = createSession().range(10_000);

  test("a sample is the same each time it runs, and near its fraction", async () => {
    const sampled = ids.sample(0.1);
    expect(sampled.collectSync()).toEqual(sampled.collectSync());
    expect(await ids.sample(0.1, 7).count()).toBeCloseTo(1000, -2.3);
    expect(await ids.sample({ withReplacement: true, fraction: 2, seed: 7 }).count()).toBeCloseTo(
      20_000,
      -3,
    );
  });

  test("cluster hints change nothing", () => {
    const tuned = broadcast(
      people.cache().persist().repartition(4, "id").coalesce(1).hint("merge"),
    );
    expect(tuned.collectSync()).toEqual(people.collectSync());
  });

  test("repartition refuses a key that Spark refuses", () => {
    // @ts-expect-error nope
    expect(() => people.repartition("nope")).toThrow("UNRESOLVED_COLUMN");
    expect(() => people.repartition(expr("sum(id)"))).toThrow("UNSUPPORTED_EXPR_FOR_OPERATOR");
  });

  test("a limit cuts a range that is too long to build", () => {
    const huge = createSession().range(1e15);
    expect(valuesOf(huge.limit(2))).toEqual([[0], [1]]);
    expect(conditionOf(() => huge.collectSync())).toBe("FLINTFRAME_LIMIT_EXCEEDED");
  });

  test("an array that is kept beside its exploded elements is bounded", () => {
    const long = createSession()
      .sql("SELECT sequence(1, 200000) AS a")
      .withColumn("x", explode("a") as Column);
    expect(conditionOf(() => long.collectSync())).toBe("FLINTFRAME_LIMIT_EXCEEDED");
  });
});

describe("udfs", () => {
  test("get and give JS values, from the DSL and from SQL", () => {
    const spark = createSession();
    const tally = spark.udf.register(
      "tally",
      (words: (string | null)[] | null) =>
        words && new Map(words.map((word, i) => [word ?? "", i])),
      "map<string, int>",
    );
    const frame = spark.createDataFrame([{ words: ["a", "b"] }, { words: null }]);
    const expected = [
      [
        new Map([
          ["a", 0],
          ["b", 1],
        ]),
      ],
      [null],
    ];
    expect(valuesOf(frame.select(tally("words")))).toEqual(expected);
    expect(valuesOf(frame.selectExpr("TALLY(words)"))).toEqual(expected);
  });

  test("a throw, or a result of the wrong type, fails the query", () => {
    const failing = udf((id: number): string => {
      throw new Error(`no ${id}`);
    });
    expect(() => people.select(failing("id")).collectSync()).toThrow(/FAILED_EXECUTE_UDF.*no 1/);
    const mute = udf((): string => {
      throw Object.create(null);
    });
    expect(conditionOf(() => people.select(mute()).collectSync())).toBe("FAILED_EXECUTE_UDF");
    expect(() => people.select(udf((id: number) => id / 2, "int")("id")).collectSync()).toThrow(
      /0\.5 does not fit INT/,
    );
  });
});

describe("views", () => {
  test("one from SQL follows the views that it reads, and a frame does not", () => {
    const spark = createSession();
    spark.range(1).createOrReplaceTempView("base");
    spark.sql("CREATE TEMPORARY VIEW counted AS SELECT count(*) FROM base");
    const before = spark.table("counted");
    spark.range(5).createOrReplaceTempView("BASE");
    expect([valuesOf(before), valuesOf(spark.table("counted"))]).toEqual([[[1]], [[5]]]);
    expect(
      conditionOf(() => spark.sql("CREATE OR REPLACE TEMP VIEW base AS SELECT * FROM counted")),
    ).toBe("RECURSIVE_VIEW");
  });

  test("a frame made from a view can replace it", () => {
    const spark = createSession();
    spark.range(2).createOrReplaceTempView("ids");
    spark.sql("SELECT id + 1 AS id FROM ids").createOrReplaceTempView("ids");
    expect(valuesOf(spark.table("ids"))).toEqual([[1], [2]]);
  });

  test("they belong to one session, and can be dropped", async () => {
    const spark = createSession();
    spark.range(1).createTempView("mine");
    expect(conditionOf(() => createSession().table("mine"))).toBe("TABLE_OR_VIEW_NOT_FOUND");
    expect(conditionOf(() => spark.range(1).createTempView("mine"))).toBe(
      "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS",
    );
    expect([
      await spark.catalog.dropTempView("mine"),
      await spark.catalog.tableExists("mine"),
    ]).toEqual([true, false]);
  });

  test("other statements are refused", () => {
    expect(conditionOf(() => createSession().sql("GRANT SELECT ON t TO ada"))).toBe(
      "FLINTFRAME_UNSUPPORTED",
    );
  });

  test("a correlated subquery over 20,000 rows uses an index", () => {
    const query =
      "SELECT count(*) FROM range(20000) a WHERE EXISTS (SELECT 1 FROM range(200000) b WHERE b.id = a.id * 20)";
    expect(valuesOf(createSession().sql(query))).toEqual([[10_000]]);
  });
});

test("a column that was grouped by gives the same answers when it is used again", () => {
  const keyed = (keys) => createSession().createDataFrame(keys.map((key) => ({ key })));
  const frame = keyed(Array.from({ length: 40 }, (_, i) => ["b", null, "a", "b"][i % 4]));
  const counts = [
    ["b", 20],
    [null, 10],
    ["a", 10],
  ];
  for (let round = 0; round < 2; round++)
    expect(valuesOf(frame.groupBy("key").count())).toEqual(counts);
  const others = frame.filter(col("key").eq("a")).limit(1);
  expect(valuesOf(frame.join(others, "key").groupBy("key").count())).toEqual([["a", 10]]);
  expect(valuesOf(frame.orderBy("key").distinct())).toEqual([[null], ["a"], ["b"]]);
});

test("a time window among the aggregates must be a key too", () => {
  const visits = createDataFrame([{ page: "a", at: new Date(0) }]);
  const start = expr("window(at, '1 day').start");
  expect(conditionOf(() => visits.groupBy("page").agg(start))).toBe("FLINTFRAME_UNSUPPORTED");
  expect(valuesOf(visits.groupBy(expr("window(at, '1 day')")).agg(start))[0][1]).toEqual(
    new Date(0),
  );
});

test("a generator is no grouping key, and no column of unpivot", () => {
  const lists = createDataFrame([{ list: [1, 2] }]);
  expect(conditionOf(() => lists.groupBy(explode("list")))).toBe("MISSING_AGGREGATION");
  expect(conditionOf(() => lists.unpivot([], [expr("explode(list)")], "name", "value"))).toBe(
    "UNSUPPORTED_GENERATOR.OUTSIDE_SELECT",
  );
});

test("a pivot with an empty list of values finds them in the data", () => {
  const rows = createDataFrame([
    { key: 1, side: "b" },
    { key: 1, side: "a" },
  ]);
  expect(rows.groupBy("key").pivot("side", []).count().columns).toEqual(["key", "a", "b"]);
});

test("unionByName says how it takes its flag", () => {
  const flag = { allowMissingColumns: true } as never;
  expect(() => people.unionByName(people, flag)).toThrow(/unionByName\(other, true\)/);
});
