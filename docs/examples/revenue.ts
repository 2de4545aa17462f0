// The job of the guide: what each shop took in.

import "flintframe/typed-sql";
import { col, sum, type DataFrame, type SchemaRow } from "flintframe";

export const ORDERS = "shop STRING, status STRING, qty INT, price DOUBLE";

export function revenueByShop(orders: DataFrame<SchemaRow<typeof ORDERS>>) {
  return orders
    .filter("status = 'paid' AND shop IS NOT NULL")
    .withColumn("amount", (c) => c.qty.multiply(c.price))
    .groupBy("shop")
    .agg(sum("amount").as("revenue"))
    .orderBy(col("revenue").desc());
}
