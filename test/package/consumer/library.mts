// A library that exports what it builds, so the compiler must be able to name each type.

import * as F from "flintframe";
import { col, lit, type Column, type DataFrame, type OtherColumns } from "flintframe";
import { connect } from "flintframe/connect";
import { assertDataFrameEqual } from "flintframe/testing";

export const field = F.StructField("id", F.LongType(), false);
export const schema = F.StructType([
  field,
  F.StructField("m", F.MapType(F.StringType(), F.IntegerType())),
]);
export const types = [F.DecimalType(), F.ArrayType(F.DateType()), F.DayTimeIntervalType()] as const;
export const session = F.createSession();
export const remote = () => connect();
export const reader = session.read.schema("id INT").option("header", true);
export const read = () => reader.csv("ids.csv");
export const create = session.createDataFrame;
export const frame = F.createDataFrame([{ id: 1 }], schema);
export const literals = [lit(1), lit("a")] as const;
export const bound = frame.col("id");
export const kept = F.map_filter(col("m"), (k, v) => k.startsWith("a").and(v.gt(1)));
export const cases = F.when(col("id").isNaN(), F.upper(lit("a")));
export const total = F.aggregate(F.map_values("m"), lit(0), (sum, x) => sum.plus(x));
export const doubled = F.columnFunction((n: Column<number>) => n.multiply(2));
export const step = (input: DataFrame<{ id: number } & OtherColumns>) =>
  input.withColumn("twice", doubled(col("id")));
export const result = frame.transform(step).select("twice", kept.as("kept"));
export const aliased = frame.as("a");
export const joined = aliased.join(frame.as("b"), col("a.id").eq(col("b.id")), "left");
export const merged = aliased.join(frame.select("id").as("b"), "id", "full");
export const grouped = frame.groupBy("id");
export const window = F.Window.partitionBy("id").orderBy(col("id").desc());
export const ranked = F.row_number().over(window);
export const writer = result.write.mode("overwrite");
export const initial = F.udf((name: string) => name[0], "string");
export const called = initial(col("name"));
export const exploded = F.explode(frame.col("m"));
export const listed = F.posexplode(F.array(lit(1))).alias("position", "value");
export const parsed = F.from_json("text", "a INT, b ARRAY<STRING>");
export const built = F.struct("id", col("m").getItem("a").cast("double").as("a"));
export const pivoted = grouped.pivot("id", [1, 2]);
export const dropped = (input: DataFrame<{ id: number } & OtherColumns>) => input.drop("id");
export const point = F.UserDefinedType({
  name: "point",
  sqlType: "STRUCT<x: DOUBLE>",
  serialize: (value: Date) => ({ x: value.getTime() }),
  deserialize: ({ x }) => new Date(x ?? 0),
});
export const rows = result.collectSync();

// @ts-expect-error The row type reaches the testing entry.
export const checked = () => assertDataFrameEqual(result, [{ twice: "2" }]);
export type Matcher = jest.Matchers<void, typeof result>["toEqualDataFrame"];

export const scoped = frame.filter((c) => c.id.gt(1)).select((c) => [c.id, c.m.as("stock")]);
export const stamped = <Row extends { id: number }>(input: DataFrame<Row>) =>
  input.filter(col("id").gt(0)).withColumn("source", lit("web"));
export const paired = F.schemaFor<{ id: number }>()("id INT NOT NULL");
