import {
  col,
  createDataFrame,
  lit,
  map_filter,
  sum,
  type Column,
  type Columns,
  type RowOf,
} from "flintframe";
import { describe, expect, expectTypeOf, test } from "vitest";
import { failure } from "../support.js";
import { SCOPED_PAIRS } from "./scoped-pairs.js";

const orders = createDataFrame([
  { id: 1, qty: 2, note: null, stock: new Map([["tea", 0]]), "a.b": 5 },
  { id: 2, qty: 5, note: "rush", stock: new Map([["jam", 4]]), "a.b": 6 },
]);

test.for(Object.entries(SCOPED_PAIRS))("%s is the same query in both forms", ([, build]) => {
  const [scoped, free] = build({ createDataFrame });
  expect(scoped.toSQL()).toBe(free.toSQL());
  expect(scoped.collectSync()).toEqual(free.collectSync());
});

describe("a scoped column", () => {
  test("passes to a helper for its value type, generic or not", () => {
    const doubled = (n: Column<number>) => n.multiply(2);
    const present = <K>(map: Column<Map<K, number>>) => map_filter(map, (_, left) => left.gt(0));
    const rows = orders
      .select((c) => [doubled(c.qty).as("twice"), present(c.stock).as("stock")])
      .collectSync();
    expectTypeOf(rows).toEqualTypeOf<{ twice: number; stock: Map<string, number> }[]>();
    expect(rows).toEqual([
      { twice: 4, stock: new Map() },
      { twice: 10, stock: new Map([["jam", 4]]) },
    ]);
  });

  test("sits in a list, which reduces", () => {
    const rows = orders
      .withColumn("all", (c) => [c.id, c.qty].reduce((total, one) => total.plus(one), lit(0)))
      .select("all")
      .collectSync();
    expectTypeOf(rows).toEqualTypeOf<{ all: number }[]>();
    expect(rows).toEqual([{ all: 3 }, { all: 7 }]);
  });

  test("narrows the row in a filter, and mixes with col", () => {
    const rows = orders
      .filter((c) => c.note.isNotNull().and(col("qty").gt(c.id)))
      .select("note")
      .collectSync();
    expectTypeOf(rows).toEqualTypeOf<{ note: string }[]>();
    expect(rows).toEqual([{ note: "rush" }]);
  });

  test("has its whole name, dots too", () => {
    expect(orders.agg((c) => sum(c["a.b"]).as("n")).collectSync()).toEqual([{ n: 11 }]);
  });

  test("that the frame lacks is the analyzer's error", () => {
    // @ts-expect-error Property 'qyt' does not exist
    expect(failure(() => orders.select((c) => c.qyt)).condition).toMatch(/^UNRESOLVED_COLUMN/);
  });
});

test("a callback can stand alone, with the type Columns", () => {
  const isLarge = (c: Columns<{ qty: number }>) => c.qty.gt(3);
  const large = orders.filter(isLarge);
  expectTypeOf<RowOf<typeof large>>().toEqualTypeOf<RowOf<typeof orders>>();
  expect(large.select("id").collectSync()).toEqual([{ id: 2 }]);
});

test("the columns can be listed", () => {
  expect(orders.select((c) => Object.values(c)).columns).toEqual(orders.columns);
});

test("left and right are the two sides of a self-join", async () => {
  const ids = orders.select("id");
  expect(await ids.join(ids, (left, right) => left.id.lt(right.id)).count()).toBe(1);
  expect(ids.join(ids, (left, right) => left.id.lt(right.id), "semi").collectSync()).toEqual([
    { id: 1 },
  ]);
});
