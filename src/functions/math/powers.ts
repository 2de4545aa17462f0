import { DOUBLE, LONG } from "../../data/schema/types.js";
import type { Int64 } from "../../data/values/datum.js";
import { exactProduct } from "../../data/values/int64.js";
import { invoke } from "../kit/arguments.js";
import { strict } from "../kit/calls.js";
import { custom, orNull, scalar } from "../kit/declare.js";
import { double, int, optional } from "../kit/parameters.js";
import { ofDouble } from "./of-double.js";

/** The base of natural logarithms. */
export const e = scalar("e", { takes: [], gives: DOUBLE, text: "E", run: () => Math.E });

/** The square root, or NaN for a negative number. */
export const sqrt = scalar("sqrt", ofDouble("SQRT", Math.sqrt));

/** The cube root. */
export const cbrt = scalar("cbrt", ofDouble("CBRT", Math.cbrt));

/** The number e raised to a power. */
export const exp = scalar("exp", ofDouble("EXP", Math.exp));

/** `exp` less one, which keeps its precision near zero. */
export const expm1 = scalar("expm1", ofDouble("EXPM1", Math.expm1));

/** The first number raised to the second, as a double. */
export const power = scalar("power", {
  takes: [double, double],
  gives: DOUBLE,
  text: "POWER",
  run: Math.pow,
});

scalar("pow", { takes: [double, double], gives: DOUBLE, run: Math.pow });

/** The first number raised to the second, as a double. */
export const pow = power;

const LOGARITHM = { takes: [double], gives: DOUBLE, nulls: "possible" } as const;

/** The natural logarithm, or null for zero and below. */
export const ln = scalar("ln", {
  ...LOGARITHM,
  run: (value) => (value <= 0 ? null : Math.log(value)),
});

/** The logarithm to base 10, or null for zero and below. */
export const log10 = scalar("log10", {
  ...LOGARITHM,
  text: "LOG10",
  run: (value) => (value <= 0 ? null : Math.log10(value)),
});

/** The natural logarithm of one more than a number, or null for -1 and below. */
export const log1p = scalar("log1p", {
  ...LOGARITHM,
  text: "LOG1P",
  run: (value) => (value <= -1 ? null : Math.log1p(value)),
});

function logarithm(base: number, value: number): number | null {
  return base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base);
}

/** The logarithm to base 2, or null for zero and below. */
export const log2 = scalar("log2", {
  ...LOGARITHM,
  text: "LOG2",
  run: (value) => logarithm(2, value),
});

/** The natural logarithm of one argument, or of two the second's logarithm to the first as base. */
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

/** The product of the numbers from 1 up to this one, or null outside 0 to 20. */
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
