import { castModeOf } from "../../casts/cast.js";
import { isFloating } from "../../data/schema/type-relations.js";
import { DOUBLE } from "../../data/schema/types.js";
import { untyped, type Int64, type Kernel } from "../../data/values/datum.js";
import { strict } from "../kit/calls.js";
import { custom, scalar } from "../kit/declare.js";
import { dayTime, double, either, numeric, yearMonth } from "../kit/parameters.js";
import { negation } from "../operators/number-kernels.js";
import { temporalArithmetic } from "../operators/temporal-arithmetic.js";

/**
 * A number or interval without its sign.
 *
 * @example
 * const df = createDataFrame([{ change: -4 }, { change: 9 }]);
 * df.select(abs("change").as("size")); // [{ size: 4 }, { size: 9 }]
 */
export const abs = custom("abs", {
  takes: [either(numeric, yearMonth, dayTime)],
  result: "sameNumber",
  resolve(site) {
    const { type } = site.args[0];
    const negate = untyped(negation(type, site.settings.ansi));
    const run: Kernel =
      isFloating(type) ? Math.abs : (value: Int64) => (value < 0 ? negate(value) : value);
    return (
      temporalArithmetic(site, "abs", castModeOf(site.settings)) ?? strict(site, { type, run })
    );
  },
});

const SIGN = {
  takes: [either(double, yearMonth, dayTime)],
  gives: DOUBLE,
  nulls: "declared",
  run: (value: Int64): number => Math.sign(Number(value)),
} as const;

/**
 * The sign of a number or interval: -1.0 if it is negative, 0.0 if it is zero, and 1.0 if it is
 * positive.
 *
 * @example
 * const df = createDataFrame([{ change: -4 }, { change: 9 }]);
 * df.select(signum("change").as("trend")); // [{ trend: -1 }, { trend: 1 }]
 */
export const signum = scalar("signum", { ...SIGN, text: "SIGNUM" });

/**
 * The sign of a number or interval: -1.0 if it is negative, 0.0 if it is zero, and 1.0 if it is
 * positive.
 *
 * @example
 * const df = createDataFrame([{ change: -4 }, { change: 9 }]);
 * df.select(sign("change").as("trend")); // [{ trend: -1 }, { trend: 1 }]
 */
export const sign = scalar("sign", SIGN);
