import { performance } from "node:perf_hooks";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";

const WARM_UP_ROUNDS = 3;
const ROUNDS = 15;

/** A contender that has taken this long gets no more rounds, once it has its fewest. */
const BUDGET_MILLIS = 6000;
const FEWEST_ROUNDS = 3;

const IDLE_MICROS = 2000;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Of all the process's threads, the compiler's and the collector's too. Other processes do not add to it. */
export async function cpuTimeOf(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** Without this, one contender would pay for the garbage of the one before it. */
export async function clearHeap() {
  globalThis.gc();
  // The collector goes on sweeping on other threads.
  for (let wait = 0; wait < 100; wait++) {
    const before = process.cpuUsage();
    await sleep(10);
    const { user, system } = process.cpuUsage(before);
    if (user + system < IDLE_MICROS) return;
  }
}

function isDone(times) {
  const total = times.reduce((sum, time) => sum + time, 0);
  return times.length >= FEWEST_ROUNDS && total > BUDGET_MILLIS;
}

/** The median milliseconds of each function. They take turns, so a slow spell hits them all. */
export async function race(contenders, { rounds = ROUNDS, clock = cpuTimeOf } = {}) {
  const times = contenders.map(() => []);
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
    for (const [i, work] of contenders.entries()) {
      if (isDone(times[i])) continue;
      await clearHeap();
      times[i].push(await clock(work));
    }
  }
  return times.map((all) => median(all.slice(Math.min(WARM_UP_ROUNDS, all.length >> 1))));
}

export function rounded(value) {
  return Number(value.toPrecision(value < 1 ? 2 : 3));
}
