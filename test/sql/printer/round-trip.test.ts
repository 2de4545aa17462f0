import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { col, createDataFrame, createSession, lit, rand, SparkError } from "flintframe";
import { describe, expect, test } from "vitest";
import { answerOf, unchecked } from "./answers.js";
import { FRAMES } from "./frames.js";

async function expectRoundTrip(frame, config = {}) {
  const text = frame.toSQL();
  expect(text).not.toContain("${");
  const again = await answerOf(() => createSession({ config }).sql(text));
  expect(again, text).toEqual(await answerOf(() => frame));
}

describe.each(["UTC", "Europe/Oslo"])("in the time zone %s", (zone) => {
  const config = { "spark.sql.session.timeZone": zone };
  test.each(Object.keys(FRAMES))("%s", async (name) => {
    const frame = FRAMES[name](createSession({ config }));
    expect((await answerOf(() => frame)).error).toBeUndefined();
    await expectRoundTrip(frame, config);
  });
});

test("a timestamp is the same instant in any time zone", () => {
  const rows = [{ at: new Date("2024-10-27T00:30:00.123Z") }];
  const elsewhere = createSession({ config: { "spark.sql.session.timeZone": "Asia/Tokyo" } });
  expect(elsewhere.sql(createDataFrame(rows).toSQL()).collectSync()).toEqual(rows);
});

test("random values are drawn once, and for the same rows", async () => {
  const drawn = createSession().range(20).withColumn("r", rand(1)).filter(col("id").gt(4));
  await expectRoundTrip(drawn.select("r", col("r").as("again")).sample(0.5, 7).orderBy(rand(2)));
});

test("any text stays text, as a name and as a value", async () => {
  const unit = fc.oneof(
    fc.constantFrom(..."'\"`\\${}\n.-/*;"),
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  const property = fc.asyncProperty(fc.string({ unit }), fc.string({ unit }), (name, value) => {
    const frame = createDataFrame([[value]], [name]).limit(1);
    return expectRoundTrip(frame.select("*", lit(value)).distinct().alias(name).limit(1));
  });
  await fc.assert(property, { seed: 6, numRuns: 200 });
});

test("a thousand steps", async () => {
  let frame = unchecked(createSession().range(3));
  for (let step = 0; step < 500; step++)
    frame = frame.withColumn("id", col("id").plus(1)).filter(col("id").gt(0));
  await expectRoundTrip(frame);
});

test("a frame that is read twice at each of many steps is written once", () => {
  let frame = unchecked(createSession().range(3));
  for (let step = 0; step < 40; step++) frame = frame.union(frame.limit(9));
  expect(frame.toSQL().length).toBeLessThan(20_000);
});

const recorded = new URL("../../recorded/answers/", import.meta.url);

test("a recursive table is refused", () => {
  const counting = createSession().sql(
    "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3) SELECT * FROM r",
  );
  expect(() => counting.toSQL()).toThrow(/UNSUPPORTED.*RECURSIVE/);
});

const writable = readdirSync(recorded).filter((file) => file !== "recursion.jsonl");

test.each(writable)("the queries of %s", async (file) => {
  const lines = readFileSync(new URL(file, recorded), "utf8").trim().split("\n");
  for (const { sql, config, setup = [], error } of lines.map((line) => JSON.parse(line))) {
    const spark = createSession({ config, sparkVersion: "4.3" });
    try {
      for (const statement of setup) spark.sql(statement);
      await expectRoundTrip(spark.sql(sql), config);
    } catch (failure) {
      // A query that fails in analysis makes no frame.
      if (!error || !(failure instanceof SparkError)) throw failure;
    }
  }
});
