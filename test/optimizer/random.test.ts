// Seeded random queries, with the rules on and off. SEEDS=1000-9000 runs other seeds.

import { expect, test } from "vitest";
import { createSession, SparkError } from "flintframe";
import { BATCHES, optimize } from "../../src/optimizer/optimize.js";
import { Chance } from "../spark/random/chance.js";
import { analyzedPlan, rowsAsWritten, rowsUnder } from "./planning.js";
import { RandomQuery, randomTables } from "./random-queries.js";

const [FIRST, END] = (process.env.SEEDS ?? "0-300").split("-").map(Number);
const SEEDS = Array.from({ length: END - FIRST }, (_, i) => FIRST + i);

function queryOf(seed: number) {
  const chance = new Chance(seed);
  const spark = createSession();
  const udf = { calls: 0 };
  const twice = (value: number | null) => {
    udf.calls++;
    return value === null ? null : 2 * value;
  };
  spark.udf.register("twice", twice, "int");
  for (const statement of randomTables(chance)) spark.sql(statement);
  const text = new RandomQuery(chance, { isLocal: true, hasUdf: seed % 4 === 0 }).text();
  return { text, frame: spark.sql(text), udf };
}

/** Nothing where the query fails. The rules may then spare it the row that it failed on. */
function answerAsWritten(frame): unknown[] | undefined {
  try {
    return rowsAsWritten(frame);
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}

const answered = SEEDS.map((seed) => ({ seed, ...queryOf(seed) }))
  .map((query) => ({ ...query, rows: answerAsWritten(query.frame), calls: query.udf.calls }))
  .filter(({ rows }) => rows);

test.for(answered)("seed $seed gives the same rows in the same order", async (query) => {
  const { text, frame, udf, rows, calls } = query;
  udf.calls = 0;
  expect(frame.collectSync(), text).toEqual(rows);
  expect(udf.calls, text).toBeLessThanOrEqual(calls);
  expect(rowsUnder(frame, { maySpeculate: false }), text).toEqual(rows);
  expect(await frame.count(), text).toBe(rows?.length);
});

test("every rule changes several of the queries that give rows", () => {
  const applied = answered
    .filter(({ rows }) => rows?.length)
    .flatMap(({ frame }) => [...optimize(analyzedPlan(frame)).applied]);
  // These queries read no files. test/io/parquet-scans.test.ts has random ones that do.
  const names = BATCHES.flatMap(({ rules }) => rules.map(({ name }) => name)).filter(
    (name) => name !== "pushFiltersIntoFileScans",
  );
  expect(names.filter((name) => applied.filter((one) => one === name).length < 3)).toEqual([]);
});
