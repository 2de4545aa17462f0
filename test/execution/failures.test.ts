// What an error tells of the place that it came from.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import * as F from "flintframe";
import { failure } from "../support.js";

const { col, lit } = F;
const FILE = fileURLToPath(import.meta.url);
const SOURCE = readFileSync(FILE, "utf8").split("\n");

/** The line of this file that a frame or a step names. */
function lineAt(place = "") {
  const [, line] = /failures\.test\.ts:(\d+):\d+/.exec(place) ?? [];
  return SOURCE[Number(line) - 1] ?? `no line in: ${place}`;
}

const framesOf = (error) => error.stack.split("\n").filter((line) => /^ {4}at /.test(line));

function contextOf(work: () => unknown): Record<string, string> {
  const lines = failure(work).message.split("\n").slice(1);
  return Object.fromEntries(lines.map((line) => /^ {2}(\w+): (.*)$/.exec(line)!.slice(1)));
}

const spark = F.createSession();
const orders = spark.createDataFrame(
  [
    [1, 10, 2, "7", [1, 2], new Map([["a", 1]])],
    [2, 30, 0, "many", [4, 0, 5], new Map([["b", 0]])],
  ],
  "id INT, total INT, qty INT, note STRING, xs ARRAY<INT>, m MAP<STRING, INT>",
);
const loose: F.DataFrame = orders;
const price = col("total").divide(col("qty"));

describe("the stack of a mistake starts at the user's call", () => {
  const deep = Array.from({ length: 30 }).reduce<F.Column>(
    (c) => F.array(lit(1), F.size(c)),
    F.array(col("nope")),
  );

  test.for([
    ["nope", () => loose.select("nope")],
    ["withColumn", () => loose.withColumn("x", deep)],
    ["transform", () => loose.select(F.transform("xs", (x) => x.plus(col("nope"))))],
    ["agg", () => loose.groupBy("id").agg(col("qty"))],
    ["sql", () => spark.sql("SELECT (((((1 +)))))")],
    ["sql", () => spark.sql("SELECT (SELECT (SELECT (SELECT nope)))")],
    ["expr", () => F.expr("((((((1 +))))))")],
    ["cast", () => col("a").cast("array<array<array<array<array<array<itn>>>>>>" as string)],
    ["lit", () => lit(Symbol() as never)],
    [
      "createDataFrame",
      () => spark.createDataFrame([[[[["x" as never]]]]], "a ARRAY<ARRAY<ARRAY<INT>>>"),
    ],
    ["join", () => loose.join(loose, "id", "sideways" as never)],
    ["rdd", () => orders["rdd" as never]],
  ] as const)("%s", ([word, work]) => {
    const [first, ...others] = framesOf(failure(work));
    expect(lineAt(first)).toContain(word);
    expect(others.join()).not.toMatch(/[/\\]src[/\\]/);
  });

  test("after an await too", async () => {
    async function job() {
      await spark.read.json("no/such/folder");
    }
    expect(lineAt(framesOf(await job().catch((error) => error))[0])).toContain("read.json");
  });

  test("and can be replaced, as any error's", () => {
    const error = failure(() => loose.select("nope"));
    error.stack = "other";
    expect(structuredClone(error).stack).toBe("other");
  });
});

describe("an error in the data", () => {
  test("names the step, the column, the expression and the values", async () => {
    const priced = orders.withColumn("price", F.round(price, 2).plus(col("id")));
    const report = priced.withColumn("twice", col("price").multiply(2)).orderBy("twice");
    const error = await report.collect().catch((thrown) => thrown);
    const [first, step, ...others] = error.message.split("\n");
    expect(first).toBe(`[DIVIDE_BY_ZERO] ${error.reason}`);
    expect(step).toMatch(/^ {2}Step: withColumn at test.execution.failures\.test\.ts:/);
    expect(lineAt(step)).toContain("const priced");
    expect(others).toEqual([
      '  Computing: column "price"',
      "  Expression: (total / qty)",
      "  Values: total = 30, qty = 0",
    ]);
    const [built, ran] = framesOf(error).map(lineAt);
    expect([built, ran]).toEqual([lineAt(step), expect.stringContaining("report.collect()")]);
  });

  test("in a lambda names it, with its parameters", () => {
    const shares = F.transform("xs", (x, i) => col("total").divide(x).plus(i));
    const frame = orders.select(F.size(F.filter(shares, (x) => x.gt(0))).as("n"));
    expect(contextOf(() => frame.collectSync())).toMatchObject({
      Computing: 'column "n"',
      Lambda: "(x_1, y_1) -> ((total / x_1) + y_1)",
      Expression: "(total / x_1)",
      Values: "x_1 = 0, y_1 = 1, total = 30, xs = [4, 0, 5]",
    });
  });

  const other = spark.createDataFrame([[1], [2]], "n INT");
  const largest = spark.sql("SELECT explode(array(9223372036854775807L, 1L)) AS n");

  test.for([
    ["filter", "the condition of a filter", () => orders.filter(price.gt(1))],
    ["filter", "the condition of a filter", () => orders.filter("total / qty > 1")],
    ["orderBy", "a key of a sort", () => orders.orderBy(price)],
    ["join", "the condition of a join", () => orders.join(other, price.gt(col("n")))],
    ["join", "the condition of a join", () => orders.join(other, price.eq(col("n")))],
    ["agg", 'column "spent"', () => orders.groupBy("id").agg(F.sum(price).plus(1).as("spent"))],
    ["count", 'column "price"', () => orders.groupBy(price.as("price")).count()],
    ["max", 'column "price"', () => orders.groupBy(price.as("price")).max("id")],
    ["withColumns", 'column "p"', () => orders.withColumns({ p: price }).select("p").limit(5)],
    ["select", 'column "top"', () => orders.select(F.max(price).over().as("top"))],
    ["select", 'column "one"', () => orders.select(F.explode(F.array(price)).as("one"))],
    ["selectExpr", 'column "price"', () => orders.selectExpr("total / qty AS price")],
    [
      "withColumn",
      'column "p"',
      () => orders.withColumn("p", price).filter(col("p").gt(1)).select("id"),
    ],
    ["withColumn", 'column "p"', () => orders.withColumn("p", price).cache().select("id")],
    ["select", 'column "p"', () => other.union(orders.select(price.as("p")))],
  ] as const)("in %s, computing %s", ([method, purpose, build]) => {
    const { Step, Computing, Expression, Values } = contextOf(() => build().collectSync());
    expect([Step.split(" ")[0], Computing]).toEqual([method, purpose]);
    expect(lineAt(Step)).toContain(`.${method}(`);
    expect([Expression, Values]).toEqual([
      "(total / qty)",
      expect.stringMatching(/^total = 30, qty = 0/),
    ]);
  });

  test("in SQL names the query, or the step under a view", () => {
    orders.createOrReplaceTempView("orders");
    orders.withColumn("price", price).createOrReplaceTempView("priced");
    const inner = "SELECT (SELECT max(total / qty) AS most FROM orders) AS n";
    expect(contextOf(() => spark.sql(inner).collectSync())).toMatchObject({
      Step: expect.stringMatching(/^sql at/),
      Computing: 'column "most"',
    });
    const { Step } = contextOf(() => spark.sql("SELECT price FROM priced").collectSync());
    expect(lineAt(Step)).toContain('"priced"');
  });

  test("of an aggregate or a window names the call, since no one row is at fault", () => {
    expect(contextOf(() => largest.agg(F.sum("n").as("all")).collectSync())).toEqual({
      Step: expect.stringMatching(/^agg at/),
      Computing: 'column "all"',
      Expression: "sum(n)",
    });
    const over = largest.select(F.sum("n").over().as("all"));
    expect(contextOf(() => over.collectSync()).Computing).toBe('column "all"');
  });

  test("tells apart two steps that use one column object", () => {
    const safe = orders.filter(col("qty").gt(0)).select(price.as("p"));
    const unsafe = orders.select(price.as("p"));
    for (const both of [safe.union(unsafe), unsafe.union(safe)])
      expect(lineAt(contextOf(() => both.collectSync()).Step)).toContain("const unsafe");
  });

  test("finds its row far into a large frame, also among random values", () => {
    const late = lit(1).divide(col("id").minus(77_777));
    expect(contextOf(() => spark.range(100_000).select(late).collectSync()).Values).toBe(
      "id = 77777",
    );
    const drawn = spark.range(20_000).withColumn("r", F.rand(7));
    const [{ id }] = drawn.filter(col("r").lt(0.0002)).collectSync();
    const check = F.assert_true(col("r").geq(0.0002).or(col("id").lt(0)));
    expect(contextOf(() => drawn.select(check).collectSync()).Values).toContain(`id = ${id}`);
  });

  test("shows no value from an earlier row", () => {
    const either = F.when(col("id").eq(1), F.length("note")).otherwise(price);
    expect(contextOf(() => orders.select(either).collectSync()).Values).toBe(
      "total = 30, qty = 0, id = 2",
    );
  });

  test("cuts long values and expressions", () => {
    const long = spark.createDataFrame([{ text: "x\n".repeat(5000), xs: Array(5000).fill(1) }]);
    const joined = F.concat(col("text"), col("xs").cast("string"), lit("y".repeat(5000)));
    const { message } = failure(() => long.select(joined.cast("int").as("n")).collectSync());
    expect(message.split("\n")).toHaveLength(5);
    expect(message.length).toBeLessThan(900);
  });

  test("keeps its reason and its cause", () => {
    const cause = new Error("no");
    const broken = F.udf((): string => {
      throw cause;
    });
    expect(failure(() => orders.select(broken()).collectSync()).cause).toBe(cause);
    expect(
      failure(() => orders.select(F.raise_error("note" as never)).collectSync()).reason,
    ).not.toContain("Step");
  });
});
