import fc from "fast-check";
import { describe, expect, expectTypeOf, test } from "vitest";
import * as F from "flintframe";

const { col, createDataFrame, Decimal, sql } = F;

const df = createDataFrame(
  [
    { id: 1, n: 4, big: 2n ** 60n, price: "1.50", name: "fig" },
    { id: 2, n: null, big: 1n, price: "2.25", name: null },
    { id: 3, n: 4, big: 2n, price: "0.25", name: "fig" },
  ],
  "id INT NOT NULL, n INT, big INT64 NOT NULL, price DECIMAL(5,2), name STRING",
);

describe("aggregates in the DSL", () => {
  test("keep the kind of number that they add up", () => {
    const [row] = df
      .agg(
        F.sum("n").as("small"),
        F.sum("big").as("big"),
        F.sum("price").as("price"),
        F.avg("big").as("mean"),
        F.bit_or("big").as("bits"),
        F.percentile_approx("big", 0.5).as("middle"),
        F.product("id").as("product"),
      )
      .collectSync();
    expectTypeOf(row).toEqualTypeOf<{
      small: number | null;
      big: bigint | null;
      price: F.Decimal | null;
      mean: number | null;
      bits: bigint | null;
      middle: bigint | null;
      product: number | null;
    }>();
    expect(row).toEqual({
      small: 8,
      big: 2n ** 60n + 3n,
      price: expect.any(Decimal),
      mean: 2 ** 60 / 3,
      bits: 2n ** 60n + 3n,
      middle: 2n,
      product: 6,
    });
  });

  test("give an array where they are asked for several values", () => {
    const [row] = df
      .agg(
        F.percentile("id", 0.25).as("one"),
        F.percentile("id", [0, 0.75]).as("two"),
        F.max_by("name", "id").as("latest"),
        F.min_by("name", "id", 2).as("earliest"),
        F.collect_list("name").as("names"),
        F.collect_union(F.array("n")).as("union"),
      )
      .collectSync();
    expectTypeOf(row).toEqualTypeOf<{
      one: number | null;
      two: number[] | null;
      latest: string | null;
      earliest: (string | null)[] | null;
      names: string[];
      union: number[];
    }>();
    expect(row).toEqual({
      one: 1.5,
      two: [1, 2.5],
      latest: "fig",
      earliest: ["fig", null],
      names: ["fig", "fig"],
      union: [4],
    });
  });

  test("have the forms and the column names of PySpark", () => {
    const out = df.agg(
      F.sum_distinct("n"),
      F.mean("n"),
      F.listagg("name", "id"),
      F.string_agg_distinct("name"),
      F.mode("id", true),
      F.last("name", true),
      F.approx_count_distinct("id", 0.1),
    );
    expect(out.collectSync()).toEqual([
      {
        "sum(DISTINCT n)": 4,
        "avg(n)": 4,
        "listagg(name, id)": "figidfig",
        "string_agg(DISTINCT name, NULL)": "fig",
        "mode() WITHIN GROUP (ORDER BY id DESC)": 1,
        "last(name)": "fig",
        "approx_count_distinct(id)": 3,
      },
    ]);
  });

  test("do not compile on the wrong kind of column", () => {
    // @ts-expect-error sum needs a number or an interval
    expect(() => df.agg(F.sum(F.array("n")))).toThrow(/sum needs a number/);
    // @ts-expect-error bool_and needs a boolean
    expect(() => df.agg(F.bool_and("n"))).toThrow(/bool_and needs BOOLEAN/);
    // @ts-expect-error maps have no order
    expect(() => df.agg(F.max(F.create_map("id", "n")))).toThrow(/INVALID_ORDERING_TYPE/);
  });

  test("refuse an estimate for which the bias is not known", () => {
    const estimate = sql("SELECT approx_count_distinct(id, 0.1) FROM range(450)");
    expect(() => estimate.collectSync()).toThrow(/FLINTFRAME_UNSUPPORTED.*default rsd/);
  });
});

describe("merging states", () => {
  const WIDTH = 40;
  const LENGTH = 90;
  const value = fc.option(fc.integer({ min: -50, max: 50 }));
  const columns = fc.array(fc.tuple(value, value), { minLength: LENGTH, maxLength: LENGTH });

  test.each([
    "sum(x)",
    "try_sum(x * CAST(50000000000000000 AS INT64))",
    "avg(x)",
    "avg(x * 0.01)",
    "min(x)",
    "max_by(id, x)",
    "min_by(id, x, 3)",
    "first(x)",
    "last(x, true)",
    "bit_xor(x)",
    "var_samp(x)",
    "skewness(x)",
    "kurtosis(x)",
    "corr(x, y)",
    "regr_intercept(x, y)",
    "approx_count_distinct(x)",
  ])("%s over a wide sliding frame is that of the frame's rows", (call) => {
    const property = fc.property(columns, (pairs) => {
      const frame = createDataFrame(
        pairs.map(([x, y], id) => ({ id, x, y })),
        "id INT, x INT, y INT",
      );
      const slid = frame
        .selectExpr("id", `${call} OVER (ORDER BY id ROWS ${WIDTH} PRECEDING) AS v`)
        .orderBy("id")
        .collectSync();
      for (const id of [WIDTH + 7, LENGTH - 1]) {
        const [{ v }] = frame
          .where(col("id").between(id - WIDTH, id))
          .selectExpr(`${call} AS v`)
          .collectSync();
        expect(slid[id].v).toEqual(typeof v === "number" ? expect.closeTo(v, 9) : v);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 10 });
  });
});
