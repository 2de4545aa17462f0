// Runs each workload on each engine that can do it, and checks every answer against the loop's.

import { ok } from "node:assert";
import { arrays, groups, maps, stringMaps } from "./data.js";
import { loops } from "./loops.js";
import { race, rounded } from "./timing.js";

export const ROWS = 200_000;

/** `anyOrder` is set where the query promises no order. */
export const WORKLOADS = [
  { name: "map_filter", data: maps },
  { name: "map_filter, string keys", data: stringMaps },
  { name: "filter", data: arrays },
  { name: "sum(size(map_filter))", data: maps },
  { name: "groupBy", data: groups, anyOrder: true },
  { name: "join", data: groups, anyOrder: true, needsLabels: true },
  { name: "sort", data: groups },
  { name: "window", data: groups, anyOrder: true },
];

/** Text, so that the expected answer does not weigh on the heap while the contenders run. */
function textOf(rows, anyOrder) {
  const names = Object.keys(rows[0]).sort();
  const cell = (value) => (value instanceof Map ? [...value] : value);
  const lines = rows.map((row) => JSON.stringify(names.map((name) => [name, cell(row[name])])));
  return (anyOrder ? lines.sort() : lines).join();
}

async function load(engine, { needsLabels }, { rows, labels }, prefix) {
  return {
    rows: await engine.load(rows, `${prefix}_rows`),
    labels: needsLabels && (await engine.load(labels, `${prefix}_labels`)),
  };
}

function query(engine, { name }, tables) {
  return engine.collect(engine.queries[name](tables));
}

export async function objectsInAndOut(engine, workload, data) {
  return query(engine, workload, await load(engine, workload, data, "new"));
}

/** An engine's two ways to do a workload. Each builds its query anew. */
export async function waysOf(engine, workload, data) {
  const kept = await load(engine, workload, data, "kept");
  return {
    "objects in and out": () => objectsInAndOut(engine, workload, data),
    loaded: () => query(engine, workload, kept),
  };
}

/** Two lines of ratios to the loop's time: with loading, and without. */
export async function compare(workload, engines) {
  const { name, anyOrder } = workload;
  const data = workload.data(ROWS);
  const loop = () => loops[name](data);
  const contenders = [];
  const expected = textOf(loop(), anyOrder);
  for (const engine of engines.filter(({ queries }) => name in queries)) {
    for (const [way, work] of Object.entries(await waysOf(engine, workload, data))) {
      ok(textOf(await work(), anyOrder) === expected, `${engine.name} is wrong in ${name}`);
      contenders.push({ line: `${name}, ${way}`, engine: engine.name, work });
    }
  }
  const [loopTime, ...times] = await race([loop, ...contenders.map(({ work }) => work)]);
  const lines = {};
  contenders.forEach(({ line, engine }, i) => {
    lines[line] ??= { "loop, ms": rounded(loopTime) };
    lines[line][engine] = rounded(times[i] / loopTime);
  });
  return lines;
}
