// Seeded random queries, run four ways: locally and through Connect, as built and from their toSQL.
// SEEDS=1000-5000 runs other seeds.

import { describe, expect, test } from "vitest";
import { answerOf } from "../sql/printer/answers.js";
import { agree } from "./comparing.js";
import { Chance } from "./random/chance.js";
import { Expressions, leavesOf } from "./random/expressions.js";
import { randomPipeline } from "./random/pipelines.js";
import { KINDS, randomFrame } from "./random/rows.js";
import { bothEngines, type Engines } from "./sessions.js";

const [FIRST, END] = (process.env.SEEDS ?? "0-40").split("-").map(Number);
const SEEDS = Array.from({ length: END - FIRST }, (_, i) => FIRST + i);
const EXPRESSIONS_PER_SEED = 8;

/** How the other three ways differ from the local answer. */
async function differences({ local, cluster }: Engines, build): Promise<string[]> {
  const text = build(local).toSQL();
  const ours = await answerOf(() => build(local));
  const [connect, sparkSql, localSql] = await Promise.all([
    answerOf(() => build(cluster)),
    answerOf(() => cluster.sql(text)),
    answerOf(() => local.sql(text)),
  ]);
  const found = Object.entries({ connect, sparkSql, localSql })
    .filter(([, theirs]) => !agree(ours, theirs))
    .map(([way, theirs]) => `${way}: ${JSON.stringify(theirs)}`);
  return found.length > 0 ? [text, `local: ${JSON.stringify(ours)}`, ...found] : [];
}

function expressionsOf(spark, seed: number) {
  const chance = new Chance(seed);
  const kinds = Object.keys(KINDS);
  const frame = randomFrame(spark, chance, kinds, true);
  const expressions = new Expressions(chance, leavesOf(frame), true);
  const columns = Array.from({ length: EXPRESSIONS_PER_SEED }, () =>
    expressions.of(chance.pick([...kinds, "num", "i", "s", "b"]), 1 + chance.below(3)),
  );
  return { frame, columns };
}

async function checkExpressions(engines: Engines, seed: number): Promise<void> {
  const selecting = (positions: number[]) => (spark) => {
    const { frame, columns } = expressionsOf(spark, seed);
    return frame.select(positions.map((i) => columns[i].as(`e${i}`)));
  };
  // Those that give rows share a query, and each that fails has its own.
  const groups: number[][] = [[]];
  for (let i = 0; i < EXPRESSIONS_PER_SEED; i++) {
    const { error } = await answerOf(() => selecting([i])(engines.local));
    if (error) groups.push([i]);
    else groups[0].push(i);
  }
  const report: string[] = [];
  for (const group of groups) {
    const found = await differences(engines, selecting(group));
    if (found.length > 0 && group.length > 1) groups.push(...group.map((i) => [i]));
    else report.push(...found);
  }
  expect(report.length, report.join("\n")).toBe(0);
}

describe.each([true, false])("with ANSI %s", async (ansi) => {
  const engines = await bothEngines({
    "spark.sql.ansi.enabled": ansi,
    "spark.sql.session.timeZone": ansi ? "Europe/Oslo" : "UTC",
  });
  const ownSeed = (seed: number): number => 2 * seed + Number(ansi);

  test.each(SEEDS)("expressions %i", (seed) => checkExpressions(engines, ownSeed(seed)));

  test.each(SEEDS)("pipeline %i", async (seed) => {
    const report = await differences(engines, (spark) =>
      randomPipeline(spark, new Chance(ownSeed(seed))),
    );
    expect(report.length, report.join("\n")).toBe(0);
  });
});
