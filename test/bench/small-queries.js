// What a unit test pays: a new query over five rows, and a new process.

import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import { col, createSession, map_filter } from "flintframe";
import { maps } from "./data.js";
import { median, race, rounded, timeOf } from "./timing.js";

const { rows } = maps(5);

/** Each round has its own constant and column name, so nothing of an earlier query can serve. */
function newQuery(session, round) {
  const kept = map_filter(col("m"), (k, v) => k.gt(v.plus(round % 50)));
  return session
    .createDataFrame(rows)
    .select("id", kept.alias(`kept${round}`))
    .collect();
}

/** The median of the later half of the rounds, when the engine is warm. */
async function warmTime(session, rounds) {
  const times = [];
  for (let round = 0; round < rounds; round++)
    times.push(await timeOf(() => newQuery(session, round)));
  return median(times.slice(rounds / 2));
}

async function besideSpark(local, time) {
  const { connect } = await import("flintframe/connect");
  const spark = await connect();
  deepStrictEqual(await newQuery(local, 0), await newQuery(spark, 0));
  const sparkTime = await warmTime(spark, 200);
  await spark.stop();
  return { "warm Spark, ms": rounded(sparkTime), flintframe: `1/${Math.round(sparkTime / time)}` };
}

/** Spark takes part where SPARK_REMOTE names a server. */
export async function fiveRows() {
  const local = createSession();
  const time = await warmTime(local, 2000);
  const compared = process.env.SPARK_REMOTE && (await besideSpark(local, time));
  return { "a new query": { "flintframe, ms": rounded(time), ...compared } };
}

export async function startUp() {
  const script = (name) => fileURLToPath(new URL(`start/${name}`, import.meta.url));
  // With no environment, since NODE_EXTRA_CA_CERTS and its like slow every start and flatter the ratio.
  const run = (name) => () => execFileSync(process.execPath, [script(name)], { env: {} });
  const [bare, ours] = await race([run("bare.js"), run("first-result.js")], { clock: timeOf });
  const line = { "bare Node, ms": rounded(bare), flintframe: rounded(ours / bare) };
  return { "process start to first result": line };
}
