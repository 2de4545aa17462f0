// A script or a test runs most of its queries once, before the JS engine has optimized anything.

import { execFileSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import { median, rounded } from "./timing.js";
import { WORKLOADS } from "./workloads.js";

const PROCESSES = 7;

/** The loop's last run counts as warm. */
const RUNS = { loop: 4, flintframe: 2 };

function inNewProcess(name, contender) {
  const script = fileURLToPath(new URL("start/first-run.js", import.meta.url));
  const args = ["--expose-gc", script, name, contender, String(RUNS[contender])];
  return JSON.parse(execFileSync(process.execPath, args));
}

function firstRunsOf(name) {
  const rounds = Array.from({ length: PROCESSES }, () => ({
    loop: inNewProcess(name, "loop"),
    flintframe: inNewProcess(name, "flintframe"),
  }));
  const timeOf = (contender, run) => median(rounds.map((round) => round[contender].at(run)));
  const warmLoop = timeOf("loop", -1);
  return {
    "warm loop, ms": rounded(warmLoop),
    "the loop's first": rounded(timeOf("loop", 0) / warmLoop),
    "flintframe's first": rounded(timeOf("flintframe", 0) / warmLoop),
    "flintframe's second": rounded(timeOf("flintframe", 1) / warmLoop),
  };
}

export function firstRuns() {
  return Object.fromEntries(WORKLOADS.map(({ name }) => [name, firstRunsOf(name)]));
}
