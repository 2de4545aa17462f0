// Times TypeScript 5.9 on the widest workload, against the built declarations. On Linux, after a build:
// npx tsx test/types/time-compiler.ts

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, TSC } from "./compilers.js";
import { WORKLOADS } from "./workloads.js";

const RUNS = 5;
const OPTIONS = "--strict --noEmit --skipLibCheck --module nodenext --target es2022".split(" ");

const project = mkdtempSync(join(tmpdir(), "flintframe-"));
mkdirSync(join(project, "node_modules"));
symlinkSync(ROOT, join(project, "node_modules/flintframe"), "junction");

// Other work on the machine changes CPU time less than it does the clock's.
const REPORT = `
  import { readFileSync } from "node:fs";
  process.on("exit", () => {
    const main = parseInt(readFileSync("/proc/thread-self/schedstat", "utf8")) / 1e9;
    const { user, system } = process.cpuUsage();
    console.log(JSON.stringify({ clock: process.uptime(), main, all: (user + system) / 1e6 }));
  });`;
writeFileSync(join(project, "report.mjs"), REPORT);

function seconds(): { clock: number; main: number; all: number } {
  const args = ["--import", "./report.mjs", TSC["5.9"], ...OPTIONS, "job.mts"];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: project, encoding: "utf8" }));
}

const PROGRAMS = { "an import alone": 'import "flintframe";', "100 steps": WORKLOADS.lambdas };

for (const [name, source] of Object.entries(PROGRAMS)) {
  writeFileSync(join(project, "job.mts"), source);
  const runs = Array.from({ length: RUNS }, seconds).sort((a, b) => a.clock - b.clock);
  const { clock, main, all } = runs[(RUNS - 1) / 2];
  const cpu = `${main.toFixed(1)} s of CPU on the main thread, ${all.toFixed(1)} s on all`;
  console.log(`${name}: ${clock.toFixed(1)} s by the clock, ${cpu}`);
}
rmSync(project, { recursive: true });
