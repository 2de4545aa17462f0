// Run in a new process: prints the times of a workload's first two runs, and then those of the loop.

import console from "node:console";
import process from "node:process";
import { flintframe } from "../flintframe.js";
import { loops } from "../loops.js";
import { clearHeap, cpuTimeOf, timeOf } from "../timing.js";
import { ROWS, waysOf, WORKLOADS } from "../workloads.js";

const LOOP_RUNS = 4;

async function timesOf(work) {
  await clearHeap();
  let wall;
  const cpu = await cpuTimeOf(async () => (wall = await timeOf(work)));
  return { wall, cpu };
}

const workload = WORKLOADS.find(({ name }) => name === process.argv[2]);
const data = workload.data(ROWS);
const { loaded } = await waysOf(flintframe, workload, data);
const times = { first: await timesOf(loaded), second: await timesOf(loaded) };
for (let run = 0; run < LOOP_RUNS; run++)
  times.loop = await timesOf(() => loops[workload.name](data));
console.log(JSON.stringify(times));
