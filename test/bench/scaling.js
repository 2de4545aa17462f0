// What ten times the input costs, as a multiple.

import { ok } from "node:assert";
import process from "node:process";
import { col, createDataFrame, transform } from "flintframe";
import { flintframe } from "./flintframe.js";
import { loops } from "./loops.js";
import { clearHeap, race, rounded, timeOf } from "./timing.js";
import { objectsInAndOut, ROWS, waysOf, WORKLOADS } from "./workloads.js";

const TEN = [...Array(10).keys()];

async function usedBytes() {
  await clearHeap();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The memory that a frame and its result hold. */
async function bytesOf(workload, data) {
  const before = await usedBytes();
  const ways = await waysOf(flintframe, workload, data);
  const result = ways.loaded();
  const bytes = (await usedBytes()) - before;
  // Both are used once more, so that neither is collected before it is weighed.
  ok(ways.loaded().length === result.length);
  return bytes;
}

/**
 * One small run ends before the collector has to work, and a large one does not. So the large run is
 * also set beside ten small ones in a row, which leave as much garbage, and keep as large a result.
 */
async function growthOf(workload) {
  const whole = workload.data(10 * ROWS);
  const tenths = TEN.map((i) => ({ ...whole, rows: whole.rows.slice(i * ROWS, (i + 1) * ROWS) }));
  const run = (data) => objectsInAndOut(flintframe, workload, data);
  const loop = loops[workload.name];
  const [small, inARow, large, smallLoop, largeLoop] = await race([
    () => run(tenths[0]),
    async () => {
      const results = [];
      for (const tenth of tenths) results.push(await run(tenth));
    },
    () => run(whole),
    () => loop(tenths[0]),
    () => loop(whole),
  ]);
  const bytes = await bytesOf(workload, whole);
  return {
    time: rounded(large / small),
    "the loop's time": rounded(largeLoop / smallLoop),
    "time, from ten small runs": rounded(large / (inARow / 10)),
    memory: rounded(bytes / (await bytesOf(workload, tenths[0]))),
    "MB at 2 million": rounded(bytes / 1e6),
  };
}

export async function moreRows() {
  const lines = {};
  for (const workload of WORKLOADS) lines[workload.name] = await growthOf(workload);
  return lines;
}

const STEPS = {
  "each replaces a column": (frame, i) =>
    frame.withColumn(
      "a",
      transform(col("a"), (x) => x.plus(i)),
    ),
  "each adds a column": (frame, i) => frame.withColumn(`c${i}`, col("n").plus(i)),
};

function chain(step, steps) {
  let frame = createDataFrame([{ n: 0, a: [1, 2] }]);
  for (let i = 0; i < steps; i++) frame = step(frame, i);
  return frame.collectSync();
}

export async function moreSteps() {
  const lines = {};
  for (const [name, step] of Object.entries(STEPS)) {
    const [short, inARow, long] = await race(
      [() => chain(step, 100), () => TEN.map(() => chain(step, 100)), () => chain(step, 1000)],
      { clock: timeOf },
    );
    lines[name] = {
      "100 steps, ms": rounded(short),
      time: rounded(long / short),
      "time, from ten small runs": rounded(long / (inARow / 10)),
    };
  }
  return lines;
}
