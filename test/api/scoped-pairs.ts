// Queries in the scoped form, each beside the same one with `col`.

import { col, max, sum, type DataFrame, type Session } from "flintframe";

type Maker = Pick<Session, "createDataFrame">;

const ordersOf = (spark: Maker) =>
  spark.createDataFrame([
    { id: 1, shop: "north", qty: 2 },
    { id: 2, shop: "north", qty: 5 },
    { id: 3, shop: "south", qty: 1 },
  ]);

const pair =
  (build: (df: ReturnType<typeof ordersOf>, spark: Maker) => DataFrame<object>[]) =>
  (spark: Maker) =>
    build(ordersOf(spark), spark);

export const SCOPED_PAIRS = {
  select: pair((df) => [
    df.select((c) => [c.id, c.qty.plus(1).as("more")]),
    df.select("id", col("qty").plus(1).as("more")),
  ]),
  filter: pair((df) => [df.filter((c) => c.qty.gt(1)), df.filter(col("qty").gt(1))]),
  withColumn: pair((df) => [
    df.withColumn("n", (c) => c.qty.multiply(c.id)),
    df.withColumn("n", col("qty").multiply(col("id"))),
  ]),
  withColumns: pair((df) => [
    df.withColumns((c) => ({ qty: c.id, was: c.qty })),
    df.withColumns({ qty: col("id"), was: col("qty") }),
  ]),
  "groupBy and agg": pair((df) => [
    df.groupBy((c) => c.shop).agg((c) => [sum(c.qty).as("units"), max(c.id).as("last")]),
    df.groupBy("shop").agg(sum("qty").as("units"), max("id").as("last")),
  ]),
  orderBy: pair((df) => [
    df.orderBy((c) => [c.shop, c.qty.desc()]),
    df.orderBy("shop", col("qty").desc()),
  ]),
  join: pair((df, spark) => {
    const limits = spark.createDataFrame([{ id: 2, most: 4 }]);
    return [
      df.join(limits, (left, right) => left.id.eq(right.id), "anti"),
      df.join(limits, df.col("id").eq(limits.col("id")), "anti"),
    ];
  }),
};
