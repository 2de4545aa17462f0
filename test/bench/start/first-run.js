// Run in a new process: prints the time of a workload's very first query, and then the loop's.

import console from "node:console";
import process from "node:process";
import { flintframe } from "../flintframe.js";
import { loops } from "../loops.js";
import { clearHeap, cpuTimeOf, race } from "../timing.js";
import { ROWS, waysOf, WORKLOADS } from "../workloads.js";

const LOOP_ROUNDS = 5;

const workload = WORKLOADS.find(({ name }) => name === process.argv[2]);
const data = workload.data(ROWS);
const { loaded } = await waysOf(flintframe, workload, data);
await clearHeap();
const first = await cpuTimeOf(loaded);
await clearHeap();
const second = await cpuTimeOf(loaded);
const [loop] = await race([() => loops[workload.name](data)], { rounds: LOOP_ROUNDS });
console.log(JSON.stringify({ first, second, loop }));
