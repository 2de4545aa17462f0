// Each member of PySpark's classes works here, or is refused with a way out. list-members.py lists them.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as F from "flintframe";
import { failure } from "../support.js";

const { SparkSession } = F;
const MEMBERS: Record<string, string> = JSON.parse(
  readFileSync(new URL("pyspark-members.json", import.meta.url), "utf8"),
);

const spark = F.createSession();
const frame = spark.range(1);

const OURS = {
  SparkContext: spark.sparkContext,
  SparkSession: spark,
  Builder: SparkSession.builder,
  RuntimeConfig: spark.conf,
  Catalog: spark.catalog,
  UDFRegistration: spark.udf,
  UserDefinedFunction: F.udf(() => ""),
  DataFrame: frame,
  DataFrameNaFunctions: frame.na,
  DataFrameStatFunctions: frame.stat,
  DataFrameReader: spark.read,
  DataFrameWriter: frame.write,
  DataFrameWriterV2: frame.writeTo("t"),
  MergeIntoWriter: frame.mergeInto("t", F.lit(true)),
  GroupedData: frame.groupBy(),
  Observation: new F.Observation(),
  Column: F.col("id"),
  Window: F.Window,
  WindowSpec: F.Window.partitionBy(),
  DataType: F.IntegerType(),
  ArrayType: F.ArrayType(F.IntegerType()),
  MapType: F.MapType(F.StringType(), F.IntegerType()),
  StructType: frame.schema,
};

function isAnswered(owner: object, name: string): boolean {
  try {
    return owner[name] !== undefined;
  } catch (error) {
    // One sentence says what is wrong, and the next what to do.
    return error instanceof F.SparkError && /\. \S.*\.$/.test(error.reason);
  }
}

test.for(Object.entries(MEMBERS))("each member of %s works or has a way out", ([owner, names]) => {
  expect(names.split(" ").filter((name) => !isAnswered(OURS[owner], name))).toEqual([]);
});

describe("SparkSession", () => {
  test("finds the newest session, and the one before it when that is stopped", async () => {
    const [older, newer] = [F.createSession(), F.createSession()];
    expect(SparkSession.builder.config({ "shop.region": "north" }).getOrCreate()).toBe(newer);
    expect(newer.conf.get("shop.region")).toBe("north");
    await newer.stop();
    expect(SparkSession.active()).toBe(older);
    await older.stop();
    expect(SparkSession.getActiveSession()).toBeNull();
    expect(failure(() => SparkSession.active()).condition).toBe("NO_ACTIVE_OR_DEFAULT_SESSION");
    const built = SparkSession.builder.master("local[2]").appName("job").getOrCreate();
    expect([built instanceof SparkSession, built.conf.get("spark.app.name")]).toEqual([
      true,
      "job",
    ]);
  });

  test.for([
    () => SparkSession.builder.master("yarn").getOrCreate(),
    () => SparkSession.builder.config("spark.remote", "sc://host/;token=secret").create(),
    () => SparkSession.builder["remote" as never],
  ])("does not run a job here that names a cluster: %s", (build) => {
    const { reason } = failure(build);
    expect(reason).toContain("await connect(");
    expect(reason).not.toContain("secret");
  });
});

describe("a local frame", () => {
  test("is not turned into a query by JSON.stringify", () => {
    expect(JSON.stringify({ frame })).toBe('{"frame":{}}');
  });

  test.for([true, false])("is computed once by a checkpoint, where eager is %s", (eager) => {
    let calls = 0;
    const stored = spark
      .range(3)
      .select(F.udf(() => ++calls, "int")().as("n"))
      .checkpoint(eager);
    expect(calls).toBe(eager ? 3 : 0);
    expect([stored.collectSync(), calls]).toEqual([stored.collectSync(), 3]);
  });

  test("keeps its rows where only a metric fails", () => {
    const seen = new F.Observation();
    const rows = frame.observe(seen, F.sum(F.lit(1).divide(F.col("id")))).collectSync();
    expect([rows, failure(() => seen.get).condition]).toEqual([[{ id: 0 }], "DIVIDE_BY_ZERO"]);
  });

  test("reports its metrics when it is written to a table", async () => {
    const seen = new F.Observation();
    await frame.observe(seen, F.count("*").as("rows")).write.saveAsTable("observed");
    expect(seen.get).toEqual({ rows: 1 });
  });

  test("is written as SQL that gives the same part of a split", () => {
    const [, part] = spark.range(50).randomSplit([1, 1, 1], 3);
    expect(spark.sql(part.toSQL()).collectSync()).toEqual(part.collectSync());
  });

  test("has no SQL for freqItems", () => {
    expect(failure(() => frame.freqItems(["id"]).toSQL()).condition).toBe("FLINTFRAME_UNSUPPORTED");
  });

  test.for([
    (df) => df.randomSplit([0, 0]),
    (df) => df.randomSplit([1, -1]),
    (df) => df.randomSplit([1], 0.5),
    (df) => df.sampleBy("id", { 0: 2 }),
    (df) => df.sampleBy("id", 0.5),
    (df) => df.freqItems(["id"], 0),
    (df) => df.freqItems([]),
    (df) => df.observe(null, F.count("*")),
    (df) => df.checkpoint("yes"),
    (df) => df.repartitionByRange(2),
    (df) => df.col("id").transform("upper"),
    (df) => df.sparkSession.sparkContext.setLogLevel("LOUD"),
  ])("refuses the arguments of %s", (work) => {
    expect(failure(() => work(frame)).condition).toBe("FLINTFRAME_INVALID_ARGUMENT");
  });
});
