import { createSession } from "flintframe";
import { assertDataFrameEqual } from "flintframe/testing";
import { test } from "vitest";
import { mergeDailyTotals } from "./customer-totals.js";

/** A session with the tables that the job finds on the cluster. */
async function shop() {
  const spark = createSession();
  spark.sql("CREATE DATABASE shop");
  spark.sql("CREATE TABLE shop.orders (customerId INT, day DATE, total DECIMAL(8, 2)) USING delta");
  spark.sql(`CREATE TABLE shop.daily_totals (customerId INT, day DATE, orders INT, spent DECIMAL(10, 2))
    USING delta PARTITIONED BY (day)`);
  spark.sql(`INSERT INTO shop.orders VALUES
    (1, DATE'2025-03-01', 10), (1, DATE'2025-03-02', 4.5), (1, DATE'2025-03-02', 3),
    (2, DATE'2025-03-02', 8), (3, DATE'2025-03-02', 99)`);
  const customers = [
    { customerId: 1, isStaff: false },
    { customerId: 2, isStaff: false },
    { customerId: 3, isStaff: true },
  ];
  await spark
    .createDataFrame(customers, "customerId INT, isStaff BOOLEAN")
    .write.saveAsTable("shop.customers");
  return spark;
}

const TOTALS =
  "SELECT customerId, string(day) AS day, orders, string(spent) AS spent FROM shop.daily_totals";

test("a day's totals leave out staff", async () => {
  const spark = await shop();
  await mergeDailyTotals(spark, "2025-03-02");

  await assertDataFrameEqual(spark.sql(TOTALS), [
    { customerId: 1, day: "2025-03-02", orders: 2, spent: "7.50" },
    { customerId: 2, day: "2025-03-02", orders: 1, spent: "8.00" },
  ]);
});

test("a second run follows cancelled orders, and keeps other days", async () => {
  const spark = await shop();
  await mergeDailyTotals(spark, "2025-03-01");
  await mergeDailyTotals(spark, "2025-03-02");
  spark.sql("DELETE FROM shop.orders WHERE total IN (3, 8)");
  await mergeDailyTotals(spark, "2025-03-02");

  await assertDataFrameEqual(spark.sql(TOTALS), [
    { customerId: 1, day: "2025-03-01", orders: 1, spent: "10.00" },
    { customerId: 1, day: "2025-03-02", orders: 1, spent: "4.50" },
  ]);
});
