// Where a column's metadata goes. Each answer is that of PySpark.

import { expect, test } from "vitest";
import * as F from "flintframe";

const { col, IntegerType, LongType, StructField, StructType } = F;

const [A, S, IN] = [{ unit: "box" }, { tags: ["x"] }, { depth: 1 }];
const inner = StructType([StructField("f", IntegerType(), true, IN)]);
const schema = StructType([
  StructField("a", IntegerType(), true, A),
  StructField("s", inner, true, S),
]);

const PLAIN = "a INT, s STRUCT<f: INT>";

const STEPS: [string, (noted, plain) => F.DataFrame, object[]][] = [
  ["the rows as they were made", (df) => df, [A, S]],
  ["an alias", (df) => df.select(col("a").as("b")), [A]],
  ["a cast", (df) => df.select(col("a").cast("int")), [{}]],
  ["a sum", (df) => df.select(col("a").plus(1)), [{}]],
  ["a field", (df) => df.select("s.f", col("s.f").as("g"), "s.*"), [IN, IN, IN]],
  ["a struct of the column", (df) => df.select(F.struct("a").as("t")).select("t.a"), [A]],
  ["inline", (df) => df.select(F.inline(F.array("s"))), [IN]],
  ["an alias with its own", (df) => df.select(col("a").as("b", { metadata: S }).as("c")), [S]],
  ["an alias with none", (df) => df.select(col("a").as("b", { metadata: {} })), [{}]],
  ["withColumn", (df) => df.withColumn("b", col("a")), [A, S, {}]],
  ["withMetadata", (df) => df.withMetadata("a", IN), [IN, S]],
  ["new names", (df) => df.withColumnRenamed("a", "b").toDF("x", "y"), [A, S]],
  ["a grouping key", (df) => df.groupBy("a").agg(F.max("a")), [A, {}]],
  ["a rollup", (df) => df.rollup("a").count(), [A, {}]],
  ["the left of a union", (df, plain) => df.union(plain), [A, S]],
  ["the right of a union", (df, plain) => plain.union(df), [{}, {}]],
  ["the key of a right join", (df, plain) => plain.select("a").join(df, "a", "right"), [A, S]],
  ["the key of a full join", (df, plain) => df.join(plain.select("a"), "a", "full"), [{}, S]],
  ["a fill", (df) => df.fillna(0), [{}, S]],
  ["to, from a schema with none", (df) => df.to(PLAIN), [A, S]],
  [
    "to, with more",
    (df) => df.to(StructType([StructField("a", IntegerType(), true, IN)])),
    [{ ...A, ...IN }],
  ],
  ["to, with a cast", (df) => df.to("a BIGINT"), [A]],
  ["to", (df, plain) => plain.to(StructType([StructField("a", LongType(), true, IN)])), [IN]],
];

export function metadataTests(spark: F.Session) {
  const metadataOf = async (frame) => (await frame.analyze()).schema.fields.map((f) => f.metadata);

  test.for(STEPS)("metadata after %s", async ([, step, expected]) => {
    const rows = [[1, { f: 2 }]];
    const plain = spark.createDataFrame(rows, PLAIN);
    expect(await metadataOf(step(spark.createDataFrame(rows, schema), plain))).toEqual(expected);
  });

  test("a comment in DDL is metadata", async () => {
    const frame = spark.createDataFrame([[1]], "a INT COMMENT 'in boxes'");
    expect(await metadataOf(frame)).toEqual([{ comment: "in boxes" }]);
  });
}
