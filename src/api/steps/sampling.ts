// The arguments of `sample` and `randomSplit`.

import { isWhole } from "../../column/operands.js";
import { describeJsValue } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { isPlainObject } from "../../data/from-js/js-kind.js";
import { freshSeed } from "../../data/values/fresh-seed.js";
import type { Sample } from "../../plan/plan.js";

export interface SampleOptions {
  readonly fraction: number;
  readonly withReplacement?: boolean;
  readonly seed?: number | bigint;
}

function sampleOptions(args: readonly unknown[]): Record<string, unknown> {
  const [first, second, third] = args;
  if (isPlainObject(first)) return first;
  if (typeof first === "boolean") return { withReplacement: first, fraction: second, seed: third };
  return { fraction: first, seed: second };
}

export function sampling(args: readonly unknown[]): Omit<Sample, "input"> {
  const { withReplacement = false, fraction, seed: given, ...others } = sampleOptions(args);
  const seed = given ?? freshSeed();
  if (typeof withReplacement !== "boolean" || Object.keys(others).length > 0) {
    throw invalidArgument("sample's options are fraction, seed and a boolean withReplacement.");
  }
  if (typeof fraction !== "number" || !isWhole(seed)) {
    const wrong = describeJsValue(typeof fraction === "number" ? seed : fraction);
    throw invalidArgument(`sample takes a fraction and an optional whole seed, not ${wrong}.`);
  }
  return { kind: "sample", withReplacement, fraction, seed };
}

export function checkedSeed(given: unknown): number | bigint {
  const seed = given ?? freshSeed();
  if (isWhole(seed)) return seed;
  throw invalidArgument(`A seed must be a whole number, not ${describeJsValue(seed)}.`);
}

/** Each part takes its own stretch of the draws from 0 to 1. */
export function splitting(weights: unknown, given: unknown): Omit<Sample, "input">[] {
  const isWeight = (weight: unknown): weight is number =>
    Number.isFinite(weight) && Number(weight) >= 0;
  const list: unknown[] = Array.isArray(weights) ? Array.from(weights) : [];
  if (!list.every(isWeight) || !list.some((weight) => weight > 0))
    throw invalidArgument("randomSplit takes a list of weights of 0 or more, not all of them 0.");
  const seed = checkedSeed(given);
  const total = list.reduce((sum, weight) => sum + weight);
  let reached = 0;
  return list.map((weight) => {
    const lowerBound = reached;
    reached = Math.min(reached + weight / total, 1);
    return { kind: "sample", withReplacement: false, lowerBound, fraction: reached, seed };
  });
}
