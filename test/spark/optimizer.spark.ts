// Seeded random queries that give the optimizer's rules work, locally and on Spark.
// SEEDS=1000-2000 runs other seeds.

import { expect, test } from "vitest";
import { RandomQuery, randomTables } from "../optimizer/random-queries.js";
import { answerOf } from "../sql/printer/answers.js";
import { agree } from "./comparing.js";
import { Chance } from "./random/chance.js";
import { bothEngines } from "./sessions.js";

const [FIRST, END] = (process.env.SEEDS ?? "0-15").split("-").map(Number);
const SEEDS = Array.from({ length: END - FIRST }, (_, i) => FIRST + i);
const QUERIES_PER_SEED = 4;

const { local, unaided } = await bothEngines({ "spark.sql.shuffle.partitions": 2 });

test.each(SEEDS)("queries %i", async (seed) => {
  const chance = new Chance(seed);
  for (const statement of randomTables(chance)) {
    local.sql(statement);
    await unaided.sql(statement).collect();
  }
  let compared = 0;
  for (let i = 0; i < QUERIES_PER_SEED; i++) {
    const text = new RandomQuery(chance, { isLocal: false, hasUdf: false }).text();
    const ours = await answerOf(() => local.sql(text));
    expect(ours.error, text).toBeUndefined();
    const theirs = await answerOf(() => unaided.sql(text));
    // No value of these queries fails, but Spark cannot plan a few of their nested subqueries.
    if (theirs.error) continue;
    expect(agree(ours, theirs), [text, JSON.stringify({ ours, theirs })].join("\n")).toBe(true);
    compared++;
  }
  expect(compared).toBeGreaterThanOrEqual(QUERIES_PER_SEED / 2);
});
