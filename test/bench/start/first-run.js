// Run in a new process: prints the times of a workload's first runs, in flintframe or the loop.

import console from "node:console";
import process from "node:process";
import { flintframe } from "../flintframe.js";
import { loops } from "../loops.js";
import { clearHeap, timeOf } from "../timing.js";
import { ROWS, waysOf, WORKLOADS } from "../workloads.js";

const [name, contender, runs] = process.argv.slice(2);
const workload = WORKLOADS.find((one) => one.name === name);
const data = workload.data(ROWS);
const work =
  contender === "loop" ?
    () => loops[name](data)
  : (await waysOf(flintframe, workload, data)).loaded;

const times = [];
while (times.length < Number(runs)) {
  await clearHeap();
  times.push(await timeOf(work));
}
console.log(JSON.stringify(times));
