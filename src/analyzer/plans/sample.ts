import { SparkError } from "../../common/errors/spark-error.js";
import { isOrderable } from "../../data/schema/type-relations.js";
import { DOUBLE, INT, LONG } from "../../data/schema/types.js";
import { int64 } from "../../data/values/int64.js";
import { invoke } from "../../functions/kit/arguments.js";
import { strict } from "../../functions/kit/calls.js";
import type { Sample } from "../../plan/plan.js";
import { passing, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import type { Context } from "../context.js";
import { defined, projectOf } from "./columns.js";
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

function splitPart(
  input: ResolvedPlan,
  draw: Resolved,
  [lower, upper]: readonly number[],
  context: Context,
): ResolvedPlan {
  const keys = input.output
    .filter(({ type }) => isOrderable(type))
    .map((value) => ({ value, descending: false, nullsFirst: true }));
  const sorted: ResolvedPlan = keys.length > 0 ? { kind: "sort", ...passing(input), keys } : input;
  // Both comparisons must read the same draw.
  const drawn = defined("draw", draw);
  const compared = (operator: string, bound: number): Resolved =>
    invoke(context, operator, drawn.attribute, resolvedLiteral(DOUBLE, bound));
  const condition = invoke(context, "and", compared(">=", lower), compared("<", upper));
  const withDraws = projectOf(sorted, [...input.output, drawn]);
  return {
    ...projectOf({ kind: "filter", ...passing(withDraws), condition }, input.output),
    hidden: input.hidden,
  };
}

export function resolveSample(
  { fraction, withReplacement, seed, lowerBound }: Sample,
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
  if (lowerBound !== undefined) return splitPart(input, draw, [lowerBound, fraction], context);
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
