import type { Argument, As, Built, Called, ColumnOrName } from "../../../types/index.js";
import { columnOrLiteral, columnOrName } from "../../column/operands.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore } from "../../common/versions.js";
import { isOrderable } from "../../data/schema/type-relations.js";
import type { Datum } from "../../data/values/datum.js";
import { withoutNegativeZero } from "../../data/values/hash-key.js";
import { comparator } from "../../data/values/ordering.js";
import { isFoldable, type Resolved } from "../../plan/resolved.js";
import { checkOrderable, describeArgument, requireCount } from "../kit/call-errors.js";
import { dslCall, withImpliedLast } from "../kit/declare.js";
import { anything, optional } from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import { aggregated } from "../kit/roles.js";
import { optionValue, refuseDistinct, soleOrdering, withinGroupError } from "./options.js";
import { tallying, type Counted } from "./tally.js";

type Ties = "any" | "least" | "greatest";

function isDeterministic(site: CallSite, flag: Resolved): boolean {
  const value = isFoldable(flag) ? optionValue(site, flag, "true or false") : undefined;
  if (typeof value === "boolean") return value;
  const reason = `mode needs true or false as argument 2, but got ${describeArgument(site, flag)}.`;
  throw new SparkError(
    isFoldable(flag) ? "UNEXPECTED_INPUT_TYPE" : "NON_FOLDABLE_ARGUMENT",
    reason,
  );
}

function valueAndTies(site: CallSite): [Resolved, Ties] {
  if (site.args.length === 0) {
    const { value, descending } = soleOrdering(site);
    return [value, descending ? "greatest" : "least"];
  }
  if (site.withinGroup?.length) {
    const reason = "mode cannot have both an argument and WITHIN GROUP. Remove one of them.";
    throw withinGroupError("WRONG_NUM_ORDERINGS", reason);
  }
  const [value, flag] = site.args;
  return [value, flag && isDeterministic(site, flag) ? "least" : "any"];
}

function resolve(site: CallSite): Resolved {
  if (site.args.length !== 1 && !site.lastIsImplied) requireCount(site, "4.0");
  if (!isBefore("4.0", site.settings)) refuseDistinct(site);
  const [value, ties] = valueAndTies(site);
  const { type } = value;
  if (ties !== "any") checkOrderable(site, type);
  const compare = isOrderable(type) ? comparator(type) : () => 0;
  const sign = ties === "greatest" ? -1 : 1;
  const beats = (a: Counted, b: Counted): boolean =>
    a.count === b.count ? sign * compare(a.value, b.value) < 0 : a.count > b.count;
  const commonest = (entries: Counted[]): Datum =>
    withoutNegativeZero(entries.reduce((best, entry) => (beats(entry, best) ? entry : best)).value);
  // Spark's name for the column gives the opposite direction to the one written.
  const direction = ties === "least" ? " DESC" : "";
  return aggregated(site, {
    args: [value],
    type,
    detail: ties,
    text: ([text]) =>
      ties === "any" ? `mode(${text})` : `mode() WITHIN GROUP (ORDER BY ${text}${direction})`,
    aggregateFunction: tallying(type, commonest),
  });
}

define("mode", {
  aggregates: true,
  clauses: ["withinGroup"],
  takes: [optional(anything), optional(anything)],
  resolve,
});

/**
 * The most common value. If several are equally common, pass `true` as `deterministic` to get the
 * smallest of them.
 *
 * @example
 * const df = createDataFrame([{ item: "tea" }, { item: "jam" }, { item: "tea" }]);
 * df.agg(mode("item").as("favourite")); // [{ favourite: "tea" }]
 */
export function mode<const C extends ColumnOrName, In = unknown>(
  column: Argument<C, In>,
  deterministic = false,
): Built<Called<"mode", [typeof anything], As<"aggregate", "picked">, [C], In>, In> {
  const call = dslCall("mode", [columnOrName(column), columnOrLiteral(deterministic)]);
  return deterministic === false ? withImpliedLast(call) : call;
}
