// Wrong calls, each under the words that the compiler must print for it. This file never runs.

import {
  aggregate,
  array,
  array_sort,
  col,
  columnFunction,
  createDataFrame,
  exists,
  filter,
  IntegerType,
  lit,
  map_filter,
  map_zip_with,
  size,
  StructField,
  StructType,
  transform,
  transform_keys,
  when,
  Column,
  DataFrame,
  type OtherColumns,
} from "flintframe";

declare const df: DataFrame<{
  id: number;
  name: string;
  note: string | null;
  xs: number[];
  m: Map<number, number>;
  tags: Map<string, number>;
  address: { city: string; zip: number };
  "a.b": number;
}>;

// Names

// @ts-expect-error There is no column 'mm'
df.select(map_filter(col("mm"), (k, v) => k.gt(v)));
// @ts-expect-error There is no column 'mm'
df.select(map_filter("mm", (k, v) => k.gt(v)));
// @ts-expect-error There is no column 'Name'. Did you mean 'name'?
df.select("id", "Name");
// @ts-expect-error There is no column 'nme'
df.col("nme");
// @ts-expect-error There is no column 'limit'
df.select(filter("xs", (x) => x.gt(col("limit"))));
// @ts-expect-error The struct has no field 'town'
df.select("address.town");
// @ts-expect-error The struct has no field 'town'
df.select(col("address").dropFields("town"));
// @ts-expect-error The name 'a.b' has a dot in it, so write it in backticks
df.select("a.b");
// @ts-expect-error 'id.*' needs a struct, but that is a number
df.select("id.*");
// @ts-expect-error 'ID' differs from column 'id' by case alone
df.withColumn("ID", lit(1));
// @ts-expect-error There is already a column 'name'
df.withColumnRenamed("id", "name");
// @ts-expect-error There is no column 'idd'
df.drop("idd");
// @ts-expect-error There is no column 'id'
df.drop("id").select(df.col("id"));
// @ts-expect-error Column 'id' has changed type since df.col took it
df.withColumn("id", lit("x")).select(df.col("id"));
// @ts-expect-error There is no column 'b'
df.withColumns({ b: lit(1), c: col("b") });

// Operators

// @ts-expect-error gt cannot compare a string with a number
df.filter(col("name").gt(1));
// @ts-expect-error isin cannot compare a number with a string
df.filter(col("id").isin("1", "2"));
// @ts-expect-error maps have no order or equality
df.filter(col("m").eq(col("m")));
// @ts-expect-error plus needs two numbers, but got a string and a number
df.select(col("name").plus(1));
// @ts-expect-error and needs a boolean, but column 'id' is a number
df.filter(col("id").and(true));
// @ts-expect-error A condition must be a boolean, but column 'id' is a number
df.filter(col("id"));
// @ts-expect-error when needs values of one kind, but got a number and a string
df.select(when(col("id").gt(1), 1).otherwise("none"));
// @ts-expect-error otherwise must follow when(…)
df.select(col("id").otherwise(1));
// @ts-expect-error array needs values of one kind, but got a number and a string
df.select(array("id", "name"));
// @ts-expect-error size needs an array or a map, but column 'name' is a string
df.select(size("name"));
// @ts-expect-error cast cannot turn an array of numbers into a number
df.select(col("xs").cast("int"));
// @ts-expect-error 'integr' is not a data type
col("id").cast("integr");

// Lambdas

// @ts-expect-error map_filter needs a map, but column 'xs' is an array of numbers
df.select(map_filter(col("xs"), (k, v) => k.gt(v)));
// @ts-expect-error filter needs an array, but column 'm' is a map
df.select(filter(col("m"), (x) => x.isNull()));
// @ts-expect-error gt cannot compare a string with a number
df.select(map_filter(col("tags"), (k, v) => k.gt(v)));
// @ts-expect-error gt cannot compare a string with a number
df.select(map_filter(df.col("tags"), (k, v) => k.gt(v)));
// @ts-expect-error map_filter needs a lambda that gives a boolean, but this one gives a number
df.select(map_filter(col("m"), (k, v) => k.plus(v)));
// @ts-expect-error exists needs a lambda that gives a boolean, but this one gives a number
df.select(exists("xs", (x) => x));
// @ts-expect-error A lambda must return a Column, not a JS boolean. Write k.gt(v), not k > v
map_filter(col("m"), (k, v) => k > v);
// @ts-expect-error A lambda must return a Column. Wrap a plain value in lit(…)
transform("xs", () => 1);
// @ts-expect-error transform_keys cannot use a map as a map's key
df.select(transform_keys("m", () => col("tags")));
// @ts-expect-error map_zip_with needs values of one kind, but got a number and a string
df.select(map_zip_with("m", "tags", (_key, a, b) => a.plus(b)));
// @ts-expect-error aggregate starts with a number, but its lambda gives a boolean
df.select(aggregate("xs", lit(0), (total, x) => total.gt(x)));
// @ts-expect-error array_sort needs a lambda that gives a number, but this one gives a boolean
df.select(array_sort("xs", (a, b) => a.gt(b)));

// Helpers and steps

const doubled = columnFunction((n: Column<number>) => n.multiply(2));
const noted = (frame: DataFrame<{ note: string } & OtherColumns>) =>
  frame.withColumn("empty", col("note").eq(""));

// @ts-expect-error The helper needs a number, but got a string
df.select(doubled(col("name")));
// @ts-expect-error There is no column 'idd'
df.select(doubled(col("idd")));
// @ts-expect-error There is no column 'note'
df.drop("note").transform(noted);
// @ts-expect-error The step needs column 'note' never to be null, but here it may be
df.transform(noted);
// @ts-expect-error The step needs column 'note' to be a string, but it is a number
df.withColumn("note", lit(1)).transform(noted);
// @ts-expect-error The step needs a typed column 'note'
df.selectExpr("note").toDF("note").transform(noted);

// Schemas and rows

// @ts-expect-error 'STRNG' is not a data type
createDataFrame([], "id INT, name STRNG");
// @ts-expect-error The schema needs '>' before
df.to("xs ARRAY<INT");
// @ts-expect-error The schema ends where a type is needed
df.to("id");
// @ts-expect-error Type 'string' is not assignable
createDataFrame([{ id: "1" }], "id INT");
// @ts-expect-error Type 'null' is not assignable
createDataFrame([{ id: null }], StructType([StructField("id", IntegerType(), false)]));
// @ts-expect-error 'nme' does not exist
createDataFrame([{ id: 1, nme: "a" }], "id INT, name STRING");

// Constructors

// @ts-expect-error Expected 1 arguments
new Column();
// @ts-expect-error Expected 1 arguments
new DataFrame();
