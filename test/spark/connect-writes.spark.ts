// The cluster's files and tables. The server must see this machine's temporary folder.

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { col, createDataFrame, Decimal, expr, size } from "flintframe";
import { connect } from "flintframe/connect";
import { newTableName, ownSession, proxyToServer } from "./sessions.js";

const spark = await connect();
const folder = mkdtempSync(join(tmpdir(), "flintframe-connect-"));
afterAll(async () => {
  await spark.stop();
  rmSync(folder, { recursive: true });
});

const SCHEMA = "id INT64, total DECIMAL(5, 2), at TIMESTAMP, shop STRING";
const ROWS = [
  { id: 2n ** 62n + 1n, total: new Decimal("1.50"), at: new Date(1e12), shop: "a/b c" },
  { id: 2n ** 62n + 2n, total: null, at: null, shop: "north" },
];
const orders = spark.createDataFrame(ROWS, SCHEMA);

describe("files", () => {
  test.each(["parquet", "json", "csv", "orc"])("%s gives back what was written", async (format) => {
    const path = join(folder, format);
    await orders.write.format(format).partitionBy("shop").save(path);
    expect(readdirSync(path)).toContain("shop=north");
    const read = await spark.read.schema(SCHEMA).format(format).load(path);
    expect(read.columns).toEqual(["id", "total", "at", "shop"]);
    expect(await read.orderBy("id").collect()).toEqual(ROWS);
  });

  test("options reach the server, which infers the schema", async () => {
    const path = join(folder, "given.csv");
    writeFileSync(path, "n;name\n1;tea\n");
    const read = await spark.read.csv(path, { header: true, sep: ";", inferSchema: true });
    expect(read.dtypes).toEqual([
      ["n", "int"],
      ["name", "string"],
    ]);
    expect(() => read.select(expr("wrong"))).toThrow(/UNRESOLVED_COLUMN/);
    expect(await read.select("name", expr("_metadata.file_name AS file")).collect()).toEqual([
      { name: "tea", file: "given.csv" },
    ]);
    await expect(spark.read.json(join(folder, "missing"))).rejects.toThrow(/PATH_NOT_FOUND/);
  });

  test("save modes", async () => {
    const path = join(folder, "modes");
    const count = async () => (await spark.read.json(path)).count();
    await spark.range(0, 1, 1, 1).write.json(path);
    await expect(orders.write.json(path)).rejects.toThrow(/PATH_ALREADY_EXISTS/);
    await orders.write.mode("ignore").json(path);
    await orders.write.mode("append").json(path);
    expect(await count()).toBe(3);
    await orders.write.json(path, { mode: "overwrite" });
    expect(await count()).toBe(2);
  });

  test("a column that was rewritten for Spark is written under its own name", async () => {
    const path = join(folder, "named");
    const frame = spark.createDataFrame([{ xs: [1] }]).select("*", size("xs", true));
    await frame.write.parquet(path);
    expect((await spark.read.parquet(path)).columns).toEqual(frame.columns);
  });
});

describe("tables", () => {
  test("saveAsTable, then insertInto by position", async () => {
    const name = newTableName(spark);
    await orders.limit(1).write.saveAsTable(name);
    await expect(orders.write.saveAsTable(name)).rejects.toThrow(/TABLE_OR_VIEW_ALREADY_EXISTS/);
    const second = orders.filter(col("shop").eq("north")).toDF("a", "b", "c", "d");
    await second.write.insertInto(name);
    const table = () => spark.table(name).to(SCHEMA).orderBy("id").collect();
    expect(await table()).toEqual(ROWS);
    await second.write.mode("overwrite").insertInto(name);
    expect(await table()).toEqual([ROWS[1]]);
    await expect(orders.write.insertInto("no_such")).rejects.toThrow(/TABLE_OR_VIEW_NOT_FOUND/);
  });

  test("a write whose connection is cut while it runs is done once", async () => {
    const name = newTableName(spark);
    await spark.sql(`CREATE TABLE ${name} (id BIGINT) USING parquet`).collect();
    const proxy = await proxyToServer();
    const session = await ownSession(proxy.url);
    const slow = session
      .range(0, 3, 1, 1)
      .filter(expr("reflect('java.lang.Thread', 'sleep', 500L + id) IS NOT NULL"));
    await slow.analyze();
    const writing = slow.write.insertInto(name);
    // The write takes over 1.5 seconds. Once the server has answered a later call, it has this one too.
    await session.range(1).count();
    proxy.cut();
    await writing;
    expect(await spark.table(name).count()).toBe(3);
  });

  test("a local frame may be joined to a table, but a table cannot be read locally", async () => {
    const name = newTableName(spark);
    await spark.range(3).write.saveAsTable(name);
    const [table, wanted] = [await spark.read.table(name), createDataFrame([{ id: 1 }])];
    expect(await table.join(wanted, "id").collect()).toEqual([{ id: 1 }]);
    expect(table.explainString()).toContain("ClusterScan");
    expect(() => wanted.join(table, "id")).toThrow(/SESSION_NOT_SAME/);
    await expect(wanted.filter(col("id").isin(table)).count()).rejects.toThrow(
      /UNSUPPORTED.*cluster/,
    );
  });
});
