import { expect, test } from "vitest";
import { createDataFrame, sql } from "flintframe";
import { gives, prints, throws } from "./example-checks.js";

const people = async () => createDataFrame([{ name: "Ada" }]);
const division = async () => sql("SELECT 1 / 0");

test("a frame must give exactly the stated rows", async () => {
  await gives(people, '[{ name: "Ada" }]');
  await expect(gives(people, '[{ name: "Bo" }]')).rejects.toThrow("strictly equal");
});

test("a value that is cut short must have the stated start and type", async () => {
  await gives(async () => [Math.SQRT2, "green tea"], '[1.414…, "green…"]');
  await expect(gives(async () => Math.SQRT2, "1.415…")).rejects.toThrow("strictly equal");
  await expect(gives(async () => "1.4142", "1.414…")).rejects.toThrow("strictly equal");
});

test("prose in place of a value is an error", async () => {
  await expect(gives(people, "one row for Ada")).rejects.toThrow(SyntaxError);
});

test("a failure must happen, and have the stated condition", async () => {
  await throws(division, "DIVIDE_BY_ZERO");
  await expect(throws(division, "CAST_OVERFLOW")).rejects.toThrow("condition");
  await expect(throws(people, "DIVIDE_BY_ZERO")).rejects.toThrow("instead of rejecting");
});

test("what is printed must be the stated lines", async () => {
  const printSchema = async () => (await people()).printSchema();
  await prints(printSchema, "root\n |-- name: string (nullable = true)");
  await expect(prints(printSchema, "root")).rejects.toThrow("to be 'root'");
});
