// What only a local catalog has. Spark's own answers are in ../recorded/scripts and in table-api.ts.

import { readdirSync } from "node:fs";
import { col, createSession, expr, lit, udf, type SessionOptions } from "flintframe";
import { describe, expect, test } from "vitest";
import { newPath } from "../io/folders.js";
import { failure } from "../support.js";

function withStock(format = "delta", options: SessionOptions = {}) {
  const spark = createSession(options);
  spark.sql(`CREATE TABLE stock (item STRING NOT NULL, qty INT) USING ${format}`);
  spark.sql("INSERT INTO stock VALUES ('tea', 1), ('jam', 0)");
  return spark;
}

const STOCK = [
  { item: "tea", qty: 1 },
  { item: "jam", qty: 0 },
];

test("each session has a catalog of its own, and can join another's table", () => {
  const [first, second] = [withStock(), withStock()];
  const other = second.table("stock");
  second.sql("DELETE FROM stock WHERE qty = 0");
  expect(first.table("stock").collectSync()).toEqual(STOCK);
  expect(first.table("stock").join(other, "item", "semi").collectSync()).toHaveLength(1);
  expect(failure(() => createSession().table("stock")).condition).toBe("TABLE_OR_VIEW_NOT_FOUND");
});

test.each([
  "INSERT OVERWRITE stock SELECT 'mug', 1 / (id - 2) FROM range(4)",
  "INSERT INTO stock VALUES ('mug', 1), (NULL, 2)",
  "UPDATE stock SET qty = 6 / qty",
  "CREATE OR REPLACE TABLE stock USING delta AS SELECT 1 / 0 AS a",
  "ALTER TABLE stock ADD COLUMNS (note STRING, qty INT)",
  "FROM range(1) INSERT INTO stock SELECT 'mug', 1 INSERT INTO missing SELECT 1",
  `MERGE INTO stock USING (VALUES ('tea'), (NULL)) ON item = col1
     WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT (item) VALUES (col1)`,
])("a command that fails changes nothing: %s", (command) => {
  const spark = withStock();
  failure(() => spark.sql(command));
  expect(spark.table("stock").collectSync()).toEqual(STOCK);
});

describe("a frame of a table", () => {
  test("reads the rows of the moment of its action, also when it is cached or a view", async () => {
    const spark = withStock();
    const left = spark.table("stock").filter("qty > 0").cache();
    left.createOrReplaceTempView("left");
    const inner = spark.sql("SELECT (SELECT max(qty) FROM stock) AS most");
    expect(await left.count()).toBe(1);
    spark.sql("UPDATE stock SET qty = qty + 1");
    expect([await left.count(), await spark.table("left").count()]).toEqual([2, 2]);
    expect(await inner.collect()).toEqual([{ most: 2 }]);
    expect(await left.showString()).toContain("jam");
  });

  test("keeps its columns, and fails once they are gone", () => {
    const spark = withStock();
    const frame = spark.table("stock");
    spark.sql("ALTER TABLE stock ADD COLUMN note STRING FIRST");
    expect(frame.collectSync()).toEqual(STOCK);
    spark.sql("REPLACE TABLE stock (item STRING NOT NULL, qty STRING) USING delta");
    expect(failure(() => frame.collectSync()).message).toContain(
      '"qty" of "default.stock" changed',
    );
    spark.sql("DROP TABLE stock");
    expect(failure(() => frame.collectSync()).condition).toBe("TABLE_OR_VIEW_NOT_FOUND");
  });

  test("is written as SQL under the table's name", () => {
    const spark = withStock();
    const text = spark.table("stock").filter("qty > 0").toSQL();
    expect(text).toContain("FROM default.stock");
    expect(spark.sql(text).collectSync()).toEqual([STOCK[0]]);
  });
});

test("a table holds Spark's own types, so a bigint comes back as BIGINT", async () => {
  const spark = createSession();
  await spark.createDataFrame([{ id: 7n }]).write.saveAsTable("ids");
  expect(spark.table("ids").collectSync()).toEqual([{ id: 7 }]);
  expect(spark.table("ids", "id INT64").collectSync()).toEqual([{ id: 7n }]);
});

test("parameters are values in every command", () => {
  const spark = withStock();
  const item = "'); DROP TABLE stock; --";
  spark.sql("INSERT INTO IDENTIFIER(:table) VALUES (:item, 5)", { table: "default.stock", item });
  spark.sql("UPDATE stock SET qty = ? WHERE item = ?", [6, item]);
  expect(spark.table("stock").collectSync().at(-1)).toEqual({ item, qty: 6 });
});

test("a merge computes its source once, and a value only for the rows that get it", async () => {
  const spark = withStock();
  let calls = 0;
  const counted = udf((item: string) => (calls++, item), "string");
  const source = spark
    .createDataFrame(STOCK)
    .select(counted(col("item")).as("name"), "qty")
    .as("s");
  const merge = source.mergeInto("stock", "item = name");
  merge.whenMatched("s.qty = 0").delete();
  await merge
    .whenMatched()
    .update({ qty: expr("6 / s.qty") })
    .merge();
  expect(spark.table("stock").collectSync()).toEqual([{ item: "tea", qty: 6 }]);
  expect(calls).toBe(2);
});

test("a merge with two source rows for one key names the key", async () => {
  const spark = withStock();
  const merge = spark.sql("SELECT 'jam' AS name FROM range(2)").mergeInto("stock", "item = name");
  await expect(
    merge
      .whenMatched()
      .update({ qty: lit(1) })
      .merge(),
  ).rejects.toThrow('item = "jam"');
});

test("a merge of many rows keeps every row once", async () => {
  const spark = createSession();
  const rows = (from: number, to: number, tag: string) =>
    spark
      .range(from, to)
      .selectExpr("id", `concat('${tag}', id) AS name`, "struct(array(id) AS ids) AS s");
  await rows(0, 3000, "old").write.format("delta").saveAsTable("many");
  const merge = rows(2000, 4000, "new").as("s").mergeInto("many", "many.id = s.id");
  merge.whenMatched("s.id % 2 = 0").updateAll().whenMatched().delete();
  await merge.whenNotMatched().insertAll().merge();
  const expected = rows(0, 2000, "old").union(
    rows(2000, 4000, "new").filter("id % 2 = 0 OR id >= 3000"),
  );
  expect(spark.table("many").collectSync()).toEqual(expected.collectSync());
});

describe("config", () => {
  test("a key makes a catalog, whose tables have names of three parts", async () => {
    const spark = createSession({ config: { "spark.sql.catalog.main": "any" } });
    spark.sql("CREATE SCHEMA main.sales");
    await spark.range(1).write.saveAsTable("main.sales.orders");
    spark.sql("USE main.sales");
    expect(
      spark.sql("SELECT main.sales.orders.id, current_catalog() AS c FROM orders").collectSync(),
    ).toEqual([{ id: 0, c: "main" }]);
    expect(await spark.catalog.tableExists("spark_catalog.sales.orders")).toBe(false);
    expect(failure(() => spark.table("other.sales.orders")).message).toContain(
      "spark.sql.catalog.other",
    );
  });

  test("the default format is that of the config", async () => {
    const spark = createSession({ config: { "spark.sql.sources.default": "delta" } });
    await spark.range(2).write.saveAsTable("ids");
    expect(spark.sql("DELETE FROM ids").collectSync()).toEqual([{ num_affected_rows: 2 }]);
  });

  test("a write of files follows partitionOverwriteMode too", async () => {
    const spark = createSession();
    const path = newPath();
    const write = (day: number) =>
      spark
        .createDataFrame([{ day, n: 1 }])
        .write.partitionBy("day")
        .mode("overwrite")
        .json(path);
    await write(1);
    spark.sql("SET spark.sql.sources.partitionOverwriteMode = dynamic");
    await write(2);
    expect(readdirSync(path)).toEqual(expect.arrayContaining(["day=1", "day=2"]));
    const slip = failure(() =>
      spark.conf.set("spark.sql.sources.partitionOverwriteMode", "dinamic"),
    );
    expect(slip.condition).toBe("INVALID_CONF_VALUE");
  });
});

describe("an Iceberg table follows Spark's own rules for changing rows", () => {
  test("it takes subqueries and TRUNCATE, and answers with no counts", () => {
    const spark = withStock("iceberg");
    expect(spark.sql("DELETE FROM stock WHERE qty IN (SELECT 0)").columns).toEqual([]);
    expect(spark.table("stock").collectSync()).toEqual([STOCK[0]]);
    spark.sql("TRUNCATE TABLE stock");
    expect(spark.table("stock").collectSync()).toEqual([]);
  });

  test.each([
    ["UPDATE stock SET qty = '1'", "INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST"],
    ["UPDATE stock SET item = NULL", "NOT_NULL_ASSERT_VIOLATION"],
    [
      "MERGE INTO stock USING (SELECT * FROM range(2)) ON true WHEN MATCHED THEN UPDATE SET qty = id",
      "MERGE_CARDINALITY_VIOLATION",
    ],
  ])("%s", (command, condition) => {
    expect(failure(() => withStock("iceberg").sql(command)).condition).toBe(condition);
  });
});

test.each([
  "SELECT * FROM stock VERSION AS OF 0",
  "SELECT * FROM stock FOR TIMESTAMP AS OF '2024-01-01'",
  "SELECT * FROM delta.`/data/stock`",
  "DESCRIBE HISTORY stock",
  "OPTIMIZE stock",
  "VACUUM stock",
  "RESTORE TABLE stock TO VERSION AS OF 0",
  "CREATE TABLE other (a INT) USING delta LOCATION '/data/other'",
  "CREATE TABLE other (a INT) USING parquet OPTIONS (path '/data/other')",
  "CREATE TABLE other USING csv AS SELECT 'two\\nlines' AS a",
  "ALTER TABLE stock ADD CONSTRAINT positive CHECK (qty > 0)",
  "MERGE WITH SCHEMA EVOLUTION INTO stock USING stock s ON false WHEN MATCHED THEN DELETE",
  "SET spark.sql.shuffle.partitions",
])("what needs files, history or a cluster is refused: %s", (text) => {
  expect(failure(() => withStock().sql(text)).condition).toBe("FLINTFRAME_UNSUPPORTED");
});

test("a CHAR column in the condition of a Delta command is refused", () => {
  const spark = createSession();
  spark.sql("CREATE TABLE codes (code CHAR(3)) USING delta");
  expect(failure(() => spark.sql("DELETE FROM codes WHERE code = 'a'")).message).toContain("CHAR");
});

test("no option is dropped in silence", async () => {
  const warnings: string[] = [];
  const spark = withStock("delta", { onWarning: ({ message }) => void warnings.push(message) });
  const stock = spark.table("stock");
  await expect(spark.read.option("versionAsOf", 0).table("stock")).rejects.toThrow(
    'option "versionAsOf"',
  );
  await expect(stock.write.saveAsTable("other", { overwrite: true })).rejects.toThrow(
    '"overwrite"',
  );
  await expect(stock.writeTo("stock").option("mergeShema", true).append()).rejects.toThrow(
    'closest are "mergeSchema"',
  );
  await expect(stock.writeTo("stock").append(Object({ mergeSchema: true }))).rejects.toThrow(
    "only signal",
  );
  await expect(
    stock.write.insertInto("stock", { overwrite: true, mode: "append" }),
  ).rejects.toThrow("disagree");
  expect(warnings).toEqual([]);

  stock.createOrReplaceTempView("seen");
  await spark.read.option("header", true).table("seen");
  await stock.writeTo("stock").partitionedBy("item").append();
  const replace = () =>
    stock.write.partitionBy("qty").mode("overwrite").option("partitionOverwriteMode", "dynamic");
  await replace().saveAsTable("parts");
  await replace().saveAsTable("parts");
  expect(warnings).toEqual([
    expect.stringContaining('"header" had no effect'),
    expect.stringContaining("append ignores them"),
    expect.stringContaining("use insertInto"),
  ]);
});

test("a view that a frame made is found under any name", async () => {
  const spark = createSession();
  spark.range(1).createOrReplaceTempView("my view.v2");
  expect(await spark.table("my view.v2").count()).toBe(1);
  expect(await spark.catalog.tableExists("my view.v2")).toBe(true);
});
