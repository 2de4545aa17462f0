// Ordinary TypeScript around a query: generics, ternaries, lists and enums.

import {
  coalesce,
  col,
  createDataFrame,
  filter,
  greatest,
  lit,
  map_filter,
  schemaFor,
  sum,
  type DataFrame,
  type RowOf,
  type SchemaRow,
} from "flintframe";
import { describe, expect, expectTypeOf, test } from "vitest";

const df = createDataFrame([
  { id: 1, shop: "north", qty: 2 },
  { id: 2, shop: "north", qty: 5 },
]);
type Order = RowOf<typeof df>;

describe("a helper that is generic", () => {
  test("over any row gives that row back", () => {
    const unique = <R>(frame: DataFrame<R>): DataFrame<R> => frame.dropDuplicates();
    const twice = <R>(frame: DataFrame<R>): DataFrame<R> => frame.unionByName(frame);
    const rows = unique(twice(df)).collectSync();
    expectTypeOf(rows).toEqualTypeOf<Order[]>();
    expect(rows).toHaveLength(2);
  });

  test("over a row with some columns reads those, and keeps the others", () => {
    const halved = <R extends { qty: number }>(frame: DataFrame<R>) =>
      frame.filter(col("qty").gt(2)).withColumn("qty", col("qty").cast("string"));
    const rows = df.transform(halved).collectSync();
    expectTypeOf(rows).toEqualTypeOf<{ id: number; shop: string; qty: string }[]>();
    expect(rows).toEqual([{ id: 2, shop: "north", qty: "5" }]);
  });

  test("is checked against its constraint", () => {
    const wrong = <R extends { qty: number }>(frame: DataFrame<R>) =>
      // @ts-expect-error There is no column 'qyt'
      frame.filter(col("qyt").gt(2));
    expect(() => wrong(df)).toThrow("qyt");
  });

  test("over a name gets that column", () => {
    const countBy = <R, K extends keyof R & string>(frame: DataFrame<R>, key: K) =>
      frame.groupBy(key).count();
    const rows = countBy(df, "shop").collectSync();
    expectTypeOf(rows).toEqualTypeOf<{ shop: string; count: number }[]>();
    expect(rows).toEqual([{ shop: "north", count: 2 }]);
  });
});

test("a method can be called on a choice of columns", () => {
  const measure = (isUnits: boolean) => (isUnits ? col("qty") : col("id").multiply(10));
  const rows = df.select(measure(false).plus(1).as("n")).collectSync();
  expectTypeOf(rows).toEqualTypeOf<{ n: number }[]>();
  expect(rows).toEqual([{ n: 11 }, { n: 21 }]);
});

test("lists of names spread, map and reduce", () => {
  const names = ["id", "qty"] as const;
  const rows = df
    .select(...names.map((name) => col(name)))
    .withColumn("first", coalesce(...names))
    .withColumn("most", greatest(...names.map((name) => col(name))))
    .withColumn(
      "all",
      names.reduce((total, name) => total.plus(col(name)), lit(0)),
    )
    .collectSync();
  expectTypeOf(rows[0].qty).toEqualTypeOf<number>();
  expect(rows[1]).toEqual({ id: 2, qty: 5, first: 2, most: 5, all: 7 });
});

test("frames reduce", async () => {
  const all = [df, df, df].reduce((a, b) => a.unionByName(b));
  expectTypeOf<RowOf<typeof all>>().toEqualTypeOf<Order>();
  expect(await all.count()).toBe(6);
});

test("an enum's members are names", () => {
  enum Name {
    Qty = "qty",
  }
  const rows = df.select(Name.Qty).withColumn(Name.Qty, lit("none")).collectSync();
  expectTypeOf(rows).toEqualTypeOf<{ qty: string }[]>();
  expect(rows[0]).toEqual({ qty: "none" });
});

test("a name from run time loosens only the columns that it could touch", () => {
  const stamped = (month: number) => df.withColumn(`sales_${month}`, lit("none"));
  const [row] = stamped(1).collectSync();
  expectTypeOf(row.qty).toEqualTypeOf<number>();
  expect(row).toEqual({ id: 1, shop: "north", qty: 2, sales_1: "none" });

  const [other] = df.withColumn(String("qty"), lit("none")).collectSync();
  expectTypeOf(other.qty).toEqualTypeOf<number | string>();
});

test("a filter or a sort reads a column that select left out, or a default name", () => {
  const ids = df.select("id").filter(col("qty").gt(0)).orderBy(col("qty").desc());
  expect(ids.collectSync()).toEqual([{ id: 2 }, { id: 1 }]);

  const totals = df.groupBy("shop").agg(sum("qty")).withColumnRenamed("sum(qty)", "units");
  expectTypeOf(totals.collectSync()[0].units).toExtend<number | null>();
  expect(totals.collectSync()).toEqual([{ shop: "north", units: 7 }]);
});

test("a lambda's null check narrows the elements or values", () => {
  const rows = createDataFrame(
    [{ xs: [1, null], m: { a: null } }],
    "xs ARRAY<INT> NOT NULL, m MAP<STRING, INT> NOT NULL",
  )
    .withColumn(
      "xs",
      filter("xs", (x) => x.isNotNull()),
    )
    .withColumn(
      "m",
      map_filter("m", (_, v) => v.isNotNull()),
    )
    .collectSync();
  expectTypeOf(rows).toEqualTypeOf<{ xs: number[]; m: Map<string, number> }[]>();
  expect(rows).toEqual([{ xs: [1], m: new Map() }]);
});

describe("an interface and a schema", () => {
  interface Bill {
    id: number;
    status: "open" | "paid";
    note: string | null;
  }

  test("pair, and the frame has the interface", () => {
    const schema = schemaFor<Bill>()("id INT NOT NULL, status STRING NOT NULL, note STRING");
    const bills = createDataFrame([{ id: 1, status: "open", note: null }], schema);
    expectTypeOf(bills).toEqualTypeOf<DataFrame<Bill>>();
    expect(bills.dtypes.at(-1)).toEqual(["note", "string"]);
  });

  test("are checked against each other", () => {
    const pair = schemaFor<Bill>();
    // @ts-expect-error The interface has 'note', but the schema does not
    pair("id INT NOT NULL, status STRING NOT NULL");
    // @ts-expect-error 'id' may be null in the schema, but not in the interface
    pair("id INT, status STRING NOT NULL, note STRING");
    // @ts-expect-error 'note' is a string in the interface, but a number in the schema
    const differing = pair("id INT NOT NULL, status STRING NOT NULL, note INT");
    expect(differing.fields).toHaveLength(3);
  });

  test("rows from elsewhere get only what the schema proves", () => {
    const schema = schemaFor<Bill>()("id INT NOT NULL, status STRING NOT NULL, note STRING");
    const read = df.select(col("id").cast("int"), col("shop").as("status")).na.drop();
    expectTypeOf(() => read.to(schema).collectSync()).returns.toEqualTypeOf<
      SchemaRow<"id INT NOT NULL, status STRING NOT NULL, note STRING">[]
    >();
  });
});
