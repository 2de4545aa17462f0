// Wrong SQL text, each under the words that the compiler must print for it. This file never runs.

import "flintframe/typed-sql";
import { expr, type DataFrame } from "flintframe";

declare const df: DataFrame<{
  id: number;
  name: string;
  numbers: number[];
  m: Map<number, number>;
  home: { town: string };
}>;

// @ts-expect-error There is no column 'numbres'. Did you mean 'numbers'?
df.select(expr("filter(numbres, x -> x > 0)").as("kept"));
// @ts-expect-error There is no column 'y'
df.withColumn("kept", expr("filter(numbers, x -> y > 0)"));
// @ts-expect-error There is no column 'x'
df.selectExpr("size(filter(numbers, x -> x > 0)) + x");
// @ts-expect-error There is no column 'di'
df.where("CASE WHEN di > 1 THEN true END");
// @ts-expect-error There is no column 'hom'
df.selectExpr("id", "hom.town");
// @ts-expect-error The struct has no field 'twon'
df.selectExpr("home.twon");
// @ts-expect-error The struct has no field 'twon'
df.selectExpr("home['twon']");
// @ts-expect-error There is no column 'nxet'
df.selectExpr("id + 1 AS next").select("nxet");
// @ts-expect-error map_filter needs a map, but got an array of numbers
df.selectExpr("map_filter(numbers, (k, v) -> k > v)");
// @ts-expect-error filter needs a lambda that gives a boolean
df.selectExpr("filter(numbers, x -> x + 1)");
// @ts-expect-error size needs an array or a map, but got a string
df.selectExpr("size(name)");
// @ts-expect-error upper needs a string, but got an array of numbers
df.selectExpr("UPPER(numbers)");
// @ts-expect-error and needs a boolean, but got a number
df.filter("id AND true");
// @ts-expect-error maps have no order or equality
df.filter("m = m");
// @ts-expect-error A condition must be a boolean
df.filter("id + 1");
// @ts-expect-error An aggregate cannot be in a filter
df.filter("sum(id) > 1");
// @ts-expect-error upper needs a string, but got an array of numbers
df.select(expr("upper(transform(numbers, x -> x))").as("loud")).select("loud");
// @ts-expect-error 'itn' is not a data type
df.select(expr("id", "itn"));
