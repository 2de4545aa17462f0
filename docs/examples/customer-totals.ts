// A daily job: it reads two tables, and merges one day's totals into a third.

import { col, count, lit, sum, to_date, type Session } from "flintframe";

/** Running a day twice gives the same table as running it once. */
export async function mergeDailyTotals(spark: Session, day: string): Promise<void> {
  const orders = spark.table("shop.orders", "customerId INT, day DATE, total DECIMAL(8, 2)");
  const customers = spark.table("shop.customers", "customerId INT, isStaff BOOLEAN");

  const totals = orders
    .filter(col("day").equalTo(to_date(lit(day))))
    .join(customers.filter(col("isStaff")), "customerId", "left_anti")
    .groupBy("customerId", "day")
    .agg(count("*").as("orders"), sum("total").as("spent"));

  await totals
    .as("fresh")
    .mergeInto(
      "shop.daily_totals",
      "daily_totals.customerId = fresh.customerId AND daily_totals.day = fresh.day",
    )
    .whenMatched()
    .updateAll()
    .whenNotMatched()
    .insertAll()
    .whenNotMatchedBySource(col("day").equalTo(to_date(lit(day))))
    .delete()
    .merge();
}
