// Prints flintframe's speed beside a plain loop and its peers. docs/performance.md has the method.
// An argument picks one workload, or the sections whose titles hold it. --chart redraws the chart.

import { execSync } from "node:child_process";
import console from "node:console";
import { existsSync, writeFileSync } from "node:fs";
import process from "node:process";
import { URL } from "node:url";
import { parseArgs } from "node:util";
import { chart } from "./chart.js";
import { readCsv } from "./csv.js";
import { firstRuns } from "./first-runs.js";
import { flintframe } from "./flintframe.js";
import { lookAtParquet } from "./parquet.js";
import { moreRows, moreSteps } from "./scaling.js";
import { fiveRows, startUp } from "./small-queries.js";
import { compare, WORKLOADS } from "./workloads.js";

const { values: flags, positionals } = parseArgs({
  options: { chart: { type: "boolean" } },
  allowPositionals: true,
});
const [only = ""] = positionals;

/** The peers have a package of their own, which keeps them out of the normal install. */
function peer(name) {
  const cwd = new URL("peers/", import.meta.url);
  if (!existsSync(new URL("node_modules", cwd))) execSync("npm ci", { cwd, stdio: "inherit" });
  return import(`./peers/${name}.js`);
}

async function workloads(chosen) {
  const engines = [flintframe];
  for (const name of ["arquero", "polars", "duckdb"]) engines.push((await peer(name)).engine);
  const lines = {};
  for (const workload of chosen) Object.assign(lines, await compare(workload, engines));
  if (flags.chart)
    writeFileSync(new URL("../../docs/performance.svg", import.meta.url), chart(lines));
  return lines;
}

const SECTIONS = {
  "Five rows": fiveRows,
  "Start-up": startUp,
  "Ten times the steps": moreSteps,
  "Workloads, as multiples of a plain loop's time": () => workloads(WORKLOADS),
  "First runs on a loaded frame, as multiples of the warm loop's time": firstRuns,
  CSV: async () => readCsv(await peer("arquero")),
  "Parquet, as shares of a full read's time": lookAtParquet,
  "Ten times the rows": moreRows,
};

console.log(`Node ${process.versions.node}. Lower is better.`);
const named = WORKLOADS.filter(({ name }) => name === only);
if (named.length > 0) console.table(await workloads(named));
for (const [title, measure] of Object.entries(SECTIONS)) {
  if (!title.includes(only)) continue;
  console.log(`\n${title}`);
  console.table(await measure());
}
