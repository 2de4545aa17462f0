// Spark documents each function with example queries. They are asked of the server, and never stored.

import { expect, test } from "vitest";
import { CLUSTER_ONLY } from "../../src/functions/cluster-only.js";
import { nameSql } from "../../src/sql/printer/quoting.js";
import { answerOf } from "../sql/printer/answers.js";
import { agree } from "./comparing.js";
import { bothEngines } from "./sessions.js";

/** In percent, a little under what was measured. */
const FLOOR = 97;

/** These answer with the time, by chance, or with any one of several ties. */
const UNREPEATABLE =
  /\b(now|curdate|current_(date|timestamp)|localtimestamp|unix_timestamp\(\)|(rand|randn|random|uuid)\(\)|shuffle|mode\(\w+, false\))/i;

const { local, cluster, unaided } = await bothEngines();

async function firstColumn(query: string): Promise<string[]> {
  const rows = await cluster.sql(query).collect();
  return rows.map((row) => String(Object.values(row)[0]));
}

/** A function's example queries, up to the first that needs a statement before it. */
async function examplesOf(name: string): Promise<string[]> {
  const text = (await firstColumn(`DESCRIBE FUNCTION EXTENDED ${nameSql(name)}`)).join("\n");
  const statements = Array.from(text.matchAll(/^\s*> ([^]*?);\s*$/gm), ([, sql]) => sql);
  const end = statements.findIndex((sql) => !/^(SELECT|WITH)\b/i.test(sql));
  return statements.slice(0, end < 0 ? undefined : end).filter((sql) => !UNREPEATABLE.test(sql));
}

test("Spark's own function examples", async () => {
  const names = (await firstColumn("SHOW SYSTEM FUNCTIONS")).filter(
    (name) => !CLUSTER_ONLY.has(name),
  );
  const examples = new Set<string>();
  for (const name of names) for (const sql of await examplesOf(name)) examples.add(sql);

  const refused: string[] = [];
  const wrong: unknown[] = [];
  for (const sql of examples) {
    const ours = await answerOf(() => local.sql(sql));
    if (ours.error === "FLINTFRAME_UNSUPPORTED") {
      refused.push(sql);
      continue;
    }
    // An error of the local analyzer must not pass for Spark's.
    const theirs = await answerOf(() => (ours.error ? unaided : cluster).sql(sql));
    if (!agree(ours, theirs)) wrong.push({ sql, ours, theirs });
  }
  const exact = examples.size - refused.length - wrong.length;
  const percent = (100 * exact) / examples.size;
  console.log(
    `Fidelity: ${exact} of ${examples.size} examples (${percent.toFixed(1)}%) of ${names.length} functions ` +
      `give Spark's names, types and values. Refused as unsupported:\n${refused.join("\n")}`,
  );
  expect(wrong).toEqual([]);
  expect(examples.size).toBeGreaterThan(800);
  expect(percent).toBeGreaterThanOrEqual(FLOOR);
});
