import { DOUBLE, LONG } from "../../data/schema/types.js";
import type { Int64 } from "../../data/values/datum.js";
import { exactProduct } from "../../data/values/int64.js";
import { invoke } from "../kit/arguments.js";
import { strict } from "../kit/calls.js";
import { custom, orNull, scalar } from "../kit/declare.js";
import { double, int, optional } from "../kit/parameters.js";
import { ofDouble } from "./of-double.js";

/**
 * The base of natural logarithms.
 *
 * @example
 * const df = createDataFrame([{ stake: 100 }]);
 * df.select(col("stake").multiply(e()).as("grown")); // [{ grown: 271.828… }]
 */
export const e = scalar("e", { takes: [], gives: DOUBLE, text: "E", run: () => Math.E });

/**
 * The square root, or NaN for a negative number.
 *
 * @example
 * const df = createDataFrame([{ area: 49 }]);
 * df.select(sqrt("area").as("side")); // [{ side: 7 }]
 */
export const sqrt = scalar("sqrt", ofDouble("SQRT", Math.sqrt));

/**
 * The cube root.
 *
 * @example
 * const df = createDataFrame([{ volume: 64 }]);
 * df.select(cbrt("volume").as("side")); // [{ side: 4 }]
 */
export const cbrt = scalar("cbrt", ofDouble("CBRT", Math.cbrt));

/**
 * The number e raised to a power.
 *
 * @example
 * const df = createDataFrame([{ rate: 0.05 }]);
 * df.select(exp("rate").as("factor")); // [{ factor: 1.0512… }]
 */
export const exp = scalar("exp", ofDouble("EXP", Math.exp));

/**
 * `exp` of a number, minus 1. It stays precise for numbers near zero.
 *
 * @example
 * const df = createDataFrame([{ rate: 0.05 }]);
 * df.select(expm1("rate").as("gain")); // [{ gain: 0.0512… }]
 */
export const expm1 = scalar("expm1", ofDouble("EXPM1", Math.expm1));

/**
 * The first number raised to the second, as a double.
 *
 * @example
 * const df = createDataFrame([{ side: 5 }]);
 * df.select(power("side", 3).as("volume")); // [{ volume: 125 }]
 */
export const power = scalar("power", {
  takes: [double, double],
  gives: DOUBLE,
  text: "POWER",
  run: Math.pow,
});

scalar("pow", { takes: [double, double], gives: DOUBLE, run: Math.pow });

/**
 * The first number raised to the second, as a double.
 *
 * @example
 * const df = createDataFrame([{ side: 5 }]);
 * df.select(pow("side", 3).as("volume")); // [{ volume: 125 }]
 */
export const pow = power;

const LOGARITHM = { takes: [double], gives: DOUBLE, nulls: "possible" } as const;

/**
 * The natural logarithm, or null for zero and below.
 *
 * @example
 * const df = createDataFrame([{ factor: 2 }]);
 * df.select(ln("factor").as("rate")); // [{ rate: 0.693… }]
 */
export const ln = scalar("ln", {
  ...LOGARITHM,
  run: (value) => (value <= 0 ? null : Math.log(value)),
});

/**
 * The logarithm to base 10, or null for zero and below.
 *
 * @example
 * const df = createDataFrame([{ people: 10_000 }]);
 * df.select(log10("people").as("zeros")); // [{ zeros: 4 }]
 */
export const log10 = scalar("log10", {
  ...LOGARITHM,
  text: "LOG10",
  run: (value) => (value <= 0 ? null : Math.log10(value)),
});

/**
 * The natural logarithm of one more than a number, or null for -1 and below.
 *
 * @example
 * const df = createDataFrame([{ gain: 0.05 }]);
 * df.select(log1p("gain").as("rate")); // [{ rate: 0.0487… }]
 */
export const log1p = scalar("log1p", {
  ...LOGARITHM,
  text: "LOG1P",
  run: (value) => (value <= -1 ? null : Math.log1p(value)),
});

function logarithm(base: number, value: number): number | null {
  return base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base);
}

/**
 * The logarithm to base 2, or null for zero and below.
 *
 * @example
 * const df = createDataFrame([{ teams: 16 }]);
 * df.select(log2("teams").as("rounds")); // [{ rounds: 4 }]
 */
export const log2 = scalar("log2", {
  ...LOGARITHM,
  text: "LOG2",
  run: (value) => logarithm(2, value),
});

/**
 * The logarithm of the second argument, with the first as the base. With one argument, its natural
 * logarithm.
 *
 * @example
 * const df = createDataFrame([{ teams: 16 }]);
 * df.select(log(2, "teams").as("rounds")); // [{ rounds: 4 }]
 */
export const log = custom("log", {
  takes: [double, optional(double)],
  result: orNull(DOUBLE),
  resolve(site) {
    const isNatural = site.args.length === 1;
    if (isNatural && site.fromDsl) return invoke(site, "ln", ...site.args);
    return strict(
      { name: "LOG", args: isNatural ? [invoke(site, "e"), ...site.args] : site.args },
      { type: DOUBLE, nullable: true, run: logarithm },
    );
  },
});

const LARGEST_FACTORIAL = 20;

/**
 * The product of the numbers from 1 up to this one, or null outside 0 to 20.
 *
 * @example
 * const df = createDataFrame([{ guests: 4 }]);
 * df.select(factorial("guests").as("seatings")); // [{ seatings: 24 }]
 */
export const factorial = scalar("factorial", {
  takes: [int],
  gives: LONG,
  nulls: "possible",
  run(count) {
    if (count < 0 || count > LARGEST_FACTORIAL) return null;
    let product: Int64 = 1;
    for (let factor = 2; factor <= count; factor++) product = exactProduct(product, factor);
    return product;
  },
});
