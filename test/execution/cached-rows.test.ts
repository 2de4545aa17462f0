import { afterEach, expect, test, vi } from "vitest";
import { col, createSession, current_timestamp, expr, udf } from "flintframe";
import { failure } from "../support.js";

afterEach(() => void vi.useRealTimers());

/** A frame of three rows, whose `ticket` is another each time that it is computed. */
function tickets() {
  const spark = createSession();
  let issued = 0;
  const next = udf(() => ++issued, "int");
  const frame = spark.range(3).withColumn("ticket", next());
  return { spark, frame, issued: () => issued };
}

const ticketsOf = (frame): number[] => frame.collectSync().map(({ ticket }) => ticket);

test("rows are computed by the first action, and kept until unpersist", async () => {
  const { frame, issued } = tickets();
  frame.cache();
  expect(frame.explainString()).toContain("InMemoryTableScan");
  expect(issued()).toBe(0);
  expect(await frame.count()).toBe(3);
  expect(issued()).toBe(3);
  expect([ticketsOf(frame), ticketsOf(frame.cache())]).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ]);
  expect(ticketsOf(frame.unpersist())).toEqual([4, 5, 6]);
  expect(ticketsOf(frame)).toEqual([7, 8, 9]);
});

test("frames, views and subqueries that are made from it read the kept rows", async () => {
  const { spark, frame, issued } = tickets();
  const earlier = frame.filter(col("id").gt(0));
  frame.persist("DISK_ONLY").createOrReplaceTempView("tickets");
  expect(ticketsOf(earlier)).toEqual([2, 3]);
  expect(await frame.join(frame, "ticket").count()).toBe(3);
  const last = spark.sql("SELECT * FROM tickets WHERE ticket = (SELECT max(ticket) FROM tickets)");
  expect(ticketsOf(last)).toEqual([3]);
  await frame.showString();
  expect(issued()).toBe(3);
});

test("a frame is cached with its aliases and its view", () => {
  const { spark, frame } = tickets();
  frame.createOrReplaceTempView("tickets");
  spark.table("tickets").cache();
  expect(ticketsOf(spark.sql("SELECT ticket FROM tickets"))).toEqual([1, 2, 3]);
  expect(ticketsOf(frame)).toEqual([1, 2, 3]);
  frame.alias("t").unpersist();
  expect(ticketsOf(frame)).toEqual([4, 5, 6]);
});

test("a frame that is cached keeps its rows when the one below it lets go", () => {
  const { frame } = tickets();
  const later = frame.cache().filter(col("id").gt(0)).cache();
  expect(ticketsOf(later)).toEqual([2, 3]);
  frame.unpersist();
  expect(ticketsOf(later)).toEqual([2, 3]);
});

test("SQL caches the frame behind a view, and clears its own session's cache", () => {
  const { spark, frame } = tickets();
  const other = tickets().frame.cache();
  frame.createOrReplaceTempView("tickets");
  const firstAfter = (command: string) => {
    spark.sql(command);
    return [ticketsOf(frame)[0], ticketsOf(frame)[0], ticketsOf(other)[0]];
  };
  expect(firstAfter("CACHE TABLE tickets")).toEqual([1, 1, 1]);
  expect(firstAfter("UNCACHE TABLE tickets")).toEqual([4, 7, 1]);
  expect(firstAfter("CACHE TABLE tickets")).toEqual([10, 10, 1]);
  expect(firstAfter("CLEAR CACHE")).toEqual([13, 16, 1]);
});

test("a write to a table has the frames that read it computed and kept again", () => {
  const spark = createSession();
  let issued = 0;
  spark.udf.register("next", () => ++issued, "int");
  spark.sql("CREATE TABLE guests AS SELECT 1 AS id");
  const frame = spark.sql("SELECT id, next() AS ticket FROM guests").cache();
  const later = frame.filter("id > 0").cache();
  expect(ticketsOf(later)).toEqual([1]);
  spark.sql("INSERT INTO guests VALUES (2)");
  expect([later, frame, later].map(ticketsOf)).toEqual([
    [2, 3],
    [2, 3],
    [2, 3],
  ]);
});

test("the level NONE keeps nothing", () => {
  const frame = tickets().frame.persist("NONE");
  expect([ticketsOf(frame), ticketsOf(frame)]).toEqual([
    [1, 2, 3],
    [4, 5, 6],
  ]);
});

test("current_timestamp keeps its value", () => {
  const start = new Date("2030-01-01T00:00:00Z");
  vi.useFakeTimers({ now: start });
  const frame = createSession().range(1).select(current_timestamp().as("at")).cache();
  expect(frame.collectSync()).toEqual([{ at: start }]);
  vi.advanceTimersByTime(60_000);
  expect(frame.collectSync()).toEqual([{ at: start }]);
});

test("a sort may still read a column that the cached frame dropped", () => {
  const frame = createSession().sql("SELECT id, -id AS other FROM range(3)").select("id").cache();
  frame.collectSync();
  expect(frame.orderBy(expr("other")).collectSync()).toEqual([{ id: 2 }, { id: 1 }, { id: 0 }]);
});

test("every column is computed, as in Spark, so one that fails fails the action", () => {
  const frame = createSession().sql("SELECT id, 1 / id AS inverse FROM range(3)").cache();
  expect(failure(() => frame.select("id").collectSync()).condition).toBe("DIVIDE_BY_ZERO");
  expect(frame.unpersist().select("id").collectSync()).toHaveLength(3);
});

test("a frame that is too large to keep can still be read in part", () => {
  const frame = createSession().range(1e12).cache();
  expect(frame.limit(2).collectSync()).toEqual([{ id: 0 }, { id: 1 }]);
});
