import { unify } from "../../casts/common-type.js";
import { call, NULL, type Code } from "../../codegen/code.js";
import { boxed } from "../../codegen/staged.js";
import { betterOf, type End } from "../../data/values/ordering.js";
import type { Resolved } from "../../plan/resolved.js";
import { checkOrderable, differentTypes } from "../kit/call-errors.js";
import { emitted } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import { anything, rest } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";

function extreme(site: CallSite, end: End): Resolved {
  const common = unify(site.args, "numbers", site.settings);
  if (!common) throw differentTypes(site, "DATA_DIFF_TYPES");
  const { type, values } = common;
  checkOrderable(site, type);
  const better = betterOf(type, end);
  const nullable = values.every((value) => value.nullable);
  return emitted(site, {
    args: values,
    type,
    nullable,
    emit(emitter, args) {
      let best: Code = NULL;
      for (const arg of args) best = emitter.code.hold(call(better, best, emitter.boxed(arg).code));
      return boxed(type, best, nullable);
    },
  });
}

/**
 * The largest of two or more values, leaving out nulls.
 *
 * @example
 * const df = createDataFrame([{ jan: 5, feb: 8, mar: 6 }]);
 * df.select(greatest("jan", "feb", "mar").as("best")); // [{ best: 8 }]
 */
export const greatest = custom("greatest", {
  takes: [anything, anything, rest(anything)],
  result: "coalesce",
  resolve: (site) => extreme(site, "greatest"),
});

/**
 * The smallest of two or more values, leaving out nulls.
 *
 * @example
 * const df = createDataFrame([{ jan: 5, feb: 8, mar: 6 }]);
 * df.select(least("jan", "feb", "mar").as("worst")); // [{ worst: 5 }]
 */
export const least = custom("least", {
  takes: [anything, anything, rest(anything)],
  result: "coalesce",
  resolve: (site) => extreme(site, "least"),
});
