import { saturated } from "../../casts/to-number.js";
import { evaluate, evaluateAs } from "../../codegen/emitter.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore } from "../../common/versions.js";
import type { DataType } from "../../data/schema/data-type.js";
import { isIntegral } from "../../data/schema/type-relations.js";
import { INT, LONG } from "../../data/schema/types.js";
import type { Int64, Kernel } from "../../data/values/datum.js";
import type { Rounding } from "../../data/values/decimal-math.js";
import { doubleText } from "../../data/values/floating-text.js";
import { callText } from "../../plan/resolved-text.js";
import { isFoldable, type Resolved } from "../../plan/resolved.js";
import { fitArgument } from "../kit/arguments.js";
import { describeArgument } from "../kit/call-errors.js";
import { strict } from "../kit/calls.js";
import { alias, custom, scalar } from "../kit/declare.js";
import {
  anyNumber,
  constant,
  decimal,
  defaulting,
  double,
  either,
  int,
  long,
  numeric,
  retyping,
} from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { overflowError } from "../operators/number-kernels.js";
import { ofDouble } from "./of-double.js";
import {
  decimalRounding,
  doubleRounding,
  floatRounding,
  integralRounding,
  MOST_PLACES,
  roundedDecimalType,
} from "./rounding-kernels.js";

function toPlaces(site: CallSite, rounding: Rounding): Resolved {
  const from = site.args[0].type;
  const given = evaluateAs(site.args[1], "int") ?? 0;
  const how = { places: Math.max(given, -MOST_PLACES), rounding };
  const giving = (type: DataType, run: Kernel): Resolved =>
    strict(site, { type, nullable: true, run });
  if (from.kind === "decimal") {
    const to = roundedDecimalType(from, how.places);
    return giving(to, decimalRounding(from, to, how));
  }
  if (isIntegral(from)) return giving(from, integralRounding(from, how, site.settings.ansi));
  return giving(from, from.kind === "float" ? floatRounding(how) : doubleRounding(how));
}

const places = defaulting(constant(int), INT, 0);

/**
 * A number rounded to some decimal places, with ties going away from zero.
 *
 * @example
 * const df = createDataFrame([{ price: 3.456 }]);
 * df.select(round("price", 2).as("rounded")); // [{ rounded: 3.46 }]
 */
export const round = custom("round", {
  takes: [numeric, places],
  result: "sameNumber",
  resolve: (site) => toPlaces(site, "half_up"),
});

/**
 * A number rounded to some decimal places, with ties going to the even neighbour.
 *
 * @example
 * const df = createDataFrame([{ score: 6.5 }, { score: 7.5 }]);
 * df.select(bround("score").as("rounded")); // [{ rounded: 6 }, { rounded: 8 }]
 */
export const bround = custom("bround", {
  takes: [numeric, places],
  result: "sameNumber",
  resolve: (site) => toPlaces(site, "half_even"),
});

function nearestEven(value: number): number {
  const up = Math.round(value);
  return up - value === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

/**
 * The nearest whole number as a double, with ties going to the even neighbour.
 *
 * @example
 * const df = createDataFrame([{ score: 6.5 }, { score: 7.5 }]);
 * df.select(rint("score").as("rounded")); // [{ rounded: 6 }, { rounded: 8 }]
 */
export const rint = scalar("rint", ofDouble("rint", nearestEven));

type Direction = "ceiling" | "floor";

function doubleToWhole(site: CallSite, direction: Direction): Kernel {
  const whole = direction === "floor" ? Math.floor : Math.ceil;
  const raises = site.settings.ansi && !isBefore("4.3", site.settings);
  return (value: number) => {
    const overflows = value >= 2 ** 63 || value < -(2 ** 63);
    if (!overflows || !raises) return saturated(whole(value), "long");
    throw overflowError(`${site.name}(${doubleText(value)})`, LONG, "Use rint to keep a double.");
  };
}

function toWhole(site: CallSite, direction: Direction): Resolved {
  const value = fitArgument(site, 0, either(double, decimal, long));
  const from = value.type;
  const text = callText(site.name === "ceiling" ? site.name : site.name.toUpperCase());
  const giving = (type: DataType, run: Kernel): Resolved =>
    strict(site, { args: [value], type, nullable: true, text, run });
  if (from.kind === "double") return giving(LONG, doubleToWhole(site, direction));
  if (from.kind !== "decimal" || from.scale === 0) return giving(from, (whole: Int64) => whole);
  const to = roundedDecimalType(from, 0);
  return giving(to, decimalRounding(from, to, { places: 0, rounding: direction }));
}

function directed(site: CallSite, direction: Direction): Resolved {
  if (site.args.length === 1) return toWhole(site, direction);
  const scale = site.args[1];
  if (scale.type.kind !== "int" || !isFoldable(scale) || evaluate(scale) === null) {
    throw new SparkError(
      "NON_FOLDABLE_ARGUMENT",
      `${site.name} needs a constant INT as its number of places, but got ${describeArgument(site, scale)}.`,
    );
  }
  return toPlaces({ ...site, args: [fitArgument(site, 0, decimal), scale] }, direction);
}

/**
 * Rounds a number up to a whole number. With a second argument, it rounds up to that many decimal
 * places and gives a decimal.
 *
 * @example
 * const df = createDataFrame([{ hours: 2.2 }]);
 * df.select(ceil("hours").as("billed")); // [{ billed: 3 }]
 */
export const ceil = custom("ceil", {
  takes: [anyNumber, retyping(anyNumber)],
  result: "directedRounding",
  resolve: (site) => directed(site, "ceiling"),
});

/**
 * Rounds a number up to a whole number. With a second argument, it rounds up to that many decimal
 * places and gives a decimal.
 *
 * @example
 * const df = createDataFrame([{ hours: 2.2 }]);
 * df.select(ceiling("hours").as("billed")); // [{ billed: 3 }]
 */
export const ceiling = alias("ceiling", ceil);

/**
 * Rounds a number down to a whole number. With a second argument, it rounds down to that many
 * decimal places and gives a decimal.
 *
 * @example
 * const df = createDataFrame([{ years: 36.8 }]);
 * df.select(floor("years").as("age")); // [{ age: 36 }]
 */
export const floor = custom("floor", {
  takes: [anyNumber, retyping(anyNumber)],
  result: "directedRounding",
  resolve: (site) => directed(site, "floor"),
});
