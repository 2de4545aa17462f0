// A script or a test runs most of its queries once, before the JS engine has optimized anything.

import { execFileSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import { median, rounded } from "./timing.js";
import { WORKLOADS } from "./workloads.js";

const PROCESSES = 7;

function inNewProcess(name) {
  const script = fileURLToPath(new URL("start/first-run.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, name]));
}

/** Other processes only ever add to the time on the clock, so that is the least of the runs. */
function firstRunsOf(name) {
  const runs = Array.from({ length: PROCESSES }, () => inNewProcess(name));
  const wall = (run) => Math.min(...runs.map((times) => times[run].wall));
  const cpu = (run) => median(runs.map((times) => times[run].cpu));
  return {
    "loop, ms": rounded(wall("loop")),
    first: rounded(wall("first") / wall("loop")),
    second: rounded(wall("second") / wall("loop")),
    "first, CPU time": rounded(cpu("first") / cpu("loop")),
    "second, CPU time": rounded(cpu("second") / cpu("loop")),
  };
}

export function firstRuns() {
  return Object.fromEntries(WORKLOADS.map(({ name }) => [name, firstRunsOf(name)]));
}
