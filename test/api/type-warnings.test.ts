// Where the rows would not be of their static type, and the compiler cannot know.

import { createSession, lit, type SparkWarning } from "flintframe";
import { expect, test } from "vitest";

function listening() {
  const warnings: SparkWarning[] = [];
  return { warnings, spark: createSession({ onWarning: (one) => warnings.push(one) }) };
}

test.for([
  ["null in every row", { id: 1, note: null }, '"note" is void'],
  ["empty in every row", { id: 1, tags: [] }, '"tags" is array<void>'],
  ["null inside a struct", { id: 1, home: { zip: null } }, '"home" is struct<zip:void>'],
] as const)("a column that is %s is named, with the way out", ([, row, words]) => {
  const { spark, warnings } = listening();
  spark.createDataFrame<object>([row]);
  expect(warnings).toEqual([
    { condition: "FLINTFRAME_VOID_COLUMN", message: expect.stringContaining(words) },
  ]);
  expect(warnings[0].message).toContain("Pass a schema");
});

test("a schema, or one value, leaves nothing to warn of", () => {
  const { spark, warnings } = listening();
  spark.createDataFrame([{ note: null }], "note STRING");
  spark.createDataFrame([{ note: null }, { note: "rush" }]);
  expect(warnings).toEqual([]);
});

test("a computed name that respells a column is a warning", () => {
  const { spark, warnings } = listening();
  const shouted = spark.createDataFrame([{ id: 1 }]).withColumn("id".toUpperCase(), lit(2));
  expect(shouted.columns).toEqual(["ID"]);
  expect(warnings.map(({ condition }) => condition)).toEqual(["FLINTFRAME_COLUMN_RESPELLED"]);
});
