import { col, createDataFrame, filter, map_filter, size, sum, Window } from "flintframe";

const keptEntries = () => map_filter(col("m"), (k, v) => k.gt(v));

const keptByName = () => map_filter(col("m"), (k, v) => k.neq("key 3").and(v.gt(42)));

export const flintframe = {
  name: "flintframe",
  load: (rows) => createDataFrame(rows),
  collect: (frame) => frame.collectSync(),
  queries: {
    map_filter: ({ rows }) => rows.select("id", keptEntries().alias("kept")),
    "map_filter, string keys": ({ rows }) => rows.select("id", keptByName().alias("kept")),
    filter: ({ rows }) => rows.select("id", filter(col("a"), (x) => x.gt(50)).alias("kept")),
    "sum(size(map_filter))": ({ rows }) => rows.agg(sum(size(keptEntries())).alias("total")),
    groupBy: ({ rows }) => rows.groupBy("key").agg(sum("value").alias("total")),
    join: ({ rows, labels }) => rows.join(labels, "key"),
    sort: ({ rows }) => rows.orderBy("key", col("score").desc()),
    window: ({ rows }) =>
      rows.withColumn("total", sum("value").over(Window.partitionBy("key").orderBy("score"))),
  },
};
