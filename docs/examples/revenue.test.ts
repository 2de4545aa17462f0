import { createDataFrame } from "flintframe";
import { assertDataFrameEqual } from "flintframe/testing";
import { test } from "vitest";
import { ORDERS, revenueByShop } from "./revenue.js";

test("only paid orders count", async () => {
  const orders = createDataFrame(
    [
      { shop: "north", status: "paid", qty: 2, price: 4.5 },
      { shop: "north", status: "open", qty: 9, price: 4.5 },
      { shop: "south", status: "paid", qty: 1, price: 12 },
    ],
    ORDERS,
  );

  await assertDataFrameEqual(revenueByShop(orders), [
    { shop: "south", revenue: 12 },
    { shop: "north", revenue: 9 },
  ]);
});
