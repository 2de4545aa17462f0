// `flintframe types` on a real catalog.

import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createDataFrame, Decimal } from "flintframe";
import { flintframe } from "../cli/command.js";
import { scratchFolder } from "../types/scratch.js";
import { isAtLeast, ownSession } from "./sessions.js";

const scratch = scratchFolder();

const COLUMNS = `id BIGINT COMMENT 'The number.', total DECIMAL(5, 2), code VARCHAR(3),
  lines ARRAY<STRUCT<sku: STRING COMMENT 'As printed */'>>`;
const ROW = { id: 1, total: new Decimal("2.50"), code: "abc", lines: [{ sku: "tea" }] };

test("a database's module types its tables and their fixtures, until a table changes", async () => {
  const spark = await ownSession();
  const db = `flintframe_${randomUUID().replaceAll("-", "")}`;
  const [variant, value] = isAtLeast("4.0") ? [", raw VARIANT", ", parse_json('1')"] : ["", ""];
  spark.sql(`CREATE DATABASE ${db}`);
  onTestFinished(async () => void (await spark.sql(`DROP DATABASE ${db} CASCADE`).collect()));
  spark.sql(`CREATE TABLE ${db}.orders (${COLUMNS}${variant}) USING parquet`);
  spark.sql(`CREATE VIEW ${db}.big_orders AS SELECT id FROM ${db}.orders`);
  await spark
    .sql(`INSERT INTO ${db}.orders SELECT 1, 2.5, 'abc', array(struct('tea'))${value}`)
    .collect();

  const file = join(scratch.folder, "tables.mts");
  const args = ["types", "--database", db, "--out", file];
  expect((await flintframe(...args)).error).toContain("Wrote 2 tables");
  expect(readFileSync(file, "utf8")).toMatch(/The number\. \*\/[^]*As printed \*\\\/ \*\//);
  const { ordersSchema, bigOrdersSchema } = await import(file);
  expect(await spark.table(`${db}.orders`, ordersSchema).collect()).toEqual([ROW]);
  expect(await spark.table(`${db}.big_orders`, bigOrdersSchema).collect()).toEqual([{ id: 1 }]);
  expect(await createDataFrame([ROW], ordersSchema).collect()).toEqual([ROW]);

  expect((await flintframe(...args, "--check")).status).toBe(0);
  await spark.sql(`ALTER TABLE ${db}.orders ADD COLUMNS (note STRING)`).collect();
  expect(await flintframe(...args, "--check")).toMatchObject({
    status: 1,
    error: expect.stringContaining('+ ordersSchema: StructField("note", StringType())'),
  });
  expect((await flintframe("types", "-d", `${db}_not`)).error).toMatch(/SCHEMA_NOT_FOUND/);
});

test("the Parquet files that Spark writes keep their comments", async () => {
  const spark = await ownSession();
  const path = join(scratch.folder, "noted");
  const name = `flintframe_${randomUUID().replaceAll("-", "")}`;
  spark.sql(`CREATE TABLE ${name} (${COLUMNS}) USING parquet LOCATION '${path}'`);
  spark.sql(`INSERT INTO ${name} SELECT 1, 2.5, 'abc', array(struct('tea'))`);
  await spark.sql(`DROP TABLE ${name}`).collect();
  expect((await flintframe("types", path)).out).toMatch(
    /The number\. \*\/\n {2}id: number \| null/,
  );
});
