// A library that has turned typed SQL on.

import "flintframe/typed-sql";
import { createDataFrame, expr, type DataFrame } from "flintframe";

export const positive = expr("filter(numbers, x -> x > 0) AS kept");
export const kept: DataFrame<{ kept: number[] }> = createDataFrame([{ numbers: [1] }]).select(
  positive,
);
export const doubled = <Row extends { id: number }>(input: DataFrame<Row>) =>
  input.selectExpr("id * 2 AS twice");

// @ts-expect-error There is no column 'kpet'
export const wrong = () => kept.filter("size(kpet) > 0").count();
