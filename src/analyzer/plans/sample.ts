import { SparkError } from "../../common/errors/spark-error.js";
import { DOUBLE, INT, LONG } from "../../data/schema/types.js";
import { int64 } from "../../data/values/int64.js";
import { invoke } from "../../functions/kit/arguments.js";
import { strict } from "../../functions/kit/calls.js";
import type { Sample } from "../../plan/plan.js";
import { passing, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { resolvedLiteral } from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { projectOf } from "./columns.js";
import { asGenerator, generatedColumns, generateOf } from "./generators.js";

/** Beyond this the chance of zero copies is too small for a double. */
const LARGEST_MEAN = 700;

/** The count at which the Poisson distribution passes a uniform draw. */
function poisson(mean: number, draw: number): number {
  let count = 0;
  for (let chance = Math.exp(-mean), total = chance; total <= draw && chance > 0; total += chance) {
    chance *= mean / ++count;
  }
  return count;
}

export function resolveSample(
  { fraction, withReplacement, seed }: Sample,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const most = withReplacement ? LARGEST_MEAN : 1;
  if (!(fraction >= 0 && fraction <= most)) {
    throw new SparkError(
      "INVALID_PARAMETER_VALUE.FRACTION",
      `sample needs a fraction from 0 to ${most}, not ${fraction}.`,
    );
  }
  const draw = invoke(context, "rand", resolvedLiteral(LONG, int64(BigInt(seed))));
  if (!withReplacement) {
    return {
      kind: "filter",
      ...passing(input),
      condition: invoke(context, "<", draw, resolvedLiteral(DOUBLE, fraction)),
    };
  }
  const copies = strict(
    { name: "poisson", args: [draw] },
    { type: INT, run: (value: number) => poisson(fraction, value) },
  );
  const generator = asGenerator(
    invoke(context, "explode", invoke(context, "array_repeat", resolvedLiteral(INT, 0), copies)),
  );
  return projectOf(generateOf(input, generator, generatedColumns(generator, [])), input.output);
}
