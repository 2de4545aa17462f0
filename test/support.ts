import { expect } from "vitest";
import { createDataFrame, SparkError, UserDefinedType, type DataFrame } from "flintframe";

/** The SparkError that some work throws. */
export function failure(work: () => unknown): SparkError {
  try {
    work();
  } catch (error) {
    if (error instanceof SparkError) return error;
    throw error;
  }
  return expect.unreachable("Nothing was thrown.");
}

/** `createDataFrame` as plain JS calls it, with no compiler to stop a mistake. */
export function load(rows, schema?): DataFrame {
  return Reflect.apply(createDataFrame, undefined, [rows, schema]);
}

/** A column's value in each row of a frame. */
export function valuesOf(frame, column): unknown[] {
  const rows = frame.select(column.as("value")).collectSync();
  return rows.map((row) => row.value);
}

export class Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}

  toString() {
    return `(${this.x}, ${this.y})`;
  }
}

export const PointType = UserDefinedType({
  name: "point",
  sqlType: "struct<x: double not null, y: double not null>",
  serialize: ({ x, y }: Point) => ({ x, y }),
  deserialize: ({ x, y }) => new Point(x, y),
});
