import { describe, expect, expectTypeOf, test } from "vitest";
import {
  avg,
  col,
  collect_list,
  count,
  createDataFrame,
  createSession,
  desc,
  explode,
  explode_outer,
  inline,
  lit,
  max,
  posexplode,
  row_number,
  sum,
  udf,
  Window,
  type DataFrame,
  type Decimal,
  type OtherColumns,
} from "flintframe";
import { rowOf } from "./first-row.js";

const orders = createDataFrame([
  {
    id: 1,
    buyer: "ada",
    total: 5,
    note: "gift",
    tags: ["a"],
    stock: new Map([["x", 1]]),
    lines: [{ sku: "x", qty: 1 }],
  },
  {
    id: 2,
    buyer: "bo",
    total: null,
    note: null,
    tags: ["b"],
    stock: new Map([["y", 2]]),
    lines: [{ sku: "y", qty: 2 }],
  },
]);
const small = orders.select("id", "buyer", "total");
const regions = createDataFrame([{ id: 1, region: "north" }]);

/** For calls that are only there for the compiler to refuse. */
const neverRun = (calls: () => unknown) => expect(calls).toBeTypeOf("function");

describe("aggregation", () => {
  test("keys keep their types, and aggregates add theirs", () => {
    const row = rowOf(
      orders
        .groupBy("buyer")
        .agg(
          sum("total").as("sum"),
          count("*").as("n"),
          collect_list("note").as("notes"),
          max("id"),
        ),
    );
    expectTypeOf(row).toEqualTypeOf<{
      buyer: string;
      sum: number | null;
      n: number;
      notes: string[];
    }>();
    expectTypeOf(rowOf(orders.groupBy(["buyer", "id"]).count())).toEqualTypeOf<{
      buyer: string;
      id: number;
      count: number;
    }>();
    expectTypeOf(rowOf(orders.agg(avg(col("id").cast("decimal(5,1)")).as("mean")))).toEqualTypeOf<{
      mean: Decimal | null;
    }>();
  });

  test("a rollup's keys may be null", () => {
    expectTypeOf(rowOf(orders.rollup("buyer").count())).toEqualTypeOf<{
      buyer: string | null;
      count: number;
    }>();
  });

  test("a pivot is typed where its values are listed", () => {
    const grouped = orders.groupBy("id");
    expectTypeOf(rowOf(grouped.pivot("buyer", ["ada", "bo"]).sum("total"))).toEqualTypeOf<{
      id: number;
      ada: number | null;
      bo: number | null;
    }>();
    const two = rowOf(
      grouped.pivot("buyer", ["ada"]).agg(count("id").as("n"), max("note").as("note")),
    );
    expectTypeOf(two).toEqualTypeOf<{
      id: number;
      ada_n: number | null;
      ada_note: string | null;
    }>();
    expect(Object.keys(two)).toEqual(["id", "ada_n", "ada_note"]);
    expectTypeOf(rowOf(grouped.pivot("buyer").count()).ada).toBeUnknown();
  });

  test("unpivot gives the common type", () => {
    expectTypeOf(rowOf(small.unpivot("buyer", ["id", "total"], "what", "value"))).toEqualTypeOf<{
      buyer: string;
      what: string;
      value: number | null;
    }>();
    expectTypeOf(rowOf(small.unpivot(["buyer"], null, "what", "value")).value).toEqualTypeOf<
      number | null
    >();
  });

  test("mistakes", () =>
    neverRun(() => {
      // @ts-expect-error no such column
      orders.groupBy("byer");
      // @ts-expect-error a string has no sum
      orders.groupBy("id").sum("buyer");
      // @ts-expect-error a number and a string have no common type
      small.unpivot("id", ["buyer", "total"], "what", "value");
      // @ts-expect-error no such column
      orders.groupBy("id").pivot("byer");
    }));
});

describe("joins", () => {
  test("an outer join makes the other side nullable", () => {
    expectTypeOf(rowOf(small.join(regions, "id"))).toEqualTypeOf<{
      id: number;
      buyer: string;
      total: number | null;
      region: string;
    }>();
    expectTypeOf(rowOf(small.join(regions, ["id"], "left")).region).toEqualTypeOf<string | null>();
    expectTypeOf(rowOf(small.join(regions, "id", "right")).buyer).toEqualTypeOf<string | null>();
    expectTypeOf(rowOf(small.join(regions, "id", "full")).id).toEqualTypeOf<number>();
    expectTypeOf(rowOf(small.join(regions, "id", "left_anti"))).toEqualTypeOf<{
      id: number;
      buyer: string;
      total: number | null;
    }>();
  });

  test("a list of keys, or of columns, keeps its names", () => {
    const row = rowOf(small.join(small.select(["id", "buyer"]), ["id", "buyer"], "outer"));
    expectTypeOf(row).toEqualTypeOf<{ id: number; buyer: string; total: number | null }>();
    expectTypeOf(rowOf(small.select(small.columns)).id).toBeUnknown();
    // @ts-expect-error no such column
    neverRun(() => small.select(["id", "byer"]));
  });

  test("a frame's own column is checked again after the join", () => {
    const joined = small.join(regions, small.col("id").equalTo(regions.col("id")), "left");
    expectTypeOf(rowOf(joined.select(regions.col("region"))).region).toEqualTypeOf<string | null>();
    expectTypeOf(rowOf(joined.select(regions.col("id"))).id).toEqualTypeOf<number | null>();
    expectTypeOf(rowOf(joined.drop(regions.col("id")).select("id")).id).toEqualTypeOf<
      number | null
    >();
    const byName = small.join(regions, "id", "left").select(regions.col("id"));
    expectTypeOf(rowOf(byName).id).toEqualTypeOf<number | null>();
    expect(byName.collectSync()).toEqual([{ id: 1 }, { id: null }]);
  });

  test("aliases are checked, and follow the join's nulls", () => {
    const pairs = small.alias("a").join(small.alias("b"), col("a.id").lt(col("b.id")), "left");
    const row = rowOf(
      pairs.withColumn("n", lit(1)).select(col("a.buyer").as("first"), col("b.buyer").as("second")),
    );
    expectTypeOf(row).toEqualTypeOf<{ first: string; second: string | null }>();
    expectTypeOf(rowOf(pairs.select("a.*"))).toEqualTypeOf<{
      id: number;
      buyer: string;
      total: number | null;
    }>();
    neverRun(() => {
      // @ts-expect-error both sides have it
      pairs.select("buyer");
      // @ts-expect-error no such alias
      pairs.select("c.buyer");
      // @ts-expect-error no such column
      pairs.select("a.byer");
    });
  });

  test("mistakes", () =>
    neverRun(() => {
      // @ts-expect-error the left side lacks it
      small.join(regions, "region");
      // @ts-expect-error both sides have it
      small.join(regions, col("id").gt(1));
      // @ts-expect-error not a boolean
      small.join(regions, col("region"));
      // @ts-expect-error a number against a string
      small.join(regions.select(col("region").as("id")), "id");
    }));
});

describe("generators and windows", () => {
  test("a generator's columns are typed", () => {
    expectTypeOf(rowOf(orders.select("id", explode("tags")))).toEqualTypeOf<{
      id: number;
      col: string;
    }>();
    expectTypeOf(rowOf(orders.select(explode_outer("stock")))).toEqualTypeOf<{
      key: string | null;
      value: number | null;
    }>();
    expectTypeOf(rowOf(orders.select(posexplode("tags").alias("at", "tag")))).toEqualTypeOf<{
      at: number;
      tag: string;
    }>();
    expectTypeOf(rowOf(orders.select(inline("lines")))).toEqualTypeOf<{
      sku: string;
      qty: number;
    }>();
    expectTypeOf(rowOf(orders.withColumn("tag", explode("tags"))).tag).toEqualTypeOf<string>();
    neverRun(() => {
      // @ts-expect-error a map gives two columns
      orders.withColumn("entry", explode("stock"));
      // @ts-expect-error an array gives one
      orders.select(explode("tags").alias("a", "b"));
    });
  });

  test("a window's keys are checked in the frame", () => {
    const window = Window.partitionBy("buyer").orderBy(desc("id"));
    expectTypeOf(rowOf(small.withColumn("n", row_number().over(window))).n).toEqualTypeOf<number>();
    // @ts-expect-error regions has no buyer
    neverRun(() => regions.withColumn("n", row_number().over(window)));
  });
});

describe("nulls", () => {
  test("a filter narrows what it proves", () => {
    expectTypeOf(rowOf(orders.filter(col("note").isNotNull())).note).toEqualTypeOf<string>();
    expectTypeOf(rowOf(orders.filter(col("note").isNull().not())).note).toEqualTypeOf<string>();
    const both = rowOf(orders.where(col("total").gt(0).and(orders.col("note").isNotNull())));
    expectTypeOf([both.total, both.note] as const).toEqualTypeOf<readonly [number, string]>();
  });

  test("and nothing else", () => {
    expectTypeOf(
      rowOf(orders.filter(col("note").isNotNull().or(col("id").gt(0)))).note,
    ).toEqualTypeOf<string | null>();
    expectTypeOf(rowOf(orders.filter(col("note").isNotNull().not())).note).toEqualTypeOf<
      string | null
    >();
    expectTypeOf(rowOf(orders.filter(col("id").isin(1, col("total")))).total).toEqualTypeOf<
      number | null
    >();
    expectTypeOf(rowOf(orders.filter(col("total").eqNullSafe(null))).total).toEqualTypeOf<
      number | null
    >();
  });

  test("na.drop and na.fill narrow", () => {
    expectTypeOf(rowOf(orders.na.drop()).total).toEqualTypeOf<number>();
    expectTypeOf(rowOf(orders.na.drop(["note"])).total).toEqualTypeOf<number | null>();
    expectTypeOf(rowOf(orders.dropna({ subset: ["note"] })).note).toEqualTypeOf<string>();
    expectTypeOf(rowOf(orders.na.drop("all")).note).toEqualTypeOf<string | null>();
    expectTypeOf(rowOf(orders.na.drop(1)).note).toEqualTypeOf<string | null>();
    expectTypeOf(rowOf(orders.na.fill(0)).total).toEqualTypeOf<number>();
    expectTypeOf(rowOf(orders.na.fill(0)).note).toEqualTypeOf<string | null>();
    expectTypeOf(rowOf(orders.fillna({ note: "" })).note).toEqualTypeOf<string>();
    expectTypeOf(rowOf(orders.na.replace("ada", null)).buyer).toEqualTypeOf<string | null>();
    neverRun(() => {
      // @ts-expect-error no such column
      orders.na.drop(["nte"]);
      // @ts-expect-error a string for a number
      orders.na.fill({ total: "none" });
    });
  });
});

describe("set operations", () => {
  test("both sides' nulls count", () => {
    const certain = createDataFrame([{ id: 3, buyer: "cy", total: 1 }]);
    expectTypeOf(rowOf(certain.union(small)).total).toEqualTypeOf<number | null>();
    expectTypeOf(rowOf(certain.except(small)).total).toEqualTypeOf<number>();
    expectTypeOf(rowOf(certain.unionByName(regions, true))).toEqualTypeOf<{
      id: number;
      buyer: string | null;
      total: number | null;
      region: string | null;
    }>();
    // @ts-expect-error the columns differ
    neverRun(() => certain.unionByName(regions));
  });
});

describe("udfs and steps", () => {
  test("a udf's parameters are checked, nulls included", () => {
    const twice = udf((n: number) => n * 2, "long");
    expectTypeOf(rowOf(orders.select(twice("id").as("n"))).n).toEqualTypeOf<number | null>();
    const registered = createSession().udf.register("twice", twice);
    expectTypeOf(rowOf(orders.select(registered("id").as("n"))).n).toEqualTypeOf<number | null>();
    neverRun(() => {
      // @ts-expect-error total may be null
      orders.select(twice("total"));
      // @ts-expect-error not a number
      orders.select(twice("buyer"));
      // @ts-expect-error it does not give what it says
      udf((n: number) => String(n), "int");
    });
  });

  test("a step keeps the other columns through a join, and loses them in an aggregation", () => {
    const withRegion = (frame: DataFrame<{ id: number } & OtherColumns>) =>
      frame.join(regions, "id", "left");
    expectTypeOf(rowOf(small.transform(withRegion))).toEqualTypeOf<{
      id: number;
      buyer: string;
      total: number | null;
      region: string | null;
    }>();
    const counted = (frame: DataFrame<{ id: number } & OtherColumns>) =>
      frame.groupBy("id").count();
    expectTypeOf(rowOf(small.transform(counted))).toEqualTypeOf<{ id: number; count: number }>();
  });

  test("a step's temporary column takes the caller's column of that name with it", () => {
    const scratch = (frame: DataFrame<{ id: number } & OtherColumns>) =>
      frame.withColumn("total", lit(0)).drop("total");
    const row = rowOf(small.transform(scratch));
    expectTypeOf(row).toEqualTypeOf<{ id: number; buyer: string }>();
    expect(row).toEqual({ id: 1, buyer: "ada" });
  });

  test("a step that may add rows of nulls makes the other columns nullable", () => {
    const padded = (frame: DataFrame<{ id: number } & OtherColumns>) =>
      frame.join(regions, "id", "right");
    expectTypeOf(rowOf(small.transform(padded)).buyer).toEqualTypeOf<string | null>();
  });
});
