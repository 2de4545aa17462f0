// The arguments of `sample`.

import { isWhole } from "../column/operands.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { isPlainObject } from "../data/from-js/js-kind.js";
import { freshSeed } from "../data/values/fresh-seed.js";
import type { Sample } from "../plan/plan.js";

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
