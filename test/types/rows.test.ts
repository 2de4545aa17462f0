// Each test holds a row's static type beside its real value, so that neither can drift.

import { describe, expect, expectTypeOf, test } from "vitest";
import * as F from "flintframe";
import { aggregate, coalesce, col, createDataFrame, Decimal, lit, when } from "flintframe";
import type { Column, DataFrame, Interval, OtherColumns, UnknownRow } from "flintframe";
import { rowOf } from "./first-row.js";

interface Order {
  id: number;
  status: "new" | "paid";
  level: 1 | 2;
  note?: string;
  big: bigint;
  price: Decimal;
  readonly counts: readonly (number | undefined)[];
  prices: Decimal[];
  tags: Map<string, number>;
}

const price = new Decimal("1.5");
const order: Order = {
  id: 1,
  status: "new",
  level: 2,
  big: 5n,
  price,
  counts: [1, undefined],
  prices: [price],
  tags: new Map([["a", 1]]),
};
const orders = createDataFrame([order, { ...order, note: "x" }]);

describe("input", () => {
  test("an interface is the row type, and collects with null for undefined", () => {
    expectTypeOf(orders).toEqualTypeOf<DataFrame<Order>>();
    const row = rowOf(orders.select("status", "note", "counts"));
    expectTypeOf(row).toEqualTypeOf<{
      status: "new" | "paid";
      note: string | null;
      counts: (number | null)[];
    }>();
    expect(row).toEqual({ status: "new", note: null, counts: [1, null] });
  });

  test("a Buffer comes back as a Uint8Array, and a record has every row's keys", () => {
    const scores: Record<string, number>[] = [{ a: 1 }, { b: 2 }];
    const row = rowOf(createDataFrame(scores.map((score) => ({ score, bytes: Buffer.of(1) }))));
    expectTypeOf(row.bytes).toEqualTypeOf<Uint8Array>();
    expectTypeOf(row.score.b).toEqualTypeOf<number | null>();
    expect(row).toStrictEqual({ score: { a: 1, b: null }, bytes: Uint8Array.of(1) });
  });

  test("parsed JSON is unknown, never any", () => {
    const row = rowOf(createDataFrame(JSON.parse('[{ "id": 1 }]')).select("id"));
    expectTypeOf(row).toEqualTypeOf<{ id: unknown }>();
    expect(row).toEqual({ id: 1 });
  });

  test("a list of names types rows that are arrays", () => {
    const row = rowOf(createDataFrame([[1, "a"]], ["id", "name"]));
    expectTypeOf(row).toEqualTypeOf<{ id: number; name: string }>();
    expect(row).toEqual({ id: 1, name: "a" });
  });

  test("DDL gives the row type", () => {
    const frame = createDataFrame(
      [{ id: 1 }],
      `id INT64 NOT NULL COMMENT 'a, b', \`a b\` DECIMAL(10, 2), at TIMESTAMP WITHOUT TIME ZONE,
       span INTERVAL DAY TO SECOND, m MAP<INT, ARRAY<STRUCT<x: STRING NOT NULL>>>`,
    );
    expectTypeOf(rowOf(frame)).toEqualTypeOf<{
      id: bigint;
      "a b": Decimal | null;
      at: Date | null;
      span: Interval | null;
      m: Map<number, ({ x: string } | null)[] | null> | null;
    }>();
    expect(rowOf(frame).id).toBe(1n);
  });

  test("so does a StructType", () => {
    const schema = F.StructType([
      F.StructField("id", F.LongType(), false),
      F.StructField("xs", F.ArrayType(F.DateType(), false)),
    ]);
    const row = rowOf(createDataFrame([{ id: 1n, xs: ["1970-01-01"] }], schema));
    expectTypeOf(row).toEqualTypeOf<{ id: number; xs: Date[] | null }>();
    expect(row).toEqual({ id: 1, xs: [new Date(0)] });
  });
});

describe("numbers", () => {
  test("a whole literal leaves a bigint or a Decimal as it is", () => {
    const row = rowOf(
      orders.withColumns({
        a: col("big").plus(1),
        b: col("price").multiply(-2),
        c: coalesce("price", lit(0)),
      }),
    );
    expectTypeOf(row.a).toEqualTypeOf<bigint>();
    expectTypeOf(row.b).toEqualTypeOf<Decimal | null>();
    expectTypeOf(row.c).toEqualTypeOf<Decimal>();
    expect([row.a, row.b?.toNumber(), row.c.toNumber()]).toEqual([6n, -3, 1.5]);
  });

  test("any other number may be a double", () => {
    const row = rowOf(
      orders.withColumns({
        a: col("big").plus(-1e17),
        b: col("price").multiply(0.5),
        c: col("big").divide(2),
      }),
    );
    expectTypeOf(row.a).toEqualTypeOf<number | bigint>();
    expectTypeOf(row.b).toEqualTypeOf<number | Decimal | null>();
    expectTypeOf(row.c).toEqualTypeOf<number | null>();
    expect([row.a, row.b, row.c]).toEqual([5 - 1e17, 0.75, 2.5]);
  });

  test("a union of literals widens where another value joins it", () => {
    const level = when(col("id").gt(5), col("level")).otherwise(7);
    const row = rowOf(orders.select(level.as("level"), coalesce("note", "status").as("text")));
    expectTypeOf(row).toEqualTypeOf<{ level: number; text: string }>();
    expect(row).toEqual({ level: 7, text: "new" });
  });
});

describe("lambdas", () => {
  test("map_filter keeps the map's type, by either spelling", () => {
    const free = F.map_filter(col("tags"), (k, v) => k.eq("a").and(v.gt(0)));
    const bound = F.map_filter(orders.col("tags"), (k, v) => {
      expectTypeOf(k).toExtend<Column<string>>();
      return v.gt(col("id"));
    });
    const row = rowOf(orders.select(free.as("free"), bound.as("bound")));
    expectTypeOf(row).toEqualTypeOf<{ free: Map<string, number>; bound: Map<string, number> }>();
    expect(row).toEqual({ free: order.tags, bound: new Map() });
  });

  test("aggregate has the type and the nulls of its lambda", () => {
    const count = aggregate("counts", lit(0), (total, x) => total.plus(x));
    const cost = aggregate("prices", lit(0), (total, x) => total.plus(x));
    const row = rowOf(orders.select(count.as("count"), cost.as("cost")));
    expectTypeOf(row).toEqualTypeOf<{ count: number | null; cost: Decimal | null }>();
    expect([row.count, row.cost?.toNumber()]).toEqual([null, 1.5]);
  });

  test("array_sort takes a comparator", () => {
    const sorted = F.array_sort(F.array("id", "level"), (a, b) => b.minus(a).cast("int"));
    const row = rowOf(orders.select(sorted.as("xs")));
    expectTypeOf(row).toEqualTypeOf<{ xs: number[] }>();
    expect(row).toEqual({ xs: [2, 1] });
  });
});

describe("users' own code", () => {
  test("a helper passes on a null that it did not expect", () => {
    const doubled = F.columnFunction((n: Column<number>) => n.multiply(2));
    const each = F.transform("counts", (x) => doubled(x));
    const row = rowOf(orders.select(doubled(col("id")).as("one"), each.as("each")));
    expectTypeOf(row).toEqualTypeOf<{ one: number; each: (number | null)[] }>();
    expect(row).toEqual({ one: 2, each: [2, null] });
  });

  test("a step keeps the columns that it does not name", () => {
    const flag = (frame: DataFrame<{ id: number } & OtherColumns>, least: number) =>
      frame.withColumn("level", col("id").geq(least)).drop("id");
    const row = rowOf(orders.select("id", "level", "big").transform(flag, 1));
    expectTypeOf(row).toEqualTypeOf<{ level: boolean; big: bigint }>();
    expect(row).toEqual({ level: true, big: 5n });
  });

  test("a name built at run time may replace any column", () => {
    const name: string = "id";
    const row = rowOf(orders.select("id").withColumn(name, lit("x")));
    expectTypeOf(row.id).toEqualTypeOf<number | string>();
    expectTypeOf(row.other).toBeUnknown();
    expect(row).toEqual({ id: "x" });
  });

  test("SQL is unknown until `to` checks it", () => {
    const frame = F.sql("SELECT 1 AS id");
    expectTypeOf(frame).toEqualTypeOf<DataFrame<UnknownRow>>();
    expectTypeOf(rowOf(frame.to("id INT NOT NULL"))).toEqualTypeOf<{ id: number }>();
  });
});

test("a class's getters are columns, and its methods are not", () => {
  class Square {
    side = 3;
    get area() {
      return this.side ** 2;
    }
  }
  class Tile extends Square {
    lay() {}
  }
  const [row] = createDataFrame([new Tile()]).collectSync();
  expectTypeOf(row).toExtend<{ side: number; area: number }>();
  expect(row).toEqual({ side: 3, area: 9 });
});
