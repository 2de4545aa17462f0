// Applies a log of changes to a table of customers: the latest record of each key wins.

import { col, desc, lit, row_number, Window, type DataFrame } from "flintframe";

export interface Customer {
  id: number;
  planId: number | null;
  changedAt: Date;
}

export interface Change extends Customer {
  deleted: boolean;
}

export interface Plan {
  planId: number;
  plan: string;
}

/** A step for any frame that has these two columns. */
function latestPerId<Row extends { id: number; changedAt: Date }>(records: DataFrame<Row>) {
  const newestFirst = Window.partitionBy("id").orderBy(desc("changedAt"));
  return records
    .withColumn("age", row_number().over(newestFirst))
    .filter(col("age").equalTo(1))
    .drop("age");
}

/** The left join makes `plan` nullable, and `na.fill` takes the null away again. */
export function currentPlans(
  customers: DataFrame<Customer>,
  changes: DataFrame<Change>,
  plans: DataFrame<Plan>,
): DataFrame<{ id: number; plan: string }> {
  return customers
    .withColumn("deleted", lit(false))
    .unionByName(changes)
    .transform(latestPerId)
    .filter(col("deleted").not())
    .join(plans, "planId", "left")
    .na.fill({ plan: "none" })
    .select("id", "plan");
}
