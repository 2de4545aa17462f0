// The constant arguments and the clauses that configure an aggregate or a window function.

import { evaluate } from "../../codegen/emitter.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { Datum } from "../../data/values/datum.js";
import { MAX_INT } from "../../data/values/int64.js";
import type { Resolved, SortKey } from "../../plan/resolved.js";
import { describeArgument, mismatch } from "../kit/call-errors.js";
import type { CallSite } from "../kit/registry.js";

/** The value of a constant argument that may not be null. */
export function optionValue(site: CallSite, arg: Resolved, what: string): NonNullable<Datum> {
  const value = evaluate(arg);
  if (value !== null) return value;
  throw mismatch("UNEXPECTED_NULL", `${site.name} needs ${what}, but got null.`);
}

/** The value of a constant argument that counts something, from 1 to `most`. */
export function positiveCount(site: CallSite, arg: Resolved, what: string, most = MAX_INT): number {
  const count = evaluate(arg) as number | bigint | null;
  if (count !== null && count >= 1 && count <= most) return Number(count);
  const reason = `${site.name} needs ${what} from 1 to ${most}, but got ${count}.`;
  throw mismatch("VALUE_OUT_OF_RANGE", reason);
}

/** Whether to pass over nulls: by IGNORE NULLS, or else by a `true` at this position. */
export function ignoresNulls(site: CallSite, position: number): boolean {
  const flag = site.args.at(position);
  if (!flag) return site.ignoreNulls ?? false;
  if (flag.kind === "literal" && typeof flag.value === "boolean") {
    return site.ignoreNulls ?? flag.value;
  }
  throw mismatch(
    "UNEXPECTED_INPUT_TYPE",
    `${site.name} needs true or false as argument ${position + 1}, to say whether it ignores ` +
      `nulls, but got ${describeArgument(site, flag)}.`,
  );
}

export function withinGroupError(subcondition: string, reason: string): SparkError {
  return new SparkError(`INVALID_WITHIN_GROUP_EXPRESSION.${subcondition}`, reason);
}

export function refuseDistinct(site: CallSite): void {
  if (!site.distinct) return;
  throw withinGroupError("DISTINCT_UNSUPPORTED", `${site.name} cannot be used with DISTINCT.`);
}

/** The one key of a WITHIN GROUP that names the values to aggregate. */
export function soleOrdering(site: CallSite): SortKey {
  const keys = site.withinGroup ?? [];
  if (keys.length === 1) return keys[0];
  throw withinGroupError(
    keys.length === 0 ? "WITHIN_GROUP_MISSING" : "WRONG_NUM_ORDERINGS",
    `${site.name} needs WITHIN GROUP (ORDER BY …) with one expression, but got ${keys.length}.`,
  );
}
