// The Greenwald-Khanna summary, with the batch sizes that decide Spark's answer on one partition.

import type { Datum } from "../../data/values/datum.js";
import type { AggregateFunction } from "../../plan/roles.js";

interface Sample {
  readonly value: number;
  /** How many values it stands for. */
  readonly weight: number;
  /** How far above its least possible rank its true rank may be. */
  readonly slack: number;
}

interface Summary {
  readonly samples: readonly Sample[];
  readonly count: number;
  /** Values that are not yet among the samples or in the count. */
  readonly pending: number[];
}

const BATCH_SIZE = 50_000;

function inserted({ samples, count, pending }: Summary, error: number): Sample[] {
  const merged: Sample[] = [];
  let next = 0;
  Float64Array.from(pending)
    .sort()
    .forEach((value, i) => {
      while (next < samples.length && samples[next].value <= value) merged.push(samples[next++]);
      const isEnd = merged.length === 0 || (next === samples.length && i === pending.length - 1);
      const slack = isEnd ? 0 : Math.floor(2 * error * (count + i + 1));
      merged.push({ value, weight: 1, slack });
    });
  return merged.concat(samples.slice(next));
}

/** Folds samples into their upper neighbours while the error allows. Both ends stay. */
function compressed(samples: readonly Sample[], widest: number): readonly Sample[] {
  if (samples.length < 2) return samples;
  const kept: Sample[] = [];
  let upper = samples[samples.length - 1];
  for (let i = samples.length - 2; i >= 1; i--) {
    const weight = samples[i].weight + upper.weight;
    if (weight + upper.slack < widest) {
      upper = { ...upper, weight };
    } else {
      kept.push(upper);
      upper = samples[i];
    }
  }
  kept.push(upper);
  if (samples[0].value <= upper.value) kept.push(samples[0]);
  return kept.reverse();
}

function flushed(summary: Summary, error: number): Summary {
  const count = summary.count + summary.pending.length;
  return { samples: compressed(inserted(summary, error), 2 * error * count), count, pending: [] };
}

function quantile({ samples, count }: Summary, fraction: number, error: number): number {
  const greatest = samples[samples.length - 1].value;
  if (fraction <= error) return samples[0].value;
  if (fraction >= 1 - error) return greatest;
  const widest = samples.reduce((most, { weight, slack }) => Math.max(most, weight + slack), 0);
  const tolerance = Math.floor(widest / 2);
  const rank = Math.ceil(fraction * count);
  let leastRank = 0;
  for (const { value, weight, slack } of samples) {
    leastRank += weight;
    if (leastRank + slack - tolerance <= rank && rank <= leastRank + tolerance) return value;
  }
  return greatest;
}

/** Summarizes doubles to within `error` of the count in rank. `finish` picks the quantiles. */
export function summarizing(
  error: number,
  finish: (quantileAt: (fraction: number) => number) => Datum,
): AggregateFunction {
  const aggregateFunction: AggregateFunction<Summary> = {
    start: () => ({ samples: [], count: 0, pending: [] }),
    add: (summary, value: number | bigint) =>
      summary.pending.push(Number(value)) < BATCH_SIZE ? summary : flushed(summary, error),
    result(summary) {
      const whole = summary.pending.length > 0 ? flushed(summary, error) : summary;
      return whole.count === 0 ? null : finish((fraction) => quantile(whole, fraction, error));
    },
  };
  return aggregateFunction;
}
