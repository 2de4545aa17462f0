// The table API, as tests that run unchanged in a local session and on a cluster.

import { randomUUID } from "node:crypto";
import { col, expr, lit, type Session, type SparkWarning } from "flintframe";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";

export type OpenSession = (options: {
  onWarning(warning: SparkWarning): void;
}) => Session | Promise<Session>;

const STOCK = "item STRING, qty INT, shop STRING";
const OVERWRITE_MODE = "spark.sql.sources.partitionOverwriteMode";

/** A session that works in a database of its own, which the end of the suite drops. */
function inOwnDatabase(open: OpenSession) {
  const suite = {
    spark: undefined as unknown as Session,
    database: `flintframe_${randomUUID().replaceAll("-", "")}`,
    warnings: [] as string[],
    /** Each row is written as "tea 3 north". */
    stock(...rows: string[]) {
      const cells = rows.map((row) => row.split(" "));
      const objects = cells.map(([item, qty, shop]) => ({ item, qty: Number(qty), shop }));
      return suite.spark.createDataFrame(objects, STOCK).coalesce(1);
    },
    async rowsOf(table: string) {
      const rows = await suite.spark.table(table).collect();
      return rows.map((row) => Object.values(row).map(String).join(" ")).sort();
    },
  };
  beforeAll(async () => {
    suite.spark = await open({ onWarning: ({ condition }) => void suite.warnings.push(condition) });
    await suite.spark.sql(`CREATE DATABASE ${suite.database} COMMENT 'For tests'`).collect();
    await suite.spark.catalog.setCurrentDatabase(suite.database);
  });
  beforeEach(() => {
    suite.warnings.length = 0;
  });
  afterAll(async () => {
    await suite.spark.sql(`DROP DATABASE ${suite.database} CASCADE`).collect();
    await suite.spark.stop();
  });
  return suite;
}

export function plainTableTests(open: OpenSession, { hasIgnoreMode = true } = {}): void {
  describe("tables of plain files", () => {
    const suite = inOwnDatabase(open);
    const { stock, rowsOf, database, warnings } = suite;

    test("saveAsTable follows its mode, and appends by name", async () => {
      await stock("tea 1 north").write.saveAsTable("modes");
      const more = stock("jam 2 south").select("shop", col("qty").cast("long").as("QTY"), "item");
      await expect(more.write.saveAsTable("modes")).rejects.toThrow("TABLE_OR_VIEW_ALREADY_EXISTS");
      await more.write.mode("append").saveAsTable(`${database}.modes`);
      expect(await rowsOf("modes")).toEqual(["jam 2 south", "tea 1 north"]);
      await expect(more.drop("item").write.mode("append").saveAsTable("modes")).rejects.toThrow(
        /column/,
      );
      await expect(more.write.format("json").mode("append").saveAsTable("modes")).rejects.toThrow(
        /format/,
      );
      const itself = suite.spark.table("modes").write.mode("overwrite");
      await expect(itself.saveAsTable("modes")).rejects.toThrow("UNSUPPORTED_OVERWRITE");
      await more.drop("item").write.saveAsTable("modes", { mode: "overwrite" });
      expect(await rowsOf("modes")).toEqual(["south 2"]);
    });

    test.runIf(hasIgnoreMode)("the mode ignore leaves a table as it is", async () => {
      await suite.spark.sql(`CREATE TABLE ignoring (${STOCK}) USING parquet`).collect();
      await stock("tea 1 north").write.mode("ignore").saveAsTable("ignoring");
      expect(await rowsOf("ignoring")).toEqual([]);
    });

    test("insertInto goes by position, and overwrites when it is told to", async () => {
      await stock("tea 1 north").write.saveAsTable("inserts");
      const frame = suite.spark.table("inserts");
      await stock("jam 2 south").toDF("shop", "b", "item").write.insertInto("inserts");
      expect(await frame.count()).toBe(2);
      await stock("mug 3 east").write.insertInto("inserts", { overwrite: true });
      await stock("pot 4 east").write.mode("overwrite").insertInto("inserts", false);
      expect(await rowsOf("inserts")).toEqual(["mug 3 east", "pot 4 east"]);
      const swapped = stock("cup 5 west").select("qty", "item", "shop");
      await expect(swapped.write.insertInto("inserts")).rejects.toThrow("CANNOT_SAFELY_CAST");
      await expect(swapped.write.insertInto("missing")).rejects.toThrow("TABLE_OR_VIEW_NOT_FOUND");
    });

    test("partition columns come last, and a dynamic overwrite keeps other partitions", async () => {
      const first = stock("tea 1 north", "jam 2 south").select("shop", "item", "qty");
      await first.write.partitionBy("shop").saveAsTable("parts");
      const south = () => stock("mug 3 south").write.mode("overwrite");
      await expect(south().partitionBy("shop").insertInto("parts")).rejects.toThrow(/partitionBy/);
      const asOption = south().insertInto("parts", { partitionOverwriteMode: "dynamic" });
      await expect(asOption).rejects.toThrow(OVERWRITE_MODE);
      suite.spark.conf.set(OVERWRITE_MODE, "dynamic");
      await south().insertInto("parts", { compression: "gzip" });
      suite.spark.conf.unset(OVERWRITE_MODE);
      expect(warnings).toEqual(["FLINTFRAME_OPTION_IGNORED"]);
      expect(await rowsOf("parts")).toEqual(["mug 3 south", "tea 1 north"]);
    });

    test("writeTo makes a table of plain files, but cannot add to one or replace it", async () => {
      const writer = () => stock("tea 1 north").writeTo("made").using("json");
      await writer().partitionedBy("item").tableProperty("team", "sales").create();
      expect(await rowsOf("made")).toEqual(["1 north tea"]);
      const property = await suite.spark.sql("SHOW TBLPROPERTIES made ('team')").collect();
      expect(property).toEqual([{ key: "team", value: "sales" }]);
      await expect(writer().create()).rejects.toThrow("TABLE_OR_VIEW_ALREADY_EXISTS");
      await expect(writer().append()).rejects.toThrow(/made/);
      await expect(writer().createOrReplace()).rejects.toThrow("UNSUPPORTED_FEATURE");
    });

    test("a read's options are not dropped", async () => {
      await suite.spark.sql(`CREATE TABLE old (${STOCK}) USING parquet`).collect();
      const { read } = suite.spark;
      await expect(read.table("old", { versionAsOf: 0 })).rejects.toThrow("TIME_TRAVEL");
      await expect(read.option("versionAsOf", 0).table("old")).rejects.toThrow("TIME_TRAVEL");
    });

    test("a schema types a table, and a misfit is an error", async () => {
      const { spark } = suite;
      await spark
        .sql("CREATE TABLE typed USING parquet AS SELECT 7L AS id, 2.5D AS total")
        .collect();
      expect(await spark.table("typed", "id INT64").collect()).toEqual([{ id: 7n }]);
      const count = async (schema: string) => spark.table(`${database}.typed`, schema).count();
      await expect(count("totl DOUBLE")).rejects.toThrow("UNRESOLVED_COLUMN");
      await expect(count("id INT")).rejects.toThrow("INVALID_COLUMN_OR_FIELD_DATA_TYPE");
      await expect(count("id BIGINT NOT NULL")).rejects.toThrow("NULLABLE_COLUMN_OR_FIELD");
      const query = `SELECT ${database}.typed.id FROM IDENTIFIER(:table)`;
      expect(await spark.sql(query, { table: `${database}.typed` }).collect()).toEqual([{ id: 7 }]);
    });

    test("the catalog lists databases, tables and columns", async () => {
      const { spark } = suite;
      const { catalog } = spark;
      spark.sql(`CREATE TABLE listed (a VARCHAR(3) COMMENT 'First', b INT) USING parquet
        PARTITIONED BY (b) COMMENT 'A table'`);
      spark.sql("CREATE VIEW listed_view AS SELECT a FROM listed");
      spark.range(1).createOrReplaceTempView("listed_temp");
      expect(await catalog.currentDatabase()).toBe(database);
      expect(await catalog.listDatabases(`${database}*`)).toMatchObject([
        { name: database, catalog: "spark_catalog", description: "For tests" },
      ]);
      const stored = { catalog: "spark_catalog", namespace: [database], isTemporary: false };
      expect(await catalog.listTables(database, "listed*")).toEqual([
        { name: "listed", description: "A table", tableType: "MANAGED", ...stored },
        { name: "listed_view", description: null, tableType: "VIEW", ...stored },
        {
          name: "listed_temp",
          catalog: null,
          namespace: [],
          description: null,
          tableType: "TEMPORARY",
          isTemporary: true,
        },
      ]);
      const plain = { nullable: true, isBucket: false, isCluster: false };
      expect(await catalog.listColumns("listed")).toMatchObject([
        { name: "a", description: "First", isPartition: false, ...plain },
        { name: "b", description: null, dataType: "int", isPartition: true, ...plain },
      ]);
      expect(await catalog.tableExists(`${database}.listed_view`)).toBe(true);
      expect(await catalog.tableExists("no_such.listed")).toBe(false);
      expect(await catalog.databaseExists("no_such")).toBe(false);
      await expect(catalog.listTables("no_such")).rejects.toThrow("SCHEMA_NOT_FOUND");
      await expect(catalog.setCurrentDatabase("no_such")).rejects.toThrow("SCHEMA_NOT_FOUND");
    });
  });
}

export function deltaTableTests(open: OpenSession): void {
  describe("Delta tables", () => {
    const suite = inOwnDatabase(open);
    const { stock, rowsOf } = suite;
    const create = (table: string, ...rows: string[]) =>
      stock(...rows)
        .writeTo(table)
        .using("delta")
        .partitionedBy("shop")
        .create();

    test("mergeInto gives each row to the first clause that takes it", async () => {
      await create("merged", "tea 1 north", "jam 2 north", "mug 3 south", "pot 0 south");
      const found = stock("tea 5 east", "jam 0 east", "cup 7 east", "lid 8 west").as("found");
      await found
        .mergeInto("merged", found.col("item").eq(expr("merged.item")))
        .whenMatched("found.qty = 0")
        .delete()
        .whenMatched()
        .update({ qty: expr("merged.qty + found.qty") })
        .whenNotMatched(col("shop").eq("east"))
        .insertAll()
        .whenNotMatched()
        .insert({ item: col("found.item"), shop: lit("none") })
        .whenNotMatchedBySource("qty = 0")
        .delete()
        .whenNotMatchedBySource()
        .update({ qty: lit(-1) })
        .merge();
      const merged = ["cup 7 east", "lid null none", "mug -1 south", "tea 6 north"];
      expect(await rowsOf("merged")).toEqual(merged);

      const twice = stock("tea 1 east", "tea 2 east")
        .as("s")
        .mergeInto("merged", "merged.item = s.item");
      await expect(twice.whenMatched().updateAll().merge()).rejects.toThrow(
        "DELTA_MULTIPLE_SOURCE_ROW",
      );
      expect(await rowsOf("merged")).toEqual(merged);
    });

    test("writeTo appends, and overwrites partitions or by a condition", async () => {
      await create("written", "tea 1 north", "jam 2 south");
      await stock("mug 3 east").select("shop", "item").writeTo("written").append();
      await stock("pot 4 south").writeTo("written").overwritePartitions();
      await stock("cup 5 north").writeTo("written").overwrite(col("shop").eq("north"));
      expect(await rowsOf("written")).toEqual(["cup 5 north", "mug null east", "pot 4 south"]);
      const outside = stock("lid 6 west").writeTo("written").overwrite("qty = 4");
      await expect(outside).rejects.toThrow("DELTA_REPLACE_WHERE_MISMATCH");
      await suite.spark.range(1).writeTo("written").using("delta").createOrReplace();
      expect(await rowsOf("written")).toEqual(["0"]);
    });

    test("a frame's columns are not cast, and new ones need mergeSchema", async () => {
      await create("evolved", "tea 1 north");
      const append = (frame) => frame.write.format("delta").mode("append");
      const long = stock("jam 2 south").withColumn("qty", lit(2n));
      await expect(append(long).saveAsTable("evolved")).rejects.toThrow(
        "DELTA_FAILED_TO_MERGE_FIELDS",
      );
      const wider = stock("jam 2 south").withColumn("note", lit("new"));
      await expect(append(wider).saveAsTable("evolved")).rejects.toThrow("mergeSchema");
      await append(wider).saveAsTable("evolved", { mergeSchema: true });
      expect(await rowsOf("evolved")).toEqual(["jam 2 south new", "tea 1 north null"]);
    });

    test("an overwrite keeps the table, and follows the write's options", async () => {
      await create("kept", "tea 1 north", "jam 2 south", "mug 3 east");
      const overwrite = (row: string) => stock(row).write.format("delta").mode("overwrite");
      await overwrite("pot 4 south").insertInto("kept", { partitionOverwriteMode: "dynamic" });
      await overwrite("cup 5 east")
        .partitionBy("shop")
        .saveAsTable("kept", { replaceWhere: "shop = 'east'" });
      expect(await rowsOf("kept")).toEqual(["cup 5 east", "pot 4 south", "tea 1 north"]);
      const other = suite.spark.range(1).write.format("delta").mode("overwrite");
      await expect(other.saveAsTable("kept")).rejects.toThrow("overwriteSchema");
      await stock("tea 1 north").write.saveAsTable("was_parquet");
      await other.saveAsTable("was_parquet");
      await other.saveAsTable("was_parquet", { mode: "append" });
      expect(await rowsOf("was_parquet")).toEqual(["0", "0"]);
    });
  });
}
