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

export function firstRuns() {
  const lines = {};
  for (const { name } of WORKLOADS) {
    const runs = Array.from({ length: PROCESSES }, () => inNewProcess(name));
    const ratio = (run) => rounded(median(runs.map((times) => times[run] / times.loop)));
    lines[name] = {
      "loop, ms": rounded(median(runs.map(({ loop }) => loop))),
      "first run": ratio("first"),
      "second run": ratio("second"),
    };
  }
  return lines;
}
