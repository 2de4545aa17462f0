import type { CastMode } from "../../casts/cast-rules.js";
import { castModeOf } from "../../casts/cast.js";
import type { Resolved } from "../../plan/resolved.js";
import { emitted, rewritten, strict } from "../kit/calls.js";
import { alias, custom } from "../kit/declare.js";
import {
  anyNumber,
  anything,
  calendarInterval,
  dayTime,
  either,
  numeric,
  yearMonth,
} from "../kit/parameters.js";
import { define, type CallSite } from "../kit/registry.js";
import {
  ADDITION,
  MULTIPLICATION,
  negation,
  positiveRemainder,
  REMAINDER,
  SUBTRACTION,
} from "./number-kernels.js";
import {
  integerDivision,
  numberArithmetic,
  numberDivision,
  numberRemainder,
} from "./numeric-arithmetic.js";
import { temporalArithmetic } from "./temporal-arithmetic.js";
import { negationText } from "./temporal-operation.js";

type Resolver = (site: CallSite, mode: CastMode) => Resolved;

const OPERATORS = {
  "+": (site, mode) =>
    temporalArithmetic(site, "+", mode) ?? numberArithmetic(site, ADDITION, mode),
  "-": (site, mode) =>
    temporalArithmetic(site, "-", mode) ?? numberArithmetic(site, SUBTRACTION, mode),
  "*": (site, mode) =>
    temporalArithmetic(site, "*", mode) ?? numberArithmetic(site, MULTIPLICATION, mode),
  "/": (site, mode) => temporalArithmetic(site, "/", mode) ?? numberDivision(site, mode),
  div: (site, mode) => temporalArithmetic(site, "div", mode) ?? integerDivision(site, mode),
  "%": (site, mode) => numberRemainder(site, () => REMAINDER, mode),
} satisfies Record<string, Resolver>;

for (const [name, resolve] of Object.entries(OPERATORS)) {
  define(name, {
    takes: [anything, anything],
    resolve: (site) => resolve(site, castModeOf(site.settings)),
  });
}

function tried(operator: keyof typeof OPERATORS): (site: CallSite) => Resolved {
  return (site) => rewritten(site, OPERATORS[operator](site, "try"));
}

/**
 * The sum of two values, or null where it overflows.
 *
 * @example
 * const df = createDataFrame([{ views: 5 }, { views: 2_000_000_000 }], "views INT");
 * df.select(try_add("views", "views").as("twice")); // [{ twice: 10 }, { twice: null }]
 */
export const try_add = custom("try_add", {
  takes: [anything, anything],
  result: "sumOrNull",
  resolve: tried("+"),
});

/**
 * The first value minus the second, or null where that overflows.
 *
 * @example
 * const df = createDataFrame([{ balance: 5 }, { balance: -2_147_483_648 }], "balance INT");
 * df.select(try_subtract("balance", 1).as("less")); // [{ less: 4 }, { less: null }]
 */
export const try_subtract = custom("try_subtract", {
  takes: [anything, anything],
  result: "differenceOrNull",
  resolve: tried("-"),
});

/**
 * The product of two values, or null where it overflows.
 *
 * @example
 * const df = createDataFrame([{ views: 5 }, { views: 2_000_000_000 }], "views INT");
 * df.select(try_multiply("views", 3).as("thrice")); // [{ thrice: 15 }, { thrice: null }]
 */
export const try_multiply = custom("try_multiply", {
  takes: [anything, anything],
  result: "productOrNull",
  resolve: tried("*"),
});

/**
 * The first value divided by the second, or null where the second is zero.
 *
 * @example
 * const df = createDataFrame([{ bill: 30, guests: 4 }, { bill: 30, guests: 0 }]);
 * df.select(try_divide("bill", "guests").as("each")); // [{ each: 7.5 }, { each: null }]
 */
export const try_divide = custom("try_divide", {
  takes: [anything, anything],
  result: "quotient",
  resolve: tried("/"),
});

/**
 * The remainder of a division, or null where the divisor is zero.
 *
 * @example
 * const df = createDataFrame([{ eggs: 14, perBox: 6 }, { eggs: 14, perBox: 0 }]);
 * df.select(try_mod("eggs", "perBox").as("loose")); // [{ loose: 2 }, { loose: null }]
 */
export const try_mod = custom("try_mod", {
  since: "4.0",
  takes: [anyNumber, anyNumber],
  result: "numbersOrNull",
  resolve: tried("%"),
});

define("mod", {
  takes: [anything, anything],
  resolve: (site) => rewritten(site, OPERATORS["%"](site, castModeOf(site.settings))),
});

/**
 * The remainder of a division, which is not negative where the divisor is positive.
 *
 * @example
 * const df = createDataFrame([{ hour: -2 }]);
 * df.select(pmod("hour", 24).as("clock")); // [{ clock: 22 }]
 */
export const pmod = custom("pmod", {
  takes: [anyNumber, anyNumber],
  result: "numbersOrNull",
  resolve: (site) =>
    rewritten(site, numberRemainder(site, positiveRemainder, castModeOf(site.settings))),
});

const signed = either(numeric, yearMonth, dayTime, calendarInterval);

function resolveNegation(site: CallSite): Resolved {
  const { type } = site.args[0];
  const text = negationText(site);
  return (
    temporalArithmetic(site, "negative", castModeOf(site.settings)) ??
    strict(site, { name: "negative", type, text, run: negation(type, site.settings.ansi) })
  );
}

/**
 * A number or interval with the opposite sign.
 *
 * @example
 * const df = createDataFrame([{ refund: 15 }]);
 * df.select(negative("refund").as("booked")); // [{ booked: -15 }]
 */
export const negative = custom("negative", {
  takes: [signed],
  result: "computed",
  resolve: resolveNegation,
});

/**
 * A number or interval with the opposite sign.
 *
 * @example
 * const df = createDataFrame([{ refund: 15 }]);
 * df.select(negate("refund").as("booked")); // [{ booked: -15 }]
 */
export const negate = alias("negate", negative);

alias("$minus", negative);

/**
 * Gives a number or interval unchanged, as SQL's unary `+` does.
 *
 * @example
 * const df = createDataFrame([{ change: -4 }, { change: 9 }]);
 * df.select(positive("change").as("same")); // [{ same: -4 }, { same: 9 }]
 */
export const positive = custom("positive", {
  takes: [signed],
  result: "first",
  resolve: (site) =>
    emitted(site, {
      type: site.args[0].type,
      text: ([value]) => `(+ ${value})`,
      emit: (emitter, [arg]) => emitter.value(arg),
    }),
});
